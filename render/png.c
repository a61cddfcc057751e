#include "render/png.h"

#include "render/alpha.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#define MODEL_KEY "vlcm model"
#define FONTS_KEY "vlcm fonts"
#define DRAWING_KEY "vlcm drawing"

static void ignore_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

/* libpng passes over some failures in silence. It allocates for zlib with these too. */
static png_voidp allocate(png_structp png, png_alloc_size_t size)
{
    (void)png;
    return xmalloc(size);
}

static void release(png_structp png, png_voidp memory)
{
    (void)png;
    free(memory);
}

static void write_bytes(png_structp png, png_bytep data, size_t size)
{
    buffer_append(png_get_io_ptr(png), data, size);
}

static void flush_nothing(png_structp png)
{
    (void)png;
}

static void add_text(png_structp png, png_infop info, const char *key, const char *value)
{
    png_text text = {.compression = PNG_TEXT_COMPRESSION_NONE, .key = (char *)key, .text = (char *)value};
    if (*value)
        png_set_text(png, info, &text, 1);
}

void png_encode(vlcm_image image, const PngOrigin *origin, Buffer *out)
{
    png_structp png =
        png_create_write_struct_2(PNG_LIBPNG_VER_STRING, NULL, NULL, ignore_warning, NULL, allocate, release);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, out, write_bytes, flush_nothing);
    png_set_IHDR(png, info, (png_uint_32)image.width, (png_uint_32)image.height, 8, PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    /* Screens are flat colours and repeated glyphs, which pack well unfiltered and at the fastest level. */
    png_set_filter(png, 0, PNG_FILTER_NONE);
    png_set_compression_level(png, Z_BEST_SPEED);
    if (origin) {
        add_text(png, info, MODEL_KEY, origin->model);
        add_text(png, info, FONTS_KEY, origin->fonts);
        add_text(png, info, DRAWING_KEY, origin->drawing);
    }
    png_write_info(png, info);

    size_t width = (size_t)image.width;
    uint8_t *row = xmalloc(width * 3);
    for (size_t y = 0; y < (size_t)image.height; y++) {
        for (size_t x = 0; x < width; x++)
            put_big_endian(row + x * 3, 3, image.pixels[y * width + x]);
        png_write_row(png, row);
    }
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    free(row);
}

typedef struct Reading {
    const uint8_t *next;
    size_t left;
    Surface *surface;
    Error *error;
} Reading;

static void read_bytes(png_structp png, png_bytep out, size_t size)
{
    Reading *reading = png_get_io_ptr(png);
    if (size > reading->left)
        png_error(png, "it is cut short");
    memcpy(out, reading->next, size);
    reading->next += size;
    reading->left -= size;
}

static void on_read_error(png_structp png, png_const_charp message)
{
    const Reading *reading = png_get_error_ptr(png);
    error_set(reading->error, "%s", message);
    png_longjmp(png, 1);
}

static void read_origin(png_structp png, png_infop info, PngOrigin *origin)
{
    png_textp texts = NULL;
    for (int i = png_get_text(png, info, &texts, NULL); i--;) {
        if (strcmp(texts[i].key, MODEL_KEY) == 0)
            snprintf(origin->model, sizeof origin->model, "%s", texts[i].text);
        if (strcmp(texts[i].key, FONTS_KEY) == 0)
            snprintf(origin->fonts, sizeof origin->fonts, "%s", texts[i].text);
        if (strcmp(texts[i].key, DRAWING_KEY) == 0)
            snprintf(origin->drawing, sizeof origin->drawing, "%s", texts[i].text);
    }
}

static void rgba_to_pixels(Surface *surface)
{
    for (size_t i = 0, count = surface_bytes(surface) / sizeof(Pixel); i < count; i++) {
        const uint8_t *rgba = (const uint8_t *)&surface->pixels[i];
        surface->pixels[i] = pixel_over_black(big_endian(rgba, 3), rgba[3]);
    }
}

static bool read_picture(png_structp png, png_infop info, Reading *reading)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_set_read_fn(png, reading, read_bytes);
    png_read_info(png, info);
    Size size = {(int)png_get_image_width(png, info), (int)png_get_image_height(png, info)};
    if (size.width > MAX_SURFACE_SIDE || size.height > MAX_SURFACE_SIDE)
        return FAIL(reading->error, "it declares %dx%d pixels, and the limit is %dx%d", size.width,
                    size.height, MAX_SURFACE_SIDE, MAX_SURFACE_SIDE);
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);

    reading->surface = surface_create_unset(size);
    while (passes--)
        for (int y = 0; y < size.height; y++)
            png_read_row(png, (png_bytep)surface_at(reading->surface, 0, y), NULL);
    png_read_end(png, info);
    rgba_to_pixels(reading->surface);
    return true;
}

Surface *png_decode(const uint8_t *data, size_t size, PngOrigin *origin, Error *error)
{
    static const char lfs_pointer[] = "version https://git-lfs";
    if (size < 8 || png_sig_cmp(data, 0, 8) != 0) {
        bool is_pointer =
            size >= sizeof lfs_pointer && memcmp(data, lfs_pointer, sizeof lfs_pointer - 1) == 0;
        error_set(error, is_pointer ? "it is a Git LFS pointer; run `git lfs pull`" : "it is not a PNG file");
        return NULL;
    }
    Reading reading = {.next = data, .left = size, .error = error};
    png_structp png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, &reading, on_read_error, ignore_warning,
                                               NULL, allocate, release);
    png_infop info = png_create_info_struct(png);
    bool whole = read_picture(png, info, &reading);
    if (whole && origin)
        read_origin(png, info, origin);
    png_destroy_read_struct(&png, &info, NULL);
    if (whole)
        return reading.surface;
    surface_release(reading.surface);
    return NULL;
}
