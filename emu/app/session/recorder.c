#include "app/session/recorder.h"

#include "app/console/terminal.h"

#include <errno.h>
#include <string.h>

static void write_line(Recorder *recorder)
{
    if (!recorder->problem && !file_write_all(recorder->file, recorder->line.data, recorder->line.size)) {
        recorder->problem = errno;
        tell("the recording stops here: %s", strerror(errno));
    }
    recorder->line.size = 0;
}

static void on_stimulus(void *context, const Stimulus *stimulus)
{
    Recorder *recorder = context;
    if (!recorder->path)
        return;
    stimulus_format(stimulus, &recorder->line);
    write_line(recorder);
}

void recording_write_header(const Setup *setup, Buffer *out)
{
    buffer_printf(out, RECORDING_MAGIC " %d\n", RECORDING_VERSION);
    setup_write(setup, NULL, out);
    if (setup->flash)
        buffer_puts(out,
                    "# This run had a flash file. Play it with --flash and a copy from before the run.\n");
}

bool recorder_start(Recorder *recorder, Session *session, const Setup *setup, const char *path, Error *error)
{
    OpenedFile file = file_create(path);
    if (file == NO_FILE)
        return FAIL(error, "cannot write %s: %s", path, strerror(errno));
    *recorder = (Recorder){.path = path, .file = file};
    recording_write_header(setup, &recorder->line);
    write_line(recorder);
    session_observe(session, (SessionObserver){.context = recorder, .on_stimulus = on_stimulus});
    return true;
}

bool recorder_finish(Recorder *recorder, const Session *session, Error *error)
{
    if (!recorder->path)
        return true;
    on_stimulus(recorder, &(Stimulus){STIMULUS_END, .time = vlcm_get_state(session->device).microseconds});
    int problem = !file_close(recorder->file) && !recorder->problem ? errno : recorder->problem;
    bool written = !problem || FAIL(error, "cannot write %s: %s", recorder->path, strerror(problem));
    buffer_free(&recorder->line);
    *recorder = (Recorder){0};
    return written;
}
