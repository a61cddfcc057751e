/* vlcm run: the module on a port, with or without a window. */
#include "app/cli/commands.h"
#include "app/script/control.h"
#include "app/text/describe.h"
#include "app/text/terminal.h"
#include "app/window/viewer.h"

#include <signal.h>
#include <stdlib.h>

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP};

typedef struct Run {
    Options *options;
    uv_loop_t loop;
    Session session;
    Control *control;
    Viewer *viewer;
    uv_signal_t *signals[COUNT(ending_signals)];
    bool interrupted, host_exit_seen;
} Run;

static void print_trace(Run *run, const vlcm_event *event)
{
    Buffer line = {0};
    buffer_printf(&line, "%9.3f ", (double)event->microseconds / 1e6);
    if (event->kind == VLCM_EVENT_FRAME) {
        describe_frame(run->session.device, &event->frame, &line);
    } else {
        buffer_puts(&line, "reply: ");
        buffer_hex(&line, event->frame.command, event->frame.size);
    }
    puts(buffer_text(&line));
    buffer_free(&line);
}

static void on_event(void *context, const vlcm_event *event)
{
    Run *run = context;
    log_event(&run->options->log, event);
    if (run->options->trace && (event->kind == VLCM_EVENT_FRAME || event->kind == VLCM_EVENT_REPLY))
        print_trace(run, event);
}

static void on_change(void *context)
{
    Run *run = context;
    const Host *host = run->session.host;
    if (run->options->trace)
        fflush(stdout);
    if (!run->options->host.count || !host || !host->exited || run->host_exit_seen)
        return;
    run->host_exit_seen = true;
    if (run->options->headless)
        uv_stop(&run->loop);
    if (!run->options->headless || host_status(host)) {
        char *how = host_describe_exit(host);
        tell("the host %s", how);
        free(how);
    }
}

static void on_signal(uv_signal_t *signal, int number)
{
    (void)number;
    ((Run *)signal->data)->interrupted = true;
    uv_stop(signal->loop);
}

static bool start(Run *run, Error *error)
{
    Options *options = run->options;
    Session *session = &run->session;
    for (size_t i = 0; i < COUNT(ending_signals); i++)
        run->signals[i] = signal_open(&run->loop, ending_signals[i], run, on_signal);
    session_observe(session, (SessionObserver){on_event, on_change, run});
    options->setup.track_authors = options->control || !options->headless;
    if (options->control)
        run->control = control_create(session, options->update);
    if (!session_start(session, &options->setup, error))
        return false;
    if (!options->headless && !(run->viewer = viewer_open(session, &run->loop, (int)options->scale, error)))
        return false;
    if (!session_go_live(session, &run->loop, options->link, error) ||
        (options->aux_pty && !session_open_aux(session, options->aux_pty, error)) ||
        (options->control && !control_listen(run->control, options->control, error)))
        return false;

    printf("ready %s %s\n", session->link->type->name, session->link->endpoint);
    fflush(stdout);
    HostPlan host = {.command = &options->host, .pipe_input = options->control != NULL};
    return !options->host.count || session_start_host(session, host, error);
}

static int finish(Run *run)
{
    Session *session = &run->session;
    Error error;
    session_catch_up(session);
    vlcm_end_input(session->device);
    int status = log_finish(&run->options->log, session->device);
    if (run->options->screenshot && !vlcm_save_png(session->device, run->options->screenshot, &error))
        return refuse("%s", error.message);
    bool ends_with_host = run->options->headless && run->host_exit_seen && !run->interrupted;
    return ends_with_host && host_status(session->host) ? host_status(session->host) : status;
}

int command_run(Options *options)
{
    Run run = {.options = options};
    Error error;
    signal(SIGPIPE, SIG_IGN);
    if (uv_loop_init(&run.loop) != 0)
        return refuse("cannot start an event loop; too many files may be open");
    bool started = start(&run, &error);
    if (started && run.viewer)
        viewer_run(run.viewer);
    else if (started)
        uv_run(&run.loop, UV_RUN_DEFAULT);
    int status = started ? finish(&run) : refuse("%s", error.message);

    session_end(&run.session);
    control_close(run.control);
    viewer_close(run.viewer);
    for (size_t i = 0; i < COUNT(run.signals); i++)
        handle_close(run.signals[i]);
    loop_finish(&run.loop);
    return status;
}
