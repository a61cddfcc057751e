#include "device/rtc.h"

#include "device/device.h"

#include <ctype.h>

/* The year has two digits, so after 2099 comes 2000. Within those years, every fourth is a leap year. */
enum { FIRST_YEAR = 2000, LAST_YEAR = 2099, DAY = 24 * 3600, DAYS_IN_FOUR_YEARS = 1461, SATURDAY = 6 };
#define START_OF_2000 ((int64_t)946684800)
#define CENTURY ((int64_t)25 * DAYS_IN_FOUR_YEARS * DAY)

static int days_in_month(int year, int month)
{
    static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return days[month - 1] + (month == 2 && year % 4 == 0);
}

Date date_from_seconds(int64_t seconds)
{
    int days = (int)((seconds - START_OF_2000) / DAY), in_day = (int)((seconds - START_OF_2000) % DAY);
    Date date = {FIRST_YEAR + days / DAYS_IN_FOUR_YEARS * 4,
                 1,
                 days % DAYS_IN_FOUR_YEARS + 1,
                 in_day / 3600,
                 in_day / 60 % 60,
                 in_day % 60,
                 (SATURDAY + days) % 7};
    while (date.day > days_in_month(date.year, date.month)) {
        date.day -= days_in_month(date.year, date.month);
        date.year += date.month == 12;
        date.month = date.month % 12 + 1;
    }
    return date;
}

static bool is_within(int value, int low, int high)
{
    return value >= low && value <= high;
}

bool date_to_seconds(Date date, int64_t *seconds)
{
    if (!is_within(date.year, FIRST_YEAR, LAST_YEAR) || !is_within(date.month, 1, 12) ||
        !is_within(date.day, 1, days_in_month(date.year, date.month)) || !is_within(date.hour, 0, 23) ||
        !is_within(date.minute, 0, 59) || !is_within(date.second, 0, 59))
        return false;
    int years = date.year - FIRST_YEAR;
    int64_t days = years * 365 + (years + 3) / 4 + date.day - 1;
    for (int month = 1; month < date.month; month++)
        days += days_in_month(date.year, month);
    *seconds = START_OF_2000 + ((days * 24 + date.hour) * 60 + date.minute) * 60 + date.second;
    return true;
}

bool date_parse(const char *text, int64_t *seconds)
{
    static const char separators[] = "--T::";
    int parts[6] = {0};
    size_t count = 0;
    for (bool goes_on = true; goes_on; text += goes_on) {
        while (*text == ' ')
            text++;
        const char *first = text;
        for (; isdigit((unsigned char)*text) && text - first < (count ? 2 : 4); text++)
            parts[count] = parts[count] * 10 + *text - '0';
        if (text == first)
            return false;
        char separator = separators[count++];
        goes_on = separator && (*text == separator || (separator == 'T' && *text == ' '));
    }
    return !*text && (count == 3 || count >= 5) &&
           date_to_seconds((Date){parts[0], parts[1], parts[2], parts[3], parts[4], parts[5], 0}, seconds);
}

static int64_t unset_seconds(const Device *device, Time when)
{
    return device->rtc.origin + (int64_t)((when - device->rtc.phase) / SECOND);
}

Date rtc_read_at(const Device *device, Time when, int64_t shift)
{
    int64_t offset = settings_read(device, SETTING_RTC_OFFSET, 0) + shift + CENTURY;
    return date_from_seconds(START_OF_2000 +
                             (unset_seconds(device, when) - START_OF_2000 + offset) % CENTURY);
}

Date rtc_read(const Device *device)
{
    return rtc_read_at(device, device->clock.now, 0);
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
    device->rtc.origin = unset_seconds(device, device->clock.now);
    device->rtc.phase = device->clock.now;
    settings_write(device, SETTING_RTC_OFFSET,
                   (uint32_t)(((seconds - device->rtc.origin) % CENTURY + CENTURY) % CENTURY));
    display_overlay_changed(device);
}

Time rtc_until_next_second(const Device *device)
{
    return SECOND - (device->clock.now - device->rtc.phase) % SECOND;
}
