#include "app/session/reloader.h"

#include "app/console/terminal.h"
#include "app/session/player.h"
#include "base/os/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define MAX_HISTORY_BYTES (8 * MIB)
/* An editor saves in several steps, so wait for them to end. */
enum { QUIET_MICROSECONDS = 150000 };

static void on_stimulus(void *context, const Stimulus *stimulus)
{
    Reloader *reloader = context;
    reloader->history_is_lost |= reloader->history.size > MAX_HISTORY_BYTES;
    if (reloader->history_is_lost)
        buffer_free(&reloader->history);
    else if (stimulus->kind != STIMULUS_REPLY)
        stimulus_format(stimulus, &reloader->history);
}

void reloader_start(Reloader *reloader, Session *session, const Setup *setup)
{
    *reloader = (Reloader){
        .session = session, .setup = setup, .history_is_lost = setup->flash || !setup->cards.count};
    buffer_printf(&reloader->history, RECORDING_MAGIC " %d\n", RECORDING_VERSION);
    session_observe(session, (SessionObserver){.context = reloader, .on_stimulus = on_stimulus});
}

/* The user hears what is wrong with the new card; the host and the recorders hear nothing. */
static void pass_on_diagnostics(void *session, const vlcm_event *event)
{
    if (event->kind == VLCM_EVENT_DIAGNOSTIC)
        session_on_event(session, event);
}

/* Gives the history up if the card has gained a program. */
static bool relive(Reloader *reloader, Error *error)
{
    Session *session = reloader->session, fresh = {0};
    live_follow_wall_clock(session->live);
    fresh.device = setup_create_device(reloader->setup, pass_on_diagnostics, session, error);
    if (fresh.device && vlcm_runs_program(fresh.device)) {
        reloader->history_is_lost = true;
        session_end(&fresh);
        return false;
    }
    Buffer history = {0};
    buffer_append(&history, reloader->history.data, reloader->history.size);
    stimulus_format(&(Stimulus){STIMULUS_END, .time = vlcm_get_state(session->device).microseconds},
                    &history);
    Player player = {0};
    bool relived = input_open_buffer(&player.input, "the history", history, error) && fresh.device &&
                   player_finish(&player, &fresh, error);
    player_close(&player);
    if (relived) {
        vlcm_device *old = session->device;
        session->device = fresh.device;
        fresh.device = old;
        vlcm_set_listener(session->device, session_on_event, session);
        session_changed(session);
    }
    session_end(&fresh);
    return relived;
}

bool reloader_reload(Reloader *reloader, Error *error)
{
    const Names *cards = &reloader->setup->cards;
    if (!cards->count)
        return FAIL(error, "there is no card to reload; give one with --sd");
    /* Living a program's past again might take as long as it did the first time. */
    reloader->history_is_lost |= vlcm_runs_program(reloader->session->device);
    if (!reloader->history_is_lost) {
        bool relived = relive(reloader, error);
        if (!reloader->history_is_lost)
            return relived;
    }
    bool loaded = true;
    for (size_t i = 0; loaded && i < cards->count; i++)
        loaded = session_apply(reloader->session,
                               (Stimulus){STIMULUS_CARD, .bytes = (const uint8_t *)cards->items[i],
                                          .size = strlen(cards->items[i])},
                               error);
    return loaded;
}

const char *reloader_outcome(const Reloader *reloader)
{
    return reloader->history_is_lost ? "reloaded the card, and restarted the module" : "reloaded the card";
}

static void stop_watching(Reloader *reloader)
{
    while (reloader->watches.count)
        handle_close(reloader->watches.items[--reloader->watches.count]);
}

static void on_quiet(uv_timer_t *timer)
{
    Reloader *reloader = timer->data;
    Error error;
    Buffer before = reloader->listing;
    reloader->listing = (Buffer){0};
    bool watching = reloader_watch(reloader, &error); /* folders may have come and gone */
    bool is_unchanged = strcmp(buffer_text(&before), buffer_text(&reloader->listing)) == 0;
    buffer_free(&before);
    if (watching && is_unchanged &&
        !reloader->awaits_folder) /* Windows also tells of a file that was only read */
        return;
    bool reloaded = watching && reloader_reload(reloader, &error);
    if (watching || !reloader->awaits_folder)
        tell("%s", reloaded ? reloader_outcome(reloader) : error.message);
    reloader->awaits_folder = !watching;
    if (!watching)
        timer_after(timer, QUIET_MICROSECONDS, on_quiet);
}

/* Editors keep their own files beside the artwork, and our logs and screenshots may lie there too. */
static bool belongs_on_a_card(const char *name)
{
    const char *extension = path_extension(name);
    bool is_named = same_ignoring_case(name, "DWIN_SET") || same_ignoring_case(name, "CONFIG.TXT") ||
                    same_ignoring_case(extension, "CFG") || fits_pattern(name, "T5LCFG*.txt", true) ||
                    fits_pattern(name, "T5L51*", true);
    bool is_frame = strncmp(name, "vlcm-", 5) != 0 &&
                    (same_ignoring_case(extension, "jpg") || same_ignoring_case(extension, "png"));
    return name[0] != '.' && name[strlen(name) - 1] != '~' &&
           ((name[0] >= '0' && name[0] <= '9') || is_named || is_frame);
}

/* A folder that is moved or deleted reports its own name. */
static bool is_the_watched_folder(uv_fs_event_t *watch, const char *name)
{
    char path[4 * KIB];
    size_t size = sizeof path;
    if (uv_fs_event_getpath(watch, path, &size) != 0)
        return false;
    return strcmp(path_name(path), name) == 0;
}

static void on_file_change(uv_fs_event_t *watch, const char *name, int events, int status)
{
    (void)events;
    if (status < 0) /* Windows would tell of a deleted folder again and again */
        uv_fs_event_stop(watch);
    if (!name || is_the_watched_folder(watch, name) || belongs_on_a_card(path_name(name)))
        timer_after(((Reloader *)watch->data)->quiet, QUIET_MICROSECONDS, on_quiet);
}

static void on_change_beside_cards(uv_fs_event_t *watch, const char *name, int events, int status)
{
    const Names *cards = &((Reloader *)watch->data)->setup->cards;
    bool may_be_a_card = !name;
    for (size_t i = 0; name && i < cards->count; i++)
        may_be_a_card |= find_ignoring_case(cards->items[i], path_name(name)) != NULL;
    if (may_be_a_card)
        on_file_change(watch, NULL, events, status);
}

static bool add_watch(Reloader *reloader, const char *path, uv_fs_event_cb on_change, Error *error)
{
    uv_fs_event_t *watch = xmalloc(sizeof *watch);
    uv_fs_event_init(&reloader->session->live->loop->uv, watch);
    watch->data = reloader;
    int problem = uv_fs_event_start(watch, on_change, path, 0);
    if (problem) {
        handle_close(watch);
        return FAIL(error, "cannot watch %s: %s", path, problem_text(problem));
    }
    LIST_ADD(reloader->watches, watch);
    return true;
}

/* On Windows, only the folder above tells that a card was moved away. */
static void watch_folder_above(Reloader *reloader, const char *card)
{
    char *whole = path_resolved(card), *above = path_folder(whole ? whole : card);
    add_watch(reloader, above, on_change_beside_cards, NULL);
    free(above);
    free(whole);
}

static bool watch_folder(Reloader *reloader, const char *path, int depth, Error *error)
{
    Names names = {0};
    bool watching = add_watch(reloader, path, on_file_change, error) && folder_list(path, &names, error);
    for (size_t i = 0; watching && i < names.count; i++) {
        if (!belongs_on_a_card(names.items[i]))
            continue;
        char *inner = path_join(path, names.items[i]);
        FileFacts facts = path_facts(inner);
        buffer_printf(&reloader->listing, "%s\n", inner);
        if (facts.kind == FILE_FOLDER && depth)
            watching = watch_folder(reloader, inner, depth - 1, error);
        else
            buffer_printf(&reloader->listing, "%" PRIu64 " %" PRIu64 "\n", facts.size, facts.changed_at);
        free(inner);
    }
    names_free(&names);
    return watching;
}

bool reloader_watch(Reloader *reloader, Error *error)
{
    const Names *cards = &reloader->setup->cards;
    if (!reloader->quiet)
        reloader->quiet = timer_open(reloader->session->live->loop, reloader);
    stop_watching(reloader);
    bool watching = cards->count || FAIL(error, "--watch needs a card; give one with --sd");
    for (size_t i = 0; watching && i < cards->count; i++) {
        watch_folder_above(reloader, cards->items[i]);
        watching = watch_folder(reloader, cards->items[i], 2, error);
    }
    return watching;
}

void reloader_end(Reloader *reloader)
{
    stop_watching(reloader);
    free(reloader->watches.items);
    handle_close(reloader->quiet);
    buffer_free(&reloader->listing);
    buffer_free(&reloader->history);
}
