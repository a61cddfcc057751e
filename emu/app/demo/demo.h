/* `vlcm demo`: hosts that know nothing of the emulator. Each runs in a process of its own, and opens the pty
 * as it would a serial port. */
#pragma once

#include "app/os/stream.h"
#include "base/buffer.h"

#include <stdbool.h>
#include <time.h>

/* Its arguments are the model, the port, and "live" or "still". */
#define DEMO_HOST_COMMAND "demo-host"
int demo_host_main(char **arguments);

typedef enum WireFraming {
    WIRE_WITH_TAIL,  /* AA ... CC 33 C3 3C */
    WIRE_WITH_LENGTH /* 5A A5 length ... */
} WireFraming;

typedef struct Wire {
    Loop loop;
    Stream *port;
    const char *model;
    WireFraming framing;
    bool still; /* draw one good picture as fast as possible, and exit */
    Buffer frame, received;
} Wire;

typedef struct Demo {
    const char *model;
    const char *card; /* its folder in assets/demo */
    WireFraming framing;
    void (*run)(Wire *wire);
} Demo;

/* NULL for a model without one. */
const Demo *demo_for_model(const char *model);

/* A frame is built up from its opcode on. The host exits when the port goes away. */
void wire_begin(Wire *wire, unsigned opcode);
void wire_bytes(Wire *wire, size_t count, const int *values);
void wire_words(Wire *wire, size_t count, const int *values);
void wire_text(Wire *wire, const char *utf8);
void wire_send(Wire *wire);
/* The next frame from the module, as opcode and data. False after `milliseconds` without one. */
bool wire_receive(Wire *wire, int milliseconds, Buffer *frame);
/* Sends the frame until it is answered, and returns the answer's last word. The answer is the frame that
 * begins with the same `echoed` bytes; others are kept for wire_receive. */
int wire_ask(Wire *wire, size_t echoed);
int wire_read_variable(Wire *wire, int address); /* of DGUS II */
/* Waits, and drops what the module has sent. */
void wire_idle(Wire *wire, unsigned milliseconds);
void wire_handshake(Wire *wire);
/* The local time, or always the same one for a still picture. */
struct tm demo_time(const Wire *wire);

/* A module does not say that it has lost power. So a host leaves this word in its RAM before it draws, keeps
 * reading it back, and draws everything again when it has gone. */
enum { RAM_MARK = 0x600D };

#define WIRE_VALUES(...)                                                                                     \
    COUNT(((const int[]){__VA_ARGS__})), (const int[])                                                       \
    {                                                                                                        \
        __VA_ARGS__                                                                                          \
    }
#define BYTES(wire, ...) wire_bytes(wire, WIRE_VALUES(__VA_ARGS__))
#define WORDS(wire, ...) wire_words(wire, WIRE_VALUES(__VA_ARGS__))
#define RGB(colour) (((colour) >> 8 & 0xF800) | ((colour) >> 5 & 0x07E0) | ((colour) >> 3 & 0x001F))

void run_dryer_demo(Wire *wire);
void run_espresso_demo(Wire *wire);
void run_pump_demo(Wire *wire);
void run_poster_demo(Wire *wire);

/* The bundled cards, listed by the build. The last has no name. */
typedef struct DemoFile {
    const char *name; /* "t5uic1/0_start.jpg" */
    const uint8_t *start, *end;
} DemoFile;

extern const DemoFile demo_files[];
