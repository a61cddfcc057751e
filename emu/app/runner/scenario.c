#include "app/runner/scenario.h"

#include "base/text_file.h"

#include <stdlib.h>
#include <string.h>

#define MAX_SCENARIO_BYTES (64 * MIB)

/* For the caller to free; NULL at the end. */
static char *take_line(StepCursor *cursor)
{
    const Buffer *text = &cursor->scenario->text;
    if (cursor->position >= text->size)
        return NULL;
    const char *start = (const char *)text->data + cursor->position;
    size_t length = strcspn(start, "\r\n");
    cursor->position += length + 1 + (start[length] == '\r' && start[length + 1] == '\n');
    cursor->line++;
    char *line = xmemdup(start, length + 1);
    line[length] = 0;
    return line;
}

bool scenario_next_step(StepCursor *cursor)
{
    step_free(&cursor->step);
    for (char *line; !cursor->step.type && !cursor->is_stuck && (line = take_line(cursor)); free(line))
        cursor->is_stuck = !step_parse(line, false, &cursor->step, &cursor->problem);
    cursor->step.line = cursor->line;
    return cursor->step.type != NULL;
}

/* Without its comment, if it can be parsed; NULL for a line without a step. */
static char *step_on_line(const Scenario *scenario, int number)
{
    StepCursor cursor = {.scenario = scenario};
    char *line = NULL, *source = NULL;
    while (cursor.line < number && cursor.position < scenario->text.size) {
        free(line);
        line = take_line(&cursor);
    }
    if (line && !step_parse(line, false, &cursor.step, &cursor.problem))
        source = printable(line + strspn(line, " \t"));
    else if (cursor.step.type)
        source = printable(cursor.step.source);
    step_free(&cursor.step);
    free(line);
    return source;
}

void scenario_fail(Scenario *scenario, int line, const char *message)
{
    scenario->failed = true;
    scenario->line = line;
    scenario->failed_step = step_on_line(scenario, line);
    buffer_puts(&scenario->message, message);
}

void scenario_check_syntax(Scenario *scenario)
{
    if (strlen(buffer_text(&scenario->text)) != scenario->text.size) {
        scenario_fail(scenario, 0, "this is not a text file: it holds zero bytes");
        return;
    }
    bool checks = false;
    StepCursor cursor = {.scenario = scenario};
    while (scenario_next_step(&cursor))
        checks |= cursor.step.type->kind == STEP_CHECK;
    if (cursor.is_stuck) {
        scenario_fail(scenario, cursor.line, cursor.problem.error.message);
        scenario->column = cursor.problem.column;
    } else if (!checks) {
        scenario_fail(scenario, 0, "this scenario checks nothing; add a step such as: expect text \"TEXT\"");
        scenario->line = max_int(cursor.line, 1);
        scenario->column = 1;
    }
}

void scenario_load(Scenario *scenario, const char *path)
{
    *scenario = (Scenario){.path = xstrdup(path), .folder = path_folder(path)};
    Error error;
    if (!file_read(path, MAX_SCENARIO_BYTES, &scenario->text, &error)) {
        scenario->text.size = 0;
        scenario_fail(scenario, 0, error.message);
        return;
    }
    normalise_text_file(&scenario->text);
    scenario_check_syntax(scenario);
}

Tally scenarios_tally(const Scenarios *scenarios)
{
    Tally tally = {0};
    for (size_t i = 0; i < scenarios->count; i++) {
        const Scenario *scenario = scenarios->items[i];
        ++*(scenario->failed ? &tally.failed : scenario->was_run ? &tally.passed : &tally.skipped);
    }
    return tally;
}

char *tally_spell(Tally tally)
{
    return xformat(tally.skipped ? "%zu passed, %zu failed, %zu skipped" : "%zu passed, %zu failed",
                   tally.passed, tally.failed, tally.skipped);
}

char *scenario_failure_place(const Scenario *scenario)
{
    Buffer place = {0};
    append_printable(&place, scenario->path, strlen(scenario->path), "");
    if (scenario->line)
        buffer_printf(&place, ":%d", scenario->line);
    if (scenario->column)
        buffer_printf(&place, ":%d", scenario->column);
    return buffer_text(&place);
}

void scenario_free(Scenario *scenario)
{
    buffer_free(&scenario->text);
    free(scenario->path);
    free(scenario->folder);
    free(scenario->failed_step);
    buffer_free(&scenario->message);
    buffer_free(&scenario->output);
    buffer_free(&scenario->host_output);
    buffer_free(&scenario->report);
    buffer_free(&scenario->report_badges);
    approvals_free(&scenario->approvals);
}
