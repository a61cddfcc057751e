/* What the user chose when the device was made, as opposed to what a card or a host sets. */
#pragma once

#include "device/clock.h"
#include "fonts/font_set.h"
#include "render/geometry.h"

#include <stddef.h>

typedef struct Model Model;

typedef struct Choices {
    const Model *(*model_at)(size_t index); /* all that there were to choose from; NULL past the last */
    Size panel;                             /* 0x0 to follow the card and the model */
    FontSet fonts;
    bool draws_placeholders;
    int page_library, boot_page;
    bool real_timing;
    bool no_ack;   /* DGUS II does not answer 0x82 */
    unsigned baud; /* at power-on; 0 for the card's */
    Time start_up; /* for which the module is deaf under real timing */
} Choices;
