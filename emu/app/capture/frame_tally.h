/* Counts what a device makes of a capture's frames. It goes by the device's own diagnostics and replies, and
 * so by the kernels' command tables. */
#pragma once

#include "vlcm.h"

/* A zeroed one has seen nothing. */
typedef struct FrameTally {
    uint64_t frames;
    uint64_t understood;  /* they fit a command of the model */
    uint64_t answers;     /* they fit none, and look like what a module sends */
    uint64_t own_answers; /* of those, the ones as long as this device's own reply */
    uint64_t first_answer, first_answer_offset;
    uint64_t complaints; /* about drawing that would be lost or needless on this model */

    bool is_misfit, has_bad_checksum;  /* the latest frame */
    size_t reply_sizes[UINT8_MAX + 1]; /* of the latest reply with each opcode */
} FrameTally;

/* For the device's listener. */
void frame_tally_add(FrameTally *tally, vlcm_device *device, const vlcm_event *event);
