/* The user's program, run under a keeper that ends it and all its children when we let go, or die. */
#pragma once

#include "app/link/channel.h"
#include "base/file.h"

#define MAX_HOST_OUTPUT (64 * KIB)

typedef struct HostPlan {
    const Names *command; /* {port} is replaced in each word */
    const char *port;
    const char *folder;           /* NULL for ours */
    bool pipe_input, keep_output; /* otherwise it shares ours */
    void (*on_exit)(void *context);
    void *context;
} HostPlan;

typedef struct Host {
    uv_process_t *keeper;
    Channel lifeline, input, output;
    Buffer printed; /* the last of what it wrote */
    bool exited;
    int wait_status;
    void (*on_exit)(void *context);
    void *context;
} Host;

Host *host_start(uv_loop_t *loop, const HostPlan *plan, Error *error);
/* Takes in its output and its exit, if there is any news. */
void host_poll(Host *host);
/* Returns once every process is gone. Takes NULL. */
void host_end(Host *host);

/* As a shell gives it: 128 and up for a signal. */
int host_status(const Host *host);
/* "exited with status 3", or "was killed by SIGSEGV (signal 11)". */
char *host_describe_exit(const Host *host);

/* The keeper is this program again, with this, the port and the command as its arguments and the lifeline as
 * descriptor 3. Over that it sends two ints: the errno of starting the host, then the host's wait status. */
#define KEEPER_COMMAND "keep-host"
enum { KEEPER_LIFELINE = 3 };
int keeper_main(char **command);
