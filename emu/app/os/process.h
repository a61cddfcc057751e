/* Another program, which ends with all its children when we let go of it, or die. */
#pragma once

#include "app/os/loop.h"
#include "base/names.h"

typedef struct Process Process;

typedef struct ProcessPlan {
    const Names *command;
    const char *folder;                                                  /* NULL for ours */
    const char *port;                                                    /* for VLCM_PORT */
    bool pipes_input;                                                    /* otherwise it shares ours */
    void (*on_output)(void *context, const uint8_t *bytes, size_t size); /* NULL to share ours */
    /* `status` is as a shell gives it, and `how` is such as "exited with status 3". */
    void (*on_exit)(void *context, int status, const char *how);
    void *context;
} ProcessPlan;

Process *process_start(Loop *loop, const ProcessPlan *plan, Error *error);
/* Returns once it and all its children are gone. */
void process_end(Process *process);

/* False if its input is not piped. */
bool process_write(Process *process, const void *bytes, size_t size);
/* Hands on all that it has printed so far. */
void process_take_output(Process *process);
