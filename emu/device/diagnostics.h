/* The record of what went wrong. Repeats are counted, so its size is bounded. */
#pragma once

#include "base/error.h"
#include "device/codes.h"
#include "vlcm_types.h"

enum { MAX_DIAGNOSTICS_OF_A_KIND = 32 };

typedef struct DiagnosticKind {
    const char *code;
    vlcm_severity severity;
    const char *explanation;
} DiagnosticKind;

extern const DiagnosticKind diagnostic_kinds[DIAGNOSTIC_CODES];

typedef LIST(vlcm_diagnostic *) DiagnosticList;

typedef enum Ruling { AS_USUAL, ALLOWED, DENIED } Ruling;

/* A zeroed one is empty. */
typedef struct Diagnostics {
    Ruling rulings[DIAGNOSTIC_CODES];
    DiagnosticList in_order;
    DiagnosticList by_code[DIAGNOSTIC_CODES][2]; /* those of the code's own severity, and the mild ones */
} Diagnostics;

/* A mild one is a note, whatever its code usually is. */
const vlcm_diagnostic *diagnostics_add(Diagnostics *diagnostics, DiagnosticCode code, bool is_mild,
                                       const char *message, const vlcm_frame *frame);
/* Keeps the rulings. */
void diagnostics_clear(Diagnostics *diagnostics);

bool diagnostic_code_named(const char *name, DiagnosticCode *code, Error *error);
/* Changes the severity of those that have arisen, too. */
void diagnostics_rule(Diagnostics *diagnostics, DiagnosticCode code, Ruling ruling);
