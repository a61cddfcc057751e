#include "app/session/host.h"

#include <stdlib.h>
#include <string.h>

static char *with_port(const char *word, const char *port)
{
    static const char placeholder[] = "{port}";
    Buffer out = {0};
    for (const char *found; (found = strstr(word, placeholder)); word = found + strlen(placeholder))
        buffer_printf(&out, "%.*s%s", (int)(found - word), word, port);
    buffer_puts(&out, word);
    return buffer_text(&out);
}

static void on_output(void *context, const uint8_t *bytes, size_t size)
{
    Host *host = context;
    buffer_append(&host->printed, bytes, size);
    if (host->printed.size > MAX_HOST_OUTPUT)
        buffer_drop_front(&host->printed, host->printed.size - MAX_HOST_OUTPUT);
    host->printed_in_all += size;
    if (!host->echo)
        return;
    fwrite(bytes, 1, size, host->echo);
    fflush(host->echo);
    host->on_change(host->context);
}

static void on_process_exit(void *context, int status, const char *how)
{
    Host *host = context;
    host->exited = true;
    host->status = status;
    host->how_it_ended = xstrdup(how);
    host->on_change(host->context);
}

Host *host_start(Loop *loop, const HostPlan *plan, Error *error)
{
    Host *host = xmalloc(sizeof *host);
    *host = (Host){.echo = plan->echo, .on_change = plan->on_change, .context = plan->context};
    Names command = {0};
    for (size_t i = 0; i < plan->command->count; i++)
        LIST_ADD(command, with_port(plan->command->items[i], plan->port));
    Error reason;
    host->process = process_start(loop,
                                  &(ProcessPlan){&command, plan->folder, plan->port, plan->pipe_input,
                                                 plan->keep_output ? on_output : NULL, on_process_exit, host},
                                  &reason);
    names_free(&command);
    if (host->process)
        return host;
    error_set(error, "cannot start the host %s: %s", plan->command->items[0], reason.message);
    free(host);
    return NULL;
}

void host_end(Host *host)
{
    if (!host)
        return;
    process_end(host->process);
    buffer_free(&host->printed);
    free(host->how_it_ended);
    free(host);
}
