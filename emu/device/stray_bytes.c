#include "device/stray_bytes.h"

#include "base/os/text.h"
#include "base/unicode.h"
#include "device/device.h"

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

bool bytes_hold(Bytes bytes, const char *part)
{
    return find_bytes(bytes.data, bytes.size, part, strlen(part)) != NULL;
}

static bool consists_of(Bytes bytes, int (*is_usual)(int character), const char *others)
{
    for (size_t i = 0; i < bytes.size; i++)
        if (!bytes.data[i] || bytes.data[i] > 0x7F ||
            !(is_usual(bytes.data[i]) || strchr(others, bytes.data[i])))
            return false;
    return true;
}

static void explain_text(Bytes text, const Framing *framing, Buffer *out)
{
    const char capitals[] = {framing->header[0], framing->header[1], 0},
               small[] = {(char)tolower(capitals[0]), (char)tolower(capitals[1]), 0};
    bool is_hex = (bytes_hold(text, capitals) || bytes_hold(text, small)) &&
                  consists_of(text, isxdigit, " \t\r\n,:-xX\\b'");
    buffer_puts(out, "\"");
    append_printable(out, text.data, min_size(text.size, SHOWN_CHARACTERS), "");
    buffer_puts(out, is_hex ? "\": that is hex as text, so send the bytes and not their digits"
                            : "\": that is text, so this may be the host's log and not its screen's port");
}

static bool is_telnet(Bytes bytes)
{
    return bytes.size >= 3 && bytes.data[0] == 0xFF && bytes.data[1] >= 0xFB && bytes.data[1] <= 0xFE;
}

void report_telnet_client(Device *device, Bytes opening)
{
    if (is_telnet(opening))
        report(device, D_TELNET_CLIENT,
               "the host speaks Telnet, and this port is raw; use --rfc2217, or switch the host to raw TCP "
               "(socket:// in pyserial)");
}

static void explain_binary(Bytes bytes, const Framing *framing, Buffer *out)
{
    buffer_hex(out, bytes.data, min_size(bytes.size, SHOWN_BYTES));
    buffer_puts(out, ": ");
    if (is_telnet(bytes))
        buffer_puts(out, "that is Telnet, so use --rfc2217");
    else if (isalpha(bytes.data[0]) && bytes_hold(bytes, "\xFF\xFF\xFF") && !bytes_hold(bytes, "\x5A\xA5"))
        buffer_puts(out, "text that ends in FF FF FF is for a Nextion or TJC screen");
    else
        framing->explain_stray_bytes(bytes, out);
}

void arrivals_explain(const Arrivals *arrivals, const Framing *framing, Buffer *out)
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
        (consists_of(first, isprint, "\t\r\n\x1B") ? explain_text : explain_binary)(first, framing, out);
    }
}
