#include "app/runner/results.h"

#include "app/console/lines.h"
#include "app/scenario/explain.h"
#include "base/text_file.h"

#include <stdlib.h>

void print_path(const char *label, Tint colour, const char *path)
{
    char *safe = printable(path);
    printf("%s%s%s%s\n", tint(stdout, colour), label, tint(stdout, TINT_NONE), safe);
    free(safe);
}

void print_progress(Scenario *scenario, Tally so_far, size_t total)
{
    size_t finished = so_far.passed + so_far.failed;
    bool terminal = file_is_terminal(STANDARD_OUTPUT);
    if (terminal)
        printf("\r%40s\r", "");
    if (!terminal || scenario->failed || scenario->output.size) {
        printf("[%zu/%zu] ", finished, total);
        print_path(scenario->failed ? "FAIL " : "ok   ", scenario->failed ? TINT_RED : TINT_GREEN,
                   scenario->path);
    }
    fputs(buffer_text(&scenario->output), stdout);
    for (size_t i = 0; i < scenario->approvals.count; i++) {
        print_path("updated ", TINT_YELLOW, scenario->approvals.items[i].path);
        printf("    %s\n", scenario->approvals.items[i].summary);
    }
    if (terminal && finished < total)
        printf("[%zu/%zu] %zu failed", finished, total, so_far.failed);
    fflush(stdout);
}

static void print_last_lines(const char *prefix, Buffer *text, size_t limit)
{
    char *copy = xstrdup(buffer_text(text) + start_of_last_lines(buffer_text(text), limit)), *rest = copy;
    for (const char *line; (line = next_line(&rest));)
        printf("%s%s\n", prefix, line);
    free(copy);
}

void print_failure(Scenario *scenario)
{
    char *place = scenario_failure_place(scenario);
    printf("\n%s%s:%s %s\n", tint(stdout, TINT_RED), place, tint(stdout, TINT_NONE),
           scenario->failed_step ? scenario->failed_step : "");
    free(place);
    print_last_lines("    ", &scenario->message, SIZE_MAX);
    print_last_lines("    host: ", &scenario->host_output, HOST_LINES_SHOWN);
}
