/* Frames, as a host builds and reads them. */
#include "app/demo/demo.h"
#include "base/os/text.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

static const char tail[] = "\xCC\x33\xC3\x3C";

void wire_begin(Wire *wire, unsigned opcode)
{
    wire->frame.size = 0;
    buffer_word(&wire->frame, 0xAA00 | opcode);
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

void wire_send(Wire *wire)
{
    buffer_puts(&wire->frame, tail);
    stream_write(wire->port, wire->frame.data, wire->frame.size);
    while (stream_unsent(wire->port))
        loop_wait(&wire->loop, 1000000);
    if (stream_write_error(wire->port))
        _Exit(0);
}

bool wire_receive(Wire *wire, int milliseconds, Buffer *frame)
{
    Buffer *received = &wire->received;
    const uint8_t *end;
    uint64_t start = monotonic_microseconds(), patience = (uint64_t)milliseconds * 1000;
    bool has_waited = false;
    while (!(end = find_bytes(buffer_text(received), received->size, tail, strlen(tail)))) {
        uint64_t waited = monotonic_microseconds() - start;
        if (has_waited && waited >= patience)
            return false;
        loop_wait(&wire->loop, patience - (waited < patience ? waited : patience));
        has_waited = true;
    }
    size_t size = (size_t)(end - received->data);
    frame->size = 0;
    buffer_append(frame, received->data + 1, size ? size - 1 : 0);
    buffer_drop_front(received, size + strlen(tail));
    return true;
}

void wire_handshake(Wire *wire)
{
    Buffer reply = {0};
    bool answered = false;
    while (!answered) {
        wire_begin(wire, 0x00);
        wire_send(wire);
        while (!answered && wire_receive(wire, 500, &reply))
            answered = reply.size && reply.data[0] == 0x00;
    }
    buffer_free(&reply);
}
