/* Variables and controls, for people and as JSON. */
#pragma once

#include "base/error.h"
#include "vlcm.h"

#include <cJSON.h>

/* Each run of variables that are not zero. NULL on a model without variables. */
cJSON *variables_as_json(vlcm_device *device, Error *error);
