#include "app/console/traffic.h"

#include "app/console/describe.h"
#include "base/checksum.h"
#include "base/numbers.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

enum { HEAD_BYTES = 3, CRC_BYTES = 2, SHORTEST_TEXT = 2 };

LeadingFrame leading_frame(const uint8_t *bytes, size_t size)
{
    if (size && memcmp(bytes, "\x5A\xA5", min_size(size, 2)) != 0)
        return (LeadingFrame){0};
    if (size < HEAD_BYTES || size - HEAD_BYTES < bytes[2])
        return (LeadingFrame){.is_unfinished = true};
    size_t length = bytes[2];
    bool has_crc = length > CRC_BYTES && !crc16_modbus(CRC16_START, bytes + HEAD_BYTES, length);
    return (LeadingFrame){
        .size = length ? HEAD_BYTES + length : 0,
        .has_crc = has_crc,
        .inside = {.command = bytes + HEAD_BYTES, .size = length - (has_crc ? CRC_BYTES : 0)}};
}

bool is_from_host(const vlcm_event *event)
{
    return event->kind == VLCM_EVENT_FRAME || event->kind == VLCM_EVENT_BYTES;
}

bool is_traffic(const vlcm_event *event)
{
    return is_from_host(event) || event->kind == VLCM_EVENT_REPLY;
}

static void append_hex(const vlcm_frame *bytes, size_t limit, Buffer *out)
{
    buffer_hex(out, bytes->command, min_size(bytes->size, limit));
    if (bytes->size > limit)
        buffer_printf(out, " ... (%zu bytes)", bytes->size);
}

/* Programs print messages too. */
static void append_if_text(const vlcm_frame *bytes, size_t limit, Buffer *out)
{
    if (bytes->size < SHORTEST_TEXT || bytes->size > limit)
        return;
    for (const uint8_t *at = bytes->command; at < bytes->command + bytes->size; at++)
        if ((*at < ' ' || *at > '~') && *at != '\r' && *at != '\n')
            return;
    char *text = xformat("%.*s", (int)bytes->size, (const char *)bytes->command);
    buffer_puts(out, "  ");
    append_quoted(out, text);
    free(text);
}

/* Returns how many of the bytes it has described. */
static size_t describe_first_part(vlcm_device *device, vlcm_frame bytes, bool is_reply, size_t limit,
                                  Buffer *out)
{
    LeadingFrame frame = leading_frame(bytes.command, bytes.size);
    if (!frame.size) {
        size_t size = 1;
        while (size < bytes.size && !leading_frame(bytes.command + size, bytes.size - size).size)
            size++;
        bytes.size = size;
        buffer_puts(out, is_reply ? "reply bytes: " : "bytes: ");
        append_hex(&bytes, limit, out);
        append_if_text(&bytes, limit, out);
        return size;
    }
    buffer_puts(out, is_reply ? "reply: " : "frame: ");
    /* On aiot, the commands that have names are those of another protocol. */
    if (is_reply || strcmp(vlcm_get_state(device).model, "dgus2") != 0)
        append_hex(&frame.inside, limit, out);
    else
        describe_command(device, &frame.inside, out);
    buffer_puts(out, frame.has_crc ? " (with CRC)" : "");
    return frame.size;
}

void describe_traffic(vlcm_device *device, const vlcm_event *event, const char *margin, size_t limit,
                      Buffer *out)
{
    vlcm_frame rest = event->frame;
    bool is_reply = !is_from_host(event),
         is_raw = event->kind == VLCM_EVENT_BYTES || (is_reply && event->duration);
    do {
        size_t described = rest.size;
        buffer_puts(out, margin);
        if (is_raw && rest.size) {
            described = describe_first_part(device, rest, is_reply, limit, out);
        } else if (is_reply) {
            buffer_puts(out, "reply: ");
            append_hex(&rest, limit, out);
        } else {
            describe_frame(device, &rest, out);
        }
        buffer_byte(out, '\n');
        rest.command += described;
        rest.size -= described;
    } while (rest.size);
}
