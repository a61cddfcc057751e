#include "app/session/player.h"

#include "app/console/terminal.h"
#include "base/numbers.h"

#include <string.h>

static void note_end(Player *player)
{
    player->ended = true;
    if (player->input.is_empty)
        tell("%s holds no bytes", player->input.name);
    if (player->input.was_cut_off)
        tell("warning: %s is cut off after line %zu; it is played up to there, %.3f s", player->input.name,
             player->input.line_number, (double)player->position / 1e6);
}

static void give_bytes(Player *player, Session *session, size_t limit)
{
    Stimulus *next = &player->next;
    size_t size = min_size(next->size, limit);
    session_write(session, next->bytes, size);
    next->bytes += size;
    next->size -= size;
    player->has_next = next->size > 0;
    if (!player->input.is_recording && vlcm_get_state(session->device).idle)
        player->position += size * 10000000 / vlcm_get_state(session->device).baud;
}

/* A capture under real timing waits for the line, so that memory stays flat, but never lets it fall silent.
 */
static uint64_t wait_for_line(const Player *player, const Session *session)
{
    vlcm_state state = vlcm_get_state(session->device);
    if (player->input.is_recording || session->live || state.idle)
        return 0;
    if (player->next.kind == STIMULUS_END)
        return player->waits_for_idle ? vlcm_next_activity(session->device) : 0;
    return state.bytes_on_the_way > 256 ? (state.bytes_on_the_way - 128) * 10000000 / state.baud : 0;
}

bool player_step(Player *player, Session *session, size_t bytes, uint64_t microseconds, Error *error)
{
    if (!player->has_next && !input_next(&player->input, &player->next, error))
        return false;
    player->has_next = true;
    uint64_t wait = player->next.time > player->position ? player->next.time - player->position
                                                         : wait_for_line(player, session);
    if (wait) {
        wait = min_size(wait, microseconds);
        session_advance(session, wait);
        player->position += wait;
    } else if (player->next.kind == STIMULUS_BYTES) {
        give_bytes(player, session, bytes);
    } else if (player->next.kind == STIMULUS_END) {
        note_end(player);
    } else {
        player->has_next = false;
        return player->next.kind == STIMULUS_REPLY || session_apply(session, player->next, error);
    }
    return true;
}

bool player_finish(Player *player, Session *session, Error *error)
{
    while (!player->ended)
        if (!player_step(player, session, SIZE_MAX, VLCM_NEVER, error))
            return false;
    return true;
}

bool player_open(Player *player, const char *path, Error *error)
{
    *player = (Player){0};
    if (!input_open(&player->input, path, error))
        return false;
    for (size_t i = 0; i < player->input.settings.count; i++) {
        const RecordedSetting *setting = &player->input.settings.items[i];
        Error reason = {"a recording names no flash file"};
        if (strcmp(setting->name, "flash") == 0 ||
            !setup_set(&player->recorded, setting->name, setting->value, &reason))
            return FAIL(error, "%s: line %zu: %s", player->input.name, setting->line_number, reason.message);
    }
    return true;
}

void player_close(Player *player)
{
    input_close(&player->input);
    setup_free(&player->recorded);
}

bool player_start(Player *player, const char *path, Session *session, Setup *setup, Error *error)
{
    if (!player_open(player, path, error))
        return false;
    player->waits_for_idle = true;
    const Names *cards = &player->recorded.cards;
    for (size_t i = 0; !setup->cards.count && i < cards->count; i++)
        if (!path_is_folder(cards->items[i]))
            return FAIL(error, "%s was recorded with the card %s, which is not here; give it with --sd", path,
                        cards->items[i]);
    return player_start_session(player, session, setup, error);
}

bool player_start_session(const Player *player, Session *session, Setup *setup, Error *error)
{
    bool has_own_cards = setup->cards.count;
    setup_fill_in(setup, &player->recorded);
    if (!session_start(session, setup, error) ||
        (has_own_cards && !check_cards_loaded(session->device, error)))
        return false;
    while (!player->input.is_recording && vlcm_get_state(session->device).starting)
        session_advance(session, vlcm_next_activity(session->device));
    return true;
}
