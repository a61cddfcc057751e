/* libjpeg-turbo and libpng on their own, and a page against them. */
#include "bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>
#include <png.h>

static uint32_t pixels[1920 * 1080], copied_pixels[1920 * 1080];

static void decode_jpeg(void *context)
{
    const Buffer *file = context;
    struct jpeg_error_mgr errors;
    struct jpeg_decompress_struct jpeg = {.err = jpeg_std_error(&errors)};
    jpeg_create_decompress(&jpeg);
    jpeg_mem_src(&jpeg, file->data, file->size);
    jpeg_read_header(&jpeg, TRUE);
    jpeg.out_color_space = JCS_EXT_BGRX;
    jpeg_start_decompress(&jpeg);
    while (jpeg.output_scanline < jpeg.output_height)
        jpeg_read_scanlines(
            &jpeg, &(JSAMPROW){(JSAMPROW)(pixels + (size_t)jpeg.output_scanline * jpeg.output_width)}, 1);
    jpeg_destroy_decompress(&jpeg);
}

static void decode_png(const Buffer *file)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    png_image_begin_read_from_memory(&image, file->data, file->size);
    image.format = PNG_FORMAT_RGB;
    if (!png_image_finish_read(&image, NULL, pixels, 0, NULL))
        exit(2);
}

void decode_files(char **arguments)
{
    for (; *arguments; arguments++) {
        Buffer file = read_or_exit(*arguments);
        if (file.data[0] == 0xFF)
            decode_jpeg(&file);
        else
            decode_png(&file);
        buffer_free(&file);
    }
}

typedef struct Album {
    vlcm_device *device;
    int pages, next;
} Album;

static void show_next_page(void *context)
{
    Album *album = context;
    album->next = (album->next + 1) % album->pages;
    vlcm_write_frame(album->device, (uint8_t[]){0x70, (uint8_t)album->next}, 2);
}

static void copy_screen(void *context)
{
    (void)context;
    memcpy(copied_pixels, pixels, sizeof pixels);
    __asm__ volatile("" : : "r"(copied_pixels) : "memory");
}

/* The card has one JPEG as each of twelve pages, which is more than the cache holds. */
void bench_pages(char **arguments)
{
    vlcm_device *device = create_or_exit((vlcm_options){.model = "aiot",
                                                        .width = 1920,
                                                        .height = 1080,
                                                        .cards = (const char *const *)arguments,
                                                        .card_count = 1});
    Buffer jpeg = read_or_exit(arguments[1]);
    Album album = {device, 12, 0};
    race("Page from JPEG, 1920x1080", (Work){show_next_page, &album}, (Work){decode_jpeg, &jpeg});
    album.pages = 1;
    for (int showing = 0; showing < 2; showing++) /* the second caches it */
        show_next_page(&album);
    race("Page from the cache, 1920x1080", (Work){show_next_page, &album}, (Work){copy_screen, NULL});
    exit(vlcm_diagnostic_count(device, NULL) != 0);
}
