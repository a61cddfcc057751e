/* Reading, writing and setting the clock. */
#include "kernels/dgus2/system/actions.h"

enum { DAYS_A_WEEK = 7 };

static Date shifted_date(const Device *device)
{
    return rtc_read_at(device, device->clock.now, system_of(device)->clock_shift);
}

Date system_date(const Device *device)
{
    Date date = shifted_date(device);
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
    system_of(device)->clock_shift = 0;
    system_of(device)->weekday_shift = 0;
}

/* A program copies its clock chip to 0x0010 again and again. If that set the chip, each copy would begin the
 * second afresh, and the time would stand still. */
static void shift_clock(Device *device, int64_t seconds)
{
    int64_t chip_seconds = seconds;
    date_to_seconds(rtc_read(device), &chip_seconds);
    system_of(device)->clock_shift = seconds - chip_seconds;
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
    if (program_runs(device))
        shift_clock(device, seconds);
    else
        set_clock(device, date);
    system_of(device)->weekday_shift =
        (date.weekday + DAYS_A_WEEK - shifted_date(device).weekday) % DAYS_A_WEEK;
}

void system_set_clock(Device *device, Reader *in)
{
    set_clock(device, read_date(in, false));
}
