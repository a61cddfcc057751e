#include "app/demo/demo.h"

#include "base/file.h"
#include "base/unicode.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char tail[] = "\xCC\x33\xC3\x3C";

static const Demo demos[] = {
    {"k600plus", "classic", run_pump_demo},
    {"aiot", "t5l", run_poster_demo},
    {"t5uic1", "t5uic1", run_dryer_demo},
    {"ender3v2", "t5uic1", run_dryer_demo},
};

const Demo *demo_for_model(const char *model)
{
    for (size_t i = 0; i < COUNT(demos); i++)
        if (strcasecmp(demos[i].model, model) == 0)
            return &demos[i];
    return NULL;
}

int demo_host_main(char **arguments)
{
    const Demo *demo = arguments[0] && arguments[1] && arguments[2] ? demo_for_model(arguments[0]) : NULL;
    Wire wire = {.descriptor = demo ? open(arguments[1], O_RDWR | O_NOCTTY | O_CLOEXEC) : -1};
    if (wire.descriptor < 0)
        return 2;
    wire.still = strcmp(arguments[2], "still") == 0;
    wire_handshake(&wire);
    demo->run(&wire);
    wire_handshake(&wire); /* its answer shows that all before it has been drawn */
    buffer_free(&wire.frame);
    buffer_free(&wire.received);
    return 0;
}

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
    if (!write_all(wire->descriptor, wire->frame.data, wire->frame.size))
        _exit(0);
}

bool wire_receive(Wire *wire, int milliseconds, Buffer *frame)
{
    Buffer *received = &wire->received;
    const uint8_t *end;
    while (!(end = memmem(buffer_text(received), received->size, tail, strlen(tail)))) {
        uint8_t bytes[256];
        if (poll(&(struct pollfd){.fd = wire->descriptor, .events = POLLIN}, 1, milliseconds) <= 0)
            return false;
        ssize_t size = read(wire->descriptor, bytes, sizeof bytes);
        if (size <= 0)
            _exit(0);
        buffer_append(received, bytes, (size_t)size);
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
