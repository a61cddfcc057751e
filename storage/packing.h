/* Making a module's picture libraries from a folder of numbered images. */
#pragma once

#include "render/surface.h"
#include "storage/card.h"

typedef enum LibraryFormat { FORMAT_T5UIC1_ICO, FORMAT_CLASSIC_ICO, FORMAT_ICL, FORMAT_WAE } LibraryFormat;

typedef struct PackedItem {
    int number;
    size_t end; /* in the library */
} PackedItem;

/* What went into a library. free(items.items) ends it. */
typedef struct PackTally {
    LIST(PackedItem) items;
    size_t metadata_bytes; /* that `strips_metadata` would have saved */
} PackTally;

typedef struct Packer {
    size_t jpeg_limit; /* in bytes */
    /* Both may be NULL. `on_notice` hears of each file that was converted with loss, or left out. */
    void (*on_notice)(void *context, const CardFile *file, const char *notice);
    void (*on_progress)(void *context, size_t done, size_t total);
    void *context;
    bool strips_metadata;
    PackTally *tally; /* may be NULL */
} Packer;

bool is_numbered_item(const CardFile *file, const char *patterns);
/* Whether the items' numbers differ from each other, and lie below `limit`. */
bool check_item_numbers(const Card *folder, const char *patterns, int limit, int *highest, Error *error);

/* For the formats that hold pictures. */
bool pack_library(const Packer *packer, LibraryFormat format, const Card *folder, Buffer *out, Error *error);

/* Replaces `jpeg` with one that the module takes. A file that already is one is kept byte for byte, unless
 * its metadata is to be stripped. */
bool pack_jpeg(const Packer *packer, const CardFile *file, Buffer *jpeg, Size *size, Error *error);
/* Replaces `bmp` with the picture in 24 bits. */
bool pack_bmp(const CardFile *file, Buffer *bmp, Error *error);
