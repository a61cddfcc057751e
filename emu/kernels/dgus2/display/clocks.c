/* The digital and the analogue clock. */
#include "kernels/dgus2/display/sketch.h"
#include "kernels/dgus2/system/system.h"

static Date follow_clock(Sketch *sketch)
{
    sketch->shown->follows_clock = true;
    sketch->shown->due = sketch->device->clock.now + rtc_until_next_second(sketch->device);
    return system_date(sketch->device);
}

static void spell_field(Buffer *text, uint8_t letter, Date date)
{
    static const char weekdays[][4] = {"SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"};
    const struct {
        uint8_t letter;
        int value;
    } fields[] = {{'Y', date.year}, {'M', date.month},  {'D', date.day},
                  {'H', date.hour}, {'Q', date.minute}, {'S', date.second}};
    for (size_t i = 0; i < COUNT(fields); i++) {
        if (fields[i].letter == letter) {
            buffer_printf(text, "%02d", fields[i].value);
            return;
        }
    }
    if (letter == 'W')
        buffer_puts(text, weekdays[date.weekday]);
    else
        buffer_byte(text, letter);
}

void sketch_clock(Sketch *sketch, const DgusControl *control)
{
    Date date = follow_clock(sketch);
    Buffer text = {0};
    for (size_t i = 0; i < control->pattern.length && control->pattern.bytes[i]; i++)
        spell_field(&text, control->pattern.bytes[i], date);
    Lettering lettering = lettering_of_width(control->font, control->width, control->colour);
    sketch_ascii(sketch, &lettering, control->at, (Bytes){text.data, text.size}, true);
    buffer_free(&text);
}

static void put_hand(Sketch *sketch, const DgusControl *control, int icon, Point pivot, int half_degrees)
{
    if (icon != DGUS_NONE)
        sketch_turned(sketch, icon_source(control->library, icon),
                      (Rotation){pivot, control->at, half_degrees}, blend_of(control));
}

/* The icons point to twelve. The hour hand moves half a degree a minute, and the others six degrees at once.
 */
void sketch_analogue_clock(Sketch *sketch, const DgusControl *control)
{
    Date date = follow_clock(sketch);
    put_hand(sketch, control, control->hour_icon, control->hour_pivot, date.hour % 12 * 60 + date.minute);
    put_hand(sketch, control, control->minute_icon, control->minute_pivot, date.minute * 12);
    put_hand(sketch, control, control->second_icon, control->second_pivot, date.second * 12);
}
