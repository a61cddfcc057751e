/* The lines that give a DGUS II control: its keyword and fields, and more fields on the lines below. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "storage/dgus/controls.h"

/* A record whose lines are being read. */
typedef struct ControlDraft {
    const DgusRow *row; /* NULL if there is none */
    uint8_t record[DGUS_LONGEST_RECORD], bytes[DGUS_LONGEST_RECORD];
    uint64_t given_fields, given_bytes;
} ControlDraft;

/* Whether the line holds more fields of the draft. */
bool draft_is_continued_by(const ControlDraft *draft, const char *line);
bool draft_begin(ControlDraft *draft, bool is_touch, int page, const char *line, Error *error);
bool draft_take_fields(ControlDraft *draft, const char *line, Error *error);
/* Fills in what was left out, after which `record` is whole. */
bool draft_finish(ControlDraft *draft, Error *error);
