/* The AIoT kernel's clock variables, and the time that it lays over the page. */
#include "kernels/t5l/t5l.h"

#include <string.h>

void aiot_read_clock(Device *device, uint8_t *bytes)
{
    Date now = rtc_read(device);
    const int parts[] = {TRIGGER,     now.year % 100, now.month,  now.day,
                         now.weekday, now.hour,       now.minute, now.second};
    for (size_t i = 0; i < COUNT(parts); i++)
        bytes[i] = (uint8_t)parts[i];
}

static void on_tick(Device *device, Timer *timer)
{
    display_overlay_changed(device);
    timer_start(&device->clock, timer,
                rtc_until_next_second(device) + clock_unseen_repeats(&device->clock, SECOND), on_tick);
}

static void restart_ticks(Device *device)
{
    display_overlay_changed(device);
    if (device->display.has_overlay)
        timer_start(&device->clock, &t5l(device)->clock_tick, rtc_until_next_second(device), on_tick);
    else
        timer_stop(&device->clock, &t5l(device)->clock_tick);
}

void aiot_set_clock(Device *device, Reader *in)
{
    int parts[7];
    for (size_t i = 0; i < COUNT(parts); i++)
        parts[i] = read_byte(in);
    rtc_set(device, (Date){2000 + parts[0], parts[1], parts[2], parts[4], parts[5], parts[6], 0});
    restart_ticks(device);
}

static Typeface read_typeface(Reader *in)
{
    int height = read_byte(in);
    return (Typeface){ENCODING_8BIT, read_byte(in), {height / 2, height}};
}

static bool is_possible(Typeface face)
{
    return face.cell.height >= 8 && face.cell.height <= 128;
}

void aiot_set_clock_overlay(Device *device, Reader *in)
{
    bool wanted = read_byte(in) == TRIGGER;
    Typeface face = read_typeface(in);
    device->display.has_overlay = wanted && is_possible(face);
    Glyph digit;
    if (device->display.has_overlay)
        typeface_check_glyph(device, face, '0', typeface_load_glyph(device, face, '0', &digit));
    else if (wanted && face.slot)
        report_as_note(device, D_OUT_OF_RANGE,
                       "the clock's height is %d, and vlcm shows only 8 to 128; a real module may show it",
                       face.cell.height);
    else if (wanted)
        report(device, D_OUT_OF_RANGE,
               "the clock's height is %d and font 0 has only 8 to 128, so it is not shown", face.cell.height);
    restart_ticks(device);
}

static void spell_time(Date now, Bytes format, Buffer *text)
{
    static const char *const weekdays[] = {"SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"};
    static const char letters[] = "YMDHQS";
    const int values[] = {now.year, now.month, now.day, now.hour, now.minute, now.second};
    for (size_t i = 0; i < format.size && format.data[i]; i++) {
        const char *letter = strchr(letters, format.data[i]);
        if (letter)
            buffer_printf(text, "%02d", values[letter - letters]);
        else if (format.data[i] == 'W')
            buffer_puts(text, weekdays[now.weekday]);
        else
            buffer_byte(text, format.data[i]);
    }
}

void aiot_overlay_page(Device *device, Page *glass)
{
    uint8_t bytes[CLOCK_OVERLAY_BYTES];
    memory_read(device->store.memories[T5L_BUFFER], 4 * VARIABLE_CLOCK_OVERLAY, bytes, sizeof bytes);
    Reader in = {bytes + 1, sizeof bytes - 1};
    Typeface face = read_typeface(&in);
    if (!is_possible(face)) /* a listener may look in the middle of the write that turns it off */
        return;
    TwoTone colours = {.foreground = read_number(&in, 3), .draw_foreground = true, .draw_background = true};
    colours.background = read_number(&in, 3);
    Point at = read_point(&in);
    Buffer text = {0};
    spell_time(rtc_read(device), read_rest(&in), &text);
    write_label(device, glass, at, face, colours, (Bytes){text.data, text.size});
    buffer_free(&text);
}
