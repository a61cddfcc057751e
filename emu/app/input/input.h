/* An INPUT: a file, or "-" for standard input, of raw bytes or hex text, told apart by content. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

typedef enum InputKind { INPUT_END, INPUT_BYTES } InputKind;

typedef struct InputItem {
    InputKind kind;
    const uint8_t *bytes; /* valid until the next call */
    size_t size;
} InputItem;

/* Raw bytes are read as they are needed, so a longer stream takes no more memory. */
typedef struct Input {
    char *name;
    int descriptor; /* -1 once all is in `pending` */
    Buffer pending;
    bool handed_out;
} Input;

bool input_open(Input *input, const char *path, Error *error);
bool input_next(Input *input, InputItem *item, Error *error);
void input_close(Input *input);
