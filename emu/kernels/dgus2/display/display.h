/* Drawing the page and its display controls. */
#pragma once

#include "kernels/dgus2/dgus2.h"

/* damage.c, which lies below the touch controls. */
/* That part of the screen must be drawn again. */
void drawing_damage(Device *device, Rect area);

/* compose.c, which lies above them. */
void drawing_start(Device *device);
void drawing_stop(Device *device);
/* Takes Variables.written and the damage, notices a page turn, and brings the screen up to date. */
void drawing_update(Device *device);
