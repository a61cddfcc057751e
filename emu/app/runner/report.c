#include "app/runner/report.h"

#include "app/console/describe.h"
#include "app/runner/markup.h"
#include "base/os/embed.h"

#include <stdlib.h>
#include <string.h>

EMBED(report_page, VLCM_SOURCE_DIR "/emu/app/runner/report.html");
static const char results_mark[] = "<!-- results -->";

static void append_image(Buffer *out, const Snapshot *snapshot, const char *name)
{
    size_t size;
    uint8_t *png = vlcm_encode_png(snapshot_image(snapshot), &size);
    buffer_printf(out, "<img class=\"%s\" alt=\"%s\" width=\"%d\" height=\"%d\" src=\"data:image/png;base64,",
                  name, name, snapshot->width, snapshot->height);
    append_base64(out, png, size);
    buffer_puts(out, "\">");
    free(png);
}

static void append_figure(Buffer *out, const Snapshot *snapshot, const char *name)
{
    if (!snapshot->pixels)
        return;
    buffer_printf(out, "<figure><figcaption>%s</figcaption>", name);
    append_image(out, snapshot, name);
    buffer_puts(out, "</figure>");
}

static void append_diagnostics(Buffer *out, const JournalEntry *entry, const vlcm_device *device)
{
    Buffer lines = {0};
    for (size_t i = 0; i < entry->diagnostics.count; i++) {
        const KeptDiagnostic *diagnostic = &entry->diagnostics.items[i];
        buffer_printf(&lines, "%s: %s\n", severity_name(kept_diagnostic_severity(diagnostic, device)),
                      diagnostic->description);
    }
    append_element(out, "pre", "diagnostics", buffer_text(&lines));
    buffer_free(&lines);
}

static void append_step(Buffer *out, JournalEntry *entry, const vlcm_device *device, bool failed)
{
    buffer_printf(out, "<li%s><button><span class=\"line\">%d</span>", failed ? " class=\"failed\"" : "",
                  entry->line);
    append_element(out, "code", NULL, entry->source);
    buffer_puts(out, "</button><div class=\"detail\">");
    if (entry->glass.pixels)
        append_image(out, &entry->glass, "glass");
    append_diagnostics(out, entry, device);
    if (entry->lines_left_out)
        buffer_printf(out, "<p>%zu earlier lines are left out.</p>", entry->lines_left_out);
    append_element(out, "pre", "traffic", buffer_text(&entry->traffic));
    buffer_puts(out, "</div></li>\n");
}

void report_failure(Scenario *scenario, Journal *journal, Buffer *out)
{
    char *place = scenario_failure_place(scenario);
    buffer_puts(out, "<section class=\"failure\">");
    append_element(out, "h2", NULL, place);
    append_element(out, "code", "step", scenario->failed_step);
    append_element(out, "pre", "message", buffer_text(&scenario->message));
    free(place);

    buffer_puts(out, "<div class=\"pictures\">");
    append_figure(out, &journal->expected, "expected");
    append_figure(out, &journal->actual, "actual");
    append_figure(out, &journal->difference, "difference");
    buffer_puts(out, "</div>");
    if (journal->entries.count) {
        buffer_puts(out, "<h3>Steps</h3>");
        if (journal->steps_left_out)
            buffer_printf(out, "<p>%zu earlier steps are left out.</p>", journal->steps_left_out);
        buffer_puts(out, "<div class=\"timeline\"><ol>\n");
        for (size_t i = 0; i < journal->entries.count; i++)
            append_step(out, &journal->entries.items[i], journal->session->device,
                        journal->entries.items[i].line == scenario->line);
        buffer_puts(out, "</ol></div>");
    }
    if (scenario->host_output.size)
        buffer_puts(out, "<h3>Host output</h3>");
    append_element(out, "pre", NULL, buffer_text(&scenario->host_output));
    buffer_puts(out, "</section>\n");
}

bool write_report(const Scenarios *scenarios, const char *path, Error *error)
{
    const char *page = (const char *)report_page, *mark = strstr(page, results_mark);
    Tally tally = scenarios_tally(scenarios);
    bool is_good = tally.passed == scenarios->count;
    char *heading = tally_spell(tally);
    Buffer out = {0};
    buffer_append(&out, page, (size_t)(mark - page));
    append_element(&out, "h1", is_good ? "good" : "bad", heading);
    free(heading);
    for (size_t i = 0; i < scenarios->count; i++)
        buffer_append(&out, scenarios->items[i]->report.data, scenarios->items[i]->report.size);
    buffer_printf(&out, "<details%s><summary>Passed</summary><ul>", is_good ? " open" : "");
    for (size_t i = 0; i < scenarios->count; i++)
        if (scenarios->items[i]->was_run && !scenarios->items[i]->failed)
            append_element(&out, "li", NULL, scenarios->items[i]->path);
    buffer_printf(&out, "</ul></details>%s", mark + strlen(results_mark));
    bool written = file_replace(path, out.data, out.size, error);
    buffer_free(&out);
    return written;
}
