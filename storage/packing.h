/* Making a module's picture libraries from a folder of numbered images. */
#pragma once

#include "render/surface.h"
#include "storage/card.h"

typedef enum LibraryFormat { FORMAT_T5UIC1_ICO, FORMAT_CLASSIC_ICO, FORMAT_ICL } LibraryFormat;

typedef struct Packer {
    size_t jpeg_limit; /* in bytes */
    /* Both may be NULL. `on_notice` hears of each file that was converted with loss, or left out. */
    void (*on_notice)(void *context, const CardFile *file, const char *notice);
    void (*on_progress)(void *context, size_t done, size_t total);
    void *context;
} Packer;

bool pack_library(const Packer *packer, LibraryFormat format, const Card *folder, Buffer *out, Error *error);

/* Replaces `jpeg` with one that the module takes. A file that already is one is kept byte for byte. */
bool pack_jpeg(const Packer *packer, const CardFile *file, Buffer *jpeg, Size *size, Error *error);
/* Replaces `bmp` with the picture in 24 bits. */
bool pack_bmp(const CardFile *file, Buffer *bmp, Error *error);
