#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "render/surface.h"

/* Where a picture came from, kept in its text chunks. A member that is "" is left out. */
typedef struct PngOrigin {
    char model[32];
    char fonts[16];  /* a checksum of that model's factory fonts */
    char drawing[8]; /* how often most of that model's pictures have been corrected */
} PngOrigin;

/* Appends an 8-bit RGB file. `origin` may be NULL. */
void png_encode(vlcm_image image, const PngOrigin *origin, Buffer *out);
/* Takes any colour type, depth and interlacing. Transparency is laid over black, and gamma is ignored. */
Surface *png_decode(const uint8_t *data, size_t size, PngOrigin *origin, Error *error);
