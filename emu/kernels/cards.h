/* Putting a card into a module, and saying so when it is the wrong card or the wrong folder. */
#pragma once

#include "device/device.h"

/* False only if the card cannot be read. */
bool load_card(Device *device, const char *path, Error *error);

/* The model that a card's configuration file is for, or NULL. */
const Model *model_told_by_card(const Card *card);
/* The same, or else the one that the kinds of its files suggest. */
const Model *model_suggested_by_card(const Card *card);
