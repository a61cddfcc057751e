/* vlcm run: the module on a port, with or without a window. */
#include "app/cli/commands.h"
#include "app/output/picture.h"
#include "app/output/wav.h"
#include "app/script/control.h"
#include "app/session/recorder.h"
#include "app/text/describe.h"
#include "app/text/terminal.h"
#include "app/viewer/panel.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP};

typedef struct Run {
    Options *options;
    FILE *out; /* standard output, unless that is the link */
    uv_loop_t loop;
    Session session;
    Control *control;
    Panel panel;
    Reloader reloader;
    Recorder recorder;
    Author author;
    WavWriter wav;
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
    fprintf(run->out, "%s\n", buffer_text(&line));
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
        fflush(run->out);
    if (run->options->headless && run->session.link && run->session.link->ended)
        uv_stop(&run->loop);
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

static void default_to_local_time(Setup *setup)
{
    char text[32];
    struct tm local;
    time_t now = time(NULL);
    if (!setup->rtc && localtime_r(&now, &local) && local.tm_year >= 100 && local.tm_year < 200 &&
        strftime(text, sizeof text, "%FT%T", &local))
        setup_set(setup, "rtc", text, NULL);
}

static bool start_device(Run *run, Error *error)
{
    Options *options = run->options;
    Setup *setup = &options->setup;
    default_to_local_time(setup);
    setup->track_authors = options->control || !options->headless;
    setup->sound_events = options->audio || !options->headless;
    session_observe(&run->session,
                    (SessionObserver){.on_event = on_event, .on_change = on_change, .context = run});
    if (options->control)
        run->control = control_create(&run->session, options->update);
    if (options->watch || !options->headless)
        reloader_start(&run->reloader, &run->session, setup);
    /* A card that is being watched may be about to get its first file. */
    return session_start(&run->session, setup, error) &&
           (options->watch || check_cards_loaded(run->session.device, error));
}

/* The files come after the ports, so that a busy port spoils no earlier run's recording. */
static bool start_surroundings(Run *run, Error *error)
{
    Options *options = run->options;
    Session *session = &run->session;
    run->panel = (Panel){.session = session,
                         .reloader = &run->reloader,
                         .author = &run->author,
                         .knob_goes_to_host = options->knob};
    return session_go_live(session, &run->loop, options->link, error) &&
           (!options->aux_pty || session_open_aux(session, options->aux_pty, error)) &&
           (!options->control || control_listen(run->control, options->control, error)) &&
           (!options->watch || reloader_watch(&run->reloader, error)) &&
           (!options->record_scenario || author_start(&run->author, session, &options->setup, &options->host,
                                                      options->record_scenario, error)) &&
           (options->headless || panel_open(&run->panel, &run->loop, (int)options->scale, error)) &&
           (!options->record ||
            recorder_start(&run->recorder, session, &options->setup, options->record, error)) &&
           (!options->audio || wav_start(&run->wav, session, options->audio, error));
}

static bool start(Run *run, Error *error)
{
    Options *options = run->options;
    for (size_t i = 0; i < COUNT(ending_signals); i++)
        run->signals[i] = signal_open(&run->loop, ending_signals[i], run, on_signal);
    if (!start_device(run, error) || !start_surroundings(run, error))
        return false;
    run->session.link->keeps_reads_short = !options->headless;
    fprintf(run->out, "ready %s %s\n", run->session.link->type->name, run->session.link->endpoint);
    fflush(run->out);
    HostPlan host = {.command = &options->host, .pipe_input = options->control || options->knob};
    return !options->host.count || session_start_host(&run->session, host, error);
}

static int finish(Run *run)
{
    Session *session = &run->session;
    Error error;
    session_take_the_rest(session);
    bool written = author_finish(&run->author, &error);
    vlcm_end_input(session->device);
    session_changed(session);
    if (vlcm_explain_no_frames(session->device) && !vlcm_diagnostic_count(session->device, "no-frames"))
        tell("no frame ever arrived: %s", vlcm_explain_no_frames(session->device));
    int status = log_finish(&run->options->log, session->device);
    written &=
        !run->options->screenshot || screenshot_save(session->device, run->options->screenshot, &error);
    written &= recorder_finish(&run->recorder, session, &error);
    written &= wav_finish(&run->wav, &error);
    written &= !session->link->output_error ||
               FAIL(&error, "cannot write the replies: %s", strerror(session->link->output_error));
    if (!written)
        return refuse("%s", error.message);
    bool ends_with_host = run->options->headless && run->host_exit_seen && !run->interrupted;
    return ends_with_host && session->host && host_status(session->host) ? host_status(session->host)
                                                                         : status;
}

static void clean_up(Run *run)
{
    author_abandon(&run->author);
    recorder_finish(&run->recorder, &run->session, NULL);
    wav_finish(&run->wav, NULL);
    reloader_end(&run->reloader);
    session_end(&run->session);
    control_close(run->control);
    viewer_close(run->panel.viewer);
    for (size_t i = 0; i < COUNT(run->signals); i++)
        handle_close(run->signals[i]);
    loop_finish(&run->loop);
}

int command_run(Options *options)
{
    Run run = {.options = options, .out = options->link.kind == LINK_STDIO ? stderr : stdout};
    Error error;
    if (options->link.kind == LINK_STDIO && options->host.count)
        return refuse("with --stdio the host is the program that started vlcm, so none can follow --");
    if (options->knob && !options->host.count)
        return refuse("--knob writes to a host's standard input, so give the host after --");
    const char *const outputs[] = {options->record, options->record_scenario, options->screenshot,
                                   options->audio};
    for (size_t i = 0; i < COUNT(outputs); i++)
        if (outputs[i] && paths_are_same_file(outputs[i], options->setup.flash))
            return refuse("%s is also the flash file, and would be overwritten", outputs[i]);
    if (!picture_name_fits(options->screenshot, &error))
        return refuse("%s", error.message);
    signal(SIGPIPE, SIG_IGN);
    if (uv_loop_init(&run.loop) != 0)
        return refuse("cannot start an event loop; too many files may be open");
    bool started = start(&run, &error);
    if (started && run.panel.viewer)
        viewer_run(run.panel.viewer);
    else if (started)
        uv_run(&run.loop, UV_RUN_DEFAULT);
    int status = started ? finish(&run) : refuse("%s", error.message);
    clean_up(&run);
    return status;
}
