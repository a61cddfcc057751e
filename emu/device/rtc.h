/* The real-time clock: it runs on from the user's time, plus the offset that a host has set. */
#pragma once

#include "device/clock.h"

/* A day of the week counts from Sunday, 0. */
typedef struct Date {
    int year, month, day, hour, minute, second, weekday;
} Date;

typedef struct Rtc {
    int64_t origin; /* in seconds since 1970, at the emulated time `phase` */
    Time phase;
} Rtc;

/* False for a date that does not exist. */
bool date_to_seconds(Date date, int64_t *seconds);
Date date_from_seconds(int64_t seconds);
/* "2020-02-27T20:11:10", in the years that the clock can hold. */
bool date_parse(const char *text, int64_t *seconds);

Date rtc_read(const Device *device);
/* What it will show at `when`, with `shift` seconds added. */
Date rtc_read_at(const Device *device, Time when, int64_t shift);
/* Says so, and changes nothing, if the date does not exist. */
void rtc_set(Device *device, Date date);
Time rtc_until_next_second(const Device *device);
