#include "render/image.h"

#include "render/bmp.h"
#include "render/jpeg.h"
#include "render/png.h"

#include <stdlib.h>
#include <string.h>

ImageFormat image_format(const uint8_t *data, size_t size)
{
    if (jpeg_has_signature(data, size))
        return IMAGE_JPEG;
    if (size >= 4 && memcmp(data, "\x89PNG", 4) == 0)
        return IMAGE_PNG;
    return size >= 2 && memcmp(data, "BM", 2) == 0 ? IMAGE_BMP : IMAGE_UNKNOWN;
}

Surface *image_decode(const uint8_t *data, size_t size, Error *error)
{
    ImageFormat format = image_format(data, size);
    if (format == IMAGE_BMP)
        return bmp_decode(data, size, error);
    if (format == IMAGE_PNG)
        return png_decode(data, size, NULL, error);
    bool damaged = false;
    Surface *picture = format == IMAGE_JPEG ? jpeg_decode(data, size, DEPTH_24, &damaged, error) : NULL;
    if (format == IMAGE_UNKNOWN)
        error_set(error, "it is not a BMP, PNG or JPEG file");
    if (damaged)
        surface_release(picture);
    return damaged ? NULL : picture;
}

Size image_size(const uint8_t *data, size_t size)
{
    JpegHeader header;
    if (jpeg_inspect(data, size, &header, NULL))
        return header.size;
    if (size >= 26 && image_format(data, size) == IMAGE_PNG)
        return (Size){word_at(data + 18), word_at(data + 22)};
    if (size >= 26 && image_format(data, size) == IMAGE_BMP && data[14] >= 40)
        return (Size){(int)little_endian(data + 18, 2), abs((int16_t)little_endian(data + 22, 2))};
    return (Size){0, 0};
}
