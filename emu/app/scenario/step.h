/* One step, as a scenario file and the control socket both take it. */
#pragma once

#include "app/scenario/lexer.h"
#include "base/file.h"

typedef struct Attempt Attempt;
typedef enum Verdict { PASSED, FAILED, NOT_YET } Verdict;
typedef Verdict StepAction(Attempt *attempt);

typedef enum StepKind { STEP_SET_UP, STEP_DRIVE, STEP_WAIT, STEP_CHECK, STEP_ASK } StepKind;

typedef struct StepType {
    const char *name;
    const char *arguments; /* as the manual shows them; each word also tells the parser what to read */
    StepKind kind;
    StepAction *action;
    /* For a check that uses up what it finds: what must hold after that, during its `for`. */
    StepAction *afterwards;
} StepType;

typedef struct Step {
    const StepType *type;
    int line;
    char *source;

    int64_t numbers[3];
    size_t number_count;
    uint64_t duration;
    uint64_t holds_for; /* of a check; 0 without `for` */
    char *text;         /* a path, a code, a setting or quoted text */
    Pieces bytes;
    Names words;
    LIST(vlcm_rect) regions, masks;
    size_t tolerance;
} Step;

void step_free(Step *step);

static inline vlcm_comparison step_comparison(const Step *step)
{
    return (vlcm_comparison){step->regions.items, step->masks.items, step->masks.count, step->tolerance};
}
