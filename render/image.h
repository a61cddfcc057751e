/* Picture files of any kind, told apart by content. */
#pragma once

#include "base/error.h"
#include "render/surface.h"

typedef enum ImageFormat { IMAGE_UNKNOWN, IMAGE_BMP, IMAGE_PNG, IMAGE_JPEG } ImageFormat;

#define IMAGE_PATTERNS "*.bmp *.png *.jpg *.jpeg"

ImageFormat image_format(const uint8_t *data, size_t size);
/* In 24 bits. NULL if it is damaged in any way. */
Surface *image_decode(const uint8_t *data, size_t size, Error *error);
/* From its header alone; 0x0 if that cannot be read. */
Size image_size(const uint8_t *data, size_t size);
