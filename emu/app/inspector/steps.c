/* Scenario steps from the page. */
#include "app/inspector/parts.h"
#include "app/scenario/parser.h"
#include "app/scenario/perform.h"
#include "app/scenario/step_types.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_RUNNING_STEPS = 4, LONGEST_STEP = 60000000, BETWEEN_TRIES = 20000 };

struct RunningStep {
    Exchange *exchange;
    Step step;
    Attempt attempt;
};

/* The page may give only these. A new kind of argument is refused until somebody has seen that it names no
 * file and no program. */
static bool has_harmless_arguments(const StepType *type)
{
    static const char harmless[] =
        " X Y N \"TEXT\" BYTES ADDRESS DURATION COLOUR COUNT PERCENT READING CODE MODEL WxH TIME "
        "RATE SLOT PAGE PIN high|low terminus|song instant|real ";
    bool all_are = true;
    for (const char *word = type->arguments; all_are && *word;) {
        size_t length = strcspn(word, " ");
        char *spaced = xformat(" %.*s ", (int)length, word);
        all_are = strstr(harmless, spaced) != NULL;
        free(spaced);
        word += length + (word[length] != 0);
    }
    return all_are;
}

/* Why the page may not use it, or NULL. */
static const char *objection_to(const Inspector *self, const StepType *type, bool lets_time_pass)
{
    if (!has_harmless_arguments(type))
        return "the page cannot start programs, or name files; use --control and `vlcm ctl` for this step";
    if (is_replay(self) && (lets_time_pass || (type->kind != STEP_CHECK && type->kind != STEP_ASK)))
        return "a replay can only be watched, so it takes only the steps that look at the module as it is";
    return NULL;
}

static void answer_failure(Exchange *exchange, const char *message)
{
    cJSON *json = cJSON_CreateObject();
    cJSON_AddStringToObject(json, "error", message);
    answer_json(exchange, json);
}

static void finish(RunningStep *running, const char *failure)
{
    if (failure) {
        answer_failure(running->exchange, failure);
    } else {
        answer_json(running->exchange, running->attempt.answer);
        running->attempt.answer = NULL;
    }
    attempt_free(&running->attempt);
    step_free(&running->step);
    free(running);
}

static void on_timer(uv_timer_t *timer);

/* A chore, since steps turn the loop. */
static void try_steps(void *context)
{
    Inspector *self = context;
    Steps *steps = &self->steps;
    size_t count = steps->running.count;
    steps->running.count = 0;
    for (size_t i = 0; i < count; i++) {
        RunningStep *running = steps->running.items[i];
        Verdict verdict = attempt_try(&running->attempt);
        if (verdict != NOT_YET)
            finish(running, verdict == PASSED ? NULL : buffer_text(&running->attempt.message));
        else if (running->attempt.elapsed >= LONGEST_STEP)
            finish(running, "a step from the page may take a minute at most");
        else
            steps->running.items[steps->running.count++] = running;
    }
    if (steps->running.count)
        timer_after(steps->timer, BETWEEN_TRIES, on_timer);
    if (steps->running.count < count) /* `allow` and `deny` change the counts */
        news_changed(self);
}

static void on_timer(uv_timer_t *timer)
{
    loop_defer(((Inspector *)timer->data)->loop, try_steps, timer->data);
}

void answer_step(Inspector *self, Exchange *exchange)
{
    RunningStep *running = xcalloc(1, sizeof *running);
    running->exchange = exchange;
    const char *line = asked_text(exchange, "line");
    const Step *step = &running->step;
    SyntaxError problem;
    const char *objection = strpbrk(line, "\r\n")                               ? "give one step at a time"
                            : !step_parse(line, true, &running->step, &problem) ? problem.error.message
                            : !step->type ? "there is no step on this line"
                            : self->steps.running.count == MAX_RUNNING_STEPS
                                ? "four steps are still waiting"
                                : objection_to(self, step->type, step->holds_for);
    if (objection) {
        finish(running, objection);
        return;
    }
    running->attempt = attempt_begin(&self->steps.interpreter, step, ".");
    LIST_ADD(self->steps.running, running);
    try_steps(self);
}

void answer_step_types(Inspector *self, Exchange *exchange)
{
    cJSON *json = cJSON_CreateObject(), *list = cJSON_AddArrayToObject(json, "steps");
    for (const StepType *type = step_types; type < step_types + step_type_count; type++)
        if (!objection_to(self, type, false))
            cJSON_AddItemToArray(list,
                                 cJSON_CreateStringArray((const char *[]){type->name, type->arguments}, 2));
    answer_json(exchange, json);
}

void steps_end(Inspector *self)
{
    while (self->steps.running.count)
        finish(self->steps.running.items[--self->steps.running.count], "vlcm has ended");
    free(self->steps.running.items);
    memset(&self->steps.running, 0, sizeof self->steps.running);
}
