#include "device/diagnostics.h"

#include "base/nearest.h"

#include <stdlib.h>
#include <string.h>

#define AS_KIND(name, code, severity, explanation) {code, severity, explanation},
const DiagnosticKind diagnostic_kinds[DIAGNOSTIC_CODES] = {EACH_DIAGNOSTIC(AS_KIND)};

bool diagnostic_code_named(const char *name, DiagnosticCode *code, Error *error)
{
    Nearest nearest = {.typed = name};
    for (*code = 0; *code < DIAGNOSTIC_CODES; ++*code) {
        if (strcmp(diagnostic_kinds[*code].code, name) == 0)
            return true;
        nearest_offer(&nearest, diagnostic_kinds[*code].code);
    }
    return FAIL(error, "there is no diagnostic code \"%s\"; the nearest is \"%s\"", name, nearest.best);
}

static vlcm_severity severity_of(const Diagnostics *diagnostics, DiagnosticCode code)
{
    vlcm_severity usual = diagnostic_kinds[code].severity;
    Ruling ruling = diagnostics->rulings[code];
    return ruling == ALLOWED ? VLCM_NOTE : ruling == DENIED && usual == VLCM_NOTE ? VLCM_WARNING : usual;
}

void diagnostics_rule(Diagnostics *diagnostics, DiagnosticCode code, Ruling ruling)
{
    diagnostics->rulings[code] = ruling;
    for (size_t i = 0; i < diagnostics->by_code[code].count; i++)
        diagnostics->by_code[code].items[i]->severity = severity_of(diagnostics, code);
}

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
                                    .severity = severity_of(diagnostics, code),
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
    for (size_t code = 0; code < DIAGNOSTIC_CODES; code++) {
        free(diagnostics->by_code[code].items);
        diagnostics->by_code[code] = (DiagnosticList){0};
    }
    diagnostics->in_order = (DiagnosticList){0};
}
