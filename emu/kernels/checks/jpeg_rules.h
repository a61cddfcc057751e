/* What DWIN's JPEG decoder can take. */
#pragma once

#include "device/device.h"
#include "render/jpeg.h"

/* Says what the module would stumble on; `what` is "the picture", "icon 5" or the like. */
void check_jpeg_kind(Device *device, const JpegHeader *header, const char *what);
void check_picture_size(Device *device, Size size, Size panel, const char *what);
/* Decodes, and says so if the data is damaged. NULL if nothing could be decoded. */
Surface *decode_and_report(Device *device, Bytes jpeg, ColourDepth depth, const char *what);
