/* What decode, render and replay share: starting on a capture, and what they tell of it. */
#pragma once

#include "app/capture/frame_tally.h"
#include "app/session/player.h"

/* As player_start. Where nothing tells the model, it guesses one from the capture and says so. */
bool start_playing(Player *player, const char *path, Session *session, Setup *setup, Error *error);
/* Says so if the capture holds a module's answers. That is no warning, so it fails no --strict run. */
void tell_of_answers(const Input *input, const FrameTally *tally);
