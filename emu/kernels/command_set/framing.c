/* What becomes of each thing that the framer finds. */
#include "kernels/command_set/framing.h"

/* Working Python hosts lose the header of their first frame, which is this or a handshake. */
enum { SET_PALETTE = 0x40 };

/* After an overflow the header may have been a data byte, so only a faultless frame counts. */
static void on_frame(Device *device, const FramerEvent *event)
{
    Bytes body = {event->bytes, event->size};
    if (event->after_overflow) {
        Bytes command = command_set_command_in(device, body);
        if (!commands_fit_exactly(device, command) ||
            (device->port.has_checksum && command.size == body.size))
            return;
    }
    port_submit(device, event->offset, body);
}

static void on_noise_began(Device *device, const uint8_t *bytes)
{
    if (bytes[0] == 0x5A && bytes[1] == 0xA5)
        report(device, D_DGUS_HOST,
               "frames that begin 5A A5 are for DWIN's DGUS screens; this is a command-set screen, whose "
               "frames begin AA, so use --model dgus2");
    else
        report_telnet_client(device, (Bytes){bytes, NOISE_OPENING});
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
    else if (!offset && size && event->bytes[0] == SET_PALETTE)
        report_as_note(device, D_MISSING_HEADER,
                       "the host's first frame, %s, has no AA before it, so it sets no colours",
                       buffer_text(&sample));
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
    device->topic.frame = (vlcm_frame){.number = ++device->port.frames_received, .offset = event->offset};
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
    device->topic.frame = (vlcm_frame){0};
    buffer_free(&cause);
}

static void on_frame_left_open(Device *device, Timer *timer)
{
    (void)timer;
    const Framer *framer = &command_set_port(device)->framer;
    Buffer start = {0}, cause = {0};
    buffer_hex(&start, framer->bytes, min_size(framer->size, NOISE_SAMPLE));
    if (!explain_wrong_tail((Bytes){framer->bytes, framer->size}, &cause))
        buffer_puts(&cause, "end it with CC 33 C3 3C, and flush the host's output");
    device->topic.frame = (vlcm_frame){.number = device->port.frames_received + 1, .offset = framer->start};
    report(device, D_OPEN_FRAME,
           "the frame that begins AA%s%s has had no tail for a second, and the module is waiting for one; %s",
           start.size ? " " : "", buffer_text(&start), buffer_text(&cause));
    device->topic.frame = (vlcm_frame){0};
    buffer_free(&start);
    buffer_free(&cause);
}

static void watch_open_frame(Device *device)
{
    CommandSetPort *port = command_set_port(device);
    const Time longest_frame = SECOND * 10 * (MAX_FRAME_BODY + FRAME_TAIL_BYTES) / device->port.baud;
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

static bool flush(Device *device)
{
    FramerEvent event = framer_flush(&command_set_port(device)->framer);
    on_event(device, &event);
    watch_open_frame(device);
    return event.kind == FRAMER_NOISE;
}

static size_t receive(Device *device, Bytes bytes)
{
    Framer *framer = &command_set_port(device)->framer;
    if (framer->sender_changed && !framer->in_frame)
        flush(device); /* the last host's noise would hide how this one's begins, and with it the hint */
    FramerEvent event;
    size_t taken = framer_feed(framer, bytes.data, bytes.size, &event);
    if (event.kind != FRAMER_NOTHING)
        on_event(device, &event);
    return taken;
}

static void skip(Device *device, size_t size)
{
    framer_skip(&command_set_port(device)->framer, size);
}

static void note_new_sender(Device *device)
{
    framer_note_new_sender(&command_set_port(device)->framer);
}

static void reset(Device *device)
{
    CommandSetPort *port = command_set_port(device);
    framer_flush(&port->framer);
    *port = (CommandSetPort){.framer = port->framer};
}

const Framing command_set_framing = {
    .header = "AA",
    .bytes_before_command = 1,
    .state_size = sizeof(CommandSetPort),
    .receive = receive,
    .skip = skip,
    .pause = watch_open_frame,
    .note_new_sender = note_new_sender,
    .flush = flush,
    .reset = reset,
    .command_in = command_set_command_in,
    .admits = command_set_admits,
    .wrap = command_set_wrap,
    .ends_in_checksum = command_set_ends_in_checksum,
    .report_swallowed_frame = command_set_report_swallowed_frame,
    .explain_stray_bytes = command_set_explain_stray_bytes,
};
