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

static vlcm_severity severity_of(const Diagnostics *diagnostics, DiagnosticCode code, bool is_mild)
{
    vlcm_severity usual = is_mild ? VLCM_NOTE : diagnostic_kinds[code].severity;
    Ruling ruling = diagnostics->rulings[code];
    return ruling == ALLOWED ? VLCM_NOTE : ruling == DENIED && usual == VLCM_NOTE ? VLCM_WARNING : usual;
}

void diagnostics_rule(Diagnostics *diagnostics, DiagnosticCode code, Ruling ruling)
{
    diagnostics->rulings[code] = ruling;
    for (int is_mild = 0; is_mild < 2; is_mild++)
        for (size_t i = 0; i < diagnostics->by_code[code][is_mild].count; i++)
            diagnostics->by_code[code][is_mild].items[i]->severity = severity_of(diagnostics, code, is_mild);
}

const vlcm_diagnostic *diagnostics_add(Diagnostics *diagnostics, DiagnosticCode code, bool is_mild,
                                       const char *message, const vlcm_frame *frame)
{
    DiagnosticList *same_kind = &diagnostics->by_code[code][is_mild];
    for (size_t i = 0; i < same_kind->count; i++) {
        if (i == MAX_DIAGNOSTICS_OF_A_KIND || strcmp(same_kind->items[i]->message, message) == 0) {
            same_kind->items[i]->count++;
            return same_kind->items[i];
        }
    }
    if (same_kind->count == MAX_DIAGNOSTICS_OF_A_KIND)
        message = is_mild ? "more notes of this kind; they are counted, but no longer listed"
                          : "more of this kind; they are counted, but no longer listed";

    vlcm_diagnostic *diagnostic = xmalloc(sizeof *diagnostic);
    *diagnostic = (vlcm_diagnostic){.code = diagnostic_kinds[code].code,
                                    .severity = severity_of(diagnostics, code, is_mild),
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
        free(diagnostics->by_code[code][false].items);
        free(diagnostics->by_code[code][true].items);
    }
    memset(diagnostics->by_code, 0, sizeof diagnostics->by_code);
    diagnostics->in_order = (DiagnosticList){0};
}
