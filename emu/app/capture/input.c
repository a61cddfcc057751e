#include "app/capture/input.h"

#include "app/capture/hex.h"
#include "base/numbers.h"
#include "base/text_file.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define CHUNK_BYTES (64 * KIB)
enum { MAX_SETTINGS = 1000 };
#define MAX_TEXT_BYTES (256 * MIB)

static void stop_reading(Input *input)
{
    if (input->file > STANDARD_INPUT)
        file_close(input->file);
    input->file = NO_FILE;
}

static bool read_more(Input *input, Error *error)
{
    buffer_drop_front(&input->pending, input->used);
    input->used = 0;
    if (input->pending.size > MAX_TEXT_BYTES)
        return FAIL(error, "%s is more than %zu MB of text; give it as raw bytes", input->name,
                    MAX_TEXT_BYTES / MIB);
    long got = file_read_some(input->file, buffer_extend(&input->pending, CHUNK_BYTES), CHUNK_BYTES);
    input->pending.size -= CHUNK_BYTES - (got > 0 ? (size_t)got : 0);
    if (got == 0)
        stop_reading(input);
    return got >= 0 || FAIL(error, "cannot read %s: %s", input->name, strerror(errno));
}

static bool read_all(Input *input, Error *error)
{
    while (input->file != NO_FILE)
        if (!read_more(input, error))
            return false;
    return true;
}

/* A terminal's log may hold a stray control code, and raw bytes hold many. */
static bool is_text(const Buffer *start)
{
    Buffer sample = {0};
    buffer_append(&sample, start->data, min_size(start->size, 4 * KIB));
    normalise_text_file(&sample);
    size_t controls = 0;
    for (size_t i = 0; i < sample.size; i++)
        controls += sample.data[i] < ' ' && (!sample.data[i] || !strchr("\t\r\n\f\x1A\x1B", sample.data[i]));
    bool text = start->size && !holds_a_frame(start->data, start->size) && controls * 16 <= sample.size;
    buffer_free(&sample);
    return text;
}

static bool convert_hex(Input *input, Error *error)
{
    Buffer text = input->pending;
    input->pending = (Buffer){0};
    while (text.size && !text.data[text.size - 1])
        text.size--;
    Error reason = {"line 1: it begins as text, and goes on with zero bytes"};
    bool parsed =
        strlen(buffer_text(&text)) == text.size && hex_parse(buffer_text(&text), &input->pending, &reason);
    buffer_free(&text);
    input->is_empty = !input->pending.size;
    return parsed || FAIL(error, "%s: %s", input->name, reason.message);
}

/* Sets has_line, unless the input has ended. A last line without its newline was cut short, and is dropped.
 */
static bool read_line(Input *input, Error *error)
{
    for (size_t searched = 0; !input->has_line;) {
        const uint8_t *start = (const uint8_t *)buffer_text(&input->pending) + input->used;
        const uint8_t *end = memchr(start + searched, '\n', input->pending.size - input->used - searched);
        searched = end ? 0 : input->pending.size - input->used;
        if (!end && input->file == NO_FILE)
            break;
        if (!end && !read_more(input, error))
            return false;
        if (!end)
            continue;
        input->used += (size_t)(end - start) + 1;
        input->line_number++;
        while (end > start && isspace(end[-1]))
            end--;
        input->line.size = 0;
        buffer_append(&input->line, start, (size_t)(end - start));
        input->has_line = !is_blank_or_comment(buffer_text(&input->line));
    }
    return true;
}

static bool read_header(Input *input, Error *error)
{
    input->is_recording = true;
    if (!read_line(input, error))
        return false;
    long version = input->has_line ? strtol(buffer_text(&input->line) + strlen(RECORDING_MAGIC), NULL, 10)
                                   : RECORDING_VERSION;
    if (version < 1 || version > RECORDING_VERSION)
        return FAIL(error, "%s is a recording of version %ld, and this vlcm reads up to version %d",
                    input->name, version, RECORDING_VERSION);
    for (input->has_line = false; read_line(input, error); input->has_line = false) {
        char *name = buffer_text(&input->line), *value = name + strcspn(name, " ");
        if (!input->has_line || isdigit((unsigned char)*name))
            return true;
        if (*value)
            *value++ = 0;
        if (input->settings.count == MAX_SETTINGS)
            return FAIL(error, "%s: line %zu: a recording has at most %d settings", input->name,
                        input->line_number, MAX_SETTINGS);
        LIST_ADD(input->settings, (RecordedSetting){input->line_number, xstrdup(name), xstrdup(value)});
    }
    return false;
}

static bool starts_as_recording(const Input *input)
{
    return input->pending.size >= strlen(RECORDING_MAGIC) &&
           memcmp(input->pending.data, RECORDING_MAGIC, strlen(RECORDING_MAGIC)) == 0;
}

static bool recognise(Input *input, Error *error)
{
    while (input->file != NO_FILE && input->pending.size < CHUNK_BYTES &&
           !holds_a_frame(input->pending.data, input->pending.size))
        if (!read_more(input, error))
            return false;
    if (starts_as_recording(input))
        return read_header(input, error);
    input->is_empty = !input->pending.size;
    if (!is_text(&input->pending))
        return true;
    if (!read_all(input, error))
        return false;
    normalise_text_file(&input->pending);
    return starts_as_recording(input) ? read_header(input, error) : convert_hex(input, error);
}

bool input_open(Input *input, const char *path, Error *error)
{
    bool is_stdin = strcmp(path, "-") == 0;
    *input = (Input){.name = xstrdup(is_stdin ? "standard input" : path)};
    input->file = is_stdin ? STANDARD_INPUT : file_open_to_read(path);
    if ((input->file != NO_FILE || FAIL(error, "cannot read %s: %s", path, strerror(errno))) &&
        recognise(input, error))
        return true;
    input_close(input);
    return false;
}

bool input_open_buffer(Input *input, const char *name, Buffer contents, Error *error)
{
    *input = (Input){.name = xstrdup(name), .file = NO_FILE, .pending = contents};
    if (recognise(input, error))
        return true;
    input_close(input);
    return false;
}

static bool next_of_recording(Input *input, Stimulus *stimulus, Error *error)
{
    if (!read_line(input, error))
        return false;
    input->was_cut_off = !input->has_line;
    *stimulus = (Stimulus){STIMULUS_END, .time = input->time};
    if (input->has_line && (!stimulus_parse(buffer_text(&input->line), stimulus, &input->storage) ||
                            stimulus->time < input->time))
        return FAIL(error, "%s: line %zu is not a line of a recording, or its time runs backwards",
                    input->name, input->line_number);
    input->has_line = false;
    input->time = stimulus->time;
    return true;
}

bool input_peek(Input *input, size_t most, const uint8_t **bytes, size_t *size, Error *error)
{
    while (input->pending.size - input->used < most && input->file != NO_FILE)
        if (!read_more(input, error))
            return false;
    *size = min_size(input->pending.size - input->used, most);
    *bytes = *size ? input->pending.data + input->used : NULL;
    return true;
}

bool input_next(Input *input, Stimulus *stimulus, Error *error)
{
    if (input->is_recording)
        return next_of_recording(input, stimulus, error);
    while (input->used == input->pending.size && input->file != NO_FILE)
        if (!read_more(input, error))
            return false;
    size_t size = min_size(input->pending.size - input->used, CHUNK_BYTES);
    *stimulus = (Stimulus){size ? STIMULUS_BYTES : STIMULUS_END,
                           .bytes = size ? input->pending.data + input->used : NULL, .size = size};
    input->used += size;
    return true;
}

void input_close(Input *input)
{
    stop_reading(input);
    buffer_free(&input->pending);
    buffer_free(&input->line);
    buffer_free(&input->storage);
    for (size_t i = 0; i < input->settings.count; i++) {
        free(input->settings.items[i].name);
        free(input->settings.items[i].value);
    }
    free(input->settings.items);
    memset(&input->settings, 0, sizeof input->settings);
    free(input->name);
    input->name = NULL;
}
