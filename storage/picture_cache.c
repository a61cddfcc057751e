#include "storage/picture_cache.h"

#include <stdlib.h>

static void remove_entry(PictureCache *cache, size_t index)
{
    CachedPicture *entries = cache->entries.items;
    cache->bytes -= surface_bytes(entries[index].surface);
    surface_release(entries[index].surface);
    entries[index] = entries[--cache->entries.count];
}

Surface *picture_cache_find(PictureCache *cache, PictureSource source)
{
    for (size_t i = 0; i < cache->entries.count; i++) {
        CachedPicture *entry = &cache->entries.items[i];
        if (entry->source.address == source.address && entry->source.memory == source.memory &&
            entry->source.size == source.size && entry->source.variant == source.variant) {
            entry->last_use = ++cache->uses;
            return entry->surface;
        }
    }
    return NULL;
}

static size_t least_recently_used(const PictureCache *cache)
{
    size_t oldest = 0;
    for (size_t i = 1; i < cache->entries.count; i++)
        if (cache->entries.items[i].last_use < cache->entries.items[oldest].last_use)
            oldest = i;
    return oldest;
}

Surface *picture_cache_add(PictureCache *cache, PictureSource source, Surface *surface)
{
    while (cache->entries.count == PICTURE_CACHE_ENTRIES ||
           (cache->entries.count && cache->bytes + surface_bytes(surface) > PICTURE_CACHE_BYTES))
        remove_entry(cache, least_recently_used(cache));
    cache->bytes += surface_bytes(surface);
    LIST_ADD(cache->entries, (CachedPicture){source, surface, ++cache->uses});
    return surface;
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
