/* The time that the inspector may spend on pictures: what the emulator has to spare, and 0.5% of the
 * rest. So a host at any real pace has a picture for each frame, and one that floods is hardly slowed. */
#pragma once

#include "app/os/loop.h"

typedef struct Allowance {
    Loop *loop;
    int64_t nanoseconds;
    uint64_t paid_at, idle_by_then, bytes_by_then;
    bool is_spent;
} Allowance;

Allowance allowance_start(Loop *loop);
/* For the work since `start`, a time of uv_hrtime. */
void allowance_charge(Allowance *allowance, uint64_t start);
/* `bytes` is how many the host has sent in all. */
void allowance_top_up(Allowance *allowance, uint64_t bytes);
