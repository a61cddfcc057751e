/* vlcm decode: one line for each frame of a capture, or where its time goes. */
#include "app/cli/commands.h"
#include "app/console/describe.h"
#include "app/console/terminal.h"
#include "app/export/profile.h"
#include "app/session/player.h"

#include <string.h>

typedef struct Decoding {
    const Options *options;
    Session session;
    Player player;
    Buffer line;
} Decoding;

static void print_line(Decoding *decoding)
{
    fputs(buffer_text(&decoding->line), stdout);
    decoding->line.size = 0;
}

static void print_frame(Decoding *decoding, const vlcm_event *event)
{
    bool timed = decoding->player.input.is_recording || decoding->options->setup.real_timing;
    if (decoding->options->json) {
        cJSON *json = frame_as_json(decoding->session.device, &event->frame);
        if (timed)
            cJSON_AddNumberToObject(json, "microseconds", (double)event->microseconds);
        append_json_line(&decoding->line, json);
    } else {
        if (timed)
            buffer_printf(&decoding->line, "%10.6f ", (double)event->microseconds / 1e6);
        describe_frame(decoding->session.device, &event->frame, &decoding->line);
        buffer_byte(&decoding->line, '\n');
    }
    print_line(decoding);
}

/* A recording has more than frames: what the user did, and what the module answered. */
static bool shows_both_directions(const Decoding *decoding)
{
    return decoding->player.input.is_recording && !decoding->options->json && !decoding->options->profile;
}

static void print_reply(Decoding *decoding, const vlcm_event *event)
{
    buffer_printf(&decoding->line, "%10.6f reply: ", (double)event->microseconds / 1e6);
    buffer_hex(&decoding->line, event->frame.command, event->frame.size);
    buffer_byte(&decoding->line, '\n');
    print_line(decoding);
}

static void on_event(void *context, const vlcm_event *event)
{
    Decoding *decoding = context;
    log_event(&decoding->options->log, event);
    if (event->kind == VLCM_EVENT_FRAME && !decoding->options->profile)
        print_frame(decoding, event);
    else if (event->kind == VLCM_EVENT_REPLY && shows_both_directions(decoding))
        print_reply(decoding, event);
}

static void on_stimulus(void *context, const Stimulus *stimulus)
{
    Decoding *decoding = context;
    if (!shows_both_directions(decoding) || stimulus->kind == STIMULUS_BYTES ||
        stimulus->kind == STIMULUS_REPLY)
        return;
    Buffer recorded = {0};
    if (stimulus->kind == STIMULUS_SET) { /* as the step spells it, with the address in hex */
        buffer_printf(&recorded, " set 0x%04X ", (unsigned)stimulus->numbers[0]);
        buffer_hex(&recorded, stimulus->bytes, stimulus->size);
        buffer_byte(&recorded, '\n');
    } else {
        stimulus_format(stimulus, &recorded);
    }
    buffer_printf(&decoding->line, "%10.6f%s", (double)stimulus->time / 1e6,
                  strchr(buffer_text(&recorded), ' '));
    buffer_free(&recorded);
    print_line(decoding);
}

/* With no card every picture is missing, and saying so would bury what is wrong with the frames. */
static void allow_missing_artwork(const Setup *setup, vlcm_device *device)
{
    const char *const about_the_card[] = {"missing-picture", "missing-icon", "missing-font", "empty-area"};
    for (size_t i = 0; !setup->cards.count && !setup->flash && i < COUNT(about_the_card); i++)
        if (!setup_has(setup, "deny", about_the_card[i]))
            vlcm_allow(device, about_the_card[i]);
}

int command_decode(Options *options)
{
    Decoding decoding = {.options = options};
    Session *session = &decoding.session;
    Profile profile = {0};
    session_observe(
        session, (SessionObserver){.on_event = on_event, .context = &decoding, .on_stimulus = on_stimulus});
    if (options->profile)
        profile_start(&profile, session, &options->setup);
    options->setup.flash_is_private = true; /* looking at a capture should not change anything */

    Error error;
    bool decoded =
        player_start(&decoding.player, options->operands.items[0], session, &options->setup, &error);
    if (decoded)
        allow_missing_artwork(&options->setup, session->device);
    decoded = decoded && player_finish(&decoding.player, session, &error);
    if (decoded)
        vlcm_end_input(session->device);
    if (decoded && options->profile)
        profile_print(&profile, options->json);
    int status = decoded ? log_finish(&options->log, session->device) : refuse("%s", error.message);
    profile_free(&profile);
    player_close(&decoding.player);
    session_end(session);
    buffer_free(&decoding.line);
    return status;
}
