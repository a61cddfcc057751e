/* vlcm decode: one line for each frame of a capture. */
#include "app/cli/commands.h"
#include "app/session/session.h"
#include "app/text/describe.h"
#include "app/text/terminal.h"

typedef struct Decoding {
    const Options *options;
    Session session;
    Buffer line;
} Decoding;

static void on_event(void *context, const vlcm_event *event)
{
    Decoding *decoding = context;
    log_event(&decoding->options->log, event);
    if (event->kind != VLCM_EVENT_FRAME)
        return;
    decoding->line.size = 0;
    if (decoding->options->json) {
        append_json_line(&decoding->line, frame_as_json(decoding->session.device, &event->frame));
    } else {
        describe_frame(decoding->session.device, &event->frame, &decoding->line);
        buffer_byte(&decoding->line, '\n');
    }
    fputs(buffer_text(&decoding->line), stdout);
}

int command_decode(Options *options)
{
    /* With no card every picture is missing, and saying so would bury what is wrong with the frames. */
    const char *const about_the_card[] = {"missing-picture", "missing-icon", "empty-area"};
    for (size_t i = 0; !options->setup.cards.count && i < COUNT(about_the_card); i++)
        LIST_ADD(options->log.allowed, xstrdup(about_the_card[i]));

    Decoding decoding = {.options = options};
    Session *session = &decoding.session;
    session_observe(session, (SessionObserver){.on_event = on_event, .context = &decoding});
    Error error;
    bool decoded = session_start(session, &options->setup, &error) &&
                   session_play(session, options->operands.items[0], &error);
    if (decoded)
        vlcm_end_input(session->device);
    int status = decoded ? log_finish(&options->log, session->device) : refuse("%s", error.message);
    session_end(session);
    buffer_free(&decoding.line);
    return status;
}
