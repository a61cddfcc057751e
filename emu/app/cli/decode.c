/* vlcm decode: one line for each frame of a capture, or where its time goes. */
#include "app/cli/commands.h"
#include "app/cli/playing.h"
#include "app/console/describe.h"
#include "app/console/terminal.h"
#include "app/console/traffic.h"
#include "app/export/profile.h"

#include <string.h>

typedef struct Decoding {
    const Options *options;
    Session session;
    Player player;
    FrameTally tally;
    Buffer line;
} Decoding;

static void print_line(Decoding *decoding)
{
    fputs(buffer_text(&decoding->line), stdout);
    decoding->line.size = 0;
}

static cJSON *raw_bytes_as_json(const vlcm_frame *bytes)
{
    cJSON *json = cJSON_CreateObject();
    cJSON_AddItemToObject(json, "bytes", hex_as_json(bytes->command, bytes->size));
    return json;
}

static void print_traffic(Decoding *decoding, const vlcm_event *event)
{
    vlcm_device *device = decoding->session.device;
    bool timed = decoding->player.input.is_recording || decoding->options->setup.real_timing;
    if (decoding->options->json) {
        cJSON *json = event->kind == VLCM_EVENT_FRAME ? frame_as_json(device, &event->frame)
                                                      : raw_bytes_as_json(&event->frame);
        if (timed)
            cJSON_AddNumberToObject(json, "microseconds", (double)event->microseconds);
        append_json_line(&decoding->line, json);
    } else {
        char time[32] = "";
        if (timed)
            snprintf(time, sizeof time, "%10.6f ", (double)event->microseconds / 1e6);
        describe_traffic(device, event, time, SIZE_MAX, &decoding->line);
    }
    print_line(decoding);
}

/* A recording has more than frames: what the user did, and what the module answered. */
static bool shows_both_directions(const Decoding *decoding)
{
    return decoding->player.input.is_recording && !decoding->options->json && !decoding->options->profile;
}

static void on_event(void *context, const vlcm_event *event)
{
    Decoding *decoding = context;
    log_event(&decoding->options->log, event);
    frame_tally_add(&decoding->tally, decoding->session.device, event);
    if (is_from_host(event) ? !decoding->options->profile
                            : is_traffic(event) && shows_both_directions(decoding))
        print_traffic(decoding, event);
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
    } else if (stimulus->kind == STIMULUS_PIN) {
        buffer_byte(&recorded, ' ');
        stimulus_spell_pin(stimulus, &recorded);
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
        start_playing(&decoding.player, options->operands.items[0], session, &options->setup, &error);
    if (decoded)
        allow_missing_artwork(&options->setup, session->device);
    decoded = decoded && player_finish(&decoding.player, session, &error);
    if (decoded) {
        vlcm_end_input(session->device);
        tell_of_answers(&decoding.player.input, &decoding.tally);
    }
    if (decoded && options->profile)
        profile_print(&profile, options->json);
    int status = decoded ? log_finish(&options->log, session->device) : refuse("%s", error.message);
    profile_free(&profile);
    player_close(&decoding.player);
    session_end(session);
    buffer_free(&decoding.line);
    return status;
}
