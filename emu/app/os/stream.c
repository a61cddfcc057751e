#include "app/os/stream.h"

#include "base/buffer.h"

#include <errno.h>
#include <stdlib.h>

struct Stream {
    union {
        uv_handle_t any;
        uv_stream_t stream;
        uv_tcp_t tcp;
        uv_pipe_t pipe;
    } handle;
    OpenedFile ordinary_file; /* which libuv has no stream for; it is always ready */
    uv_idle_t *next_turn;
    StreamListener listener;
    bool wants_reading, has_ended, is_closed;
    size_t read_limit; /* 0 for none */
    uint8_t incoming[STREAM_READ_BYTES];

    uv_write_t request;
    Buffer sending, waiting;
    int write_error;
};

static Stream *create(Loop *loop)
{
    Stream *stream = xcalloc(1, sizeof *stream);
    stream->ordinary_file = NO_FILE;
    stream->next_turn = idler_open(loop, stream);
    stream->handle.any.data = stream->request.data = stream;
    return stream;
}

Stream *stream_create_tcp(Loop *loop)
{
    Stream *stream = create(loop);
    uv_tcp_init(&loop->uv, &stream->handle.tcp);
    return stream;
}

Stream *stream_create_pipe(Loop *loop)
{
    Stream *stream = create(loop);
    uv_pipe_init(&loop->uv, &stream->handle.pipe, false);
    return stream;
}

uv_stream_t *stream_handle(Stream *stream)
{
    return &stream->handle.stream;
}

Stream *stream_from_file(Loop *loop, OpenedFile file)
{
    Stream *stream = stream_create_pipe(loop);
    uv_handle_type type = uv_guess_handle(file);
    if (type == UV_FILE || type == UV_UNKNOWN_HANDLE || uv_pipe_open(&stream->handle.pipe, file) != 0)
        stream->ordinary_file = file;
    return stream;
}

static void on_closed(uv_handle_t *handle)
{
    Stream *stream = handle->data;
    buffer_free(&stream->sending);
    buffer_free(&stream->waiting);
    free(stream);
}

void stream_close(Stream *stream)
{
    if (!stream)
        return;
    stream->is_closed = true;
    if (stream->ordinary_file != NO_FILE)
        file_close(stream->ordinary_file);
    handle_close(stream->next_turn);
    uv_close(&stream->handle.any, on_closed);
}

static void lend_buffer(uv_handle_t *handle, size_t suggested, uv_buf_t *buffer)
{
    (void)suggested;
    Stream *stream = handle->data;
    *buffer = uv_buf_init((char *)stream->incoming,
                          stream->read_limit ? (unsigned)stream->read_limit : STREAM_READ_BYTES);
}

static void update_reading(Stream *stream);

/* A negative size is the end. */
static void hand_on(Stream *stream, long size)
{
    if (size > 0) {
        stream->listener.received(stream->listener.owner, stream->incoming, (size_t)size);
    } else if (size < 0) {
        stream->has_ended = true;
        update_reading(stream);
        if (stream->listener.ended)
            stream->listener.ended(stream->listener.owner);
    }
}

static void on_next_turn(uv_idle_t *idler)
{
    Stream *stream = idler->data;
    if (stream->ordinary_file == NO_FILE) {
        update_reading(stream);
        return;
    }
    uv_buf_t buffer;
    lend_buffer(&stream->handle.any, 0, &buffer);
    long size = file_read_some(stream->ordinary_file, buffer.base, buffer.len);
    hand_on(stream, size > 0 ? size : -1);
}

static void on_read(uv_stream_t *handle, ssize_t size, const uv_buf_t *buffer)
{
    Stream *stream = handle->data;
    if (stream->read_limit && size == (ssize_t)buffer->len) { /* libuv would read again at once */
        uv_read_stop(handle);
        uv_idle_start(stream->next_turn, on_next_turn);
    }
    hand_on(stream, (long)size);
}

static void update_reading(Stream *stream)
{
    bool reads = stream->wants_reading && !stream->has_ended;
    uv_idle_stop(stream->next_turn);
    if (reads && stream->ordinary_file != NO_FILE)
        uv_idle_start(stream->next_turn, on_next_turn);
    else if (reads)
        uv_read_start(&stream->handle.stream, lend_buffer, on_read);
    else
        uv_read_stop(&stream->handle.stream);
}

void stream_listen(Stream *stream, StreamListener listener)
{
    stream->listener = listener;
    stream_set_reading(stream, listener.received != NULL);
}

void stream_set_reading(Stream *stream, bool reading)
{
    if (stream->wants_reading == reading)
        return;
    stream->wants_reading = reading;
    update_reading(stream);
}

void stream_limit_reads(Stream *stream, size_t size)
{
    stream->read_limit = min_size(size, STREAM_READ_BYTES);
}

static void send_what_waits(Stream *stream);

static void on_written(uv_write_t *request, int status)
{
    Stream *stream = request->data;
    if (stream->is_closed)
        return;
    stream->sending.size = 0;
    if (status < 0) {
        stream->write_error = status;
        stream->waiting.size = 0;
    }
    send_what_waits(stream);
    if (!stream_unsent(stream) && stream->listener.all_sent)
        stream->listener.all_sent(stream->listener.owner);
}

static void send_what_waits(Stream *stream)
{
    if (stream->sending.size || !stream->waiting.size)
        return;
    Buffer empty = stream->sending;
    stream->sending = stream->waiting;
    stream->waiting = empty;
    uv_buf_t buffer = uv_buf_init((char *)stream->sending.data, (unsigned)stream->sending.size);
    int problem = uv_write(&stream->request, &stream->handle.stream, &buffer, 1, on_written);
    if (problem) {
        stream->write_error = problem;
        stream->sending.size = 0;
    }
}

void stream_write(Stream *stream, const void *bytes, size_t size)
{
    if (!stream || !size || stream_unsent(stream) > MAX_UNSENT_BYTES)
        return;
    if (stream->ordinary_file != NO_FILE) {
        if (!file_write_all(stream->ordinary_file, bytes, size))
            stream->write_error = problem_of_errno(errno);
        return;
    }
    uv_buf_t buffer = uv_buf_init((char *)bytes, (unsigned)size);
    int result = stream_unsent(stream) ? UV_EAGAIN : uv_try_write(&stream->handle.stream, &buffer, 1);
    if (result < 0 && result != UV_EAGAIN) {
        stream->write_error = result;
        return;
    }
    size_t written = result < 0 ? 0 : (size_t)result;
    buffer_append(&stream->waiting, (const uint8_t *)bytes + written, size - written);
    send_what_waits(stream);
}

size_t stream_unsent(const Stream *stream)
{
    return stream->sending.size + stream->waiting.size;
}

int stream_write_error(const Stream *stream)
{
    return stream->write_error;
}
