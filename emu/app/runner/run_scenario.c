#include "app/runner/run_scenario.h"

#include "app/console/lines.h"
#include "app/os/signals.h"
#include "app/runner/report_evidence.h"
#include "app/scenario/perform.h"

#define MAX_OUTPUT_BYTES (16 * MIB)

static Verdict perform(Attempt *attempt)
{
    const uint64_t between_looks_for_signals = 100000;
    Verdict verdict = NOT_YET;
    while (!was_interrupted() && (verdict = attempt_try(attempt)) == NOT_YET)
        attempt_pause(attempt, between_looks_for_signals);
    return verdict == NOT_YET ? attempt_say(attempt, FAILED, "vlcm was interrupted during this step")
                              : verdict;
}

static void keep_answer(Scenario *scenario, Attempt *attempt)
{
    if (attempt->step->type->kind != STEP_ASK || !attempt->answer->child ||
        scenario->output.size > MAX_OUTPUT_BYTES)
        return;
    buffer_printf(&scenario->output, "line %d: ", attempt->step->line);
    append_json_line(&scenario->output, attempt->answer);
    attempt->answer = NULL;
    if (scenario->output.size > MAX_OUTPUT_BYTES)
        buffer_printf(&scenario->output, "the answers after the first %zu MB are left out\n",
                      MAX_OUTPUT_BYTES / MIB);
}

static void run_steps(Scenario *scenario, Interpreter *interpreter, Journal *journal)
{
    StepCursor cursor = {.scenario = scenario};
    while (!scenario->failed && !interpreter->must_start_again && scenario_next_step(&cursor)) {
        Attempt attempt = attempt_begin(interpreter, &cursor.step, scenario->folder);
        if (journal)
            journal_begin_step(journal, attempt.step);
        if (perform(&attempt) == FAILED && !interpreter->must_start_again)
            scenario_fail(scenario, interpreter->line, buffer_text(&attempt.message));
        if (journal)
            journal_end_step(journal, &attempt, scenario->failed);
        keep_answer(scenario, &attempt);
        attempt_free(&attempt);
    }
    step_free(&cursor.step);
    Buffer message = {0};
    int line = interpreter->line;
    if (!scenario->failed && !interpreter->must_start_again &&
        !interpreter_ended_well(interpreter, &message, &line))
        scenario_fail(scenario, line, buffer_text(&message));
    buffer_free(&message);
}

/* Returns whether the scenario must start again. */
static bool run_round(Scenario *scenario, Ledger *ledger, bool for_report, UpdateProgress *progress)
{
    Session session = {0};
    Interpreter interpreter;
    Journal journal;
    interpreter_init(&interpreter, &session, ledger != NULL);
    interpreter.ledger = ledger;
    interpreter.progress = *progress;
    interpreter.approvals = scenario->approvals;
    if (for_report)
        journal_init(&journal, &session);
    if (!scenario->failed)
        run_steps(scenario, &interpreter, for_report ? &journal : NULL);

    const Host *host = session_host(&session);
    if (host)
        append_as_plain_lines(&scenario->host_output, host->printed.data, host->printed.size);
    if (for_report && scenario->failed)
        report_evidence(scenario, &journal);
    scenario->approvals = interpreter.approvals;
    interpreter.approvals = (Approvals){0};
    live_end(session.live);
    session_end(&session);
    interpreter_free(&interpreter);
    if (for_report)
        journal_free(&journal);
    *progress = interpreter.progress;
    return interpreter.must_start_again;
}

void scenario_run(Scenario *scenario, Ledger *ledger, bool for_report)
{
    uint64_t start = monotonic_microseconds();
    UpdateProgress progress = {0};
    while (run_round(scenario, ledger, for_report, &progress))
        scenario->output.size = 0;
    scenario->was_run = true;
    scenario->seconds = (double)(monotonic_microseconds() - start) / 1e6;
}
