#include "app/runner/journal.h"

#include "app/console/describe.h"
#include "app/console/traffic.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_ENTRIES = 4000, MAX_SOURCE_BYTES = 4000 };
#define MAX_TRAFFIC_BYTES (48 * KIB)
#define MAX_SNAPSHOT_BYTES (128 * MIB)

static void drop_old_traffic(JournalEntry *entry)
{
    size_t dropped = 0;
    while (entry->traffic.size - dropped > MAX_TRAFFIC_BYTES / 2) {
        dropped += strcspn(buffer_text(&entry->traffic) + dropped, "\n") + 1;
        entry->lines_left_out++;
    }
    buffer_drop_front(&entry->traffic, dropped);
}

static void on_event(void *context, const vlcm_event *event)
{
    Journal *journal = context;
    JournalEntry *entry = &journal->entries.items[journal->entries.count - 1];
    if (event->kind == VLCM_EVENT_DIAGNOSTIC && event->diagnostic->count == 1) {
        LIST_ADD(entry->diagnostics, diagnostic_keep(event));
    } else if (is_traffic(event)) {
        entry->frames += is_from_host(event);
        describe_traffic(journal->session->device, event, is_from_host(event) ? "" : "    ", 256,
                         &entry->traffic);
    }
    if (entry->traffic.size > MAX_TRAFFIC_BYTES)
        drop_old_traffic(entry);
}

void journal_init(Journal *journal, Session *session)
{
    *journal = (Journal){.session = session};
    session_observe(session, (SessionObserver){.on_event = on_event, .context = journal});
}

static void free_entry(Journal *journal, JournalEntry *entry)
{
    journal->snapshot_bytes -= snapshot_bytes(&entry->glass);
    snapshot_free(&entry->glass);
    free(entry->source);
    buffer_free(&entry->traffic);
    while (entry->diagnostics.count)
        kept_diagnostic_free(&entry->diagnostics.items[--entry->diagnostics.count]);
    free(entry->diagnostics.items);
}

static void drop_older_half(Journal *journal)
{
    size_t dropped = journal->entries.count / 2;
    for (size_t i = 0; i < dropped; i++)
        free_entry(journal, &journal->entries.items[i]);
    journal->entries.count -= dropped;
    memmove(journal->entries.items, journal->entries.items + dropped,
            journal->entries.count * sizeof(JournalEntry));
    journal->oldest_snapshot -= min_size(journal->oldest_snapshot, dropped);
    journal->steps_left_out += dropped;
}

void journal_begin_step(Journal *journal, const Step *step)
{
    if (journal->entries.count == MAX_ENTRIES)
        drop_older_half(journal);
    LIST_ADD(journal->entries,
             (JournalEntry){.line = step->line, .source = xformat("%.*s", MAX_SOURCE_BYTES, step->source)});
}

static void keep_failure(Journal *journal, const Attempt *attempt)
{
    vlcm_device *device = journal->session->device;
    snapshot_take(&journal->actual, vlcm_screen(device));
    if (!attempt->golden)
        return;
    snapshot_take(&journal->expected, vlcm_golden_image(attempt->golden));
    if (journal->expected.width != journal->actual.width ||
        journal->expected.height != journal->actual.height)
        return;
    vlcm_comparison how = step_comparison(attempt->step);
    snapshot_take(&journal->difference, vlcm_screen(device));
    vlcm_golden_compare(device, attempt->golden, &how, NULL, journal->difference.pixels, NULL);
}

void journal_end_step(Journal *journal, const Attempt *attempt, bool failed)
{
    vlcm_device *device = journal->session->device;
    JournalEntry *entry = &journal->entries.items[journal->entries.count - 1];
    if (!device)
        return;
    if (failed)
        keep_failure(journal, attempt);
    if (vlcm_get_state(device).changes == journal->changes_seen)
        return;
    journal->changes_seen = vlcm_get_state(device).changes;
    snapshot_take(&entry->glass, vlcm_screen(device));
    journal->snapshot_bytes += snapshot_bytes(&entry->glass);
    while (journal->snapshot_bytes > MAX_SNAPSHOT_BYTES) {
        Snapshot *oldest = &journal->entries.items[journal->oldest_snapshot++].glass;
        journal->snapshot_bytes -= snapshot_bytes(oldest);
        snapshot_free(oldest);
    }
}

void journal_free(Journal *journal)
{
    for (size_t i = 0; i < journal->entries.count; i++)
        free_entry(journal, &journal->entries.items[i]);
    free(journal->entries.items);
    snapshot_free(&journal->expected);
    snapshot_free(&journal->actual);
    snapshot_free(&journal->difference);
}
