#include "app/cli/playing.h"

#include "app/capture/guess.h"
#include "app/console/terminal.h"
#include "base/numbers.h"

#include <inttypes.h>

/* Whether the start has failed only for want of a model. A flash file would keep a wrong guess for good. */
static bool is_open_to_a_guess(const Input *input, const Setup *setup, GuessHints *hints)
{
    *hints = (GuessHints){.width = setup->width, .height = setup->height};
    if (setup->model || setup->flash || !input->name || input->is_recording)
        return false;
    for (size_t i = 0; i < setup->cards.count; i++) {
        bool is_told;
        const char *suggested = vlcm_model_for_card(setup->cards.items[i], &is_told);
        if (is_told || !path_is_folder(setup->cards.items[i]))
            return false;
        hints->card_model = suggested ? suggested : hints->card_model;
    }
    return true;
}

/* `error` comes with why the start failed, which tells of a card that is misplaced or another maker's. */
static bool set_guessed_model(Input *input, GuessHints hints, Setup *setup, Error *error)
{
    Guess guess;
    Error reason;
    if (!guess_model(input, hints, &guess, &reason)) {
        Error about_card = *error;
        return setup->cards.count ? FAIL(error, "%s. The capture does not tell the model either: %s",
                                         about_card.message, reason.message)
                                  : FAIL(error,
                                         "no model is given, and none can be guessed: %s; choose one from "
                                         "`vlcm models` with --model",
                                         reason.message);
    }
    tell("guessing --model %s, because %s", guess.model, buffer_text(&guess.reason));
    if (guess.has_checksum)
        tell("the frames end in a checksum, which %s expects only if a card's configuration file says so; "
             "give "
             "that card with --sd",
             guess.model);
    buffer_free(&guess.reason);
    return setup_set(setup, "model", guess.model, error);
}

bool start_playing(Player *player, const char *path, Session *session, Setup *setup, Error *error)
{
    GuessHints hints;
    if (player_start(player, path, session, setup, error))
        return true;
    /* The input stays open, since a pipe cannot be read twice. */
    return is_open_to_a_guess(&player->input, setup, &hints) &&
           set_guessed_model(&player->input, hints, setup, error) &&
           player_start_session(player, session, setup, error);
}

void tell_of_answers(const Input *input, const FrameTally *tally)
{
    if (!tally->answers || input->is_recording)
        return;
    fflush(stdout);
    tell("note: %s seems to %s: %" PRIu64 " of %" PRIu64
         " frame%s like a module's, beginning with frame %" PRIu64 " (byte %" PRIu64
         "). vlcm takes every frame as the host's, so keep only what the host sends",
         input->name, tally->understood ? "mix both directions" : "hold the wrong direction", tally->answers,
         tally->frames,
         tally->answers > 1  ? "s look"
         : tally->frames > 1 ? "s looks"
                             : " looks",
         tally->first_answer, tally->first_answer_offset);
}
