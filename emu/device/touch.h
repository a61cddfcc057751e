/* The touch panel: where the finger is. What that means is up to the kernel. */
#pragma once

#include "device/clock.h"
#include "render/geometry.h"

typedef enum TouchPhase { TOUCH_PRESSED, TOUCH_HELD, TOUCH_RELEASED } TouchPhase;

typedef struct Finger {
    Timer timer;
    bool down;
    Point at; /* in the host's coordinates, and always on the screen */
    Time interval;
    bool hold_has_acted; /* time passing under this press has made a control act */
} Finger;

void touch_update(Device *device, Point at, bool down);
/* Asks for TOUCH_HELD at this interval until the finger lifts. */
void touch_repeat(Device *device, Time interval);
