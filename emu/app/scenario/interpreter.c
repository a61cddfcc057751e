#include "app/scenario/interpreter.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_KEPT_REPLIES = 100000 };
#define MAX_KEPT_REPLY_BYTES (16 * MIB)

const Buffer *interpreter_next_reply(const Interpreter *interpreter)
{
    return interpreter->first_reply < interpreter->replies.count
               ? &interpreter->replies.items[interpreter->first_reply]
               : NULL;
}

void interpreter_drop_reply(Interpreter *interpreter)
{
    interpreter->reply_bytes -= interpreter->replies.items[interpreter->first_reply].size;
    buffer_free(&interpreter->replies.items[interpreter->first_reply++]);
    if (interpreter->first_reply * 2 < interpreter->replies.count)
        return;
    interpreter->replies.count -= interpreter->first_reply;
    memmove(interpreter->replies.items, interpreter->replies.items + interpreter->first_reply,
            interpreter->replies.count * sizeof(Buffer));
    interpreter->first_reply = 0;
}

void interpreter_peek_bytes(const Interpreter *interpreter, size_t most, Buffer *out)
{
    out->size = 0;
    for (size_t i = interpreter->first_reply; i < interpreter->replies.count && out->size < most; i++) {
        const Buffer *reply = &interpreter->replies.items[i];
        buffer_append(out, reply->data, min_size(reply->size, most - out->size));
    }
}

void interpreter_drop_bytes(Interpreter *interpreter, size_t count)
{
    for (const Buffer *next; (next = interpreter_next_reply(interpreter)) && next->size <= count;) {
        count -= next->size;
        interpreter_drop_reply(interpreter);
    }
    if (!count)
        return;
    buffer_drop_front(&interpreter->replies.items[interpreter->first_reply], count);
    interpreter->reply_bytes -= count;
}

static void keep_reply(Interpreter *interpreter, const vlcm_frame *frame)
{
    while (interpreter->replies.count - interpreter->first_reply >= MAX_KEPT_REPLIES ||
           interpreter->reply_bytes > MAX_KEPT_REPLY_BYTES)
        interpreter_drop_reply(interpreter);
    Buffer reply = {0};
    buffer_append(&reply, frame->command, frame->size);
    LIST_ADD(interpreter->replies, reply);
    interpreter->reply_bytes += reply.size;
    interpreter->replies_since_action++;
}

static void keep_diagnostic(Interpreter *interpreter, const vlcm_event *event)
{
    for (size_t i = 0; i < interpreter->unclaimed.count; i++)
        if (interpreter->unclaimed.items[i].first.code == event->diagnostic->code &&
            interpreter->unclaimed.items[i].severity_then == event->diagnostic->severity)
            return;
    LIST_ADD(interpreter->unclaimed, (Unclaimed){diagnostic_keep(event), event->diagnostic->severity,
                                                 interpreter->line, event->microseconds});
}

static void on_event(void *context, const vlcm_event *event)
{
    Interpreter *interpreter = context;
    interpreter->program_has_sent |= event->kind == VLCM_EVENT_REPLY && event->duration;
    if (event->kind == VLCM_EVENT_REPLY)
        keep_reply(interpreter, &event->frame);
    else if (event->kind == VLCM_EVENT_DIAGNOSTIC)
        keep_diagnostic(interpreter, event);
}

void interpreter_init(Interpreter *interpreter, Session *session, bool update)
{
    *interpreter = (Interpreter){
        .session = session, .update = update, .timeout = DEFAULT_STEP_TIMEOUT, .setup.track_authors = true};
    session_observe(session, (SessionObserver){.on_event = on_event, .context = interpreter});
}

void approvals_free(Approvals *approvals)
{
    for (size_t i = 0; i < approvals->count; i++) {
        free(approvals->items[i].path);
        free(approvals->items[i].summary);
    }
    free(approvals->items);
    *approvals = (Approvals){0};
}

void interpreter_free(Interpreter *interpreter)
{
    if (interpreter->has_own_loop)
        loop_close(&interpreter->own_loop);
    while (interpreter_next_reply(interpreter))
        interpreter_drop_reply(interpreter);
    free(interpreter->replies.items);
    for (size_t i = 0; i < interpreter->unclaimed.count; i++)
        kept_diagnostic_free(&interpreter->unclaimed.items[i].first);
    free(interpreter->unclaimed.items);
    names_free(&interpreter->waiting_host);
    approvals_free(&interpreter->approvals);
    snapshot_free(&interpreter->before_action);
    setup_free(&interpreter->setup);
}

bool interpreter_host_is_silent(const Interpreter *interpreter)
{
    const Session *session = interpreter->session;
    return session_host(session) &&
           (interpreter_runs_program(interpreter) ? !session->live->has_had_host
                                                  : vlcm_explain_no_frames(session->device) != NULL);
}
