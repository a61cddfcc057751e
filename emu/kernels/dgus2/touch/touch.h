/* The touch controls. */
#pragma once

#include "kernels/dgus2/dgus2.h"

void touching_start(Device *device);
void touching_stop(Device *device);

/* The finger, or a simulated one. TOUCH_HELD comes whenever it has moved. */
void touching_feel(Device *device, TouchPhase phase, Point at);
/* For variable 0x00D4. Its x and y may name a key and not a point: AA:KH A5:KL types that key on the open
 * keypad, and FF:code works the control whose box starts at that x. False if they are a point.
 * A click is TOUCH_PRESSED and then TOUCH_RELEASED. */
bool touching_simulate_key(Device *device, TouchPhase phase, unsigned x, unsigned y);
/* Called whenever the kernel settles: a page turn by the host cancels what the finger had begun. */
void touching_follow_page(Device *device);
/* For variable 0x00B0. `record` is one of Dgus.touches. */
void touching_switch(Device *device, const DgusRecord *record, bool is_on);

/* Each draws within the canvas's clip: pressed pictures under the display controls, and keypads over them. */
void touching_draw_under(Device *device, const Canvas *canvas);
void touching_draw_over(Device *device, Page *page, const Canvas *canvas);

/* The controls that would take a press now, where they now are. False past the last. */
bool touching_live_control(const Device *device, size_t index, const DgusRecord **record, Rect *box);
