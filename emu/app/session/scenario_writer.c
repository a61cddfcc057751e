#include "app/session/scenario_writer.h"

#include "base/numbers.h"
#include "base/unicode.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BYTES_A_LINE = 32 };

static void write_wait(ScenarioWriter *writer, uint64_t time)
{
    uint64_t pause = time - writer->time, frames = vlcm_get_state(writer->session->device).frames;
    /* How long something is held decides how often it repeats, so that time counts even with a host. */
    bool is_timed = !writer->runs_host || writer->finger_is_down || writer->key_is_down ||
                    vlcm_runs_program(writer->session->device);
    if (is_timed && pause)
        buffer_printf(&writer->text, "wait %" PRIu64 ".%03" PRIu64 "ms\n", pause / 1000, pause % 1000);
    if (!is_timed && frames > writer->frames) {
        if (pause > DEFAULT_STEP_TIMEOUT / 2)
            buffer_printf(&writer->text, "timeout %" PRIu64 "s\n", 2 * pause / 1000000 + 1);
        buffer_printf(&writer->text, "wait frames %" PRIu64 "\n", frames);
        writer->frames = frames;
    }
    writer->time = time;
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

/* A press that such a step interrupts stays as it was written. */
static void begin_step(ScenarioWriter *writer, uint64_t time)
{
    writer->shortening.phase = SHORTENING_NONE;
    write_wait(writer, time);
}

static Bookmark bookmark(const ScenarioWriter *writer)
{
    return (Bookmark){writer->text.size, writer->time, writer->frames};
}

static void go_back_to(ScenarioWriter *writer, Bookmark place)
{
    writer->text.size = place.size;
    writer->time = place.time;
    writer->frames = place.frames;
}

static void write_press(ScenarioWriter *writer, const Stimulus *press)
{
    Shortening *shortening = &writer->shortening;
    /* For a program, `tap` takes a time of its own. */
    bool may_shorten =
        !writer->finger_is_down && !writer->key_is_down && !vlcm_runs_program(writer->session->device);
    int first = (int)press->numbers[0], second = (int)press->numbers[1];
    shortening->before_wait = bookmark(writer);
    begin_step(writer, press->time);
    shortening->before_press = bookmark(writer);
    shortening->key = press->kind == STIMULUS_KEY ? first : -1;
    if (press->kind == STIMULUS_KEY) {
        buffer_printf(&writer->text, "key down %d\n", first);
        snprintf(shortening->step, sizeof shortening->step, "key %d\n", first);
    } else {
        buffer_printf(&writer->text, "press %d %d\n", first, second);
        snprintf(shortening->step, sizeof shortening->step, "tap %d %d\n", first, second);
    }
    shortening->after_press = bookmark(writer);
    shortening->phase = may_shorten ? SHORTENING_PRESSING : SHORTENING_NONE;
    click_before_press(&shortening->click, writer->session->device);
}

static void write_release(ScenarioWriter *writer, const Stimulus *release)
{
    Shortening *shortening = &writer->shortening;
    int key = release->kind == STIMULUS_KEY ? (int)release->numbers[0] : -1;
    bool ends_click = shortening->phase == SHORTENING_HELD && shortening->key == key;
    shortening->before_release = bookmark(writer);
    begin_step(writer, release->time);
    if (key >= 0)
        buffer_printf(&writer->text, "key up %d\n", key);
    else
        buffer_puts(&writer->text, "release\n");
    if (ends_click) {
        shortening->phase = SHORTENING_RELEASING;
        click_before_release(&shortening->click, writer->session->device);
    }
}

/* Makes one step of the press and the release. The host's bytes between them stay. */
static void shorten(ScenarioWriter *writer, bool at_release)
{
    const Shortening *shortening = &writer->shortening;
    uint64_t released_at = writer->time;
    Buffer between = {0};
    buffer_append(&between, writer->text.data + shortening->after_press.size,
                  shortening->before_release.size - shortening->after_press.size);
    go_back_to(writer, at_release && !between.size ? shortening->before_wait : shortening->before_press);
    if (!at_release)
        buffer_puts(&writer->text, shortening->step);
    buffer_append(&writer->text, between.data, between.size);
    if (between.size)
        writer->time = shortening->before_release.time;
    if (at_release) {
        write_wait(writer, released_at);
        buffer_puts(&writer->text, shortening->step);
    }
    buffer_free(&between);
}

/* This follows each stimulus, once the device has felt it. */
static void on_change(void *context)
{
    ScenarioWriter *writer = context;
    Shortening *shortening = &writer->shortening;
    if (shortening->phase == SHORTENING_PRESSING) {
        shortening->phase = SHORTENING_HELD;
        click_after_press(&shortening->click, writer->session->device);
    } else if (shortening->phase == SHORTENING_RELEASING) {
        shortening->phase = SHORTENING_NONE;
        ClickVerdict verdict =
            click_after_release(&shortening->click, writer->session->device, writer->runs_host);
        if (verdict != CLICK_WAS_HELD)
            shorten(writer, verdict == CLICK_AT_RELEASE);
    }
}

static void on_event(void *context, const vlcm_event *event)
{
    ScenarioWriter *writer = context;
    if (writer->shortening.phase != SHORTENING_NONE)
        click_note_event(&writer->shortening.click, writer->session->device, event);
}

static void write_touch(ScenarioWriter *writer, const Stimulus *touch)
{
    bool down = touch->numbers[2];
    if (down && writer->finger_is_down) {
        begin_step(writer, touch->time);
        buffer_printf(&writer->text, "move %d %d\n", (int)touch->numbers[0], (int)touch->numbers[1]);
    } else if (down) {
        write_press(writer, touch);
    } else if (writer->finger_is_down) {
        write_release(writer, touch);
    }
    writer->finger_is_down = down;
}

static void write_key(ScenarioWriter *writer, const Stimulus *key)
{
    bool down = key->numbers[1];
    if (down)
        write_press(writer, key);
    else
        write_release(writer, key);
    writer->key_is_down = down;
}

static void on_stimulus(void *context, const Stimulus *stimulus)
{
    ScenarioWriter *writer = context;
    StimulusKind kind = stimulus->kind;
    if (!writer->path)
        return;
    if (kind == STIMULUS_TOUCH) {
        write_touch(writer, stimulus);
    } else if (kind == STIMULUS_KEY) {
        write_key(writer, stimulus);
    } else if (kind == STIMULUS_BYTES && !writer->runs_host) {
        write_wait(writer, stimulus->time);
        write_bytes(writer, "send ", stimulus);
    } else if (kind == STIMULUS_AUX) {
        begin_step(writer, stimulus->time);
        write_bytes(writer, "aux ", stimulus);
    } else if (kind == STIMULUS_SET) {
        begin_step(writer, stimulus->time);
        write_set(writer, stimulus);
    } else if (kind == STIMULUS_PIN) {
        begin_step(writer, stimulus->time);
        stimulus_spell_pin(stimulus, &writer->text);
    } else if (kind == STIMULUS_POWER_CYCLE) {
        begin_step(writer, stimulus->time);
        buffer_puts(&writer->text, "power-cycle\n");
    }
}

static void on_typing(void *context, const char *line)
{
    ScenarioWriter *writer = context;
    if (!writer->path || !writer->runs_host)
        return;
    begin_step(writer, vlcm_get_state(writer->session->device).microseconds);
    buffer_printf(&writer->text, "stdin \"%s\\n\"\n", line);
}

/* The host will run in the scenario's folder, so words that name files from here are made to name them from
 * there. */
static void write_host(ScenarioWriter *writer, const Names *host, const char *folder)
{
    buffer_puts(&writer->text, "host");
    for (size_t i = 0; i < host->count; i++) {
        const char *word = host->items[i];
        bool is_file = !path_root_length(word) && path_exists(word) && (i || path_name(word) != word);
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
    session_observe(session, (SessionObserver){.on_event = on_event,
                                               .on_change = on_change,
                                               .context = writer,
                                               .on_stimulus = on_stimulus,
                                               .on_typing = on_typing});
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
    begin_step(writer, vlcm_get_state(writer->session->device).microseconds);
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
