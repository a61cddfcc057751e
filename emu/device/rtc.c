#include "device/rtc.h"

#include "device/device.h"

#include <time.h>

/* The year has two digits, so after 2099 comes 2000. */
#define START_OF_2000 ((int64_t)946684800)
#define CENTURY ((int64_t)36525 * 24 * 3600)

Date date_from_seconds(int64_t seconds)
{
    time_t moment = (time_t)seconds;
    struct tm parts;
    gmtime_r(&moment, &parts);
    return (Date){parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday, parts.tm_hour,
                  parts.tm_min,         parts.tm_sec,     parts.tm_wday};
}

bool date_to_seconds(Date date, int64_t *seconds)
{
    struct tm parts = {.tm_year = date.year - 1900,
                       .tm_mon = date.month - 1,
                       .tm_mday = date.day,
                       .tm_hour = date.hour,
                       .tm_min = date.minute,
                       .tm_sec = date.second};
    *seconds = timegm(&parts);
    Date again = date_from_seconds(*seconds);
    return again.month == date.month && again.day == date.day && again.hour == date.hour &&
           again.minute == date.minute && again.second == date.second && date.year <= 2099;
}

bool date_parse(const char *text, int64_t *seconds)
{
    static const char *const forms[] = {"%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M",
                                        "%Y-%m-%d"};
    for (size_t i = 0; i < COUNT(forms); i++) {
        struct tm parts = {0};
        const char *end = strptime(text, forms[i], &parts);
        Date date = {parts.tm_year + 1900,
                     parts.tm_mon + 1,
                     parts.tm_mday,
                     parts.tm_hour,
                     parts.tm_min,
                     parts.tm_sec,
                     0};
        if (end && !*end)
            return date.year >= 2000 && date_to_seconds(date, seconds);
    }
    return false;
}

static int64_t unset_seconds(const Device *device)
{
    return device->rtc_origin + (int64_t)((device->clock.now - device->rtc_phase) / SECOND);
}

Date rtc_read(const Device *device)
{
    int64_t offset = settings_read(device, SETTING_RTC_OFFSET, 0);
    return date_from_seconds(START_OF_2000 + (unset_seconds(device) - START_OF_2000 + offset) % CENTURY);
}

void rtc_set(Device *device, Date date)
{
    int64_t seconds;
    if (!date_to_seconds(date, &seconds)) {
        report(device, D_BAD_DATE,
               "there is no %04d-%02d-%02d %02d:%02d:%02d, so the clock is left as it was", date.year,
               date.month, date.day, date.hour, date.minute, date.second);
        return;
    }
    /* A new second starts now. */
    device->rtc_origin = unset_seconds(device);
    device->rtc_phase = device->clock.now;
    settings_write(device, SETTING_RTC_OFFSET,
                   (uint32_t)(((seconds - device->rtc_origin) % CENTURY + CENTURY) % CENTURY));
    device_overlay_changed(device);
}

Time rtc_until_next_second(const Device *device)
{
    return SECOND - (device->clock.now - device->rtc_phase) % SECOND;
}
