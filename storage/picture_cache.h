/* Decoded pictures, by where their bytes lie. When it is full, the least recently used go first. */
#pragma once

#include "render/surface.h"
#include "storage/memory.h"

#define PICTURE_CACHE_BYTES (32 * MIB)
enum { PICTURE_CACHE_ENTRIES = 1024 };

typedef struct PictureSource {
    const Memory *memory;
    size_t address, size;
    int variant; /* tells apart different decodings of the same bytes */
} PictureSource;

typedef struct CachedPicture {
    PictureSource source;
    Surface *surface; /* NULL for a place that is only held */
    size_t bytes;
    uint64_t last_use;
} CachedPicture;

/* A zeroed one is empty. */
typedef struct PictureCache {
    LIST(CachedPicture) entries;
    size_t bytes;
    uint64_t uses;
} PictureCache;

/* Both return a picture that lasts until the cache next changes; retain it to keep it longer. */
Surface *picture_cache_find(PictureCache *cache, PictureSource source);
/* Takes over the caller's reference. */
Surface *picture_cache_add(PictureCache *cache, PictureSource source, Surface *surface);

/* A picture that was used without being kept holds a place as if it had been. So the place is still there
 * just when keeping the picture would have paid. */
void picture_cache_hold_place(PictureCache *cache, PictureSource source, Size size);
/* Whether it has the picture, or a place for it. */
bool picture_cache_knows(const PictureCache *cache, PictureSource source);

/* Drops the pictures that were decoded from any of these bytes. */
void picture_cache_forget(PictureCache *cache, const Memory *memory, size_t address, size_t size);
void picture_cache_clear(PictureCache *cache);
