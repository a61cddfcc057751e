/* What a display makes of its variable, in a few words. */
#include "kernels/dgus2/display/number_value.h"
#include "kernels/dgus2/display/sketch.h"
#include "kernels/dgus2/inspection/inspection.h"

enum { ROLLING_TEXT_START = 6, LONGEST_QUOTED_TEXT = 80 };

static void say_nothing(Device *device, DiagnosticCode code, const char *format, ...)
{
    (void)device;
    (void)code;
    (void)format;
}

static void spell_number(const DgusControl *display, Bytes bytes, Buffer *out)
{
    char text[NUMBER_TEXT_BYTES];
    buffer_append(out, text, number_spell_saying(NULL, say_nothing, number_of(display, bytes), text));
    Buffer unit = {0};
    for (size_t i = 0;
         i < min_size(display->unit.length, sizeof display->unit.bytes) && display->unit.bytes[i]; i++)
        buffer_byte(&unit, display->unit.bytes[i] & 0x7FU);
    encoding_text_to_utf8(ENCODING_8BIT, unit.data, unit.size, out);
    buffer_free(&unit);
}

static void spell_text(int code, Bytes bytes, Buffer *out)
{
    Encoding encoding = code <= ENCODING_UNICODE ? (Encoding)code : ENCODING_8BIT;
    size_t stride = encoding == ENCODING_UNICODE ? 2 : 1;
    Buffer text = {0};
    for (size_t at = 0; at + stride <= bytes.size; at += stride) {
        bool is_filler = bytes.data[at] == 0 || bytes.data[at] == 0xFF;
        if (is_filler && at + 1 < bytes.size && bytes.data[at + 1] == bytes.data[at])
            break;
        if (!is_filler || stride == 2)
            buffer_append(&text, bytes.data + at, stride);
    }
    size_t shown = 0;
    for (Code unused; shown < min_size(text.size, LONGEST_QUOTED_TEXT * stride);)
        shown += encoding_next(encoding, text.data + shown, text.size - shown, &unused);
    encoding_text_to_utf8(encoding, text.data, shown, out);
    buffer_puts(out, shown < text.size ? "..." : "");
    buffer_free(&text);
}

void inspect_value(const DgusControl *display, Bytes bytes, Buffer *out)
{
    int word = word_at(bytes.data);
    int part = display->part == DGUS_HIGH_BYTE  ? word >> 8
               : display->part == DGUS_LOW_BYTE ? word & 0xFF
                                                : (int16_t)word;
    DgusRange values = display->values;
    switch (display->row->id) {
    case DGUS_ICON:
        if (word >= values.from && word <= values.to)
            buffer_printf(out, "icon %d", interpolate(word, values, display->icons));
        else
            buffer_printf(out, "no icon, as %d is outside %d..%d", word, values.from, values.to);
        break;
    case DGUS_ANIMATION:
        buffer_puts(out, word == display->stop    ? "stopped"
                         : word == display->start ? "started"
                                                  : "neither started nor stopped");
        break;
    case DGUS_SLIDER:
    case DGUS_NEEDLE:
    case DGUS_PROGRESS:
    case DGUS_WHEEL:
        buffer_printf(out, "%d of %d..%d", part, values.from, values.to);
        break;
    case DGUS_BIT_ICONS:
        buffer_printf(out, "bits 0x%04X", (unsigned)(word & display->bits));
        break;
    case DGUS_BRIGHTNESS:
        buffer_printf(out, "%d%%", min_int(word, 100));
        break;
    case DGUS_NUMBER:
    case DGUS_ICON_DIGITS:
        spell_number(display, bytes, out);
        break;
    case DGUS_TEXT:
        spell_text(display->encoding, (Bytes){bytes.data, min_size(bytes.size, (size_t)display->bytes)}, out);
        break;
    case DGUS_ROLLING_TEXT:
        spell_text(display->encoding,
                   (Bytes){bytes.data + ROLLING_TEXT_START, bytes.size - ROLLING_TEXT_START}, out);
        break;
    case DGUS_QR:
        spell_text(ENCODING_8BIT, bytes, out);
        break;
    default:
        break;
    }
}
