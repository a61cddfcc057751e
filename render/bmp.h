#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "render/surface.h"

/* Any uncompressed or run-length kind: 1 to 32 bits, either way up, with any header. Transparency is laid
 * over black. */
Surface *bmp_decode(const uint8_t *data, size_t size, Error *error);
/* 24 bits, as the modules want it. */
void bmp_encode(const Surface *picture, Buffer *out);
