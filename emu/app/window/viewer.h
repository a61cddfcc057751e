/* Shows a session in a window. The emulator gets a thread of its own, so that neither holds the other up. */
#pragma once

#include "app/session/session.h"

typedef struct Viewer Viewer;

Viewer *viewer_open(Session *session, uv_loop_t *loop, int scale, Error *error);
/* Runs the loop and the window until either stops. */
void viewer_run(Viewer *viewer);
void viewer_close(Viewer *viewer); /* takes NULL */

bool viewer_is_possible(void);
