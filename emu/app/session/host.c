#include "app/session/host.h"

#include <stdlib.h>
#include <string.h>

static const char url_placeholder[] = "{port-url}";

static char *with_replaced(const char *word, const char *placeholder, const char *value)
{
    Buffer out = {0};
    for (const char *found; (found = strstr(word, placeholder)); word = found + strlen(placeholder))
        buffer_printf(&out, "%.*s%s", (int)(found - word), word, value);
    buffer_puts(&out, word);
    return buffer_text(&out);
}

static char *with_port(const char *word, const HostPlan *plan)
{
    char *url = xformat("%s{port}", plan->url_start ? plan->url_start : "");
    char *spelled_out = with_replaced(word, url_placeholder, url),
         *done = with_replaced(spelled_out, "{port}", plan->port);
    free(spelled_out);
    free(url);
    return done;
}

bool host_wants_url(const Names *command)
{
    for (size_t i = 0; i < command->count; i++)
        if (strstr(command->items[i], url_placeholder))
            return true;
    return false;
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
    if (!plan->url_start && host_wants_url(plan->command)) {
        error_set(error,
                  "pyserial cannot open %s, so there is no %s; give --tcp 0, or use %s in the first host too",
                  plan->port, url_placeholder, url_placeholder);
        return NULL;
    }
    Host *host = xmalloc(sizeof *host);
    *host = (Host){.echo = plan->echo, .on_change = plan->on_change, .context = plan->context};
    Names command = {0};
    for (size_t i = 0; i < plan->command->count; i++)
        LIST_ADD(command, with_port(plan->command->items[i], plan));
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
