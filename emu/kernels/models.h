/* Every model of every kernel. */
#pragma once

#include "device/kernel.h"

extern const Kernel t5uic1_kernel, classic_kernel, t5l_kernel, dgus2_kernel;

/* NULL past the last. */
const Model *model_at(size_t index);
/* Takes any letter case, and the usual spellings. */
const Model *model_named(const char *name);
/* As FAIL: says that there is no such model, or none was given, and which there are. */
bool fail_listing_models(Error *error, const char *problem);
bool check_model_name(const char *name, Error *error);
