/* Finds frames in the host's bytes. The length alone ends a frame. */
#include "kernels/dgus2/wire/wire.h"

#include <string.h>

enum { NOISE_OPENING = 3, NOISE_SAMPLE = 8 };
static const uint32_t command_set_tail = 0xCC33C33C;

static Gathering *gathering_of(const Device *device)
{
    return &wire_of(device)->gathering;
}

static void forget_noise(Gathering *state)
{
    state->noise = state->size = state->last_four = 0;
    state->noise_has_aa = false;
}

static bool explain_noise_by_length(Device *device)
{
    const Gathering *state = gathering_of(device);
    if (!state->size || state->noise > sizeof state->bytes - state->size)
        return false;
    device->topic.frame = state->frame;
    bool is_explained =
        wire_explain_leftovers(device, (Bytes){state->bytes, state->size + state->noise}, state->size);
    device->topic.frame = (vlcm_frame){0};
    return is_explained;
}

/* `end` is the offset of the byte after it. */
static void end_noise(Device *device, uint64_t end)
{
    Gathering *state = gathering_of(device);
    if (state->noise && !explain_noise_by_length(device)) {
        Buffer sample = {0};
        buffer_hex(&sample, state->bytes + state->size, min_size(state->noise, NOISE_SAMPLE));
        report(device, D_NOISE, "byte %llu: skipped %llu byte%s outside any frame: %s%s",
               (unsigned long long)(end - state->noise), (unsigned long long)state->noise,
               plural(state->noise), buffer_text(&sample), state->noise > NOISE_SAMPLE ? " ..." : "");
        buffer_free(&sample);
    }
    forget_noise(state);
}

static void take_noise(Device *device, uint8_t byte)
{
    Gathering *state = gathering_of(device);
    if (state->noise < sizeof state->bytes - state->size)
        state->bytes[state->size + state->noise] = byte;
    state->noise++;
    state->last_four = state->last_four << 8 | byte;
    state->noise_has_aa |= byte == 0xAA;
    if (state->noise == NOISE_OPENING && !state->size) /* after a frame, it may be the rest of its data */
        report_telnet_client(device, (Bytes){state->bytes, NOISE_OPENING});
    if (state->last_four == command_set_tail && state->noise_has_aa)
        report(device, D_COMMAND_SET_HOST,
               "frames that begin AA and end CC 33 C3 3C are for DWIN's command-set screens, and this is a "
               "DGUS screen, whose frames begin 5A A5; `vlcm models` lists the others");
}

/* Returns how many bytes it took. The frame may restart the module, so that comes last. */
static size_t take_body(Device *device, Bytes bytes)
{
    Gathering *state = gathering_of(device);
    size_t taken = min_size(bytes.size, state->length - state->size);
    memcpy(state->bytes + state->size, bytes.data, taken);
    state->size += taken;
    state->position += taken;
    if (state->size == state->length) {
        state->stage = OUTSIDE;
        port_submit(device, state->frame.offset, (Bytes){state->bytes, state->size});
    }
    return taken;
}

static void begin_frame(Device *device)
{
    Gathering *state = gathering_of(device);
    end_noise(device, state->position - 2);
    state->frame = (vlcm_frame){.number = device->port.frames_received + 1, .offset = state->position - 2};
    state->stage = AFTER_HEADER;
}

/* Of bytes that are in no frame's body, or up to the end of one. */
static size_t take(Device *device, Bytes bytes)
{
    Gathering *state = gathering_of(device);
    size_t taken = 0;
    while (taken < bytes.size && state->stage != INSIDE) {
        uint8_t byte = bytes.data[taken++];
        state->position++;
        if (state->stage == AFTER_HEADER) {
            state->length = byte;
            state->stage = INSIDE;
        } else if (state->stage == AFTER_5A && byte == 0xA5) {
            begin_frame(device);
        } else {
            if (state->stage == AFTER_5A)
                take_noise(device, 0x5A);
            if (byte != 0x5A)
                take_noise(device, byte);
            state->stage = byte == 0x5A ? AFTER_5A : OUTSIDE;
        }
    }
    return taken +
           (state->stage == INSIDE ? take_body(device, (Bytes){bytes.data + taken, bytes.size - taken}) : 0);
}

static bool is_open(const Gathering *state)
{
    return state->stage == AFTER_HEADER || state->stage == INSIDE;
}

static void describe_open_frame(const Gathering *state, Buffer *out)
{
    if (state->stage == AFTER_HEADER) {
        buffer_puts(out, "a header has no length after it");
        return;
    }
    buffer_printf(out, "the frame that begins 5A A5 %02zX%s", state->length, state->size ? " " : "");
    buffer_hex(out, state->bytes, min_size(state->size, NOISE_SAMPLE));
    buffer_printf(out, " has %zu of the %zu bytes that its length promises", state->size, state->length);
    wire_explain_open_frame((Bytes){state->bytes, state->size}, out);
}

static void report_open_frame(Device *device, DiagnosticCode code, const char *situation)
{
    Buffer text = {0};
    describe_open_frame(gathering_of(device), &text);
    device->topic.frame = gathering_of(device)->frame;
    report(device, code, "%s %s", situation, buffer_text(&text));
    device->topic.frame = (vlcm_frame){0};
    buffer_free(&text);
}

/* Returns whether that was noise. */
static bool drop_unfinished(Device *device, const char *situation)
{
    Gathering *state = gathering_of(device);
    if (is_open(state)) {
        device->port.frames_received++;
        report_open_frame(device, D_WRONG_LENGTH, situation);
    } else if (state->stage == AFTER_5A) {
        take_noise(device, 0x5A);
    }
    bool is_noise = state->noise;
    end_noise(device, state->position);
    state->stage = OUTSIDE;
    return is_noise;
}

static void take_held_5a(Device *device)
{
    Gathering *state = gathering_of(device);
    bool is_held = state->newcomer == NEWCOMER_SENT_5A;
    state->newcomer = is_held ? NO_NEWCOMER : state->newcomer;
    if (is_held)
        take(device, (Bytes){(const uint8_t[]){0x5A}, 1});
}

/* A script may open the port for each write, so only a whole header ends the frame that the last sender
 * left open. Returns how many bytes it took. */
static size_t meet_newcomer(Device *device, uint8_t byte)
{
    Gathering *state = gathering_of(device);
    if (state->newcomer == NEWCOMER_SENT_5A) {
        if (byte == 0xA5)
            drop_unfinished(device, "the host has left, and");
        take_held_5a(device);
        return 0;
    }
    bool holds = is_open(state) && byte == 0x5A;
    state->newcomer = holds ? NEWCOMER_SENT_5A : NO_NEWCOMER;
    /* The last host's noise would hide how this one's begins, and with it the hint. */
    if (state->stage == OUTSIDE || (state->stage == AFTER_5A && byte != 0xA5))
        drop_unfinished(device, NULL);
    return holds;
}

static size_t receive(Device *device, Bytes bytes)
{
    return gathering_of(device)->newcomer ? meet_newcomer(device, bytes.data[0]) : take(device, bytes);
}

/* The host may be waiting for an answer, in which case no more comes to tell what is wrong. */
static void on_patience_ended(Device *device, Timer *timer)
{
    (void)timer;
    Gathering *state = gathering_of(device);
    take_held_5a(device);
    if (is_open(state))
        report_open_frame(device, D_OPEN_FRAME, "the module has waited a second, and still");
    else if (state->noise && explain_noise_by_length(device))
        forget_noise(state);
}

static void watch_unfinished(Device *device)
{
    Gathering *state = gathering_of(device);
    uint64_t awaited = 0;
    if (state->newcomer == NEWCOMER_SENT_5A)
        awaited = state->position + 1;
    else if (is_open(state))
        awaited = state->frame.offset + 1;
    else if (state->noise && state->size)
        awaited = state->frame.offset + HEAD_BYTES + state->size + 1;
    if (!awaited)
        timer_stop(&device->clock, &state->patience);
    else if (awaited != state->awaited)
        timer_start(&device->clock, &state->patience,
                    SECOND + (HEAD_BYTES + LONGEST_BODY) * byte_time(device->port.baud), on_patience_ended);
    state->awaited = awaited;
}

static bool flush(Device *device)
{
    take_held_5a(device);
    bool is_noise = drop_unfinished(device, "the input ends, and");
    watch_unfinished(device);
    wire_report_last_probe(device);
    return is_noise;
}

static void skip(Device *device, size_t size)
{
    gathering_of(device)->position += size;
}

static void note_new_sender(Device *device)
{
    take_held_5a(device);
    gathering_of(device)->newcomer = NEWCOMER_DUE;
}

/* The bytes stay, because the frame that restarts the module is still being told of. */
static void reset(Device *device)
{
    Gathering *state = gathering_of(device);
    forget_noise(state);
    state->position += state->newcomer == NEWCOMER_SENT_5A;
    state->stage = OUTSIDE;
    state->newcomer = NO_NEWCOMER;
    state->awaited = 0;
    wire_of(device)->crc = (CrcWatch){0};
    wire_of(device)->ack = (AckWatch){0};
}

static bool admits(Device *device, Bytes body, Bytes command)
{
    if (!body.size) {
        report(device, D_SHORT_FRAME,
               "the length is 0, so there is no command; it counts the opcode and all that follows");
        return false;
    }
    if (!wire_check_crc(device, body, command) || wire_refuse_dgus_1(device, command))
        return false;
    wire_watch_for_unexpected_ack(device, command);
    return true;
}

static bool report_swallowed_frame(Device *device, const Match *match, Bytes data)
{
    return wire_of(device)->crc.explains_length ||
           (!device->port.has_checksum &&
            wire_explain_swallowed_frames(device, (Bytes){data.data - 1, data.size + 1},
                                          match->fit != FIT_EXACT));
}

const Framing dgus_framing = {
    .header = "5A A5",
    .bytes_before_command = HEAD_BYTES,
    .state_size = sizeof(Wire),
    .receive = receive,
    .skip = skip,
    .pause = watch_unfinished,
    .note_new_sender = note_new_sender,
    .flush = flush,
    .reset = reset,
    .command_in = wire_command_in,
    .admits = admits,
    .wrap = wire_wrap,
    .ends_in_checksum = wire_ends_in_crc,
    .report_swallowed_frame = report_swallowed_frame,
    .explain_stray_bytes = wire_explain_stray_bytes,
};
