"""Writes lunar_years.inc: the Chinese calendar, by the rules of GB/T 33661 from PyEphem's sun and moon."""

from datetime import date, timedelta
from pathlib import Path

import ephem

FIRST_YEAR, LAST_YEAR = 1999, 2099


def day_in_china(moment: float) -> date:
    return (ephem.Date(moment).datetime() + timedelta(hours=8)).date()


def solar_term_at_start_of(day: date) -> int:
    """Which twelfth of the ecliptic the sun is in."""
    moment = ephem.Date(day) - 8 * ephem.hour
    sun = ephem.Sun(moment)
    longitude = ephem.Ecliptic(ephem.Equatorial(sun.g_ra, sun.g_dec, epoch=moment)).lon
    return int(longitude / (ephem.pi / 6))


def months_between_solstices(year: int) -> list[tuple[date, int, bool]]:
    """First day, number and leap mark, from the month with the winter solstice before `year` to the next such."""
    first, last = (day_in_china(ephem.next_winter_solstice(f"{y}/12/1")) for y in (year - 1, year))
    moons = [ephem.next_new_moon(f"{year - 1}/10/15")]
    while day_in_china(moons[-1]) <= last:
        moons.append(ephem.next_new_moon(moons[-1] + 1))
    days = [day_in_china(moon) for moon in moons[:-1]]
    days = days[max(i for i, day in enumerate(days) if day <= first):]

    months, number, needs_leap = [], 10, len(days) == 14
    for start, end in zip(days, days[1:]):
        leap = needs_leap and solar_term_at_start_of(start) == solar_term_at_start_of(end)
        needs_leap = needs_leap and not leap
        number = number if leap else number % 12 + 1
        months.append((start, number, leap))
    return months


def row(year: int) -> str:
    months = months_between_solstices(year) + months_between_solstices(year + 1)
    start, end = (i for i, (_, number, leap) in enumerate(months) if number == 1 and not leap)
    lengths = [(months[i + 1][0] - months[i][0]).days for i in range(start, end)]
    leap_month = next((number for _, number, leap in months[start:end] if leap), 0)
    long_months = sum(1 << i for i, length in enumerate(lengths) if length == 30)
    return f"{{{months[start][0].timetuple().tm_yday}, {leap_month}, 0x{long_months:04X}}}, /* {year} */\n"


Path(__file__).with_name("lunar_years.inc").write_text(
    "/* Made by lunar.py. New Year's day of the year, the month that a leap month follows, and a bit for each long month. */\n"
    + "".join(row(year) for year in range(FIRST_YEAR, LAST_YEAR + 1)))
