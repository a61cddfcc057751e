/* A pseudo-terminal that hosts open as they would a serial port. */
#pragma once

#include "app/os/loop.h"

typedef struct Pty Pty;

typedef struct PtyListener {
    /* `baud` is what the host has set, or 0 if it has not. */
    void (*received)(void *context, const uint8_t *bytes, size_t size, unsigned baud);
    void (*host_changed)(void *context, bool connected);
    void *context;
} PtyListener;

/* `path`, unless it is NULL, becomes a symlink to the device. */
Pty *pty_open(Loop *loop, const char *path, PtyListener listener, Error *error);
void pty_close(Pty *pty); /* takes NULL */
const char *pty_device(const Pty *pty);

/* The loop hears of a host's bytes only a moment after they were written. This deals with one piece of them
 * now, and is false if nothing was waiting. */
bool pty_pump(Pty *pty);
void pty_set_paused(Pty *pty, bool paused);
void pty_limit_reads(Pty *pty, size_t size);
/* With no host there, the bytes are lost. */
void pty_write(Pty *pty, const uint8_t *bytes, size_t size);
