/* --animate: the glass over time, as a looping GIF. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

/* A zeroed one is empty. It grows to hold every picture, each at its top left. If the screen turns before
 * anything else happens, as most hosts have it do, the clip begins there. */
typedef struct Animation {
    struct GifFileType *gif;
    Buffer file;
    int width, height;
    uint32_t *written,
        *waiting; /* the picture that the file has reached, and the one whose length is not known yet */
    uint64_t waiting_since;
    bool has_written;
} Animation;

enum { ANIMATION_STEP_MICROSECONDS = 40000 };

void animation_add(Animation *animation, vlcm_image glass, uint64_t microseconds);
/* Holds the last picture until `microseconds`, and a moment longer. Frees the animation; `path` may be NULL.
 */
bool animation_finish(Animation *animation, uint64_t microseconds, const char *path, Error *error);
