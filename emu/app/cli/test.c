/* vlcm test: runs scenarios in parallel, and tells how they went. */
#include "app/cli/commands.h"
#include "app/script/explain.h"
#include "app/suite/discovery.h"
#include "app/suite/report.h"
#include "app/text/lines.h"
#include "app/text/terminal.h"
#include "base/unicode.h"

#include <fnmatch.h>
#include <malloc.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_JOBS = 64 };

typedef struct Suite {
    const Options *options;
    Scenarios chosen;
    Ledger ledger;
    uv_mutex_t lock; /* guards what follows, and standard output */
    size_t started, finished, failed;
} Suite;

static void print_path(const char *label, Tint colour, const char *path)
{
    char *safe = printable(path);
    printf("%s%s%s%s\n", tint(stdout, colour), label, tint(stdout, TINT_NONE), safe);
    free(safe);
}

/* A terminal gets one line that counts up; a log gets a line for each scenario. */
static void print_progress(const Suite *suite, Scenario *scenario)
{
    bool terminal = isatty(STDOUT_FILENO);
    if (terminal)
        printf("\r%40s\r", "");
    if (!terminal || scenario->failed || scenario->output.size) {
        printf("[%zu/%zu] ", suite->finished, suite->chosen.count);
        print_path(scenario->failed ? "FAIL " : "ok   ", scenario->failed ? TINT_RED : TINT_GREEN,
                   scenario->path);
    }
    fputs(buffer_text(&scenario->output), stdout);
    for (size_t i = 0; i < scenario->approvals.count; i++) {
        print_path("updated ", TINT_YELLOW, scenario->approvals.items[i].path);
        printf("    %s\n", scenario->approvals.items[i].summary);
    }
    if (terminal && suite->finished < suite->chosen.count)
        printf("[%zu/%zu] %zu failed", suite->finished, suite->chosen.count, suite->failed);
    fflush(stdout);
}

static void work(void *context)
{
    Suite *suite = context;
    uv_mutex_lock(&suite->lock);
    while (suite->started < suite->chosen.count) {
        Scenario *scenario = suite->chosen.items[suite->started++];
        uv_mutex_unlock(&suite->lock);
        scenario_run(scenario, suite->options->update ? &suite->ledger : NULL,
                     suite->options->report != NULL);
        uv_mutex_lock(&suite->lock);
        suite->finished++;
        suite->failed += scenario->failed;
        print_progress(suite, scenario);
    }
    uv_mutex_unlock(&suite->lock);
}

static size_t count_cores(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

static void run_in_parallel(Suite *suite)
{
#ifdef __GLIBC__
    /* Each scenario frees a few screens of memory. Giving that back to the system and faulting it in again
     * would take longer than the drawing. */
    mallopt(M_MMAP_THRESHOLD, (int)(32 * MIB));
    mallopt(M_TRIM_THRESHOLD, (int)(128 * MIB));
    mallopt(M_TOP_PAD, (int)(16 * MIB));
#endif
    size_t jobs = suite->options->jobs ? (size_t)suite->options->jobs : count_cores();
    uv_thread_t helpers[MAX_JOBS];
    size_t count = 0;
    uv_mutex_init(&suite->lock);
    uv_mutex_init(&suite->ledger.lock);
    while (count + 1 < min_size(min_size(jobs, MAX_JOBS), suite->chosen.count) &&
           uv_thread_create(&helpers[count], work, suite) == 0)
        count++;
    work(suite);
    while (count)
        uv_thread_join(&helpers[--count]);
    uv_mutex_destroy(&suite->lock);
    uv_mutex_destroy(&suite->ledger.lock);
    names_free(&suite->ledger.paths);
}

static void print_last_lines(const char *prefix, Buffer *text, size_t limit)
{
    char *copy = xstrdup(buffer_text(text) + start_of_last_lines(buffer_text(text), limit)), *rest = copy;
    for (const char *line; (line = next_line(&rest));)
        printf("%s%s\n", prefix, line);
    free(copy);
}

static void print_failure(Scenario *scenario)
{
    char *place = scenario_failure_place(scenario);
    printf("\n%s%s:%s %s\n", tint(stdout, TINT_RED), place, tint(stdout, TINT_NONE),
           scenario->failed_step ? scenario->failed_step : "");
    free(place);
    print_last_lines("    ", &scenario->message, SIZE_MAX);
    print_last_lines("    host: ", &scenario->host_output, HOST_LINES_SHOWN);
}

static bool write_files(const Suite *suite, Error *error)
{
    const Options *options = suite->options;
    if (options->junit && !write_junit(&suite->chosen, options->junit, error))
        return false;
    if (!options->report)
        return true;
    char *path = path_join(options->report, "index.html");
    bool written = write_report(&suite->chosen, path, error);
    if (written)
        print_path("report: ", TINT_NONE, path);
    free(path);
    return written;
}

static int run_suite(Suite *suite, const Findings *findings, const Scenario *all)
{
    signal(SIGPIPE, SIG_IGN);
    run_in_parallel(suite);
    for (size_t i = 0; i < suite->chosen.count; i++)
        if (suite->chosen.items[i]->failed)
            print_failure(suite->chosen.items[i]);
    putchar('\n');
    Names unused = unused_goldens(findings, all, findings->scenarios.count);
    for (size_t i = 0; i < unused.count; i++)
        print_path("unused golden: ", TINT_YELLOW, unused.items[i]);
    names_free(&unused);

    Error error;
    bool written = write_files(suite, &error);
    printf("%zu passed, %zu failed\n", suite->finished - suite->failed, suite->failed);
    return !written ? refuse("%s", error.message) : suite->failed ? STATUS_FAILED : STATUS_OK;
}

/* Returns how many pass the filter, in all shards. */
static size_t choose(Suite *suite, Scenario *all, size_t count)
{
    const Options *options = suite->options;
    char *pattern = xformat("*%s*", options->filter ? options->filter : "");
    size_t matching = 0;
    for (size_t i = 0; i < count; i++) {
        if (options->filter && !strstr(all[i].path, options->filter) && fnmatch(pattern, all[i].path, 0) != 0)
            continue;
        if (!options->shard || matching % (size_t)options->shard_count == (size_t)options->shard - 1)
            LIST_ADD(suite->chosen, &all[i]);
        matching++;
    }
    free(pattern);
    return matching;
}

int command_test(Options *options)
{
    Findings findings = {0};
    Error error;
    if (!discover(&options->operands, &findings, &error)) {
        findings_free(&findings);
        return refuse("%s", error.message);
    }
    size_t count = findings.scenarios.count;
    Scenario *all = xcalloc(count, sizeof *all);
    for (size_t i = 0; i < count; i++)
        scenario_load(&all[i], findings.scenarios.items[i]);

    Suite suite = {.options = options};
    int status = STATUS_OK;
    if (!choose(&suite, all, count))
        status = refuse("none of the %zu scenarios fits --filter %s", count, options->filter);
    else if (!options->list)
        status = run_suite(&suite, &findings, all);
    for (size_t i = 0; options->list && i < suite.chosen.count; i++)
        print_path("", TINT_NONE, suite.chosen.items[i]->path);

    for (size_t i = 0; i < count; i++)
        scenario_free(&all[i]);
    free(all);
    free(suite.chosen.items);
    findings_free(&findings);
    return status;
}
