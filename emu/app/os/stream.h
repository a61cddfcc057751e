/* Bytes to and from another program, on one of libuv's streams. Nothing here ever waits: what cannot be
 * written yet is queued, up to a limit. */
#pragma once

#include "app/os/loop.h"
#include "base/numbers.h"
#include "base/os/files.h"

#define MAX_UNSENT_BYTES MIB
enum { STREAM_READ_BYTES = 16384 };

typedef struct Stream Stream;

/* Any may be NULL, and any may close the stream. */
typedef struct StreamListener {
    void (*received)(void *owner, const uint8_t *bytes, size_t size);
    void (*ended)(void *owner); /* there is no more to read */
    void (*all_sent)(void *owner);
    void *owner;
} StreamListener;

/* These are not connected yet; that is done to their handle. */
Stream *stream_create_tcp(Loop *loop);
Stream *stream_create_pipe(Loop *loop);
uv_stream_t *stream_handle(Stream *stream);
/* Takes over a pipe, a terminal, a socket or an ordinary file. */
Stream *stream_from_file(Loop *loop, OpenedFile file);
void stream_close(Stream *stream); /* takes NULL */

/* Starts reading, if the listener receives. */
void stream_listen(Stream *stream, StreamListener listener);
void stream_set_reading(Stream *stream, bool reading);
/* From now on it reads at most that much in each turn of the loop. */
void stream_limit_reads(Stream *stream, size_t size);

/* Drops the bytes if the queue is full, so a peer that never reads holds nothing up. Takes NULL. */
void stream_write(Stream *stream, const void *bytes, size_t size);
size_t stream_unsent(const Stream *stream);
/* The libuv error with which bytes were last lost, or 0. */
int stream_write_error(const Stream *stream);
