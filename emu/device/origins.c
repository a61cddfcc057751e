#include "device/origins.h"

#include <stdlib.h>

enum { FRAMES_BETWEEN_SWEEPS = 16384 };

static size_t pixel_count(const Surface *map)
{
    return rect_area(surface_bounds(map));
}

static void sweep(Origins *origins, Surface *const *maps, size_t map_count)
{
    uint32_t *renumbered = xcalloc(origins->frames.count + 1, sizeof *renumbered);
    for (size_t map = 0; map < map_count; map++)
        for (size_t i = 0, count = pixel_count(maps[map]); i < count; i++)
            renumbered[maps[map]->pixels[i]] = 1;

    uint32_t kept = renumbered[0] = 0;
    for (size_t i = 0; i < origins->frames.count; i++) {
        if (renumbered[i + 1]) {
            origins->frames.items[kept] = origins->frames.items[i];
            renumbered[i + 1] = ++kept;
        } else {
            free((void *)origins->frames.items[i].command);
        }
    }
    origins->frames.count = origins->next_sweep = kept;

    for (size_t map = 0; map < map_count; map++)
        for (size_t i = 0, count = pixel_count(maps[map]); i < count; i++)
            maps[map]->pixels[i] = renumbered[maps[map]->pixels[i]];
    free(renumbered);
}

uint32_t origins_add(Origins *origins, const vlcm_frame *frame, Surface *const *maps, size_t map_count)
{
    if (origins->frames.count >= origins->next_sweep + FRAMES_BETWEEN_SWEEPS)
        sweep(origins, maps, map_count);
    vlcm_frame copy = *frame;
    copy.command = xmemdup(frame->command, frame->size);
    LIST_ADD(origins->frames, copy);
    return (uint32_t)origins->frames.count;
}

const vlcm_frame *origins_latest(const Origins *origins, const Surface *map, Rect area)
{
    uint32_t latest = 0;
    area = rect_intersection(area, surface_bounds(map));
    for (int y = area.ys; y <= area.ye; y++)
        for (int x = area.xs; x <= area.xe; x++)
            if (*surface_at(map, x, y) > latest)
                latest = *surface_at(map, x, y);
    return latest ? &origins->frames.items[latest - 1] : NULL;
}

void origins_free(Origins *origins)
{
    for (size_t i = 0; i < origins->frames.count; i++)
        free((void *)origins->frames.items[i].command);
    free(origins->frames.items);
    *origins = (Origins){0};
}
