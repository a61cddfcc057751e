#include "app/runner/report_evidence.h"

#include "app/console/describe.h"
#include "app/console/terminal.h"
#include "app/runner/markup.h"

#include <stdlib.h>

/* More would push the pictures out of sight, so the rest are folded away. */
enum { MOST_OPEN_WARNINGS = 4 };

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

static bool is_note(const KeptDiagnostic *diagnostic, const Journal *journal)
{
    return kept_diagnostic_severity(diagnostic, journal->session->device) == VLCM_NOTE;
}

static void append_diagnostic(Buffer *out, const KeptDiagnostic *diagnostic, int line, const Journal *journal,
                              bool explains)
{
    buffer_printf(out, "<div class=\"diagnostic%s\"><span class=\"badge\">%s at line %d</span>",
                  is_note(diagnostic, journal) ? " note" : "",
                  severity_name(kept_diagnostic_severity(diagnostic, journal->session->device)), line);
    append_element(out, "code", NULL, diagnostic->description);
    append_element(out, "p", NULL, explains ? look_up_code(diagnostic->code).explanation : NULL);
    buffer_puts(out, "</div>\n");
}

static void append_folded(Buffer *out, size_t count, const char *noun, Buffer *contents)
{
    if (count)
        buffer_printf(out, "<details><summary>%zu %s%s</summary>%s</details>", count, noun, plural(count),
                      buffer_text(contents));
    buffer_free(contents);
}

static void append_diagnostics(Scenario *scenario, const Journal *journal)
{
    Buffer more = {0}, notes = {0};
    size_t warning_count = 0, note_count = 0;
    Names explained = {0};
    for (size_t i = 0; i < journal->entries.count; i++) {
        const JournalEntry *entry = &journal->entries.items[i];
        for (size_t j = 0; j < entry->diagnostics.count; j++) {
            const KeptDiagnostic *diagnostic = &entry->diagnostics.items[j];
            bool is_mild = is_note(diagnostic, journal), is_new = !names_have(&explained, diagnostic->code);
            ++*(is_mild ? &note_count : &warning_count);
            Buffer *out = is_mild ? &notes : warning_count > MOST_OPEN_WARNINGS ? &more : &scenario->report;
            append_diagnostic(out, diagnostic, entry->line, journal, is_new);
            if (is_new)
                LIST_ADD(explained, xstrdup(diagnostic->code));
            if (is_new && !is_mild)
                append_element(&scenario->report_badges, "span", "badge warn", diagnostic->code);
        }
    }
    append_folded(&scenario->report, warning_count - min_size(warning_count, MOST_OPEN_WARNINGS),
                  "more warning", &more);
    append_folded(&scenario->report, note_count, "note", &notes);
    names_free(&explained);
}

static void append_step(Buffer *out, JournalEntry *entry, const Journal *journal, bool failed)
{
    buffer_printf(out, "<li%s><details><summary><span class=\"line\">%d</span>",
                  failed ? " class=\"failed\"" : "", entry->line);
    append_element(out, "code", NULL, entry->source);
    size_t warnings = 0;
    for (size_t i = 0; i < entry->diagnostics.count; i++)
        warnings += !is_note(&entry->diagnostics.items[i], journal);
    if (warnings)
        buffer_printf(out, "<span class=\"badge warn\">%zu warning%s</span>", warnings, plural(warnings));
    if (entry->frames)
        buffer_printf(out, "<span class=\"count\">%zu frame%s</span>", entry->frames, plural(entry->frames));
    buffer_puts(out, "</summary><div class=\"detail\">");
    if (entry->glass.pixels)
        append_image(out, &entry->glass, "glass");
    if (entry->lines_left_out)
        buffer_printf(out, "<p>%zu earlier lines are left out.</p>", entry->lines_left_out);
    append_element(out, "pre", "traffic", buffer_text(&entry->traffic));
    buffer_puts(out, "</div></details></li>\n");
}

static void append_timeline(Buffer *out, Journal *journal, int failed_line)
{
    buffer_puts(out, "<div class=\"timeline\"><h3>Steps</h3>");
    if (journal->steps_left_out)
        buffer_printf(out, "<p>%zu earlier steps are left out.</p>", journal->steps_left_out);
    buffer_puts(out, "<ol>\n");
    for (size_t i = 0; i < journal->entries.count; i++)
        append_step(out, &journal->entries.items[i], journal, journal->entries.items[i].line == failed_line);
    buffer_puts(out, "</ol></div>");
}

void report_evidence(Scenario *scenario, Journal *journal)
{
    Buffer *out = &scenario->report;
    append_diagnostics(scenario, journal);
    /* A warning fails a scenario after its last step, when no picture has been kept yet. */
    if (!journal->actual.pixels && journal->session->device)
        snapshot_take(&journal->actual, vlcm_screen(journal->session->device));
    if (journal->actual.pixels) {
        buffer_puts(out, "<div class=\"pictures\">");
        append_figure(out, &journal->expected, "expected");
        append_figure(out, &journal->actual, "actual");
        append_figure(out, &journal->difference, "difference");
        buffer_puts(out, "</div>");
    }
    if (journal->entries.count)
        append_timeline(out, journal, scenario->line);
    if (scenario->host_output.size) {
        buffer_puts(out, "<details open><summary>Host output</summary>");
        append_element(out, "pre", "output", buffer_text(&scenario->host_output));
        buffer_puts(out, "</details>");
    }
}
