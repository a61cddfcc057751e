/* vlcm run: the module on a port, with or without a window. */
#include "app/cli/commands.h"
#include "app/console/terminal.h"
#include "app/console/traffic.h"
#include "app/export/picture.h"
#include "app/export/wav.h"
#include "app/inspector/inspector.h"
#include "app/os/signals.h"
#include "app/os/system.h"
#include "app/scenario/control.h"
#include "app/session/recorder.h"
#include "app/window/live_controls.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct Run {
    Options *options;
    FILE *out; /* standard output, unless that is the link */
    Loop loop;
    Session session;
    Control *control;
    Inspector *inspector;
    LiveControls controls;
    Reloader reloader;
    Recorder recorder;
    ScenarioWriter writer;
    WavWriter wav;
    SignalWatch signals;
    bool host_exit_seen;
} Run;

static void print_trace(Run *run, const vlcm_event *event)
{
    Buffer line = {0};
    char time[32];
    snprintf(time, sizeof time, "%9.3f ", (double)event->microseconds / 1e6);
    describe_traffic(run->session.device, event, time, SIZE_MAX, &line);
    fputs(buffer_text(&line), run->out);
    buffer_free(&line);
}

static void on_event(void *context, const vlcm_event *event)
{
    Run *run = context;
    log_event(&run->options->log, event);
    if (run->options->trace && is_traffic(event))
        print_trace(run, event);
}

/* A window and the inspector stay, to show how the host ended. */
static bool ends_with_host(const Run *run)
{
    return run->options->headless && !run->options->web;
}

static void on_change(void *context)
{
    Run *run = context;
    const Host *host = session_host(&run->session);
    if (run->options->trace)
        fflush(run->out);
    if (run->options->headless && session_link(&run->session) && session_link(&run->session)->ended)
        loop_stop(&run->loop);
    if (!run->options->host.count || !host || !host->exited || run->host_exit_seen)
        return;
    run->host_exit_seen = true;
    if (ends_with_host(run))
        loop_stop(&run->loop);
    if (!ends_with_host(run) || host->status)
        tell("the host %s", host->how_it_ended);
}

static void default_to_local_time(Setup *setup)
{
    char text[32];
    struct tm local;
    if (!setup->rtc && system_local_time(&local) && local.tm_year >= 100 && local.tm_year < 200 &&
        strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%S", &local))
        setup_set(setup, "rtc", text, NULL);
}

static bool start_device(Run *run, Error *error)
{
    Options *options = run->options;
    Setup *setup = &options->setup;
    default_to_local_time(setup);
    setup->track_authors = options->control || options->web || !options->headless;
    setup->sound_events = options->audio || !options->headless;
    session_observe(&run->session,
                    (SessionObserver){.on_event = on_event, .on_change = on_change, .context = run});
    if (options->control)
        run->control = control_create(&run->session, options->update);
    if (options->watch || options->web || !options->headless)
        reloader_start(&run->reloader, &run->session, setup);
    /* F12 may ask for it later, and can then save the run from its start. */
    if (options->web || !options->headless)
        run->inspector =
            inspector_create(&run->session, &run->loop,
                             (InspectorOwner){.reloader = &run->reloader,
                                              .host = &options->host,
                                              .knob_goes_to_host = options->knob,
                                              .waits_for_f12 = !options->web,
                                              .is_alone = options->headless && !options->control});
    inspector_observe(run->inspector);
    /* A card that is being watched may be about to get its first file. */
    return session_start(&run->session, setup, error) &&
           (options->watch || check_cards_loaded(run->session.device, error));
}

/* The files come after the ports, so that a busy port spoils no earlier run's recording. */
static bool start_surroundings(Run *run, Error *error)
{
    Options *options = run->options;
    Session *session = &run->session;
    run->controls = (LiveControls){.session = session,
                                   .reloader = &run->reloader,
                                   .inspector = run->inspector,
                                   .writer = &run->writer,
                                   .recorder = &run->recorder,
                                   .audio_path = options->audio,
                                   .knob_goes_to_host = options->knob};
    LinkSpec link = options->link.type ? options->link : usual_link_for(&options->host);
    return live_start(session, &run->loop, link, error) &&
           (!options->aux.type || live_open_aux(session->live, options->aux, error)) &&
           (!options->control || control_listen(run->control, options->control, error)) &&
           (!options->web || inspector_listen(run->inspector, options->web, error)) &&
           (!options->watch || reloader_watch(&run->reloader, error)) &&
           (!options->record_scenario ||
            scenario_writer_start(&run->writer, session, &options->setup, &options->host,
                                  options->record_scenario, error)) &&
           (options->headless ||
            live_controls_open(&run->controls, &run->loop, (int)options->scale, error)) &&
           (!options->record ||
            recorder_start(&run->recorder, session, &options->setup, options->record, error)) &&
           (!options->audio || wav_start(&run->wav, session, options->audio, error));
}

static bool start(Run *run, Error *error)
{
    Options *options = run->options;
    signal_watch_start(&run->signals, &run->loop);
    if (!start_device(run, error) || !start_surroundings(run, error))
        return false;
    session_link(&run->session)->keeps_reads_short = !options->headless || options->web;
    fprintf(run->out, "ready %s %s\n", session_link(&run->session)->type->name,
            session_link(&run->session)->endpoint);
    if (options->web)
        fprintf(run->out, "ready web %s\n", inspector_url(run->inspector));
    fflush(run->out);
    HostPlan host = {.command = &options->host,
                     .pipe_input = options->control || options->knob || options->web,
                     .keep_output = options->web,
                     .echo = run->out};
    return !options->host.count || live_start_host(run->session.live, host, error);
}

static int finish(Run *run)
{
    Session *session = &run->session;
    Error error;
    live_take_the_rest(session->live);
    bool written = scenario_writer_finish(&run->writer, &error);
    vlcm_end_input(session->device);
    session_changed(session);
    if (!vlcm_runs_program(session->device) && vlcm_explain_no_frames(session->device) &&
        !vlcm_diagnostic_count(session->device, "no-frames"))
        tell("no frame ever arrived: %s", vlcm_explain_no_frames(session->device));
    int status = log_finish(&run->options->log, session->device);
    written &=
        !run->options->screenshot || screenshot_save(session->device, run->options->screenshot, &error);
    written &= recorder_finish(&run->recorder, session, &error);
    written &= wav_finish(&run->wav, &error);
    written &=
        !session_link(session)->output_error ||
        FAIL(&error, "cannot write the replies: %s", problem_text(session_link(session)->output_error));
    if (!written)
        return refuse("%s", error.message);
    bool has_ended_with_host = ends_with_host(run) && run->host_exit_seen && !run->signals.was_signalled;
    return has_ended_with_host && session_host(session) && session_host(session)->status
               ? session_host(session)->status
               : status;
}

static void clean_up(Run *run)
{
    scenario_writer_abandon(&run->writer);
    recorder_finish(&run->recorder, &run->session, NULL);
    wav_finish(&run->wav, NULL);
    inspector_close(run->inspector);
    reloader_end(&run->reloader);
    control_close(run->control);
    live_end(run->session.live);
    session_end(&run->session);
    session_window_close(run->controls.window);
    signal_watch_end(&run->signals);
    loop_close(&run->loop);
}

int command_run(Options *options)
{
    Run run = {.options = options, .out = options->link.type == &stdio_link ? stderr : stdout};
    Error error;
    if (options->link.type == &stdio_link && options->host.count)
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
    options->headless |= options->web && !window_is_possible(NULL);
    ignore_broken_pipes();
    if (!loop_open(&run.loop, &error))
        return refuse("%s", error.message);
    bool started = start(&run, &error);
    if (started && run.controls.window)
        session_window_run(run.controls.window);
    else if (started)
        loop_run(&run.loop);
    int status = started ? finish(&run) : refuse("%s", error.message);
    clean_up(&run);
    return status;
}
