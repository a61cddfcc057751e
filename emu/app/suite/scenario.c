#include "app/suite/scenario.h"

#include "app/suite/report.h"
#include "app/text/describe.h"
#include "app/text/lines.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

#define MAX_SCENARIO_BYTES (64 * MIB)

static void fail_at(Scenario *scenario, int line, int column, const char *message)
{
    scenario->failed = true;
    scenario->line = line;
    scenario->column = column;
    buffer_puts(&scenario->message, message);
}

void scenario_parse(Scenario *scenario, char *text)
{
    bool checks = false;
    int number = 0;
    for (const char *line; (line = next_line(&text));) {
        Step step;
        SyntaxError problem;
        number++;
        if (!step_parse(line, false, &step, &problem)) {
            scenario->failed_step = printable(line + strspn(line, " \t"));
            fail_at(scenario, number, problem.column, problem.error.message);
            return;
        }
        step.line = number;
        checks |= step.type && step.type->kind == STEP_CHECK;
        if (step.type)
            LIST_ADD(scenario->steps, step);
    }
    if (!checks)
        fail_at(scenario, max_int(number, 1), 1,
                "this scenario checks nothing; add a step such as: expect text \"TEXT\"");
}

void scenario_load(Scenario *scenario, const char *path)
{
    *scenario = (Scenario){.path = xstrdup(path), .folder = path_folder(path)};
    Buffer text = {0};
    Error error;
    if (file_read(path, MAX_SCENARIO_BYTES, &text, &error)) {
        normalise_text_file(&text);
        if (strlen(buffer_text(&text)) == text.size)
            scenario_parse(scenario, buffer_text(&text));
        else
            fail_at(scenario, 0, 0, "this is not a text file: it holds zero bytes");
    } else {
        fail_at(scenario, 0, 0, error.message);
    }
    buffer_free(&text);
}

static void wake(uv_timer_t *timer)
{
    uv_stop(timer->loop);
}

static Verdict perform(Attempt *attempt)
{
    Verdict verdict;
    uv_timer_t *timer = NULL;
    while ((verdict = attempt_try(attempt)) == NOT_YET) {
        timer = timer ? timer : timer_open(attempt->stage->session->loop, NULL);
        timer_after(timer, attempt->retry_in, wake);
        uv_run(timer->loop, UV_RUN_ONCE);
    }
    handle_close(timer);
    return verdict;
}

static void keep_answer(Scenario *scenario, Attempt *attempt)
{
    if (attempt->step->type->kind != STEP_ASK || !attempt->answer->child)
        return;
    buffer_printf(&scenario->output, "line %d: ", attempt->step->line);
    append_json_line(&scenario->output, attempt->answer);
    attempt->answer = NULL;
}

static void run_steps(Scenario *scenario, Stage *stage, Journal *journal)
{
    for (size_t i = 0; !scenario->failed && i < scenario->steps.count; i++) {
        Attempt attempt = attempt_begin(stage, &scenario->steps.items[i], scenario->folder);
        if (journal)
            journal_begin_step(journal, attempt.step);
        if (perform(&attempt) == FAILED)
            fail_at(scenario, stage->line, 0, buffer_text(&attempt.message));
        if (journal)
            journal_end_step(journal, &attempt, scenario->failed);
        keep_answer(scenario, &attempt);
        attempt_free(&attempt);
    }
    scenario->line = stage->line;
    scenario->failed = scenario->failed || !stage_ended_well(stage, &scenario->message, &scenario->line);
    for (size_t i = 0; scenario->failed && i < scenario->steps.count; i++)
        if (scenario->steps.items[i].line == scenario->line)
            scenario->failed_step = printable(scenario->steps.items[i].source);
}

void scenario_run(Scenario *scenario, Ledger *ledger, bool for_report)
{
    uint64_t start = monotonic_microseconds();
    Session session = {0};
    Stage stage;
    Journal journal;
    stage_init(&stage, &session, ledger != NULL);
    stage.ledger = ledger;
    if (for_report)
        journal_init(&journal, &session);
    if (!scenario->failed)
        run_steps(scenario, &stage, for_report ? &journal : NULL);

    if (session.host)
        append_as_plain_lines(&scenario->host_output, session.host->printed.data, session.host->printed.size);
    if (for_report && scenario->failed)
        report_failure(scenario, &journal, &scenario->report);
    scenario->approvals = stage.approvals;
    stage.approvals = (Approvals){0};
    session_end(&session);
    stage_free(&stage);
    if (for_report)
        journal_free(&journal);
    scenario->seconds = (double)(monotonic_microseconds() - start) / 1e6;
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
    for (size_t i = 0; i < scenario->steps.count; i++)
        step_free(&scenario->steps.items[i]);
    free(scenario->steps.items);
    free(scenario->path);
    free(scenario->folder);
    free(scenario->failed_step);
    buffer_free(&scenario->message);
    buffer_free(&scenario->output);
    buffer_free(&scenario->host_output);
    buffer_free(&scenario->report);
    approvals_free(&scenario->approvals);
}
