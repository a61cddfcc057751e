#include "app/runner/junit.h"

#include "app/runner/markup.h"

#include <stdlib.h>
#include <string.h>

static void append_attribute(Buffer *out, const char *name, const char *value)
{
    char *first_line = xformat("%.*s", (int)strcspn(value, "\n"), value);
    buffer_printf(out, " %s=\"", name);
    append_escaped(out, first_line);
    buffer_byte(out, '"');
    free(first_line);
}

static void append_case(Buffer *out, Scenario *scenario)
{
    buffer_puts(out, "    <testcase");
    append_attribute(out, "classname", scenario->folder);
    append_attribute(out, "name", scenario->path);
    append_attribute(out, "file", scenario->path);
    buffer_printf(out, " time=\"%.3f\">", scenario->seconds);
    if (scenario->failed) {
        char *place = scenario_failure_place(scenario);
        char *text = xformat("%s: %s\n%s", place, scenario->failed_step ? scenario->failed_step : "",
                             buffer_text(&scenario->message));
        buffer_puts(out, "<failure");
        append_attribute(out, "message", buffer_text(&scenario->message));
        buffer_byte(out, '>');
        append_escaped(out, text);
        buffer_puts(out, "</failure>");
        free(text);
        free(place);
    } else if (!scenario->was_run) {
        buffer_puts(out, "<skipped message=\"vlcm was interrupted\"/>");
    }
    append_element(out, "system-out", NULL, buffer_text(&scenario->host_output));
    buffer_puts(out, "</testcase>\n");
}

bool write_junit(const Scenarios *scenarios, const char *path, Error *error)
{
    double seconds = 0;
    for (size_t i = 0; i < scenarios->count; i++)
        seconds += scenarios->items[i]->seconds;
    Tally tally = scenarios_tally(scenarios);
    char *totals = xformat("tests=\"%zu\" failures=\"%zu\" errors=\"0\" skipped=\"%zu\" time=\"%.3f\"",
                           scenarios->count, tally.failed, tally.skipped, seconds);
    Buffer out = {0};
    buffer_printf(
        &out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %s>\n  <testsuite name=\"vlcm\" %s>\n",
        totals, totals);
    for (size_t i = 0; i < scenarios->count; i++)
        append_case(&out, scenarios->items[i]);
    buffer_puts(&out, "  </testsuite>\n</testsuites>\n");
    bool written = file_replace(path, out.data, out.size, error);
    buffer_free(&out);
    free(totals);
    return written;
}
