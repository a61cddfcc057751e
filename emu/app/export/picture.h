/* A still picture, in the format that its file's name asks for, or else as a PNG. */
#pragma once

#include "base/error.h"
#include "vlcm.h"

/* For refusing a name before the work is done. Takes NULL. */
bool picture_name_fits(const char *path, Error *error);
bool picture_save(vlcm_image image, const char *path, Error *error);
/* A PNG also notes the model, so that it can serve as a golden. */
bool screenshot_save(vlcm_device *device, const char *path, Error *error);
