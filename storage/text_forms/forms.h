/* The files that have a text form, and how each is spelled. */
#pragma once

#include "storage/text_forms/fields.h"

typedef struct TextForm TextForm;

/* A file that is being made from text. */
typedef struct Assembly {
    const TextForm *form;
    Buffer *file;
    size_t next;          /* the record after the last one, or where records vary, their bytes so far */
    uint64_t seen;        /* of a configuration file's fields */
    size_t line;          /* that is being read, and that an error will name */
    bool is_in_code_page; /* the text was not Unicode, and GBK is only a guess */
    void *state;          /* the form's own, at first all 0 */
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

    /* Only the forms of DGUS II have these. */
    size_t largest, state_bytes;
    bool (*finish)(Assembly *assembly, Error *error); /* after the last record */
};

/* Each list ends in a form without a name. */
extern const TextForm table_forms[], config_forms[];
extern const TextForm dgus_display_form, dgus_touch_form, dgus_variable_form, dgus_config_form;

/* Grows the file with zeros until it has those bytes. */
uint8_t *assembly_at(Assembly *assembly, size_t offset, size_t size);
