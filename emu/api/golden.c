/* vlcm.h: saving the glass, and comparing it with a golden picture. */
#include "vlcm.h"

#include "base/file.h"
#include "device/device.h"
#include "render/compare.h"
#include "render/png.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_PNG_BYTES (256 * MIB)

struct vlcm_golden {
    char *path;
    Surface *surface;
    PngOrigin origin;
};

static PngOrigin origin_of(const Device *device)
{
    PngOrigin origin = {0};
    snprintf(origin.model, sizeof origin.model, "%s", device->model->name);
    snprintf(origin.fonts, sizeof origin.fonts, "%08X", device->store.factory_fonts_checksum);
    if (device->model->redrawings)
        snprintf(origin.drawing, sizeof origin.drawing, "%d", device->model->redrawings);
    return origin;
}

bool vlcm_save_png(vlcm_device *device, const char *path, vlcm_error *error)
{
    Buffer file = {0};
    PngOrigin origin = origin_of(device);
    png_encode(vlcm_screen(device), &origin, &file);
    bool saved = file_replace(path, file.data, file.size, error);
    buffer_free(&file);
    return saved;
}

void *vlcm_encode_png(vlcm_image image, size_t *size)
{
    Buffer file = {0};
    png_encode(image, NULL, &file);
    *size = file.size;
    return file.data;
}

vlcm_golden *vlcm_golden_load(const char *path, vlcm_error *error)
{
    Buffer file = {0};
    vlcm_golden golden = {0};
    if (file_read(path, MAX_PNG_BYTES, &file, error)) {
        Error reason;
        golden.surface = png_decode(file.data, file.size, &golden.origin, &reason);
        if (!golden.surface)
            error_set(error, "cannot read %s: %s", path, reason.message);
    }
    buffer_free(&file);
    if (!golden.surface)
        return NULL;
    golden.path = xstrdup(path);
    return xmemdup(&golden, sizeof golden);
}

void vlcm_golden_free(vlcm_golden *golden)
{
    if (!golden)
        return;
    surface_release(golden->surface);
    free(golden->path);
    free(golden);
}

vlcm_image vlcm_golden_image(const vlcm_golden *golden)
{
    return surface_image(golden->surface);
}

/* A reason for a difference that lies outside the code under test, or "". */
static char *explain_origin(const Device *device, const PngOrigin *theirs)
{
    PngOrigin ours = origin_of(device);
    if (*theirs->model && strcmp(theirs->model, ours.model) != 0)
        return xformat("; it was made with model %s, and this is %s", theirs->model, ours.model);
    if (*theirs->fonts && strcmp(theirs->fonts, ours.fonts) != 0)
        return xformat("; it was made with other factory fonts (checksum %s, here %s), so text may differ",
                       theirs->fonts, ours.fonts);
    if (*theirs->model && strcmp(theirs->drawing, ours.drawing) != 0)
        return xformat(
            "; it was made by a release that drew %s differently, as the manual's upgrading.md explains",
            ours.model);
    return xstrdup("");
}

bool vlcm_golden_compare(vlcm_device *device, const vlcm_golden *golden, const vlcm_comparison *how,
                         vlcm_difference *difference, uint32_t *marks, vlcm_error *error)
{
    const vlcm_comparison exact = {0};
    vlcm_difference unwanted;
    how = how ? how : &exact;
    difference = difference ? difference : &unwanted;

    Rect screen = screen_bounds(&device->screen);
    Size size = rect_size(screen), expected = golden->surface->size;
    *difference = (vlcm_difference){rect_area(screen), screen};
    if (!size_equal(size, expected))
        return FAIL(error, "%s is %dx%d, and the screen is %dx%d", golden->path, expected.width,
                    expected.height, size.width, size.height);
    *difference = (vlcm_difference){0, NO_RECT};
    if (!comparison_sees_pixels(how, size))
        return FAIL(error, "the region and masks leave no pixel of the %dx%d screen to compare", size.width,
                    size.height);

    if (how->tolerance >= rect_area(screen))
        return FAIL(error, "a tolerance of %zu leaves no pixel of the %dx%d screen to compare",
                    how->tolerance, size.width, size.height);

    *difference = compare_pictures(vlcm_golden_image(golden), vlcm_screen(device), how, marks);
    if (difference->pixels <= how->tolerance)
        return true;
    char *origin = explain_origin(device, &golden->origin);
    Rect box = difference->box;
    error_set(error, "%zu pixel%s from %s, within (%d,%d)-(%d,%d)%s", difference->pixels,
              difference->pixels == 1 ? " differs" : "s differ", golden->path, box.xs, box.ys, box.xe, box.ye,
              origin);
    free(origin);
    return false;
}

bool vlcm_compare_png(vlcm_device *device, const char *path, const vlcm_comparison *how,
                      vlcm_difference *difference, vlcm_error *error)
{
    if (difference)
        *difference = (vlcm_difference){0, NO_RECT};
    vlcm_golden *golden = vlcm_golden_load(path, error);
    bool matches = golden && vlcm_golden_compare(device, golden, how, difference, NULL, error);
    vlcm_golden_free(golden);
    return matches;
}
