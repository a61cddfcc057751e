#include "device/stray_bytes.h"

#include "base/unicode.h"
#include "device/framer.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { SHOWN_BYTES = 12, SHOWN_CHARACTERS = 40 };

void arrivals_add(Arrivals *arrivals, Bytes bytes)
{
    if (arrivals->bytes < sizeof arrivals->first && bytes.size)
        memcpy(arrivals->first + arrivals->bytes, bytes.data,
               min_size(bytes.size, sizeof arrivals->first - arrivals->bytes));
    arrivals->bytes += bytes.size;
}

static bool holds(Bytes bytes, const char *part)
{
    size_t size = strlen(part);
    for (size_t at = 0; at + size <= bytes.size; at++)
        if (memcmp(bytes.data + at, part, size) == 0)
            return true;
    return false;
}

bool explain_wrong_tail(Bytes bytes, Buffer *out)
{
    for (size_t at = 0; at + FRAME_TAIL_BYTES <= bytes.size; at++) {
        const uint8_t *four = bytes.data + at;
        int in_place = 0, present = 0;
        for (size_t i = 0; i < FRAME_TAIL_BYTES; i++) {
            in_place += four[i] == (uint8_t)FRAME_TAIL[i];
            present += memchr(four, FRAME_TAIL[i], FRAME_TAIL_BYTES) != NULL;
        }
        if (in_place == FRAME_TAIL_BYTES || (present < FRAME_TAIL_BYTES && in_place < FRAME_TAIL_BYTES - 1))
            continue;
        buffer_puts(out, "the tail is sent as ");
        buffer_hex(out, four, FRAME_TAIL_BYTES);
        buffer_puts(out, present == FRAME_TAIL_BYTES ? ", with its bytes swapped, and must be CC 33 C3 3C"
                                                     : ", and must be CC 33 C3 3C");
        return true;
    }
    return false;
}

static bool consists_of(Bytes bytes, int (*is_usual)(int character), const char *others)
{
    for (size_t i = 0; i < bytes.size; i++)
        if (!bytes.data[i] || bytes.data[i] > 0x7F ||
            !(is_usual(bytes.data[i]) || strchr(others, bytes.data[i])))
            return false;
    return true;
}

static void explain_text(Bytes text, Buffer *out)
{
    bool is_hex = (holds(text, "AA") || holds(text, "aa")) && consists_of(text, isxdigit, " \t\r\n,:-xX\\b'");
    buffer_puts(out, "\"");
    append_printable(out, text.data, min_size(text.size, SHOWN_CHARACTERS), "");
    buffer_puts(out, is_hex ? "\": that is hex as text, so send the bytes and not their digits"
                            : "\": that is text, so this may be the host's log and not its screen's port");
}

static const char *guess_protocol(Bytes bytes)
{
    if (bytes.size >= 3 && bytes.data[0] == 0xFF && bytes.data[1] >= 0xFB && bytes.data[1] <= 0xFE)
        return "that is Telnet, so use --rfc2217";
    if (holds(bytes, "\x5A\xA5") && !holds(bytes, FRAME_TAIL) && bytes.data[0] != FRAME_HEADER)
        return "frames that begin 5A A5 are for DWIN's DGUS screens, and this model's begin AA";
    if (holds(bytes, "\xC2\xAA") && holds(bytes, "\xC3\x8C\x33\xC3\x83\x3C"))
        return "that is a frame encoded as UTF-8, so write it as bytes and not as a string";
    if (isalpha(bytes.data[0]) && holds(bytes, "\xFF\xFF\xFF"))
        return "text that ends in FF FF FF is for a Nextion or TJC screen";
    return NULL;
}

static void explain_binary(Bytes bytes, Buffer *out)
{
    buffer_hex(out, bytes.data, min_size(bytes.size, SHOWN_BYTES));
    buffer_puts(out, ": ");
    if (guess_protocol(bytes))
        buffer_puts(out, guess_protocol(bytes));
    else if (holds(bytes, FRAME_TAIL))
        buffer_puts(out,
                    bytes.data[0] == FRAME_HEADER ? "the frame is too long" : "the header AA is missing");
    else if (!explain_wrong_tail(bytes, out))
        buffer_puts(out,
                    bytes.data[0] == FRAME_HEADER
                        ? "the tail CC 33 C3 3C is missing"
                        : "a frame begins AA and ends CC 33 C3 3C, so this may be the wrong direction, the "
                          "wrong baud rate or another protocol");
}

void arrivals_explain(const Arrivals *arrivals, Buffer *out)
{
    Bytes first = {arrivals->first, min_size(arrivals->bytes, sizeof arrivals->first)};
    if (!first.size) {
        buffer_puts(out, "not one byte came");
        return;
    }
    buffer_printf(out, "%" PRIu64 " byte%s came, ", arrivals->bytes, plural(arrivals->bytes));
    if (arrivals->lost_while_starting) {
        buffer_printf(out, "and %" PRIu64 " of them while the module was starting, which lost them",
                      arrivals->lost_while_starting);
    } else if (arrivals->lost_to_baud_rate) {
        buffer_puts(out, "at another baud rate than the module's");
    } else {
        buffer_puts(out, "beginning ");
        (consists_of(first, isprint, "\t\r\n\x1B") ? explain_text : explain_binary)(first, out);
    }
}
