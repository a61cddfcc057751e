/* vlcm test: runs scenarios in parallel, and tells how they went. */
#include "app/cli/commands.h"
#include "app/console/terminal.h"
#include "app/os/signals.h"
#include "app/runner/discovery.h"
#include "app/runner/junit.h"
#include "app/runner/report.h"
#include "app/runner/results.h"
#include "app/runner/workers.h"
#include "base/os/text.h"

#include <stdlib.h>
#include <string.h>

static bool write_files(const Options *options, const Scenarios *chosen, Error *error)
{
    if (options->junit && !write_junit(chosen, options->junit, error))
        return false;
    if (!options->report)
        return true;
    char *path = path_join(options->report, "index.html");
    bool written = write_report(chosen, path, error);
    if (written)
        print_path("report: ", TINT_NONE, path);
    free(path);
    return written;
}

static int run_chosen(const Options *options, const Scenarios *chosen, const Findings *findings,
                      const Scenario *all)
{
    ignore_broken_pipes();
    interruptions_defer(); /* so that a CI that has lost patience still gets the results */
    run_in_parallel(chosen, (WorkPlan){(size_t)options->jobs, options->update, options->report != NULL});
    for (size_t i = 0; i < chosen->count; i++)
        if (chosen->items[i]->failed)
            print_failure(chosen->items[i]);
    putchar('\n');
    Names unused = unused_goldens(findings, all, findings->scenarios.count);
    for (size_t i = 0; i < unused.count; i++)
        print_path("unused golden: ", TINT_YELLOW, unused.items[i]);
    names_free(&unused);

    Error error;
    bool written = write_files(options, chosen, &error);
    Tally tally = scenarios_tally(chosen);
    char *summary = tally_spell(tally);
    puts(summary);
    free(summary);
    return !written ? refuse("%s", error.message) : tally.failed ? STATUS_FAILED : STATUS_OK;
}

/* Returns how many pass the filter, in all shards. */
static size_t choose(const Options *options, Scenario *all, size_t count, Scenarios *chosen)
{
    char *pattern = xformat("*%s*", options->filter ? options->filter : "");
    size_t matching = 0;
    for (size_t i = 0; i < count; i++) {
        if (options->filter && !strstr(all[i].path, options->filter) &&
            !fits_pattern(all[i].path, pattern, false))
            continue;
        if (!options->shard || matching % (size_t)options->shard_count == (size_t)options->shard - 1)
            LIST_ADD(*chosen, &all[i]);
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

    Scenarios chosen = {0};
    int status = STATUS_OK;
    if (!choose(options, all, count, &chosen))
        status = refuse("none of the %zu scenarios fits --filter %s", count, options->filter);
    else if (!options->list)
        status = run_chosen(options, &chosen, &findings, all);
    for (size_t i = 0; options->list && i < chosen.count; i++)
        print_path("", TINT_NONE, chosen.items[i]->path);

    for (size_t i = 0; i < count; i++)
        scenario_free(&all[i]);
    free(all);
    free(chosen.items);
    findings_free(&findings);
    return status;
}
