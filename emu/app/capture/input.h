/* An INPUT: a file, or "-" for standard input, of raw bytes, hex text or a recording, told apart by content.
 */
#pragma once

#include "app/capture/stimulus.h"
#include "base/os/files.h"

/* A line of a recording's header. */
typedef struct RecordedSetting {
    size_t line_number;
    char *name, *value;
} RecordedSetting;

/* Raw bytes and recordings are read as they are needed, so a longer stream takes no more memory. */
typedef struct Input {
    char *name;
    OpenedFile file; /* NO_FILE once all is in `pending` */
    Buffer pending;
    size_t used; /* of `pending` */

    bool is_empty;
    bool is_recording;
    LIST(RecordedSetting) settings;
    size_t line_number;
    uint64_t time;
    Buffer line, storage;
    bool has_line; /* that was read and not used yet */
    bool was_cut_off;
} Input;

bool input_open(Input *input, const char *path, Error *error);
/* Takes over the buffer. */
bool input_open_buffer(Input *input, const char *name, Buffer contents, Error *error);
/* The next `most` bytes of an input that is no recording, or fewer at its end. They stay to be read, and the
 * pointer lasts until the next call. */
bool input_peek(Input *input, size_t most, const uint8_t **bytes, size_t *size, Error *error);
/* The last is STIMULUS_END. Its bytes last until the next call. */
bool input_next(Input *input, Stimulus *stimulus, Error *error);
void input_close(Input *input);
