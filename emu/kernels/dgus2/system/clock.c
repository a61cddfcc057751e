/* Reading, writing and setting the clock. */
#include "kernels/dgus2/display/display.h"
#include "kernels/dgus2/system/actions.h"

enum { DAYS_A_WEEK = 7 };

Date system_date(const Device *device)
{
    Date date = rtc_read(device);
    date.weekday = (date.weekday + system_of(device)->weekday_shift) % DAYS_A_WEEK;
    return date;
}

void system_read_clock(Device *device, uint8_t *bytes)
{
    Date now = system_date(device);
    const int parts[] = {now.year % 100, now.month,  now.day,    now.weekday,
                         now.hour,       now.minute, now.second, 0};
    for (size_t i = 0; i < COUNT(parts); i++)
        bytes[i] = (uint8_t)parts[i];
}

static Date read_date(Reader *in, bool has_weekday)
{
    Date date = {.year = 2000 + read_byte(in)};
    date.month = read_byte(in);
    date.day = read_byte(in);
    date.weekday = has_weekday ? read_byte(in) : 0;
    date.hour = read_byte(in);
    date.minute = read_byte(in);
    date.second = read_byte(in);
    return date;
}

static void set_clock(Device *device, Date date)
{
    rtc_set(device, date);
    system_of(device)->weekday_shift = 0;
    drawing_damage(device, screen_bounds(&device->screen));
}

/* A module without a clock chip takes any bytes here, so an impossible date is only a note. */
void system_write_clock(Device *device, Reader *in)
{
    Date date = read_date(in, true);
    int64_t seconds;
    if (!date_to_seconds(date, &seconds)) {
        report_as_note(
            device, D_BAD_DATE,
            "0x0010 is given a date or a time that does not exist, so the clock is left as it was; "
            "its bytes are plain numbers, and not BCD");
        return;
    }
    set_clock(device, date);
    system_of(device)->weekday_shift = (date.weekday + DAYS_A_WEEK - rtc_read(device).weekday) % DAYS_A_WEEK;
}

void system_set_clock(Device *device, Reader *in)
{
    set_clock(device, read_date(in, false));
}
