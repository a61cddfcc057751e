/* Variables and controls, for people and as JSON. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "vlcm.h"

#include <cJSON.h>

/* The variables of the controls on the glass, and each run of others that are not zero. NULL on a model
 * without variables. */
cJSON *variables_as_json(vlcm_device *device, Error *error);

/* Appends `\nnumber vp=0x1000 at=40,60 ...; 0x1000 holds 00 FF, shown as "25.5"` for the topmost few controls
 * on the glass that overlap the box. */
void describe_controls_in(vlcm_device *device, vlcm_rect box, Buffer *out);
