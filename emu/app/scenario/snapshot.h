/* A copy of a picture that outlasts the device's next change. */
#pragma once

#include "vlcm.h"

/* A zeroed one is empty. */
typedef struct Snapshot {
    int width, height;
    uint32_t *pixels;
} Snapshot;

void snapshot_take(Snapshot *snapshot, vlcm_image image);
void snapshot_free(Snapshot *snapshot);
/* A picture of another size differs everywhere. */
vlcm_difference snapshot_compare(const Snapshot *snapshot, vlcm_image image, const vlcm_comparison *how);

static inline size_t snapshot_bytes(const Snapshot *snapshot)
{
    return (size_t)snapshot->width * (size_t)snapshot->height * sizeof *snapshot->pixels;
}

static inline vlcm_image snapshot_image(const Snapshot *snapshot)
{
    return (vlcm_image){snapshot->width, snapshot->height, snapshot->pixels};
}
