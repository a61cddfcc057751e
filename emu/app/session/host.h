/* The user's program, on the other end of the link. */
#pragma once

#include "app/os/process.h"
#include "base/buffer.h"
#include "base/numbers.h"

#include <stdio.h>

#define MAX_HOST_OUTPUT (64 * KIB)

typedef struct HostPlan {
    const Names *command; /* {port} and {port-url} are replaced in each word */
    const char *port, *url_start;
    const char *folder;               /* NULL for ours */
    bool pipe_input, keep_output;     /* otherwise it shares ours */
    FILE *echo;                       /* also gets the output that is kept; may be NULL */
    void (*on_change)(void *context); /* it has exited, or something was echoed */
    void *context;
} HostPlan;

typedef struct Host {
    Process *process;
    Buffer printed; /* the last of what it wrote */
    uint64_t printed_in_all;
    FILE *echo;
    bool exited;
    int status;         /* as a shell gives it: 128 and up for a signal */
    char *how_it_ended; /* "exited with status 3", or "was killed by SIGSEGV (signal 11, status 139)" */
    void (*on_change)(void *context);
    void *context;
} Host;

bool host_wants_url(const Names *command);
Host *host_start(Loop *loop, const HostPlan *plan, Error *error);
/* Returns once it and all its children are gone. Takes NULL. */
void host_end(Host *host);
