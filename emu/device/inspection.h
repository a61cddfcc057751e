/* How a kernel lets a test or a tool at its variables and its controls, without the port. */
#pragma once

#include "device/clock.h"
#include "device/reader.h"
#include "vlcm.h"

enum { VARIABLE_ADDRESSES = 0x10000 };

typedef struct VariableRun {
    const char *field;
    unsigned address, count;
} VariableRun;

struct vlcm_control {
    const char *kind, *record, *value;
    bool is_touch;
    int page, next_page; /* the second is -1 for none */
    vlcm_rect box;
    const VariableRun *variables;
    size_t variable_count;
};

typedef struct ControlQuery {
    int page;                /* as vlcm_visit_controls takes it */
    unsigned address, count; /* of which they must use one; a count of 0 takes all */
    Bytes data;              /* if any, values are as if those variables held it */
    vlcm_control_visitor *visit;
    void *user;
} ControlQuery;

typedef struct Inspection {
    unsigned models; /* that have variables */
    size_t variable_size;

    /* The bytes lie within the variables, and there is at least one. */
    void (*write)(Device *device, unsigned address, Bytes data);
    void (*read)(Device *device, unsigned address, uint8_t *bytes, size_t size);
    const char *(*variable_name)(unsigned address);

    /* These may be NULL. */
    void (*visit_controls)(Device *device, const ControlQuery *query);
    void (*annotate)(Device *device, Bytes command, vlcm_field_visitor *visit, void *user);
} Inspection;
