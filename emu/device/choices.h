/* What the user chose when the device was made, as opposed to what a card or a host sets. */
#pragma once

#include "device/clock.h"
#include "fonts/font_set.h"

#include <stddef.h>

typedef struct Model Model;

typedef struct Choices {
    const Model *(*model_at)(size_t index); /* all that there were to choose from; NULL past the last */
    FontSet fonts;
    unsigned baud; /* at power-on; 0 for the card's */
    Time start_up; /* for which the module is deaf under real timing */
} Choices;
