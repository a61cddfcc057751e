#include "app/session/author.h"

#include "base/unicode.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A press shorter than this repeats no upload, and so is a tap. */
enum { LONGEST_TAP = 100000, BYTES_A_LINE = 32, USUAL_TIMEOUT = 5000000 };

static void write_wait(Author *author, uint64_t time)
{
    uint64_t pause = time - author->time, frames = vlcm_get_state(author->session->device).frames;
    /* How long something is held decides how often it repeats, so that time counts even with a host. */
    bool is_timed = !author->runs_host || author->finger_is_down || author->key_is_down;
    if (is_timed && pause)
        buffer_printf(&author->text, "wait %" PRIu64 ".%03" PRIu64 "ms\n", pause / 1000, pause % 1000);
    if (!is_timed && frames > author->frames) {
        if (pause > USUAL_TIMEOUT / 2)
            buffer_printf(&author->text, "timeout %" PRIu64 "s\n", 2 * pause / 1000000 + 1);
        buffer_printf(&author->text, "wait frames %" PRIu64 "\n", frames);
        author->frames = frames;
    }
    author->time = time;
    author->press_line = 0;
}

static void write_bytes(Author *author, const char *step, const Stimulus *stimulus)
{
    for (size_t at = 0; at < stimulus->size; at += BYTES_A_LINE) {
        buffer_puts(&author->text, step);
        buffer_hex(&author->text, stimulus->bytes + at, min_size(BYTES_A_LINE, stimulus->size - at));
        buffer_byte(&author->text, '\n');
    }
}

static void write_touch(Author *author, const Stimulus *touch)
{
    int x = (int)touch->numbers[0], y = (int)touch->numbers[1];
    bool down = touch->numbers[2];
    if (!down && author->press_line && touch->time - author->time < LONGEST_TAP) {
        author->text.size = author->press_line;
        author->press_line = 0;
        buffer_printf(&author->text, "tap %d %d\n", x, y);
    } else if (down || author->finger_is_down) {
        write_wait(author, touch->time);
        author->press_line = author->finger_is_down ? 0 : author->text.size;
        if (down)
            buffer_printf(&author->text, "%s %d %d\n", author->finger_is_down ? "move" : "press", x, y);
        else
            buffer_puts(&author->text, "release\n");
    }
    author->finger_is_down = down;
}

static void on_stimulus(void *context, const Stimulus *stimulus)
{
    Author *author = context;
    StimulusKind kind = stimulus->kind;
    bool is_written = kind == STIMULUS_KEY || kind == STIMULUS_POWER_CYCLE || kind == STIMULUS_AUX ||
                      (kind == STIMULUS_BYTES && !author->runs_host);
    if (author->path && kind == STIMULUS_TOUCH)
        write_touch(author, stimulus);
    if (!author->path || !is_written)
        return;
    write_wait(author, stimulus->time);
    author->key_is_down = kind == STIMULUS_KEY ? stimulus->numbers[1] : author->key_is_down;
    if (kind == STIMULUS_KEY)
        buffer_printf(&author->text, "key %s %d\n", stimulus->numbers[1] ? "down" : "up",
                      (int)stimulus->numbers[0]);
    else if (kind == STIMULUS_POWER_CYCLE)
        buffer_puts(&author->text, "power-cycle\n");
    else
        write_bytes(author, kind == STIMULUS_AUX ? "aux " : "send ", stimulus);
}

void author_add_typing(Author *author, const char *line)
{
    if (!author->path || !author->runs_host)
        return;
    write_wait(author, vlcm_get_state(author->session->device).microseconds);
    buffer_printf(&author->text, "stdin \"%s\\n\"\n", line);
}

/* The host will run in the scenario's folder, so words that name files from here are made to name them from
 * there. */
static void write_host(Author *author, const Names *host, const char *folder)
{
    buffer_puts(&author->text, "host");
    for (size_t i = 0; i < host->count; i++) {
        const char *word = host->items[i];
        bool is_file = word[0] != '/' && path_exists(word) && (i || strchr(word, '/'));
        char *moved = is_file ? path_seen_from(folder, word) : xstrdup(word);
        char *spelled = xformat("%s%s", is_file && !i && !strchr(moved, '/') ? "./" : "", moved);
        buffer_byte(&author->text, ' ');
        append_quoted(&author->text, spelled);
        free(spelled);
        free(moved);
    }
    buffer_byte(&author->text, '\n');
}

static bool save(const Author *author, Error *error)
{
    Buffer text = {0};
    buffer_append(&text, author->text.data, author->text.size);
    vlcm_code_info code;
    for (size_t i = 0; vlcm_code_at(i, &code); i++)
        if (code.severity != VLCM_NOTE && vlcm_diagnostic_count(author->session->device, code.code))
            buffer_printf(&text, "allow %s\n", code.code);
    bool saved = file_replace(author->path, text.data, text.size, error);
    buffer_free(&text);
    return saved;
}

bool author_start(Author *author, Session *session, const Setup *setup, const Names *host, const char *path,
                  Error *error)
{
    if (setup->flash)
        return FAIL(error,
                    "--record-scenario cannot be used with --flash, which this run would change under it");
    if (!path_exists(path) &&
        !file_replace(path, "", 0, error)) /* to fail now, and not after an hour of clicking */
        return false;
    *author = (Author){.session = session, .path = xstrdup(path), .runs_host = host->count};
    char *folder = path_folder(path);
    setup_write(setup, folder, &author->text);
    if (host->count)
        write_host(author, host, folder);
    buffer_byte(&author->text, '\n');
    free(folder);
    session_observe(session, (SessionObserver){.context = author, .on_stimulus = on_stimulus});
    return true;
}

char *author_add_screenshot(Author *author, Error *error)
{
    const char *extension = path_extension(author->path);
    char *golden = xformat("%.*s-%d.png", (int)(strlen(author->path) - strlen(extension) - (*extension != 0)),
                           author->path, ++author->goldens);
    session_settle(author->session);
    write_wait(author, vlcm_get_state(author->session->device).microseconds);
    buffer_puts(&author->text, "expect screen ");
    append_quoted(&author->text, path_name(golden));
    buffer_byte(&author->text, '\n');
    author->checked_up_to = author->text.size;
    if (vlcm_save_png(author->session->device, golden, error) && save(author, error))
        return golden;
    free(golden);
    return NULL;
}

bool author_finish(Author *author, Error *error)
{
    if (!author->path)
        return true;
    /* A scenario must check something, and steps after the last check would test nothing. */
    char *last =
        author->text.size > author->checked_up_to ? author_add_screenshot(author, error) : xstrdup("");
    bool saved = last && save(author, error);
    free(last);
    author_abandon(author);
    return saved;
}

void author_abandon(Author *author)
{
    free(author->path);
    buffer_free(&author->text);
    *author = (Author){0};
}
