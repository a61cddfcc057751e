#include "device/authors.h"

#include <stdlib.h>

enum { FRAMES_BETWEEN_SWEEPS = 16384 };

static size_t pixel_count(const Surface *map)
{
    return rect_area(surface_bounds(map));
}

static void sweep(Authors *authors, Surface *const *maps, size_t map_count)
{
    uint32_t *renumbered = xcalloc(authors->frames.count + 1, sizeof *renumbered);
    for (size_t map = 0; map < map_count; map++)
        for (size_t i = 0, count = pixel_count(maps[map]); i < count; i++)
            renumbered[maps[map]->pixels[i]] = 1;

    uint32_t kept = renumbered[0] = 0;
    for (size_t i = 0; i < authors->frames.count; i++) {
        if (renumbered[i + 1]) {
            authors->frames.items[kept] = authors->frames.items[i];
            renumbered[i + 1] = ++kept;
        } else {
            free((void *)authors->frames.items[i].command);
        }
    }
    authors->frames.count = authors->next_sweep = kept;

    for (size_t map = 0; map < map_count; map++)
        for (size_t i = 0, count = pixel_count(maps[map]); i < count; i++)
            maps[map]->pixels[i] = renumbered[maps[map]->pixels[i]];
    free(renumbered);
}

uint32_t authors_add(Authors *authors, const vlcm_frame *frame, Surface *const *maps, size_t map_count)
{
    if (authors->frames.count >= authors->next_sweep + FRAMES_BETWEEN_SWEEPS)
        sweep(authors, maps, map_count);
    vlcm_frame copy = *frame;
    copy.command = xmemdup(frame->command, frame->size);
    LIST_ADD(authors->frames, copy);
    return (uint32_t)authors->frames.count;
}

const vlcm_frame *authors_latest(const Authors *authors, const Surface *map, Rect area)
{
    uint32_t latest = 0;
    area = rect_intersection(area, surface_bounds(map));
    for (int y = area.ys; y <= area.ye; y++)
        for (int x = area.xs; x <= area.xe; x++)
            if (*surface_at(map, x, y) > latest)
                latest = *surface_at(map, x, y);
    return latest ? &authors->frames.items[latest - 1] : NULL;
}

void authors_free(Authors *authors)
{
    for (size_t i = 0; i < authors->frames.count; i++)
        free((void *)authors->frames.items[i].command);
    free(authors->frames.items);
    *authors = (Authors){0};
}
