/* The user's web browser, which outlives us. */
#pragma once

#include "app/os/loop.h"

/* Start from one that has only its callback and context. */
typedef struct Browser {
    void (*on_failure)(void *context); /* the program that was started has given up */
    void *context;
    uv_process_t *opener;
} Browser;

/* False if there is no program to try. */
bool browser_open(Browser *browser, Loop *loop, const char *url);
/* Call before the loop closes. */
void browser_forget(Browser *browser);
