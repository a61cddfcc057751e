/* Every model of every kernel. */
#pragma once

#include "device/kernel.h"

extern const Kernel t5uic1_kernel, classic_kernel, t5l_kernel;

/* NULL past the last. */
const Model *model_at(size_t index);
const Model *model_named(const char *name);
/* The model that a card's configuration file is for, or NULL. */
const Model *model_for_card(const Card *card);
