#include "app/scenario/explain.h"

#include "app/console/describe.h"
#include "app/console/lines.h"
#include "app/console/variables.h"
#include "base/text_file.h"

#include <string.h>

enum { MAX_LISTED_STRINGS = 40, MAX_LISTED_DIAGNOSTICS = 10 };

static void explain_pending_drawing(Attempt *attempt)
{
    if (vlcm_get_state(attempt_device(attempt)).drawing_pending)
        attempt_say(attempt, FAILED,
                    "some drawing is still on the back page, waiting for 0x3D or 0xD0 to show it");
}

void describe_visible_text(vlcm_device *device, Buffer *out)
{
    const vlcm_text *strings;
    size_t count = vlcm_visible_text(device, &strings);
    buffer_puts(out, count ? "visible text: " : "visible text: none");
    for (size_t i = 0; i < min_size(count, MAX_LISTED_STRINGS); i++) {
        buffer_puts(out, i ? ", " : "");
        append_quoted(out, strings[i].text);
    }
    if (count > MAX_LISTED_STRINGS)
        buffer_printf(out, " and %zu more", count - MAX_LISTED_STRINGS);
}

void explain_visible_text(Attempt *attempt)
{
    if (!attempt->is_last)
        return;
    Buffer line = {0};
    describe_visible_text(attempt_device(attempt), &line);
    attempt_say(attempt, FAILED, "%s", buffer_text(&line));
    buffer_free(&line);
    explain_pending_drawing(attempt);
}

void explain_author(Attempt *attempt, vlcm_rect box)
{
    if (!attempt->is_last)
        return;
    const vlcm_frame *author = vlcm_last_author(attempt_device(attempt), box);
    Buffer frame = {0};
    if (author) {
        describe_frame(attempt_device(attempt), author, &frame);
        attempt_say(attempt, FAILED, "last drawn there by %s", buffer_text(&frame));
    } else if (!interpreter_runs_program(attempt->interpreter)) {
        attempt_say(attempt, FAILED, "no frame has drawn there");
    }
    buffer_free(&frame);

    Buffer controls = {0};
    describe_controls_in(attempt_device(attempt), box, &controls);
    char *rest = buffer_text(&controls);
    for (const char *line; (line = next_line(&rest));)
        if (*line)
            attempt_say(attempt, FAILED, "a control there: %s", line);
    buffer_free(&controls);
}

/* These say that something was lost or not drawn as meant. So does a warning that was allowed. */
static bool note_bears_on_failure(const char *code)
{
    static const char *const notes[] = {"still-starting",  "open-frame",       "headless-handshake",
                                        "replies-unread",  "overprinted-text", "displaced-picture",
                                        "flash-formatted", "other-family",     "card-further-down"};
    for (size_t i = 0; i < COUNT(notes); i++)
        if (strcmp(code, notes[i]) == 0)
            return true;
    return look_up_code(code).severity != VLCM_NOTE;
}

static void explain_diagnostics(Attempt *attempt, bool notes)
{
    size_t count = 0;
    const vlcm_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = vlcm_diagnostic_at(attempt_device(attempt), i)); i++) {
        if ((diagnostic->severity == VLCM_NOTE) != notes ||
            (notes && !note_bears_on_failure(diagnostic->code)) || count++ >= MAX_LISTED_DIAGNOSTICS)
            continue;
        Buffer line = {0};
        describe_diagnostic(diagnostic, &line);
        attempt_say(attempt, FAILED, "%s: %s", severity_name(diagnostic->severity), buffer_text(&line));
        buffer_free(&line);
    }
    if (count > MAX_LISTED_DIAGNOSTICS)
        attempt_say(attempt, FAILED, "and %zu more %s", count - MAX_LISTED_DIAGNOSTICS,
                    notes ? "notes" : "warnings");
}

static void explain_line(Attempt *attempt)
{
    const Link *link = session_link(attempt->interpreter->session);
    vlcm_state state = vlcm_get_state(attempt_device(attempt));
    const char *no_frames = interpreter_runs_program(attempt->interpreter)
                                ? NULL
                                : vlcm_explain_no_frames(attempt_device(attempt));
    if (!interpreter_can_wait(attempt->interpreter) && (state.bytes_on_the_way || state.queued_frames))
        attempt_say(attempt, FAILED,
                    "%zu bytes are still on the line and %zu frames in the queue; `wait` lets time pass",
                    state.bytes_on_the_way, state.queued_frames);
    else if (no_frames && (link || attempt->interpreter->session->has_had_bytes))
        attempt_say(attempt, FAILED, "no frame has arrived: %s%s", no_frames,
                    link && !attempt->interpreter->session->live->has_had_host
                        ? ", and nothing has opened the port; a `host` line runs no shell, and writes the "
                          "port's name as {port}"
                        : "");
}

static void explain_program(Attempt *attempt)
{
    Buffer place = {0};
    describe_program_place(attempt_device(attempt), &place);
    if (place.size)
        attempt_say(attempt, FAILED, "the program is at %s", buffer_text(&place));
    buffer_free(&place);
}

void explain_circumstances(Attempt *attempt)
{
    if (!attempt_device(attempt))
        return;
    explain_line(attempt);
    explain_program(attempt);
    explain_diagnostics(attempt, false);
    explain_diagnostics(attempt, true);
}

void explain_host_output(Attempt *attempt)
{
    const Host *host = session_host(attempt->interpreter->session);
    Buffer printed = {0};
    if (host)
        append_as_plain_lines(&printed, host->printed.data, host->printed.size);
    char *rest = buffer_text(&printed) + start_of_last_lines(buffer_text(&printed), HOST_LINES_SHOWN);
    for (const char *line; (line = next_line(&rest));)
        attempt_say(attempt, FAILED, "host: %s", line);
    buffer_free(&printed);
}
