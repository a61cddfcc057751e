#include "device/diagnostics.h"

#include <stdlib.h>
#include <string.h>

#define AS_KIND(name, code, severity, explanation) {code, severity, explanation},
const DiagnosticKind diagnostic_kinds[DIAGNOSTIC_CODES] = {EACH_DIAGNOSTIC(AS_KIND)};

const vlcm_diagnostic *diagnostics_add(Diagnostics *diagnostics, DiagnosticCode code, const char *message,
                                       const vlcm_frame *frame)
{
    DiagnosticList *same_kind = &diagnostics->by_code[code];
    for (size_t i = 0; i < same_kind->count; i++) {
        if (i == MAX_DIAGNOSTICS_OF_A_KIND || strcmp(same_kind->items[i]->message, message) == 0) {
            same_kind->items[i]->count++;
            return same_kind->items[i];
        }
    }
    if (same_kind->count == MAX_DIAGNOSTICS_OF_A_KIND)
        message = "more of this kind; they are counted, but no longer listed";

    vlcm_diagnostic *diagnostic = xmalloc(sizeof *diagnostic);
    *diagnostic = (vlcm_diagnostic){.code = diagnostic_kinds[code].code,
                                    .severity = diagnostic_kinds[code].severity,
                                    .message = xstrdup(message),
                                    .frame = frame->number,
                                    .offset = frame->offset,
                                    .count = 1};
    LIST_ADD(*same_kind, diagnostic);
    LIST_ADD(diagnostics->in_order, diagnostic);
    return diagnostic;
}

void diagnostics_clear(Diagnostics *diagnostics)
{
    for (size_t i = 0; i < diagnostics->in_order.count; i++) {
        free((char *)diagnostics->in_order.items[i]->message);
        free(diagnostics->in_order.items[i]);
    }
    free(diagnostics->in_order.items);
    for (size_t code = 0; code < DIAGNOSTIC_CODES; code++)
        free(diagnostics->by_code[code].items);
    *diagnostics = (Diagnostics){0};
}
