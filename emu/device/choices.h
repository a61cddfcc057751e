/* What the user chose when the device was made, as opposed to what a card or a host sets. */
#pragma once

#include "device/clock.h"
#include "fonts/font_set.h"

typedef struct Choices {
    FontSet fonts;
    unsigned baud; /* at power-on; 0 for the card's */
    Time start_up; /* for which the module is deaf under real timing */
} Choices;

#define USUAL_CHOICES ((Choices){.fonts = FONTS_TERMINUS, .start_up = 500 * MILLISECOND})
