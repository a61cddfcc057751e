#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "render/canvas.h"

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
/* Leaves out Exif, profiles, comments and what follows the end mark. The pixels stay the same. */
void jpeg_append_without_metadata(const uint8_t *data, size_t size, const JpegHeader *header, Buffer *out);

/* NULL if nothing can be decoded. A picture that is only damaged comes back with *damaged set and the
 * reason in `error`. */
Surface *jpeg_decode(const uint8_t *data, size_t size, ColourDepth depth, bool *damaged, Error *error);
/* Draws a picture of the canvas's size as it decodes it, and keeps nothing. False if it has another size or
 * is damaged, when part of it may have been drawn. */
bool jpeg_fill_canvas(const Canvas *canvas, const uint8_t *data, size_t size, ColourDepth depth);

/* What puts it outside the kinds that DWIN's manuals allow, as in "a progressive JPEG"; NULL if nothing does.
 */
const char *jpeg_fault_for_modules(const JpegHeader *header);
/* Appends a baseline file, at 4:2:0 or 4:4:4. */
void jpeg_encode(const Surface *picture, int quality, bool halves_colour, Buffer *out);
