/* What a display makes of its variable, in a few words. */
#include "kernels/dgus2/display/number_value.h"
#include "kernels/dgus2/display/text_value.h"
#include "kernels/dgus2/inspection/inspection.h"

enum { ROLLING_TEXT_START = 2 * ROLLING_TEXT_OFFSET, LONGEST_QUOTED_TEXT = 80 };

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
    DgusText unit = number_unit_of(display);
    encoding_text_to_utf8(ENCODING_8BIT, unit.bytes, unit.length, out);
}

static void spell_text(Encoding encoding, Bytes stored, Buffer *out)
{
    Buffer text = {0};
    text_gather_characters(text_before_end_mark(stored, encoding), encoding, &text);
    size_t most = encoding == ENCODING_UNICODE ? 2 * LONGEST_QUOTED_TEXT : LONGEST_QUOTED_TEXT;
    size_t shown = 0;
    for (Code unused; shown < min_size(text.size, most);)
        shown += encoding_next(encoding, text.data + shown, text.size - shown, &unused);
    encoding_text_to_utf8(encoding, text.data, shown, out);
    buffer_puts(out, shown < text.size ? "..." : "");
    buffer_free(&text);
}

void inspect_value(const DgusControl *display, Bytes bytes, Buffer *out)
{
    int word = word_at(bytes.data);
    DgusRange values = display->values;
    switch (display->row->id) {
    case DGUS_ICON:
        if (word >= values.from && word <= values.to)
            buffer_printf(out, "icon %d", dgus_interpolate(word, values, display->icons));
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
        buffer_printf(out, "%d of %d..%d", dgus_part_value(display->part, (unsigned)word), values.from,
                      values.to);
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
        spell_text(text_encoding(display->encoding),
                   (Bytes){bytes.data, min_size(bytes.size, (size_t)display->bytes)}, out);
        break;
    case DGUS_ROLLING_TEXT:
        spell_text(text_encoding(display->encoding),
                   (Bytes){bytes.data + ROLLING_TEXT_START, bytes.size - ROLLING_TEXT_START}, out);
        break;
    case DGUS_QR:
        spell_text(ENCODING_8BIT, bytes, out);
        break;
    default:
        break;
    }
}
