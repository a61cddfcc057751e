#include "storage/picture_cache.h"

#include <stdlib.h>

static void remove_entry(PictureCache *cache, size_t index)
{
    CachedPicture *entries = cache->entries.items;
    cache->bytes -= entries[index].bytes;
    surface_release(entries[index].surface);
    entries[index] = entries[--cache->entries.count];
}

static CachedPicture *entry_for(const PictureCache *cache, PictureSource source)
{
    for (size_t i = 0; i < cache->entries.count; i++) {
        CachedPicture *entry = &cache->entries.items[i];
        if (entry->source.address == source.address && entry->source.memory == source.memory &&
            entry->source.size == source.size && entry->source.variant == source.variant)
            return entry;
    }
    return NULL;
}

Surface *picture_cache_find(PictureCache *cache, PictureSource source)
{
    CachedPicture *entry = entry_for(cache, source);
    if (!entry)
        return NULL;
    entry->last_use = ++cache->uses;
    return entry->surface;
}

bool picture_cache_knows(const PictureCache *cache, PictureSource source)
{
    return entry_for(cache, source) != NULL;
}

static size_t least_recently_used(const PictureCache *cache)
{
    size_t oldest = 0;
    for (size_t i = 1; i < cache->entries.count; i++)
        if (cache->entries.items[i].last_use < cache->entries.items[oldest].last_use)
            oldest = i;
    return oldest;
}

static void add_entry(PictureCache *cache, PictureSource source, Surface *surface, size_t bytes)
{
    const CachedPicture *place = entry_for(cache, source);
    if (place)
        remove_entry(cache, (size_t)(place - cache->entries.items));
    while (cache->entries.count == PICTURE_CACHE_ENTRIES ||
           (cache->entries.count && cache->bytes + bytes > PICTURE_CACHE_BYTES))
        remove_entry(cache, least_recently_used(cache));
    cache->bytes += bytes;
    LIST_ADD(cache->entries, (CachedPicture){source, surface, bytes, ++cache->uses});
}

Surface *picture_cache_add(PictureCache *cache, PictureSource source, Surface *surface)
{
    add_entry(cache, source, surface, surface_bytes(surface));
    return surface;
}

void picture_cache_hold_place(PictureCache *cache, PictureSource source, Size size)
{
    add_entry(cache, source, NULL, (size_t)size.width * (size_t)size.height * sizeof(Pixel));
}

void picture_cache_forget(PictureCache *cache, const Memory *memory, size_t address, size_t size)
{
    for (size_t i = cache->entries.count; i--;) {
        const PictureSource *source = &cache->entries.items[i].source;
        if (source->memory == memory && source->address < address + size &&
            address < source->address + source->size)
            remove_entry(cache, i);
    }
}

void picture_cache_clear(PictureCache *cache)
{
    while (cache->entries.count)
        remove_entry(cache, cache->entries.count - 1);
    free(cache->entries.items);
    *cache = (PictureCache){0};
}
