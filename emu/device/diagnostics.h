/* The record of what went wrong. Repeats are counted, so its size is bounded. */
#pragma once

#include "base/alloc.h"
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

/* A zeroed one is empty. */
typedef struct Diagnostics {
    DiagnosticList in_order;
    DiagnosticList by_code[DIAGNOSTIC_CODES];
} Diagnostics;

const vlcm_diagnostic *diagnostics_add(Diagnostics *diagnostics, DiagnosticCode code, const char *message,
                                       const vlcm_frame *frame);
void diagnostics_clear(Diagnostics *diagnostics);
