/* The run so far, as a recording and as a scenario. Both must begin at the start, so each is kept up to a
 * limit and is then lost. The browser saves them; nothing is written here. */
#include "app/inspector/parts.h"
#include "app/session/recorder.h"
#include "base/numbers.h"

#include <string.h>

#define MAX_RECORDING_BYTES (32 * MIB)
#define MAX_SCENARIO_BYTES (2 * MIB)

static void on_stimulus(void *context, const Stimulus *stimulus)
{
    Downloads *downloads = context;
    downloads->recording_is_lost |= downloads->stimuli.size > MAX_RECORDING_BYTES;
    if (downloads->recording_is_lost) {
        buffer_free(&downloads->stimuli);
    } else {
        buffer_append(&downloads->stimuli, stimulus, sizeof *stimulus);
        buffer_append(&downloads->stimuli, stimulus->bytes, stimulus->size);
    }
    if (downloads->writer.text.size > MAX_SCENARIO_BYTES)
        scenario_writer_abandon(&downloads->writer);
}

void downloads_start(Inspector *self)
{
    Session *session = self->session;
    self->downloads.has_started = true;
    session_observe(session, (SessionObserver){.on_stimulus = on_stimulus, .context = &self->downloads});
    if (!session->setup->flash)
        scenario_writer_start_in_memory(&self->downloads.writer, session, session->setup, self->owner.host);
}

void downloads_end(Inspector *self)
{
    session_forget(self->session, &self->downloads);
    session_forget(self->session, &self->downloads.writer);
    scenario_writer_abandon(&self->downloads.writer);
    buffer_free(&self->downloads.stimuli);
}

void answer_recording(Inspector *self, Exchange *exchange)
{
    const Downloads *downloads = &self->downloads;
    if (downloads->recording_is_lost) {
        answer_error(exchange, HTTP_CONFLICT,
                     "this run has outgrown the 32 MB that are kept of it; --record has no limit");
        return;
    }
    live_follow_wall_clock(self->session->live);
    session_changed(self->session);
    Buffer text = {0};
    recording_write_header(self->session->setup, &text);
    Stimulus stimulus;
    for (size_t at = 0; at < downloads->stimuli.size; at += sizeof stimulus + stimulus.size) {
        memcpy(&stimulus, downloads->stimuli.data + at, sizeof stimulus);
        stimulus.bytes = downloads->stimuli.data + at + sizeof stimulus;
        stimulus_format(&stimulus, &text);
    }
    stimulus_format(&(Stimulus){STIMULUS_END, .time = vlcm_get_state(self->session->device).microseconds},
                    &text);
    answer_bytes(exchange, "text/plain; charset=utf-8", text.data, text.size);
    buffer_free(&text);
}

/* With the golden picture that it ends on, which the page will save as `golden`. */
void answer_scenario(Inspector *self, Exchange *exchange)
{
    ScenarioWriter *writer = &self->downloads.writer;
    live_follow_wall_clock(self->session->live);
    session_settle(self->session);
    if (!writer->path) {
        answer_error(
            exchange, HTTP_CONFLICT, "%s",
            self->session->setup->flash
                ? "a scenario cannot repeat a run with --flash, which has changed under it"
                : "this run has outgrown the 2 MB that are kept of it; --record-scenario has no limit");
        return;
    }
    Buffer text = {0};
    scenario_writer_copy(writer, asked_text(exchange, "golden"), &text);
    cJSON *json = cJSON_CreateObject();
    cJSON_AddStringToObject(json, "text", buffer_text(&text));
    buffer_free(&text);
    vlcm_image image = vlcm_screen(self->session->device);
    answer_picture(exchange, json, image, rect_at((Point){0, 0}, (Size){image.width, image.height}));
}
