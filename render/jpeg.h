#pragma once

#include "base/error.h"
#include "render/surface.h"

/* What the segments before the scan say. */
typedef struct JpegHeader {
    Size size;
    bool baseline, progressive, restart_markers;
    int components;
    int luma_h, luma_v; /* sampling factors */
    size_t scan_header; /* the offset of the FF DA segment */
} JpegHeader;

bool jpeg_has_signature(const uint8_t *data, size_t size);
bool jpeg_inspect(const uint8_t *data, size_t size, JpegHeader *header, Error *error);
/* Up to and including the end mark, or 0 if there is none. */
size_t jpeg_length(const uint8_t *data, size_t size, const JpegHeader *header);

/* NULL if nothing can be decoded. A picture that is only damaged comes back with *damaged set and the
 * reason in `error`. */
Surface *jpeg_decode(const uint8_t *data, size_t size, ColourDepth depth, bool *damaged, Error *error);
