/* Drawing the page and its display controls.
 *
 * A control's handler does not paint. It makes a *sketch*: a list of marks, such as glyphs and icons, from
 * its variables and the time. A control is sketched again when a word that it has read is written, or its
 * time comes. Where the new marks differ from the old, the screen is damaged, and only that is painted again.
 */
#pragma once

#include "kernels/dgus2/dgus2.h"

/* damage.c, which lies below the touch controls. glyphs.h has the text that they may draw. */
/* That part of the screen must be drawn again. After a change to the pictures or fonts in flash, give all of
 * the screen: then every control is sketched again too. */
void drawing_damage(Device *device, Rect area);

typedef struct DrawnControl {
    const DgusRecord *record;
    const DgusControl *control; /* as its descriptor now stands */
    Rect box;                   /* around what it last drew on the screen; empty if that was nothing */
} DrawnControl;

/* The display controls of the page, from the bottom to the top. False past the last. */
bool drawing_control(const Device *device, size_t index, DrawnControl *drawn);

/* compose.c, which lies above them. */
void drawing_start(Device *device);
void drawing_stop(Device *device);
/* Takes Variables.written and the damage, notices a page turn, and brings the screen up to date. */
void drawing_update(Device *device);
