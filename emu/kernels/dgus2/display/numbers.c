/* The controls that show a number: in glyphs, in icons, as hex, and on a wheel. */
#include "kernels/dgus2/display/number_value.h"
#include "kernels/dgus2/display/sketch.h"

#include <stdlib.h>
#include <string.h>

enum { MINUS_ICON = 10, POINT_ICON = 11 };

/* That digits are dropped from the left is an assumption, so it is only a note. */
static size_t spell_variable(Sketch *sketch, const DgusControl *control, char text[NUMBER_TEXT_BYTES])
{
    Number number =
        number_of(control, sketch_bytes(sketch, control->vp, 2 * (size_t)dgus_type_words(control->type)));
    return number_spell_saying(sketch->device, report_as_note, number, text);
}

void sketch_number(Sketch *sketch, const DgusControl *control)
{
    char text[NUMBER_TEXT_BYTES + sizeof control->unit.bytes];
    size_t length = spell_variable(sketch, control, text);
    Lettering lettering = lettering_of_width(control->font, control->width, control->colour);
    lettering.is_trimmed = control->trimmed;
    int field = control->digits + control->decimals + (control->decimals > 0);
    int spare = max_int(field - (int)length, 0) * lettering.narrow.cell.width;
    DgusText unit = number_unit_of(control);
    memcpy(text + length, unit.bytes, unit.length);
    sketch_ascii(sketch, &lettering,
                 (Point){control->at.x + alignment_shift(control->align, spare), control->at.y},
                 (Bytes){(const uint8_t *)text, length + unit.length}, true);
}

void sketch_icon_digits(Sketch *sketch, const DgusControl *control)
{
    char text[NUMBER_TEXT_BYTES];
    Source icons[NUMBER_TEXT_BYTES];
    Size sizes[NUMBER_TEXT_BYTES];
    size_t length = spell_variable(sketch, control, text);
    int width = 0;
    for (size_t i = 0; i < length; i++) {
        int offset = text[i] == '-' ? MINUS_ICON : text[i] == '.' ? POINT_ICON : text[i] - '0';
        icons[i] = icon_source(control->library, control->icon + offset);
        sizes[i] = sketch_measure(sketch, icons[i]);
        width += sizes[i].width;
    }
    Point at = {control->at.x - alignment_shift(control->align, width), control->at.y};
    for (size_t i = 0; i < length; at.x += sizes[i++].width)
        sketch_cut(sketch, icons[i], rect_at((Point){0, 0}, sizes[i]), at, blend_of(control));
}

void sketch_hex(Sketch *sketch, const DgusControl *control)
{
    Lettering lettering = lettering_of_width(control->font, control->width, control->colour);
    Bytes bytes = sketch_bytes(sketch, control->vp, (size_t)control->bytes);
    Buffer line = {0};
    Point at = control->at;
    for (size_t i = 0; i < bytes.size; i++) {
        if (control->decimal)
            buffer_printf(&line, "%02d", bytes.data[i] % 100);
        else
            buffer_hex(&line, bytes.data + i, 1);
        uint8_t separator = i < control->separators.length ? control->separators.bytes[i] : 0;
        if (separator && separator != '\r')
            buffer_byte(&line, separator);
        if (separator == '\r' || i + 1 == bytes.size) {
            sketch_ascii(sketch, &lettering, at, (Bytes){line.data, line.size}, true);
            line.size = 0;
            at.y += lettering.narrow.cell.height;
        }
    }
    buffer_free(&line);
}

/* The value that many steps further, which may lie outside the range unless the wheel wraps. */
static int64_t wheel_value(const DgusControl *control, int value, int steps)
{
    int64_t low = min_int(control->values.from, control->values.to), step = max_int(control->step, 1);
    int64_t moved = value + steps * step;
    int64_t turn = (abs(control->values.to - control->values.from) / step + 1) * step;
    return control->wrap ? low + ((moved - low) % turn + turn) % turn : moved;
}

static void put_wheel_row(Sketch *sketch, const DgusControl *control, int value, int row)
{
    Size size = row ? control->size : control->chosen_size;
    Lettering lettering = lettering_of_width(0, size.width, row ? control->colour : control->chosen_colour);
    Number number = number_shape_of(control);
    number.magnitude = (uint64_t)abs(value);
    number.negative = value < 0;
    char text[1 + NUMBER_TEXT_BYTES] = "+";
    size_t length = control->plus && value > 0;
    length += number_spell_saying(sketch->device, report_as_note, number, text + length);

    int distance = row ? (control->chosen_size.height + size.height) / 2 + (abs(row) - 1) * size.height : 0;
    Size cell = lettering.narrow.cell;
    Point at = {control->at.x - (int)length * cell.width / 2,
                control->at.y + (row < 0 ? -distance : distance) - cell.height / 2};
    sketch_ascii(sketch, &lettering, at, (Bytes){(const uint8_t *)text, length}, false);
}

/* A sliding adjustment leaves its direction and its steps in the second word, and the wheel uses them up. */
void sketch_wheel(Sketch *sketch, const DgusControl *control)
{
    int low = min_int(control->values.from, control->values.to);
    int high = max_int(control->values.from, control->values.to);
    int value = clamp_int((int16_t)sketch_word(sketch, control->vp), low, high);
    int slide = sketch_word(sketch, control->vp + 1), steps = slide >> 8 ? -(slide & 0xFF) : slide;
    if (steps && sketch->may_write) {
        value = clamp_int((int)wheel_value(control, value, steps), low, high);
        sketch_store(sketch, control->vp, value);
        sketch_store(sketch, control->vp + 1, 0);
    }
    int count = max_int(control->count, 1);
    for (int row = -(count - 1) / 2; row <= count / 2; row++) {
        int64_t neighbour = wheel_value(control, value, row);
        if (neighbour >= low && neighbour <= high)
            put_wheel_row(sketch, control, (int)neighbour, row);
    }
}
