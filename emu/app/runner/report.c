#include "app/runner/report.h"

#include "app/runner/markup.h"
#include "base/os/embed.h"

#include <stdlib.h>
#include <string.h>

#define WEB VLCM_SOURCE_DIR "/assets/web/"
EMBED(report_page, WEB "report/page.html");
EMBED(report_shared_style, WEB "shared/look.css");
EMBED(report_style, WEB "report/report.css");
EMBED(report_elements_script, WEB "shared/elements.js");
EMBED(report_frames_script, WEB "shared/frames.js");
EMBED(report_picture_script, WEB "shared/picture.js");
EMBED(report_viewer_script, WEB "report/viewer.js");
EMBED(report_script, WEB "report/report.js");

static void append_head(Buffer *out, const Scenarios *scenarios)
{
    Tally tally = scenarios_tally(scenarios);
    char *heading = tally_spell(tally);
    buffer_printf(out, "%s<title>%s - vlcm test</title>\n<style>\n%s%s</style>\n<body>\n<header id=\"top\">",
                  report_page, heading, report_shared_style, report_style);
    append_element(out, "h1", tally.passed == scenarios->count ? "good" : "bad", heading);
    buffer_printf(out, "<span class=\"soft\">vlcm %s</span></header>\n", vlcm_version());
    free(heading);
}

static void append_failure_link(Buffer *out, Scenario *scenario, size_t number)
{
    const char *message = buffer_text(&scenario->message);
    char *place = scenario_failure_place(scenario),
         *cause = xformat("%.*s", (int)strcspn(message, "\n"), message);
    buffer_printf(out, "<li><a href=\"#failure-%zu\">", number);
    append_element(out, "code", "place", place);
    append_element(out, "span", "cause", cause);
    buffer_printf(out, "%s</a></li>\n", buffer_text(&scenario->report_badges));
    free(cause);
    free(place);
}

/* Leaves out the lines that repeat a warning which the evidence shows. */
static void append_message(Buffer *out, Scenario *scenario)
{
    static const char prefix[] = "warning: ";
    buffer_puts(out, "<pre class=\"message\">");
    for (const char *rest = buffer_text(&scenario->message); *rest; rest += *rest == '\n') {
        char *line = xformat("%.*s", (int)strcspn(rest, "\n"), rest);
        Buffer escaped = {0};
        append_escaped(&escaped, line);
        const char *text = buffer_text(&escaped);
        if (strncmp(text, prefix, strlen(prefix)) != 0 ||
            !strstr(buffer_text(&scenario->report), text + strlen(prefix)))
            buffer_printf(out, "%s\n", text);
        rest += strlen(line);
        buffer_free(&escaped);
        free(line);
    }
    buffer_puts(out, "</pre>");
}

static void append_failure(Buffer *out, Scenario *scenario, size_t number)
{
    char *place = scenario_failure_place(scenario);
    buffer_printf(out, "<section class=\"failure\" id=\"failure-%zu\"><header>", number);
    append_element(out, "h2", NULL, place);
    append_element(out, "code", "bad", scenario->failed_step);
    buffer_puts(out, "<a href=\"#top\">All failures</a></header>");
    append_message(out, scenario);
    buffer_append(out, scenario->report.data, scenario->report.size);
    buffer_puts(out, "</section>\n");
    free(place);
}

static void append_failures(Buffer *out, const Scenarios *scenarios)
{
    Buffer links = {0}, sections = {0};
    for (size_t i = 0, number = 0; i < scenarios->count; i++) {
        if (!scenarios->items[i]->failed)
            continue;
        append_failure_link(&links, scenarios->items[i], ++number);
        append_failure(&sections, scenarios->items[i], number);
    }
    if (links.size)
        buffer_printf(out, "<nav class=\"card failures\" aria-label=\"Failures\"><ol>\n%s</ol></nav>\n",
                      buffer_text(&links));
    buffer_append(out, sections.data, sections.size);
    buffer_free(&links);
    buffer_free(&sections);
}

/* Those that passed, or those that an interruption kept from running. */
static void append_others(Buffer *out, const Scenarios *scenarios, bool were_run)
{
    Buffer items = {0};
    for (size_t i = 0; i < scenarios->count; i++) {
        const Scenario *scenario = scenarios->items[i];
        if (scenario->failed || scenario->was_run != were_run)
            continue;
        buffer_puts(&items, "<li>");
        append_element(&items, "code", NULL, scenario->path);
        if (were_run)
            buffer_printf(&items, "<span class=\"soft\">%.2f s</span>", scenario->seconds);
        buffer_puts(&items, "</li>\n");
    }
    if (items.size)
        buffer_printf(
            out,
            "<details class=\"card\"%s><summary>%s</summary><ul class=\"scenarios\">\n%s</ul></details>\n",
            scenarios_tally(scenarios).failed ? "" : " open", were_run ? "Passed" : "Not run",
            buffer_text(&items));
    buffer_free(&items);
}

bool write_report(const Scenarios *scenarios, const char *path, Error *error)
{
    Buffer out = {0};
    append_head(&out, scenarios);
    append_failures(&out, scenarios);
    append_others(&out, scenarios, false);
    append_others(&out, scenarios, true);
    buffer_printf(&out, "<script>\n%s%s%s%s%s</script>\n</body>\n</html>\n", report_elements_script,
                  report_frames_script, report_picture_script, report_viewer_script, report_script);
    bool written = file_replace(path, out.data, out.size, error);
    buffer_free(&out);
    return written;
}
