#include "app/input/input.h"

#include "app/input/hex.h"
#include "base/numbers.h"
#include "base/unicode.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CHUNK_BYTES (64 * KIB)
#define MAX_TEXT_BYTES (256 * MIB)

static void stop_reading(Input *input)
{
    if (input->descriptor > STDIN_FILENO)
        close(input->descriptor);
    input->descriptor = -1;
}

static bool read_more(Input *input, Error *error)
{
    ssize_t got = read(input->descriptor, buffer_extend(&input->pending, CHUNK_BYTES), CHUNK_BYTES);
    input->pending.size -= CHUNK_BYTES - (got > 0 ? (size_t)got : 0);
    if (got == 0)
        stop_reading(input);
    return got >= 0 || errno == EINTR || FAIL(error, "cannot read %s: %s", input->name, strerror(errno));
}

static bool holds_a_frame(const Buffer *start)
{
    return start->size && (start->data[0] == 0xAA || memmem(start->data, start->size, "\xCC\x33\xC3\x3C", 4));
}

static bool is_text(const Buffer *start)
{
    Buffer sample = {0};
    buffer_append(&sample, start->data, start->size > 4 * KIB ? 4 * KIB : start->size);
    normalise_text_file(&sample);
    bool text = start->size && !holds_a_frame(start);
    for (size_t i = 0; i < sample.size; i++)
        text = text && (sample.data[i] >= ' ' || (sample.data[i] && strchr("\t\r\n\f\x1A", sample.data[i])));
    buffer_free(&sample);
    return text;
}

static bool read_as_text(Input *input, Error *error)
{
    while (input->descriptor >= 0) {
        if (input->pending.size > MAX_TEXT_BYTES)
            return FAIL(error, "%s is more than %zu MB of text; give it as raw bytes", input->name,
                        MAX_TEXT_BYTES / MIB);
        if (!read_more(input, error))
            return false;
    }
    Buffer text = input->pending;
    input->pending = (Buffer){0};
    normalise_text_file(&text);
    Error reason = {"it begins as text, and goes on with zero bytes"};
    bool parsed =
        strlen(buffer_text(&text)) == text.size && hex_parse(buffer_text(&text), &input->pending, &reason);
    buffer_free(&text);
    return parsed || FAIL(error, "%s: %s", input->name, reason.message);
}

bool input_open(Input *input, const char *path, Error *error)
{
    bool is_stdin = strcmp(path, "-") == 0;
    *input = (Input){.name = xstrdup(is_stdin ? "standard input" : path)};
    input->descriptor = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    bool readable = input->descriptor >= 0 || FAIL(error, "cannot read %s: %s", path, strerror(errno));
    while (readable && input->descriptor >= 0 && input->pending.size < CHUNK_BYTES &&
           !holds_a_frame(&input->pending))
        readable = read_more(input, error);
    if (readable && is_text(&input->pending))
        readable = read_as_text(input, error);
    if (!readable)
        input_close(input);
    return readable;
}

bool input_next(Input *input, InputItem *item, Error *error)
{
    if (input->handed_out)
        input->pending.size = 0;
    while (!input->pending.size && input->descriptor >= 0)
        if (!read_more(input, error))
            return false;
    input->handed_out = true;
    *item =
        (InputItem){input->pending.size ? INPUT_BYTES : INPUT_END, input->pending.data, input->pending.size};
    return true;
}

void input_close(Input *input)
{
    stop_reading(input);
    buffer_free(&input->pending);
    free(input->name);
    input->name = NULL;
}
