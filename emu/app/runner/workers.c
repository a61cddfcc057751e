#include "app/runner/workers.h"

#include "app/os/signals.h"
#include "app/os/system.h"
#include "app/runner/results.h"
#include "app/runner/run_scenario.h"

enum { MAX_JOBS = 64 };

typedef struct Work {
    const Scenarios *scenarios;
    WorkPlan plan;
    Ledger ledger;
    uv_mutex_t lock; /* guards what follows, and standard output */
    size_t started;
    Tally so_far;
} Work;

static void work_on(void *context)
{
    Work *work = context;
    uv_mutex_lock(&work->lock);
    while (work->started < work->scenarios->count && !was_interrupted()) {
        Scenario *scenario = work->scenarios->items[work->started++];
        uv_mutex_unlock(&work->lock);
        scenario_run(scenario, work->plan.update ? &work->ledger : NULL, work->plan.for_report);
        uv_mutex_lock(&work->lock);
        ++*(scenario->failed ? &work->so_far.failed : &work->so_far.passed);
        print_progress(scenario, work->so_far, work->scenarios->count);
    }
    uv_mutex_unlock(&work->lock);
}

void run_in_parallel(const Scenarios *scenarios, WorkPlan plan)
{
    Work work = {.scenarios = scenarios, .plan = plan};
    size_t jobs = min_size(min_size(plan.jobs ? plan.jobs : system_core_count(), MAX_JOBS), scenarios->count);
    uv_thread_t helpers[MAX_JOBS];
    size_t count = 0;
    system_keep_freed_memory();
    uv_mutex_init(&work.lock);
    uv_mutex_init(&work.ledger.lock);
    while (count + 1 < jobs && uv_thread_create(&helpers[count], work_on, &work) == 0)
        count++;
    work_on(&work);
    while (count)
        uv_thread_join(&helpers[--count]);
    uv_mutex_destroy(&work.lock);
    uv_mutex_destroy(&work.ledger.lock);
    names_free(&work.ledger.paths);
}
