/* One field of a record, as it is stored. */
#pragma once

#include "storage/dgus/controls.h"

typedef struct DgusValues {
    int64_t at[4];
} DgusValues;

size_t dgus_value_count(const DgusField *field);
/* Where one of its values lies in the record. */
size_t dgus_value_offset(const DgusField *field, size_t index);

DgusValues dgus_get(const DgusField *field, const uint8_t *record);
void dgus_put(const DgusField *field, uint8_t *record, DgusValues values);
DgusText dgus_get_text(const DgusField *field, const uint8_t *record);
void dgus_put_text(const DgusField *field, uint8_t *record, const DgusText *text);

/* What the field holds if the text leaves it out. That may depend on the record's other fields. */
DgusValues dgus_usual(const DgusField *field, const uint8_t *record);
bool dgus_is_usual(const DgusField *field, const uint8_t *record);
/* A record with its type, its FE marks and nothing else. */
void dgus_blank_record(const DgusRow *row, uint8_t *record);
/* Gives its usual value to each field whose bit in `given` is clear. */
void dgus_complete_record(const DgusRow *row, uint64_t given, uint8_t *record);

/* The value of a flag that is on, or of a choice that other bytes have switched on. */
int dgus_on_value(const DgusField *field);
/* Whether the field can say "none", and this value does. */
bool dgus_is_none(const DgusField *field, int64_t value);
/* NULL if the value has no name in this field. */
const char *dgus_value_name(const DgusField *field, int64_t value);

/* The largest number that its bits hold. */
int64_t dgus_capacity(const DgusField *field);
int64_t dgus_lowest(const DgusField *field);
int64_t dgus_highest(const DgusField *field);
bool dgus_are_valid(const DgusField *field, DgusValues values);
