/* vlcm render: a capture in, the glass out. */
#include "app/cli/commands.h"
#include "app/cli/playing.h"
#include "app/console/terminal.h"
#include "app/export/formats.h"
#include "app/export/gif.h"
#include "app/export/picture.h"
#include "app/export/wav.h"

#include <string.h>

enum { TIME_FOR_A_PROGRAM = 1000000 };

typedef struct Rendering {
    Options *options;
    Session session;
    Player player;
    FrameTally tally;
    Buffer replies;
    WavWriter wav;
    Animation animation;
    uint64_t changes_seen;
} Rendering;

static void on_event(void *context, const vlcm_event *event)
{
    Rendering *rendering = context;
    log_event(&rendering->options->log, event);
    frame_tally_add(&rendering->tally, rendering->session.device, event);
}

static void on_stimulus(void *context, const Stimulus *stimulus)
{
    Rendering *rendering = context;
    if (stimulus->kind == STIMULUS_REPLY && rendering->options->replies)
        buffer_append(&rendering->replies, stimulus->bytes, stimulus->size);
}

static void add_to_animation(Rendering *rendering, uint64_t time)
{
    Session *session = &rendering->session;
    if (!rendering->player.input.is_recording)
        session_settle(session);
    uint64_t changes = vlcm_get_state(session->device).changes;
    if (changes != rendering->changes_seen || !rendering->animation.gif)
        animation_add(&rendering->animation, vlcm_screen(session->device), time);
    rendering->changes_seen = changes;
}

/* A screen that nothing is about to change needs no looking at, so a recording's idle hours cost nothing. */
static uint64_t time_to_next_look(const Rendering *rendering, uint64_t usual)
{
    const vlcm_device *device = rendering->session.device;
    uint64_t quiet =
        vlcm_get_state(device).changes == rendering->changes_seen ? vlcm_next_activity(device) : 0;
    return quiet > usual ? quiet : usual;
}

static bool play_for_animation(Rendering *rendering, Error *error)
{
    const uint64_t step = ANIMATION_STEP_MICROSECONDS;
    Player *player = &rendering->player;
    for (uint64_t due = 0; !player->ended;) {
        if (player->position >= due) {
            add_to_animation(rendering, player->position);
            due = player->position + step;
        }
        if (!player_step(player, &rendering->session, 16,
                         time_to_next_look(rendering, due - player->position), error))
            return false;
    }
    for (uint64_t left = rendering->options->wait; left;) {
        add_to_animation(rendering, player->position);
        uint64_t wait = min_size(left, time_to_next_look(rendering, step));
        session_advance(&rendering->session, wait);
        player->position += wait;
        left -= wait;
    }
    return true;
}

static const char *file_or_stdout(const char *path)
{
    return path && strcmp(path, "-") == 0 ? standard_output_path : path;
}

static bool write_visible_text(vlcm_device *device, const char *path, Error *error)
{
    Buffer lines = {0};
    const vlcm_text *strings;
    for (size_t i = 0, count = vlcm_visible_text(device, &strings); i < count; i++)
        buffer_printf(&lines, "%d\t%d\t%s\n", strings[i].box.xs, strings[i].box.ys, strings[i].text);
    bool written = file_replace(file_or_stdout(path), lines.data, lines.size, error);
    buffer_free(&lines);
    return written;
}

static bool start(Rendering *rendering, Error *error)
{
    Options *options = rendering->options;
    Session *session = &rendering->session;
    if (options->operands.count)
        return start_playing(&rendering->player, options->operands.items[0], session, &options->setup, error);
    rendering->player.ended = true;
    bool has_files = options->setup.cards.count || options->setup.flash;
    if (has_files && !session_start(session, &options->setup, error))
        return false;
    bool needs_no_host = has_files && (vlcm_runs_program(session->device) ||
                                       strcmp(vlcm_get_state(session->device).model, "dgus2") == 0);
    return needs_no_host || FAIL(error, "an argument is missing: give the INPUT, or with --sd a card that is "
                                        "for DGUS II or has an 8051 program");
}

static bool render(Rendering *rendering, Error *error)
{
    Options *options = rendering->options;
    Session *session = &rendering->session;
    session_observe(
        session, (SessionObserver){.on_event = on_event, .context = rendering, .on_stimulus = on_stimulus});
    if (!start(rendering, error))
        return false;
    if (vlcm_runs_program(session->device) && !options->wait_given && !rendering->player.input.is_recording)
        options->wait = TIME_FOR_A_PROGRAM;
    if ((options->audio && !wav_start(&rendering->wav, session, options->audio, error)) ||
        !(options->animate ? play_for_animation(rendering, error)
                           : player_finish(&rendering->player, session, error)))
        return false;
    session_advance(session, options->animate ? 0 : options->wait);
    vlcm_end_input(session->device);
    session_changed(session);
    tell_of_answers(&rendering->player.input, &rendering->tally);
    if (options->animate)
        add_to_animation(rendering, rendering->player.position);
    return (!options->output || screenshot_save(session->device, file_or_stdout(options->output), error)) &&
           (!options->replies || file_replace(file_or_stdout(options->replies), rendering->replies.data,
                                              rendering->replies.size, error)) &&
           (!options->text || write_visible_text(session->device, options->text, error)) &&
           animation_finish(&rendering->animation, rendering->player.position,
                            file_or_stdout(options->animate), error) &&
           wav_finish(&rendering->wav, error);
}

int command_render(Options *options)
{
    const char *const outputs[] = {options->output, options->replies, options->text, options->animate,
                                   options->audio};
    const char *input = options->operands.count ? options->operands.items[0] : NULL;
    bool has_output = false;
    for (size_t i = 0; i < COUNT(outputs); i++) {
        has_output = has_output || outputs[i];
        if (outputs[i] &&
            (paths_are_same_file(outputs[i], input) || paths_are_same_file(outputs[i], options->setup.flash)))
            return refuse("%s is also an input, and would be overwritten", outputs[i]);
    }
    if (!has_output)
        return refuse("say where the picture goes, with -o OUT.png");
    Error error;
    if (!picture_name_fits(options->output, &error) || !output_name_fits(options->animate, "gif", &error) ||
        !output_name_fits(options->audio, "wav", &error) || !output_name_fits(options->replies, "", &error) ||
        !output_name_fits(options->text, "", &error))
        return refuse("%s", error.message);
    options->setup.sound_events = options->audio;
    Rendering rendering = {.options = options};
    int status = render(&rendering, &error) ? log_finish(&options->log, rendering.session.device)
                                            : refuse("%s", error.message);
    animation_finish(&rendering.animation, 0, NULL, NULL);
    wav_finish(&rendering.wav, NULL);
    player_close(&rendering.player);
    session_end(&rendering.session);
    buffer_free(&rendering.replies);
    return status;
}
