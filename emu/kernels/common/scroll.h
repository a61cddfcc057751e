#pragma once

#include "device/device.h"

#define SCROLL_LAYOUT "mode:x8 distance colour:rgb16 xs ys xe ye"

/* The T5UIC1's 0x09, which the Ender-3 V3 SE's panel has too. */
Handler scroll_area;
