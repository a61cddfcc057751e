/* vlcm render: a capture in, the glass out. */
#include "app/cli/commands.h"
#include "app/session/session.h"
#include "app/text/terminal.h"

#include <string.h>

static void on_event(void *options, const vlcm_event *event)
{
    log_event(options, event);
}

static const char *file_or_stdout(const char *path)
{
    return strcmp(path, "-") == 0 ? "/dev/stdout" : path;
}

static bool write_visible_text(vlcm_device *device, const char *path, Error *error)
{
    Buffer lines = {0};
    const vlcm_text *strings;
    for (size_t i = 0, count = vlcm_visible_text(device, &strings); i < count; i++)
        buffer_printf(&lines, "%d\t%d\t%s\n", strings[i].box.xs, strings[i].box.ys, strings[i].text);
    bool written = file_replace(file_or_stdout(path), lines.data, lines.size, error);
    buffer_free(&lines);
    return written;
}

static bool render(Session *session, const Options *options, Error *error)
{
    if (!session_start(session, &options->setup, error) ||
        !session_play(session, options->operands.items[0], error))
        return false;
    session_advance(session, options->wait);
    vlcm_end_input(session->device);
    session_changed(session);
    const Buffer *replies = session->replies;
    return (!options->output || vlcm_save_png(session->device, file_or_stdout(options->output), error)) &&
           (!replies ||
            file_replace(file_or_stdout(options->replies), replies->data, replies->size, error)) &&
           (!options->text || write_visible_text(session->device, options->text, error));
}

int command_render(Options *options)
{
    if (!options->output && !options->replies && !options->text)
        return refuse("say where the picture goes, with -o OUT.png");
    Buffer replies = {0};
    Session session = {.replies = options->replies ? &replies : NULL};
    session_observe(&session, (SessionObserver){.on_event = on_event, .context = &options->log});
    Error error;
    int status = render(&session, options, &error) ? log_finish(&options->log, session.device)
                                                   : refuse("%s", error.message);
    session_end(&session);
    buffer_free(&replies);
    return status;
}
