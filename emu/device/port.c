#include "device/port.h"

#include "base/checksum.h"
#include "device/device.h"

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
    const uint8_t header = FRAME_HEADER;
    if (port->check == CHECK_SUM)
        return sum16(command.data, command.size);
    uint16_t crc = crc16_modbus(CRC16_START, &header, port->check == CHECK_CRC_WITH_HEADER);
    crc = crc16_modbus(crc, command.data, command.size);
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
    if (!device_save_flash(device))
        return;
    Buffer wire = {0};
    port_wrap(&device->port, command, &wire);
    line_send(device, (Bytes){wire.data, wire.size}, (Bytes){wire.data + 1, command.size});
    buffer_free(&wire);
}

void port_send_and_free(Device *device, Buffer *command)
{
    port_send(device, (Bytes){command->data, command->size});
    buffer_free(command);
}

void port_send_raw(Device *device, Bytes bytes)
{
    if (device_save_flash(device))
        line_send(device, bytes, bytes);
}

static unsigned last_word(Bytes body)
{
    return big_endian(body.data + body.size - CHECK_BYTES, CHECK_BYTES);
}

Bytes port_command_of(const Port *port, vlcm_frame frame)
{
    Bytes body = {frame.command, frame.size};
    if (port->check == CHECK_NONE || body.size <= CHECK_BYTES)
        return body;
    Bytes command = {body.data, body.size - CHECK_BYTES};
    unsigned expected = check_word(port, command);
    bool swapped =
        port->check == CHECK_CRC_EITHER_ORDER && last_word(body) == __builtin_bswap16((uint16_t)expected);
    return last_word(body) == expected || swapped ? command : body;
}

bool port_ends_in_checksum(Bytes command)
{
    for (FrameCheck check = CHECK_CRC_EITHER_ORDER; check <= CHECK_SUM; check++)
        if (port_command_of(&(Port){.check = check},
                            (vlcm_frame){.command = command.data, .size = command.size})
                .size < command.size)
            return true;
    return false;
}

static void refuse_bad_check(Device *device, Bytes body)
{
    if (body.size <= CHECK_BYTES || commands_fit_exactly(device, body)) {
        report(device, D_BAD_CHECKSUM,
               "0x%02X: the module expects a checksum before the tail, and finds none that is right",
               body.data[0]);
    } else {
        unsigned expected = check_word(&device->port, (Bytes){body.data, body.size - CHECK_BYTES});
        report(device, D_BAD_CHECKSUM, "0x%02X: the checksum is %02X %02X, and should be %02X %02X",
               body.data[0], last_word(body) >> 8, last_word(body) & 0xFF, expected >> 8, expected & 0xFF);
    }
    if (device->port.check != CHECK_SUM)
        REPLY(device, 0xFF, 0x01);
}

static void check_and_run(Device *device, Bytes body, Bytes command)
{
    Port *port = &device->port;
    if (!body.size) {
        report(device, D_SHORT_FRAME, "there is no opcode between the header and the tail");
    } else if (port->deaf_because) {
        report(device, D_MODULE_BUSY, "0x%02X is ignored: %s", body.data[0], port->deaf_because);
    } else if (port->check != CHECK_NONE && command.size == body.size) {
        refuse_bad_check(device, body);
    } else {
        if (port->check == CHECK_CRC_EITHER_ORDER)
            port->crc_high_first ^= last_word(body) != check_word(port, command);
        commands_run(device, command);
    }
}

Time port_run(Device *device, vlcm_frame frame)
{
    Bytes body = {frame.command, frame.size}, command = port_command_of(&device->port, frame);
    frame.size = command.size;
    device->frame = frame;
    device->spent = 0;
    device_emit(device, (vlcm_event){.kind = VLCM_EVENT_FRAME, .frame = frame});
    screen_credit(&device->screen, &device->frame);
    check_and_run(device, body, command);
    device_save_flash(device);

    vlcm_event done = {.kind = VLCM_EVENT_DONE,
                       .frame = frame,
                       .duration = device->spent / MICROSECOND,
                       .area = device->screen.drawn};
    done.changed = screen_drawing_changed_pixels(&device->screen);
    screen_credit(&device->screen, NULL);
    device_emit(device, done);
    device->frame = (vlcm_frame){0};
    return device->spent;
}

void port_note_baud_mismatch(Device *device)
{
    report(device, D_BAUD_MISMATCH,
           "the host sends at %u baud and the module listens at %u, so %s; set the host to %u, or give the "
           "module the host's rate: with --baud %u here, and in the card's configuration file for a real one",
           device->line.arriving_baud, device->port.baud,
           device->line.is_timed ? "its frames are lost" : "a real one would hear nothing", device->port.baud,
           device->line.arriving_baud);
}

void port_submit(Device *device, uint64_t offset, Bytes body)
{
    device->port.last_frame_at = device->clock.now;
    line_submit(device, (vlcm_frame){++device->port.frames_received, offset, body.data, body.size});
}

static void on_frame(Device *device, const FramerEvent *event)
{
    Port *port = &device->port;
    vlcm_frame frame = {.command = event->bytes, .size = event->size};
    Bytes command = event->after_overflow ? port_command_of(port, frame) : (Bytes){0};
    if (event->after_overflow &&
        !(commands_fit_exactly(device, command) && (port->check == CHECK_NONE || command.size < frame.size)))
        return;
    port_submit(device, event->offset, (Bytes){event->bytes, event->size});
}

static void on_noise_began(Device *device, const uint8_t *bytes)
{
    if (bytes[0] == 0x5A && bytes[1] == 0xA5)
        report(device, D_DGUS_HOST,
               "frames that begin 5A A5 are for DWIN's DGUS screens; this is a command-set screen, whose "
               "frames begin AA");
    else if (bytes[0] == 0xFF && bytes[1] >= 0xFB && bytes[1] <= 0xFE)
        report(device, D_TELNET_CLIENT,
               "the host speaks Telnet, and this port is raw; use --rfc2217, or switch the host to raw TCP "
               "(socket:// in pyserial)");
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
    Buffer cause = {0};
    device->frame = (vlcm_frame){.number = ++device->port.frames_received, .offset = event->offset};
    bool has_cause = explain_wrong_tail((Bytes){event->bytes, event->size}, &cause);
    if (event->kind == FRAMER_OVERFLOW)
        report(device, D_FRAME_TOO_LONG, "0x%02X: no tail within %zu data bytes, so the frame is dropped; %s",
               event->bytes[0], device->kernel->max_data,
               has_cause ? buffer_text(&cause) : "it is too long, or its tail is missing");
    else if (event->size)
        report(device, D_MISSING_TAIL,
               "0x%02X: the input ends after %zu bytes of this frame, with no tail%s%s", event->bytes[0],
               event->size + 1, has_cause ? "; " : "", buffer_text(&cause));
    else
        report(device, D_MISSING_TAIL, "the input ends after a header, with no opcode and no tail");
    device->frame = (vlcm_frame){0};
    buffer_free(&cause);
}

static void on_frame_left_open(Device *device, Timer *timer)
{
    (void)timer;
    const Framer *framer = &device->port.framer;
    Buffer start = {0}, cause = {0};
    buffer_hex(&start, framer->bytes, min_size(framer->size, NOISE_SAMPLE));
    if (!explain_wrong_tail((Bytes){framer->bytes, framer->size}, &cause))
        buffer_puts(&cause, "end it with CC 33 C3 3C, and flush the host's output");
    device->frame = (vlcm_frame){.number = device->port.frames_received + 1, .offset = framer->start};
    report(device, D_OPEN_FRAME,
           "the frame that begins AA%s%s has had no tail for a second, and the module is waiting for one; %s",
           start.size ? " " : "", buffer_text(&start), buffer_text(&cause));
    device->frame = (vlcm_frame){0};
    buffer_free(&start);
    buffer_free(&cause);
}

static void watch_open_frame(Device *device)
{
    Port *port = &device->port;
    const Time longest_frame = SECOND * 10 * (MAX_FRAME_BODY + FRAME_TAIL_BYTES) / port->baud;
    if (!port->framer.in_frame || port->framer.after_overflow)
        timer_stop(&device->clock, &port->patience);
    else if (port->awaited_frame != port->framer.start + 1)
        timer_start(&device->clock, &port->patience, SECOND + longest_frame, on_frame_left_open);
    port->awaited_frame = port->framer.in_frame ? port->framer.start + 1 : 0;
}

static void on_event(Device *device, const FramerEvent *event)
{
    if (event->kind == FRAMER_FRAME)
        on_frame(device, event);
    else if (event->kind == FRAMER_WAKE_WORD)
        device->kernel->woken(device);
    else if (event->after_overflow)
        return; /* the rest of a frame that is already reported */
    else if (event->kind == FRAMER_NOISE_BEGAN)
        on_noise_began(device, event->bytes);
    else if (event->kind == FRAMER_NOISE || event->kind == FRAMER_HEADLESS)
        on_noise(device, event);
    else if (event->kind == FRAMER_OVERFLOW || event->kind == FRAMER_CUT_OFF)
        on_broken_frame(device, event);
}

void port_receive(Device *device, const uint8_t *bytes, size_t size)
{
    Port *port = &device->port;
    if (size && port->framer.sender_changed && !port->framer.in_frame)
        port_flush(device); /* the last host's noise would hide how this one's begins, and with it the hint */
    for (size_t done = 0; done < size;) {
        if (port->raw_receiver) {
            size_t taken = port->raw_receiver(device, (Bytes){bytes + done, size - done});
            framer_skip(&port->framer, taken);
            done += taken;
            continue;
        }
        FramerEvent event;
        done += framer_feed(&port->framer, bytes + done, size - done, &event);
        if (event.kind != FRAMER_NOTHING)
            on_event(device, &event);
    }
    watch_open_frame(device);
}

void port_flush(Device *device)
{
    FramerEvent event = framer_flush(&device->port.framer);
    on_event(device, &event);
    watch_open_frame(device);
}
