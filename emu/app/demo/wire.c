/* Frames, as a host builds and reads them. */
#include "app/demo/demo.h"
#include "base/numbers.h"
#include "base/os/text.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

static const char tail[] = "\xCC\x33\xC3\x3C";
enum { DGUS_HEADER = 0x5AA5, DGUS_HEADER_BYTES = 3 };

typedef struct Span {
    const uint8_t *data;
    size_t size;
} Span;

static size_t header_size(const Wire *wire)
{
    return wire->framing == WIRE_WITH_LENGTH ? DGUS_HEADER_BYTES : 1;
}

void wire_begin(Wire *wire, unsigned opcode)
{
    wire->frame.size = 0;
    if (wire->framing == WIRE_WITH_LENGTH) {
        buffer_word(&wire->frame, DGUS_HEADER);
        buffer_word(&wire->frame, opcode); /* after a length that is not known yet */
    } else {
        buffer_word(&wire->frame, 0xAA00 | opcode);
    }
}

void wire_bytes(Wire *wire, size_t count, const int *values)
{
    for (size_t i = 0; i < count; i++)
        buffer_byte(&wire->frame, (unsigned)values[i]);
}

void wire_words(Wire *wire, size_t count, const int *values)
{
    for (size_t i = 0; i < count; i++)
        buffer_word(&wire->frame, (unsigned)values[i]);
}

void wire_text(Wire *wire, const char *utf8)
{
    convert_charset("UTF-8", "GB2312", utf8, strlen(utf8), &wire->frame);
}

static void transmit(Wire *wire)
{
    stream_write(wire->port, wire->frame.data, wire->frame.size);
    while (stream_unsent(wire->port))
        loop_wait(&wire->loop, 1000000);
    if (stream_write_error(wire->port))
        _Exit(0);
}

void wire_send(Wire *wire)
{
    if (wire->framing == WIRE_WITH_LENGTH)
        wire->frame.data[DGUS_HEADER_BYTES - 1] = (uint8_t)(wire->frame.size - DGUS_HEADER_BYTES);
    else
        buffer_puts(&wire->frame, tail);
    transmit(wire);
}

/* Looks from `from` on for a whole frame, whose opcode and data go to `body`. Returns where it ends, or 0. */
static size_t find_frame(Wire *wire, size_t from, Span *body)
{
    const uint8_t *all = (const uint8_t *)buffer_text(&wire->received), *limit = all + wire->received.size;
    bool has_length = wire->framing == WIRE_WITH_LENGTH;
    const char *header = has_length ? "\x5A\xA5" : "\xAA";
    const uint8_t *start = find_bytes(all + from, wire->received.size - from, header, strlen(header));
    if (!start || (size_t)(limit - start) < header_size(wire))
        return 0;
    start += header_size(wire);
    size_t room = (size_t)(limit - start);
    const uint8_t *end = !has_length         ? find_bytes(start, room, tail, strlen(tail))
                         : start[-1] <= room ? start + start[-1]
                                             : NULL;
    if (!end)
        return 0;
    *body = (Span){start, (size_t)(end - start)};
    return (size_t)(end - all) + (has_length ? 0 : strlen(tail));
}

/* Takes the first frame with that beginning out of what has been received. */
static bool take_frame(Wire *wire, Span beginning, Buffer *frame)
{
    Buffer *received = &wire->received;
    Span body;
    for (size_t from = 0, end; (end = find_frame(wire, from, &body)); from = end) {
        if (body.size < beginning.size || memcmp(body.data, beginning.data, beginning.size) != 0)
            continue;
        frame->size = 0;
        buffer_append(frame, body.data, body.size);
        memmove(received->data + from, received->data + end, received->size - end);
        received->size -= end - from;
        return true;
    }
    return false;
}

static bool await_frame(Wire *wire, int milliseconds, Span beginning, Buffer *frame)
{
    uint64_t start = monotonic_microseconds(), patience = (uint64_t)milliseconds * 1000;
    bool has_waited = false;
    while (!take_frame(wire, beginning, frame)) {
        uint64_t waited = monotonic_microseconds() - start;
        if (has_waited && waited >= patience)
            return false;
        loop_wait(&wire->loop, patience - (waited < patience ? waited : patience));
        has_waited = true;
    }
    return true;
}

bool wire_receive(Wire *wire, int milliseconds, Buffer *frame)
{
    return await_frame(wire, milliseconds, (Span){(const uint8_t *)"", 0}, frame);
}

int wire_ask(Wire *wire, size_t echoed)
{
    Buffer answer = {0};
    wire_send(wire);
    while (!await_frame(wire, 500, (Span){wire->frame.data + header_size(wire), echoed}, &answer))
        transmit(wire);
    int word = answer.size < 2 ? 0 : word_at(answer.data + answer.size - 2);
    buffer_free(&answer);
    return word;
}

void wire_idle(Wire *wire, unsigned milliseconds)
{
    uv_sleep(milliseconds);
    loop_poll(&wire->loop);
    wire->received.size = 0;
}

void wire_handshake(Wire *wire)
{
    const int version_variable = 0x000F;
    if (wire->framing == WIRE_WITH_LENGTH) {
        wire_read_variable(wire, version_variable);
    } else {
        wire_begin(wire, 0x00);
        wire_ask(wire, 1);
    }
}

int wire_read_variable(Wire *wire, int address)
{
    wire_begin(wire, 0x83);
    WORDS(wire, address);
    BYTES(wire, 1);
    return wire_ask(wire, 4);
}
