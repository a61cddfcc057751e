/* The T5UIC1's 0x09, which the Ender-3 V3 SE's panel has too. */
#pragma once

#include "device/device.h"

#define SCROLL_LAYOUT "mode:x8 distance colour:rgb16 xs ys xe ye"

typedef struct Scroll {
    Point step; /* of one pixel */
    int distance;
    bool fills; /* otherwise it wraps round */
    Pixel fill;
} Scroll;

/* Reads up to the corners. False, after saying why, if the frame is to be ignored. */
bool read_scroll(Device *device, Reader *in, Scroll *scroll);
void run_scroll(Device *device, Scroll scroll, Rect area);

/* Both, with the checks of the T5UIC1's manual. */
Handler scroll_area;
