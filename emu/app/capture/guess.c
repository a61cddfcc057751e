#include "app/capture/guess.h"

#include "app/capture/frame_tally.h"
#include "base/checksum.h"
#include "base/numbers.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { ENOUGH_FRAMES = 500, PIECE_BYTES = 64, CHECKSUM_BYTES = 2 };
#define MOST_BYTES MIB

/* It has every command of the other classic models, so it wins where nothing else decides. */
#define USUAL_MODEL "k600plus"

typedef struct Trial {
    vlcm_model_info model;
    vlcm_device *device;
    FrameTally tally;
    bool suits_card;

    Buffer bare_frames; /* the frames again, without this model's checksum */
    uint64_t checksums; /* how many had one */
    bool has_checksum;  /* and so the tally is that of the bare frames */
} Trial;

typedef LIST(Trial) Trials;

/* Only a card can switch a device's checksum on, so the devices on trial cannot be asked. */
static bool ends_in_checksum(const vlcm_model_info *model, const vlcm_frame *frame)
{
    if (frame->size <= CHECKSUM_BYTES)
        return false;
    size_t size = frame->size - CHECKSUM_BYTES;
    uint16_t high_first = (uint16_t)word_at(frame->command + size), low_first = swap_bytes16(high_first);
    if (strcmp(model->family, "Classic") == 0)
        return (strcmp(model->name, "h600") == 0 || strcmp(model->name, "k600plus") == 0) &&
               high_first == sum16(frame->command, size);
    size_t header_size = strcmp(model->family, "T5L") == 0;
    uint16_t crc =
        crc16_modbus(crc16_modbus(CRC16_START, (const uint8_t[]){0xAA}, header_size), frame->command, size);
    return low_first == crc || (high_first == crc && strcmp(model->family, "T5UIC1") == 0);
}

static void keep_bare_frame(Trial *trial, const vlcm_frame *frame)
{
    bool has_checksum = ends_in_checksum(&trial->model, frame);
    size_t size = frame->size - (has_checksum ? CHECKSUM_BYTES : 0), start = trial->bare_frames.size;
    uint8_t *room = buffer_extend(&trial->bare_frames, size + VLCM_FRAME_OVERHEAD);
    trial->bare_frames.size = start + vlcm_wrap(trial->device, frame->command, size, room);
    trial->checksums += has_checksum;
}

static void on_event(void *context, const vlcm_event *event)
{
    Trial *trial = context;
    frame_tally_add(&trial->tally, trial->device, event);
    if (event->kind == VLCM_EVENT_FRAME)
        keep_bare_frame(trial, &event->frame);
}

static bool trial_start(Trial *trial, GuessHints hints, Error *error)
{
    vlcm_model_info card_model;
    trial->suits_card = hints.card_model && vlcm_model_named(hints.card_model, &card_model, NULL) &&
                        strcmp(card_model.family, trial->model.family) == 0;
    trial->device = vlcm_create(
        &(vlcm_options){.model = trial->model.name, .width = hints.width, .height = hints.height}, error);
    if (trial->device)
        vlcm_set_listener(trial->device, on_event, trial);
    return trial->device != NULL;
}

static void trial_end(Trial *trial)
{
    vlcm_destroy(trial->device);
    buffer_free(&trial->bare_frames);
}

static void try_without_checksums(Trial *trial, GuessHints hints)
{
    Trial bare = {.model = trial->model};
    if (trial->checksums * 2 > trial->tally.frames && trial_start(&bare, hints, NULL)) {
        vlcm_write(bare.device, trial->bare_frames.data, trial->bare_frames.size);
        vlcm_end_input(bare.device);
        trial->has_checksum = bare.tally.understood >= trial->tally.understood;
        trial->tally = trial->has_checksum ? bare.tally : trial->tally;
    }
    trial_end(&bare);
}

/* All get the same bytes. `*is_whole` says whether those were all of the input. */
static bool play_start(Input *input, Trials *trials, bool *is_whole, Error *error)
{
    uint64_t frames = 0;
    for (size_t played = 0;;) {
        const uint8_t *bytes;
        size_t size;
        if (!input_peek(input, played + PIECE_BYTES, &bytes, &size, error))
            return false;
        *is_whole = size == played;
        if (*is_whole || played >= MOST_BYTES || frames >= ENOUGH_FRAMES)
            return true;
        for (Trial *trial = trials->items; trial < trials->items + trials->count; trial++) {
            vlcm_write(trial->device, bytes + played, size - played);
            frames = trial->tally.frames > frames ? trial->tally.frames : frames;
        }
        played = size;
    }
}

static bool understands_as_much(const Trial *a, const Trial *b)
{
    return a->tally.understood == b->tally.understood && a->has_checksum == b->has_checksum;
}

static bool is_better(const Trial *a, const Trial *b)
{
    if (a->tally.understood != b->tally.understood)
        return a->tally.understood > b->tally.understood;
    if (!a->tally.understood) /* neither fits, and the one that found frames can say more of why */
        return a->tally.frames > b->tally.frames ||
               (a->tally.frames == b->tally.frames && a->tally.answers > b->tally.answers);
    if (a->has_checksum != b->has_checksum)
        return a->has_checksum;
    if (a->suits_card != b->suits_card)
        return a->suits_card;
    if (a->tally.own_answers != b->tally.own_answers)
        return a->tally.own_answers > b->tally.own_answers;
    if (a->tally.complaints != b->tally.complaints)
        return a->tally.complaints < b->tally.complaints;
    return strcmp(a->model.name, USUAL_MODEL) == 0;
}

static uint64_t frames_of_host(const Trial *trial)
{
    return trial->tally.frames - trial->tally.answers;
}

static bool check_fit(const Input *input, const Trial *best, Error *error)
{
    const char *no_frames = vlcm_explain_no_frames(best->device);
    if (input->is_empty)
        return FAIL(error, "%s holds no bytes", input->name);
    if (!best->tally.frames)
        return FAIL(error, "no model finds a frame in %s%s%s", input->name, no_frames ? ": " : "",
                    no_frames ? no_frames : "");
    if (!frames_of_host(best))
        return FAIL(error, "%s holds only a module's answers, and not what the host sends", input->name);
    return best->tally.understood * 2 >= frames_of_host(best) ||
           FAIL(error, "the best model understands only %" PRIu64 " of %" PRIu64 " frame%s in %s",
                best->tally.understood, frames_of_host(best), plural(frames_of_host(best)), input->name);
}

typedef enum Standing { AS_GOOD, AGAINST_CARD, ANSWERS_OTHERWISE, DRAWS_WORSE, STANDINGS } Standing;

static Standing standing_of(const Trial *other, const Trial *best)
{
    return other->suits_card != best->suits_card                ? AGAINST_CARD
           : other->tally.own_answers < best->tally.own_answers ? ANSWERS_OTHERWISE
           : other->tally.complaints > best->tally.complaints   ? DRAWS_WORSE
                                                                : AS_GOOD;
}

static void name_the_others(const Trials *trials, const Trial *best, Buffer *out)
{
    static const char *const openings[STANDINGS] = {
        "these fit as well:", "these understand as many, but do not suit the card's files:",
        "these understand as many, but would have answered otherwise:",
        "these understand as many, but find more fault with the drawing:"};
    size_t start = out->size;
    for (Standing standing = 0; standing < STANDINGS; standing++) {
        size_t named = 0;
        for (const Trial *other = trials->items; other < trials->items + trials->count; other++) {
            if (other == best || !understands_as_much(other, best) || standing_of(other, best) != standing)
                continue;
            if (named++)
                buffer_printf(out, ", %s", other->model.name);
            else
                buffer_printf(out, "; %s %s", openings[standing], other->model.name);
        }
    }
    if (out->size == start)
        buffer_puts(out, "; no other model fits as well");
}

static void give_reason(const Trials *trials, const Trial *best, bool is_whole, Buffer *out)
{
    buffer_printf(out, "it understands %" PRIu64 " of %s%" PRIu64 " frame%s", best->tally.understood,
                  is_whole ? "" : "the first ", frames_of_host(best), plural(frames_of_host(best)));
    buffer_puts(out, best->tally.answers ? " from the host" : "");
    name_the_others(trials, best, out);
}

bool guess_model(Input *input, GuessHints hints, Guess *guess, Error *error)
{
    Trials trials = {0};
    for (vlcm_model_info model; vlcm_model_at(trials.count, &model);)
        LIST_ADD(trials, (Trial){.model = model});
    bool guessed = trials.count > 0, is_whole = false;
    for (size_t i = 0; guessed && i < trials.count; i++)
        guessed = trial_start(&trials.items[i], hints, error);
    guessed = guessed && play_start(input, &trials, &is_whole, error);

    const Trial *best = trials.items;
    for (size_t i = 0; guessed && i < trials.count; i++) {
        vlcm_end_input(trials.items[i].device);
        try_without_checksums(&trials.items[i], hints);
        best = is_better(&trials.items[i], best) ? &trials.items[i] : best;
    }
    guessed = guessed && check_fit(input, best, error);
    if (guessed) {
        *guess = (Guess){.model = best->model.name, .has_checksum = best->has_checksum};
        give_reason(&trials, best, is_whole, &guess->reason);
    }
    for (size_t i = 0; i < trials.count; i++)
        trial_end(&trials.items[i]);
    free(trials.items);
    return guessed;
}
