/* The window of a live run: the mouse is the finger, the keyboard the keypad, and the wheel a printer's knob.
 */
#pragma once

#include "app/session/recorder.h"
#include "app/session/reloader.h"
#include "app/session/scenario_writer.h"
#include "app/window/session_window.h"

typedef struct LiveControls {
    Session *session;
    Reloader *reloader;
    Inspector *inspector;
    ScenarioWriter *writer;   /* may be one that never started */
    const Recorder *recorder; /* the same */
    const char *audio_path;   /* or NULL */
    bool knob_goes_to_host;
    SessionWindow *window;
    uint64_t bytes_received;
} LiveControls;

bool live_controls_open(LiveControls *controls, Loop *loop, int scale, Error *error);
