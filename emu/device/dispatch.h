/* Whole frames take their turns. With instant timing each runs at once. With real timing a command takes its
 * time, and later frames wait in the module's queue. */
#pragma once

#include "device/queue.h"

typedef struct Dispatch {
    Queue waiting;
    uint64_t dropped_frames;
    Time spent; /* by the hardware, on the frame being run */

    Timer command_done;
    uint64_t running_frame;
    const char *running_name;
    Time running_for;

    const char *deaf_because; /* while set, frames are dropped */
    bool command_deafens;
    Time deaf_until;
    uint64_t deafening_frame;
} Dispatch;

/* The frame is as it arrived, with its checksum. */
void dispatch_submit(Device *device, const vlcm_frame *frame);
/* From a handler: under real timing, frames are lost until the command is done and its reply has left. */
void dispatch_deafen(Dispatch *dispatch);
bool dispatch_is_busy(const Device *device);
/* The waiting frames are lost. */
void dispatch_reset(Dispatch *dispatch);
