#include "device/port.h"

#include "base/checksum.h"
#include "device/device.h"

#include <string.h>

enum { CHECK_BYTES = 2 };

void port_configure(Device *device, unsigned baud, FrameCheck check)
{
    device->port.baud = baud;
    device->port.check = check;
    device->port.framer.body_limit = 1 + device->kernel->max_data + (check == CHECK_NONE ? 0 : CHECK_BYTES);
}

/* The two bytes as they go on the wire, read as a big-endian word. */
static unsigned check_word(const Port *port, Bytes command)
{
    uint16_t crc = crc16_modbus(CRC16_START, command.data, command.size);
    return port->crc_high_first ? crc : __builtin_bswap16(crc);
}

void port_wrap(const Port *port, Bytes command, Buffer *out)
{
    buffer_byte(out, FRAME_HEADER);
    buffer_append(out, command.data, command.size);
    if (port->check != CHECK_NONE)
        buffer_word(out, check_word(port, command));
    buffer_append(out, FRAME_TAIL, FRAME_TAIL_BYTES);
}

void port_send(Device *device, Bytes command)
{
    Port *port = &device->port;
    if (port->replies.size - port->replies_read < MAX_UNREAD_REPLIES)
        port_wrap(port, command, &port->replies);
    else
        report(device, D_REPLIES_UNREAD, "nobody reads the replies, so new ones are dropped");
    device_emit(device, (vlcm_event){.kind = VLCM_EVENT_REPLY,
                                     .frame = {.command = command.data, .size = command.size}});
}

size_t port_take_replies(Port *port, void *out, size_t size)
{
    size = min_size(size, port->replies.size - port->replies_read);
    if (size)
        memcpy(out, port->replies.data + port->replies_read, size);
    port->replies_read += size;
    if (port->replies_read * 2 >= port->replies.size) {
        buffer_drop_front(&port->replies, port->replies_read);
        port->replies_read = 0;
    }
    return size;
}

static bool check_passes(Port *port, Bytes command, unsigned sent)
{
    unsigned expected = check_word(port, command);
    if (sent == expected)
        return true;
    bool other_order = sent == __builtin_bswap16((uint16_t)expected);
    port->crc_high_first ^= other_order;
    return other_order;
}

static void refuse_bad_check(Device *device, Bytes body)
{
    if (body.size <= CHECK_BYTES || commands_fit_exactly(device, body)) {
        report(device, D_BAD_CHECKSUM,
               "0x%02X: the module expects a checksum before the tail, and there is none", body.data[0]);
    } else {
        Bytes command = {body.data, body.size - CHECK_BYTES};
        unsigned expected = check_word(&device->port, command);
        report(device, D_BAD_CHECKSUM, "0x%02X: the checksum is %02X %02X, and should be %02X %02X",
               body.data[0], body.data[command.size], body.data[command.size + 1], expected >> 8,
               expected & 0xFF);
    }
    REPLY(device, 0xFF, 0x01);
}

static void on_frame(Device *device, const FramerEvent *event)
{
    Port *port = &device->port;
    Bytes body = {event->bytes, event->size}, command = body;
    bool passes = port->check == CHECK_NONE;
    if (!passes && body.size > CHECK_BYTES) {
        Bytes checked = {body.data, body.size - CHECK_BYTES};
        passes = check_passes(port, checked, big_endian(body.data + checked.size, CHECK_BYTES));
        command = passes ? checked : body;
    }
    if (event->after_overflow && !(passes && commands_fit_exactly(device, command)))
        return;

    port->last_frame_at = device->clock.now;
    device->frame = (vlcm_frame){++port->frames_received, event->offset, command.data, command.size};
    device_emit(device, (vlcm_event){.kind = VLCM_EVENT_FRAME, .frame = device->frame});
    screen_credit(&device->screen, &device->frame);
    if (!body.size)
        report(device, D_SHORT_FRAME, "there is no opcode between the header and the tail");
    else if (!passes)
        refuse_bad_check(device, body);
    else
        commands_run(device, command);
    screen_credit(&device->screen, NULL);
}

static void on_noise(Device *device, const FramerEvent *event)
{
    size_t size = event->size - (event->kind == FRAMER_HEADLESS ? FRAME_TAIL_BYTES : 0);
    Buffer sample = {0};
    buffer_hex(&sample, event->bytes, min_size(size, NOISE_SAMPLE));
    buffer_puts(&sample, size > NOISE_SAMPLE ? " ..." : "");
    unsigned long long offset = event->offset;

    if (event->kind == FRAMER_NOISE)
        report(device, D_NOISE, "byte %llu: skipped %zu byte%s outside any frame: %s", offset, size,
               plural(size), buffer_text(&sample));
    else if (size == 1 && event->bytes[0] == 0x00)
        report(device, D_HEADLESS_HANDSHAKE, "a handshake without its AA was skipped");
    else if (!size)
        report(device, D_NOISE, "skipped a tail that ends no frame");
    else
        report(device, D_MISSING_HEADER,
               "byte %llu: %s ends in a tail but has no AA before it, and is skipped", offset,
               buffer_text(&sample));
    buffer_free(&sample);
}

static void on_broken_frame(Device *device, const FramerEvent *event)
{
    device->frame = (vlcm_frame){.number = ++device->port.frames_received, .offset = event->offset};
    if (event->kind == FRAMER_OVERFLOW)
        report(device, D_FRAME_TOO_LONG,
               "0x%02X: no tail within %zu data bytes, so the frame is dropped; it is too long, or its tail "
               "is missing",
               event->bytes[0], device->kernel->max_data);
    else if (event->size)
        report(device, D_MISSING_TAIL, "0x%02X: the input ends after %zu bytes of this frame, with no tail",
               event->bytes[0], event->size + 1);
    else
        report(device, D_MISSING_TAIL, "the input ends after a header, with no opcode and no tail");
}

static void on_event(Device *device, const FramerEvent *event)
{
    if (event->kind == FRAMER_FRAME)
        on_frame(device, event);
    else if (event->after_overflow)
        return; /* the rest of a frame that is already reported */
    else if (event->kind == FRAMER_NOISE || event->kind == FRAMER_HEADLESS)
        on_noise(device, event);
    else if (event->kind == FRAMER_OVERFLOW || event->kind == FRAMER_CUT_OFF)
        on_broken_frame(device, event);
    device->frame = (vlcm_frame){0};
}

void port_receive(Device *device, const uint8_t *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        FramerEvent event;
        done += framer_feed(&device->port.framer, bytes + done, size - done, &event);
        if (event.kind != FRAMER_NOTHING)
            on_event(device, &event);
    }
}

void port_flush(Device *device)
{
    FramerEvent event = framer_flush(&device->port.framer);
    on_event(device, &event);
}
