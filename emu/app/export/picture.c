#include "app/export/picture.h"

#include "app/export/formats.h"
#include "app/export/gif.h"
#include "base/file.h"
#include "render/bmp.h"
#include "render/jpeg.h"
#include "render/png.h"

#include <string.h>

enum { JPEG_QUALITY = 95 };

bool picture_name_fits(const char *path, Error *error)
{
    return output_name_fits(path, "png jpg bmp gif", error);
}

static void encode(vlcm_image image, const char *path, Buffer *file)
{
    if (output_name_fits(path, "png", NULL)) {
        png_encode(image, NULL, file);
        return;
    }
    Surface *picture = surface_create_unset((Size){image.width, image.height});
    memcpy(picture->pixels, image.pixels, surface_bytes(picture));
    if (output_name_asks_for(path, "bmp"))
        bmp_encode(picture, file);
    else
        jpeg_encode(picture, JPEG_QUALITY, false, file);
    surface_release(picture);
}

bool picture_save(vlcm_image image, const char *path, Error *error)
{
    if (!picture_name_fits(path, error))
        return false;
    if (output_name_asks_for(path, "gif")) {
        Animation still = {0};
        animation_add(&still, image, 0);
        return animation_finish(&still, 0, path, error);
    }
    Buffer file = {0};
    encode(image, path, &file);
    bool written = file_replace(path, file.data, file.size, error);
    buffer_free(&file);
    return written;
}

bool screenshot_save(vlcm_device *device, const char *path, Error *error)
{
    return output_name_fits(path, "png", NULL) ? vlcm_save_png(device, path, error)
                                               : picture_save(vlcm_screen(device), path, error);
}
