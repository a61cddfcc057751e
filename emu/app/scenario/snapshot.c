#include "app/scenario/snapshot.h"

#include "base/alloc.h"
#include "render/compare.h"

#include <stdlib.h>

void snapshot_take(Snapshot *snapshot, vlcm_image image)
{
    snapshot_free(snapshot);
    *snapshot = (Snapshot){.width = image.width, .height = image.height};
    snapshot->pixels = xmemdup(image.pixels, snapshot_bytes(snapshot));
}

void snapshot_free(Snapshot *snapshot)
{
    free(snapshot->pixels);
    *snapshot = (Snapshot){0};
}

vlcm_difference snapshot_compare(const Snapshot *snapshot, vlcm_image image, const vlcm_comparison *how)
{
    Rect whole = {0, 0, image.width - 1, image.height - 1};
    if (snapshot->width != image.width || snapshot->height != image.height)
        return (vlcm_difference){rect_area(whole), whole};
    return compare_pictures(snapshot_image(snapshot), image, how, NULL);
}
