/* Setting and reading the clock, and the Chinese calendar. */
#include "kernels/classic/classic.h"

enum { FIRST_LUNAR_YEAR = 1999, SECONDS_A_DAY = 24 * 3600 };

static const struct {
    uint8_t new_year, leap_month;
    uint16_t long_months;
} lunar_years[] = {
#include "assets/tables/lunar_years.inc"
};

void classic_set_clock(Device *device, Reader *in)
{
    int parts[6];
    for (size_t i = 0; i < COUNT(parts); i++) {
        int bcd = read_byte(in);
        if (bcd >> 4 > 9 || (bcd & 15) > 9) {
            report(device, D_BAD_DATE,
                   "0x%02X is not BCD, in which 27 is 0x27, so the clock is left as it was", bcd);
            return;
        }
        parts[i] = from_bcd(bcd);
    }
    rtc_set(device, (Date){2000 + parts[0], parts[1], parts[2], parts[3], parts[4], parts[5], 0});
    classic_update_overlays(device);
}

void classic_read_clock(Device *device, Reader *in)
{
    (void)in;
    Date now = rtc_read(device);
    REPLY(device, 0x9B, 0x5A, to_bcd(now.year), to_bcd(now.month), to_bcd(now.day), to_bcd(now.weekday),
          to_bcd(now.hour), to_bcd(now.minute), to_bcd(now.second));
}

/* `year` is the date's own, or the one before. */
static int days_since_new_year(Date date, int year)
{
    int64_t today, first_of_january;
    date_to_seconds((Date){.year = date.year, .month = date.month, .day = date.day}, &today);
    date_to_seconds((Date){.year = date.year, .month = 1, .day = 1}, &first_of_january);
    int year_before = year == date.year ? 0 : year % 4 ? 365 : 366;
    return year_before + (int)((today - first_of_january) / SECONDS_A_DAY) + 1 -
           lunar_years[year - FIRST_LUNAR_YEAR].new_year;
}

/* A leap month has the number of the month before it. */
static Date lunar_date(Date date)
{
    int year = date.year - (days_since_new_year(date, date.year) < 0);
    int day = days_since_new_year(date, year), leap_month = lunar_years[year - FIRST_LUNAR_YEAR].leap_month,
        months = 0;
    for (int length;
         day >= (length = 29 + bit(lunar_years[year - FIRST_LUNAR_YEAR].long_months, (unsigned)months));
         months++)
        day -= length;
    return (Date){.year = year, .month = months + (!leap_month || months < leap_month), .day = day + 1};
}

void classic_read_lunar_date(Device *device, Reader *in)
{
    /* In GB2312: rat to pig, the ten stems from jia, and the twelve branches from zi. */
    static const uint16_t animals[] = {0xCAF3, 0xC5A3, 0xBBA2, 0xCDC3, 0xC1FA, 0xC9DF,
                                       0xC2ED, 0xD1F2, 0xBAEF, 0xBCA6, 0xB9B7, 0xD6ED};
    static const uint16_t stems[] = {0xBCD7, 0xD2D2, 0xB1FB, 0xB6A1, 0xCEEC,
                                     0xBCBA, 0xB8FD, 0xD0C1, 0xC8C9, 0xB9EF};
    static const uint16_t branches[] = {0xD7D3, 0xB3F3, 0xD2FA, 0xC3AE, 0xB3BD, 0xCBC8,
                                        0xCEE7, 0xCEB4, 0xC9EA, 0xD3CF, 0xD0E7, 0xBAA5};
    const int start_of_a_cycle = 1984;
    (void)in;
    Date date = lunar_date(rtc_read(device));
    int in_cycle = date.year - start_of_a_cycle;
    Buffer reply = {0};
    buffer_append(&reply,
                  (const uint8_t[]){0x9B, 0x5B, to_bcd(date.year), to_bcd(date.month), to_bcd(date.day)}, 5);
    buffer_word(&reply, animals[in_cycle % 12]);
    buffer_word(&reply, stems[in_cycle % 10]);
    buffer_word(&reply, branches[in_cycle % 12]);
    reply_send_and_free(device, &reply);
}
