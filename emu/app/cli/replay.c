/* vlcm replay: a recording or a capture in the window or the inspector, at the user's pace. */
#include "app/cli/commands.h"
#include "app/cli/playing.h"
#include "app/console/describe.h"
#include "app/console/terminal.h"
#include "app/export/picture.h"
#include "app/inspector/inspector.h"
#include "app/os/signals.h"
#include "app/window/session_window.h"

#include <inttypes.h>
#include <string.h>

enum { TICK_MICROSECONDS = 15000 };

static const char help[] = "Space         pause or play\n"
                           "Right, Left   a frame on, or back\n"
                           "Up, Down      faster, slower\n"
                           "Home, End     the start, the end\n";

typedef struct Replay {
    Options *options;
    Loop loop;
    Session session;
    Player player;
    SessionWindow *window; /* or NULL */
    Inspector *inspector;
    uv_timer_t *timer;
    bool paused, failed;
    double speed;
    uint64_t ticked_at, target;
    uint64_t frame, furthest_frame; /* the last that ran, now and ever */
    bool has_started_before;
    Buffer latest; /* that frame, described */
} Replay;

static void on_event(void *context, const vlcm_event *event)
{
    Replay *replay = context;
    if (!replay->has_started_before ||
        event->frame.number > replay->furthest_frame) /* going back repeats the others */
        log_event(&replay->options->log, event);
    if (event->kind != VLCM_EVENT_DONE)
        return;
    replay->frame = event->frame.number;
    replay->furthest_frame = replay->frame > replay->furthest_frame ? replay->frame : replay->furthest_frame;
    replay->latest.size = 0;
    describe_frame(replay->session.device, &event->frame, &replay->latest);
}

static bool start_over(Replay *replay, Error *error)
{
    if (replay->session.device) {
        replay->has_started_before = true;
        player_close(&replay->player);
        session_end(&replay->session);
    }
    replay->frame = replay->latest.size = 0;
    session_observe(&replay->session, (SessionObserver){.on_event = on_event, .context = replay});
    inspector_observe(replay->inspector);
    if (!start_playing(&replay->player, replay->options->operands.items[0], &replay->session,
                       &replay->options->setup, error))
        return false;
    if (replay->window)
        session_window_observe(replay->window);
    return true;
}

static void give_up(Replay *replay, const Error *error)
{
    refuse("%s", error->message);
    replay->failed = replay->player.ended = true;
    loop_stop(&replay->loop);
}

/* Plays until that frame has run or that time has come. */
static void play_to(Replay *replay, uint64_t frame, uint64_t time)
{
    Error error;
    Player *player = &replay->player;
    while (!player->ended && replay->frame < frame && player->position < time) {
        /* Under real timing, frames run as time passes. */
        uint64_t next = frame == UINT64_MAX ? VLCM_NEVER : vlcm_next_activity(replay->session.device);
        size_t bytes = frame == UINT64_MAX && time == VLCM_NEVER ? SIZE_MAX : 1;
        if (!player_step(player, &replay->session, bytes, min_size(time - player->position, next ? next : 1),
                         &error))
            give_up(replay, &error);
    }
    if (!player->input.is_recording || replay->paused)
        session_settle(&replay->session);
    if (replay->window)
        session_window_refresh(replay->window);
    inspector_refresh(replay->inspector);
}

static void tick(uv_timer_t *timer)
{
    Replay *replay = timer->data;
    uint64_t now = monotonic_microseconds();
    replay->target +=
        (uint64_t)((double)min_size(now - replay->ticked_at, 10 * TICK_MICROSECONDS) * replay->speed);
    replay->ticked_at = now;
    play_to(replay, UINT64_MAX, replay->target);
    if (!replay->player.ended)
        timer_after(timer, TICK_MICROSECONDS, tick);
    else
        session_settle(&replay->session);
}

static void set_paused(Replay *replay, bool paused)
{
    replay->paused = paused;
    replay->target = replay->player.position;
    replay->ticked_at = monotonic_microseconds();
    inspector_refresh(replay->inspector);
    if (replay->window)
        session_window_mute(replay->window, paused || replay->speed != 1);
    if (paused)
        uv_timer_stop(replay->timer);
    else
        timer_after(replay->timer, 0, tick);
}

/* A module cannot run backwards, so an earlier frame is reached by playing again from the start. */
static void go_to(Replay *replay, uint64_t frame)
{
    Error error;
    set_paused(replay, true);
    if ((frame < replay->frame || !frame) && !start_over(replay, &error)) {
        give_up(replay, &error);
        return;
    }
    play_to(replay, frame, VLCM_NEVER);
    if (replay->window)
        session_window_say(replay->window, "%s",
                           replay->latest.size ? buffer_text(&replay->latest) : "before the first frame");
}

static void on_gesture(void *context, Gesture gesture)
{
    Replay *replay = context;
    int key = gesture.kind == GESTURE_KEY && gesture.down && !replay->failed ? gesture.key : 0;
    bool faster = key == KEY_UP || key == '+' || key == '=', slower = key == KEY_DOWN || key == '-';
    if (key == KEY_RIGHT || key == KEY_END)
        go_to(replay, key == KEY_END ? UINT64_MAX : replay->frame + 1);
    else if (key == KEY_LEFT || key == KEY_HOME)
        go_to(replay, key == KEY_LEFT && replay->frame ? replay->frame - 1 : 0);
    else if ((faster && replay->speed < 64) || (slower && replay->speed > 1.0 / 64))
        replay->speed *= faster ? 2 : 0.5;
    else if (key == ' ' && replay->player.ended)
        go_to(replay, 0); /* and play again */
    if ((key == ' ' || faster || slower) && !replay->failed)
        set_paused(replay, replay->paused != (key == ' '));
}

/* The inspector's buttons do what the window's keys do. */
static void steer(void *context, const char *order)
{
    Replay *replay = context;
    bool toggles = strcmp(order, replay->paused || replay->player.ended ? "play" : "pause") == 0;
    int key = strcmp(order, "next") == 0      ? KEY_RIGHT
              : strcmp(order, "end") == 0     ? KEY_END
              : strcmp(order, "restart") == 0 ? KEY_HOME
              : toggles                       ? ' '
                                              : 0;
    on_gesture(replay, (Gesture){.kind = GESTURE_KEY, .key = key, .down = true});
}

static const char *progress(void *context)
{
    const Replay *replay = context;
    return replay->player.ended ? "ended" : replay->paused ? "paused" : "playing";
}

static void describe(void *context, Status *status)
{
    const Replay *replay = context;
    snprintf(status->state, sizeof status->state, "%s x%g  frame %" PRIu64 "  %.2f s", progress(context),
             replay->speed, replay->frame, (double)replay->player.position / 1e6);
}

static bool start(Replay *replay, Error *error)
{
    const Options *options = replay->options;
    replay->inspector =
        inspector_create(&replay->session, &replay->loop,
                         (InspectorOwner){.steer = steer, .describe = progress, .context = replay});
    if (!start_over(replay, error) ||
        (options->web && !inspector_listen(replay->inspector, options->web, error)))
        return false;
    if (!options->headless)
        replay->window = session_window_open(
            &replay->session, &replay->loop, (int)options->scale,
            (WindowOwner){help, on_gesture, describe, NULL, replay, replay->inspector}, error);
    if (!options->headless && !replay->window)
        return false;
    if (options->web)
        printf("ready web %s\n", inspector_url(replay->inspector));
    fflush(stdout);
    set_paused(replay, options->paused);
    return true;
}

int command_replay(Options *options)
{
    Replay replay = {.options = options, .speed = 1};
    Error error;
    if (strcmp(options->operands.items[0], "-") == 0)
        return refuse("replay needs a file, since going back reads it again");
    if (!picture_name_fits(options->screenshot, &error))
        return refuse("%s", error.message);
    bool lacks_display = !options->headless && !window_is_possible(NULL);
    options->headless |= lacks_display;
    if (options->headless && !options->web)
        return refuse("%sa replay without a window needs --web; `vlcm render` draws one to a file",
                      lacks_display ? "there is no display for a window, or SDL2 is missing, and " : "");
    if (!loop_open(&replay.loop, &error))
        return refuse("%s", error.message);
    options->setup.flash_is_private = options->setup.track_authors = options->setup.sound_events = true;
    SignalWatch signals;
    signal_watch_start(&signals, &replay.loop);
    replay.timer = timer_open(&replay.loop, &replay);
    bool started = start(&replay, &error);
    if (started && replay.window)
        session_window_run(replay.window);
    else if (started)
        loop_run(&replay.loop);
    bool saved = started && (replay.failed || !options->screenshot ||
                             screenshot_save(replay.session.device, options->screenshot, &error));
    int status = replay.failed ? STATUS_WRONG_CALL
                 : saved       ? log_finish(&options->log, replay.session.device)
                               : refuse("%s", error.message);

    inspector_close(replay.inspector);
    player_close(&replay.player);
    session_end(&replay.session);
    session_window_close(replay.window);
    buffer_free(&replay.latest);
    handle_close(replay.timer);
    signal_watch_end(&signals);
    loop_close(&replay.loop);
    return status;
}
