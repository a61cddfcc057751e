/* The files that have a text form, and how each is spelled. */
#pragma once

#include "storage/text_forms/fields.h"

typedef struct TextForm TextForm;

/* A file that is being made from text. */
typedef struct Assembly {
    const TextForm *form;
    Buffer *file;
    size_t next;   /* the record after the last one */
    unsigned seen; /* of a configuration file's fields */
} Assembly;

struct TextForm {
    const char *name, *legend;
    int slots[2];      /* the numbers that such a file has on a card; 0 for none */
    const char *magic; /* with which a configuration file begins */
    size_t record_bytes;
    const Field *fields;
    bool has_end_mark;
    bool (*take_line)(Assembly *assembly, const char *line, Error *error);
    void (*print)(const TextForm *form, const uint8_t *data, size_t size, Buffer *text);
};

/* Each list ends in a form without a name. */
extern const TextForm table_forms[], config_forms[];

/* Grows the file with zeros until it has those bytes. */
uint8_t *assembly_at(Assembly *assembly, size_t offset, size_t size);
