#include "app/scenario/control.h"

#include "app/os/sockets.h"
#include "app/scenario/approval.h"
#include "app/scenario/explain.h"
#include "app/scenario/parser.h"
#include "app/scenario/perform.h"

#include <stdlib.h>
#include <string.h>

#define MAX_LINE_BYTES MIB
enum { BACKLOG = 4096 };

typedef struct Client {
    Control *control;
    Stream *stream;
    uv_timer_t *timer;
    char *folder; /* its working directory, which its paths are relative to */
    Buffer input;
    bool input_ended;
    Step step;
    Attempt attempt; /* in progress while step.type is set */
} Client;

struct Control {
    Interpreter interpreter;
    Loop *loop;
    uv_pipe_t *listener;
    LIST(Client *) clients;
    bool is_trying;
};

static void on_client_timer(uv_timer_t *timer);
static void on_session_change(void *context);

static void free_client(Client *client)
{
    loop_cancel_chores(client->control->loop, client);
    stream_close(client->stream);
    handle_close(client->timer);
    attempt_free(&client->attempt);
    step_free(&client->step);
    buffer_free(&client->input);
    free(client->folder);
    free(client);
}

static void remove_client(Client *client)
{
    Control *control = client->control;
    for (size_t i = 0; i < control->clients.count; i++)
        if (control->clients.items[i] == client)
            control->clients.items[i] = control->clients.items[--control->clients.count];
    free_client(client);
}

/* Takes over `members`. */
static void answer(Client *client, const char *failure, cJSON *members)
{
    cJSON *json = cJSON_CreateObject();
    cJSON_AddBoolToObject(json, "ok", !failure);
    if (failure)
        cJSON_AddStringToObject(json, "error", failure);
    while (members && members->child) {
        cJSON *member = cJSON_DetachItemViaPointer(members, members->child);
        cJSON_AddItemToObject(json, member->string, member);
    }
    cJSON_Delete(members);
    Buffer line = {0};
    append_json_line(&line, json);
    stream_write(client->stream, line.data, line.size);
    buffer_free(&line);
}

static void refuse_line(Client *client, const SyntaxError *problem)
{
    cJSON *members = cJSON_CreateObject();
    cJSON_AddNumberToObject(members, "column", problem->column);
    answer(client, problem->error.message, members);
}

static void look_up_folder(Client *client)
{
    char *folder = local_socket_peer_folder(client->stream);
    if (folder || !client->folder) {
        free(client->folder);
        client->folder = folder ? folder : xstrdup(".");
    }
}

/* False if no whole line is waiting. */
static bool begin_next_step(Client *client)
{
    char *text = buffer_text(&client->input), *end = memchr(text, '\n', client->input.size);
    if (!end && !(client->input_ended && client->input.size))
        return false;
    size_t size = end ? (size_t)(end - text) + 1 : client->input.size;
    bool is_text = !memchr(text, 0, size);
    text[strcspn(text, "\r\n")] = 0;
    SyntaxError problem = {{"the line holds a zero byte"}, 1};
    if (!is_text || !step_parse(text, true, &client->step, &problem)) {
        refuse_line(client, &problem);
    } else if (client->step.type) {
        look_up_folder(client);
        client->attempt = attempt_begin(&client->control->interpreter, &client->step, client->folder);
    } else {
        answer(client, NULL, NULL);
    }
    buffer_drop_front(&client->input, size);
    return true;
}

/* False if the step has to wait. */
static bool continue_step(Client *client)
{
    Attempt *attempt = &client->attempt;
    vlcm_state before = vlcm_get_state(attempt_device(attempt));
    client->control->is_trying = true;
    Verdict verdict = attempt_try(attempt);
    client->control->is_trying = false;
    /* Trying always catches up with the link; only something that came of it is news to the other clients. */
    vlcm_state state = vlcm_get_state(attempt_device(attempt));
    if (verdict != NOT_YET || state.frames != before.frames || state.changes != before.changes)
        on_session_change(client->control);
    if (verdict == NOT_YET) {
        timer_after(client->timer, attempt->retry_in, on_client_timer);
        return false;
    }
    if (verdict == FAILED && attempt->step->type->kind != STEP_SET_UP)
        explain_host_output(attempt);
    answer(client, verdict == PASSED ? NULL : buffer_text(&attempt->message), attempt->answer);
    attempt->answer = NULL;
    attempt_free(attempt);
    step_free(&client->step);
    approvals_free(&client->control->interpreter.approvals);
    return true;
}

/* A chore, since steps turn the loop. */
static void serve(void *context)
{
    Client *client = context;
    /* A client that does not read its answers gets no more of them until it does. */
    while (!stream_unsent(client->stream) &&
           (client->step.type ? continue_step(client) : begin_next_step(client)))
        continue;
    bool is_idle = !client->step.type && !stream_unsent(client->stream);
    bool line_too_long = is_idle && client->input.size > MAX_LINE_BYTES;
    if (line_too_long)
        refuse_line(client, &(SyntaxError){{"the line is longer than the limit of 1 MB"}, 1});
    if (line_too_long || (is_idle && client->input_ended))
        remove_client(client);
    else
        stream_set_reading(client->stream, client->input.size <= MAX_LINE_BYTES);
}

static void serve_soon(void *client)
{
    loop_defer(((Client *)client)->control->loop, serve, client);
}

static void on_client_timer(uv_timer_t *timer)
{
    serve_soon(timer->data);
}

static void on_input(void *owner, const uint8_t *bytes, size_t size)
{
    Client *client = owner;
    buffer_append(&client->input, bytes, size);
    stream_set_reading(client->stream, client->input.size <= MAX_LINE_BYTES);
    serve_soon(client);
}

static void on_input_ended(void *client)
{
    ((Client *)client)->input_ended = true;
    serve_soon(client);
}

static void on_connection(uv_stream_t *listener, int status)
{
    Control *control = listener->data;
    Stream *stream = stream_create_pipe(control->loop);
    if (status < 0 || uv_accept(listener, stream_handle(stream)) != 0) {
        stream_close(stream);
        return;
    }
    Client *client = xmalloc(sizeof *client);
    *client = (Client){.control = control, .stream = stream, .timer = timer_open(control->loop, client)};
    look_up_folder(client);
    stream_listen(stream, (StreamListener){on_input, on_input_ended, serve_soon, client});
    LIST_ADD(control->clients, client);
}

/* The waiting checks are tried from the loop, since this is called in the middle of reading the link. */
static void on_session_change(void *context)
{
    const Control *control = context;
    for (size_t i = 0; !control->is_trying && i < control->clients.count; i++) {
        Client *client = control->clients.items[i];
        if (client->step.type &&
            (!uv_is_active((uv_handle_t *)client->timer) || uv_timer_get_due_in(client->timer) > 1))
            timer_after(client->timer, 0, on_client_timer);
    }
}

Control *control_create(Session *session, bool update_goldens)
{
    Control *control = xcalloc(1, sizeof *control);
    interpreter_init(&control->interpreter, session, update_goldens);
    session_observe(session, (SessionObserver){.on_change = on_session_change, .context = control});
    return control;
}

bool control_listen(Control *control, const char *path, Error *error)
{
    control->loop = control->interpreter.session->live->loop;
    control->listener = xmalloc(sizeof *control->listener);
    uv_pipe_init(&control->loop->uv, control->listener, false);
    control->listener->data = control;
    approval_note_action(&control->interpreter); /* a host may be about to start */
    char *address = local_socket_address(path, error);
    bool is_bound = address && local_socket_bind(control->listener, address, error);
    free(address);
    if (!is_bound)
        return false;
    int problem = uv_listen((uv_stream_t *)control->listener, BACKLOG, on_connection);
    return !problem || FAIL(error, "cannot create the control socket %s: %s", path, problem_text(problem));
}

void control_close(Control *control)
{
    if (!control)
        return;
    for (size_t i = 0; i < control->clients.count; i++)
        free_client(control->clients.items[i]);
    free(control->clients.items);
    handle_close(control->listener); /* which removes its file */
    session_forget(control->interpreter.session, control);
    session_forget(control->interpreter.session, &control->interpreter);
    interpreter_free(&control->interpreter);
    free(control);
}
