#include "app/session/scenario_writer.h"

#include "base/numbers.h"
#include "base/unicode.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A press shorter than this repeats no upload, and so is a tap. */
enum { LONGEST_TAP = 100000, BYTES_A_LINE = 32, USUAL_TIMEOUT = 5000000 };

static void write_wait(ScenarioWriter *writer, uint64_t time)
{
    uint64_t pause = time - writer->time, frames = vlcm_get_state(writer->session->device).frames;
    /* How long something is held decides how often it repeats, so that time counts even with a host. */
    bool is_timed = !writer->runs_host || writer->finger_is_down || writer->key_is_down ||
                    vlcm_runs_program(writer->session->device);
    if (is_timed && pause)
        buffer_printf(&writer->text, "wait %" PRIu64 ".%03" PRIu64 "ms\n", pause / 1000, pause % 1000);
    if (!is_timed && frames > writer->frames) {
        if (pause > USUAL_TIMEOUT / 2)
            buffer_printf(&writer->text, "timeout %" PRIu64 "s\n", 2 * pause / 1000000 + 1);
        buffer_printf(&writer->text, "wait frames %" PRIu64 "\n", frames);
        writer->frames = frames;
    }
    writer->time = time;
    writer->press_line = 0;
}

static void write_bytes(ScenarioWriter *writer, const char *step, const Stimulus *stimulus)
{
    for (size_t at = 0; at < stimulus->size; at += BYTES_A_LINE) {
        buffer_puts(&writer->text, step);
        buffer_hex(&writer->text, stimulus->bytes + at, min_size(BYTES_A_LINE, stimulus->size - at));
        buffer_byte(&writer->text, '\n');
    }
}

/* On one line however long, since a system variable acts on the write as a whole. */
static void write_set(ScenarioWriter *writer, const Stimulus *set)
{
    buffer_printf(&writer->text, "set 0x%04X ", (unsigned)set->numbers[0]);
    buffer_hex(&writer->text, set->bytes, set->size);
    buffer_byte(&writer->text, '\n');
}

static void write_touch(ScenarioWriter *writer, const Stimulus *touch)
{
    int x = (int)touch->numbers[0], y = (int)touch->numbers[1];
    bool down = touch->numbers[2];
    /* For a program, `tap` takes a time of its own. */
    if (!down && writer->press_line && !vlcm_runs_program(writer->session->device) &&
        touch->time - writer->time < LONGEST_TAP) {
        writer->text.size = writer->press_line;
        writer->press_line = 0;
        buffer_printf(&writer->text, "tap %d %d\n", x, y);
    } else if (down || writer->finger_is_down) {
        write_wait(writer, touch->time);
        writer->press_line = writer->finger_is_down ? 0 : writer->text.size;
        if (down)
            buffer_printf(&writer->text, "%s %d %d\n", writer->finger_is_down ? "move" : "press", x, y);
        else
            buffer_puts(&writer->text, "release\n");
    }
    writer->finger_is_down = down;
}

static void on_stimulus(void *context, const Stimulus *stimulus)
{
    ScenarioWriter *writer = context;
    StimulusKind kind = stimulus->kind;
    bool is_written = kind == STIMULUS_KEY || kind == STIMULUS_POWER_CYCLE || kind == STIMULUS_AUX ||
                      kind == STIMULUS_SET || kind == STIMULUS_PIN ||
                      (kind == STIMULUS_BYTES && !writer->runs_host);
    if (writer->path && kind == STIMULUS_TOUCH)
        write_touch(writer, stimulus);
    if (!writer->path || !is_written)
        return;
    write_wait(writer, stimulus->time);
    writer->key_is_down = kind == STIMULUS_KEY ? stimulus->numbers[1] : writer->key_is_down;
    if (kind == STIMULUS_KEY)
        buffer_printf(&writer->text, "key %s %d\n", stimulus->numbers[1] ? "down" : "up",
                      (int)stimulus->numbers[0]);
    else if (kind == STIMULUS_POWER_CYCLE)
        buffer_puts(&writer->text, "power-cycle\n");
    else if (kind == STIMULUS_PIN)
        stimulus_spell_pin(stimulus, &writer->text);
    else if (kind == STIMULUS_SET)
        write_set(writer, stimulus);
    else
        write_bytes(writer, kind == STIMULUS_AUX ? "aux " : "send ", stimulus);
}

static void on_typing(void *context, const char *line)
{
    ScenarioWriter *writer = context;
    if (!writer->path || !writer->runs_host)
        return;
    write_wait(writer, vlcm_get_state(writer->session->device).microseconds);
    buffer_printf(&writer->text, "stdin \"%s\\n\"\n", line);
}

/* The host will run in the scenario's folder, so words that name files from here are made to name them from
 * there. */
static void write_host(ScenarioWriter *writer, const Names *host, const char *folder)
{
    buffer_puts(&writer->text, "host");
    for (size_t i = 0; i < host->count; i++) {
        const char *word = host->items[i];
        bool is_file = word[0] != '/' && path_exists(word) && (i || strchr(word, '/'));
        char *moved = is_file ? path_seen_from(folder, word) : xstrdup(word);
        char *spelled = xformat("%s%s", is_file && !i && !strchr(moved, '/') ? "./" : "", moved);
        buffer_byte(&writer->text, ' ');
        append_quoted(&writer->text, spelled);
        free(spelled);
        free(moved);
    }
    buffer_byte(&writer->text, '\n');
}

static void write_allowed_codes(const ScenarioWriter *writer, Buffer *text)
{
    vlcm_code_info code;
    for (size_t i = 0; vlcm_code_at(i, &code); i++)
        if (code.severity != VLCM_NOTE && vlcm_diagnostic_count(writer->session->device, code.code))
            buffer_printf(text, "allow %s\n", code.code);
}

static void write_check(const char *golden, Buffer *text)
{
    buffer_puts(text, "expect screen ");
    append_quoted(text, golden);
    buffer_byte(text, '\n');
}

static bool save(const ScenarioWriter *writer, Error *error)
{
    Buffer text = {0};
    buffer_append(&text, writer->text.data, writer->text.size);
    write_allowed_codes(writer, &text);
    bool saved = file_replace(writer->path, text.data, text.size, error);
    buffer_free(&text);
    return saved;
}

/* No folder has the name "", so paths that are seen from there come out absolute. */
static void start(ScenarioWriter *writer, Session *session, const Setup *setup, const Names *host,
                  const char *path)
{
    *writer = (ScenarioWriter){.session = session, .path = xstrdup(path), .runs_host = host->count};
    char *folder = *path ? path_folder(path) : xstrdup("");
    setup_write(setup, folder, &writer->text);
    if (host->count)
        write_host(writer, host, folder);
    buffer_byte(&writer->text, '\n');
    free(folder);
    session_observe(session,
                    (SessionObserver){.context = writer, .on_stimulus = on_stimulus, .on_typing = on_typing});
}

bool scenario_writer_start(ScenarioWriter *writer, Session *session, const Setup *setup, const Names *host,
                           const char *path, Error *error)
{
    if (setup->flash)
        return FAIL(error,
                    "--record-scenario cannot be used with --flash, which this run would change under it");
    if (!path_exists(path) &&
        !file_replace(path, "", 0, error)) /* to fail now, and not after an hour of clicking */
        return false;
    start(writer, session, setup, host, path);
    return true;
}

void scenario_writer_start_in_memory(ScenarioWriter *writer, Session *session, const Setup *setup,
                                     const Names *host)
{
    start(writer, session, setup, host, "");
}

void scenario_writer_copy(const ScenarioWriter *writer, const char *golden, Buffer *out)
{
    ScenarioWriter copy = *writer;
    copy.text = *out;
    buffer_append(&copy.text, writer->text.data, writer->text.size);
    write_wait(&copy, vlcm_get_state(writer->session->device).microseconds);
    write_check(golden, &copy.text);
    write_allowed_codes(writer, &copy.text);
    *out = copy.text;
}

char *scenario_writer_add_screenshot(ScenarioWriter *writer, Error *error)
{
    const char *extension = path_extension(writer->path);
    char *golden = xformat("%.*s-%d.png", (int)(strlen(writer->path) - strlen(extension) - (*extension != 0)),
                           writer->path, ++writer->goldens);
    session_settle(writer->session);
    write_wait(writer, vlcm_get_state(writer->session->device).microseconds);
    write_check(path_name(golden), &writer->text);
    writer->checked_up_to = writer->text.size;
    if (vlcm_save_png(writer->session->device, golden, error) && save(writer, error))
        return golden;
    free(golden);
    return NULL;
}

bool scenario_writer_finish(ScenarioWriter *writer, Error *error)
{
    if (!writer->path)
        return true;
    /* A scenario must check something, and steps after the last check would test nothing. */
    char *last = writer->text.size > writer->checked_up_to ? scenario_writer_add_screenshot(writer, error)
                                                           : xstrdup("");
    bool saved = last && save(writer, error);
    free(last);
    scenario_writer_abandon(writer);
    return saved;
}

void scenario_writer_abandon(ScenarioWriter *writer)
{
    free(writer->path);
    buffer_free(&writer->text);
    *writer = (ScenarioWriter){0};
}
