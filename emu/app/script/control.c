#include "app/script/control.h"

#include "app/script/approval.h"
#include "app/script/explain.h"
#include "app/text/describe.h"
#include "base/unicode.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_LINE_BYTES MIB

typedef struct Client {
    Control *control;
    Channel channel;
    uv_timer_t *timer;
    pid_t process;
    char *folder; /* its working directory, which its paths are relative to */
    Buffer input;
    bool input_ended;
    Step step;
    Attempt attempt; /* in progress while step.type is set */
} Client;

struct Control {
    Stage stage;
    Channel listener;
    char *path;
    LIST(Client *) clients;
    bool is_trying;
};

static void on_client_timer(uv_timer_t *timer);
static void on_session_change(void *context);

static void free_client(Client *client)
{
    channel_close(&client->channel);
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
    channel_write(&client->channel, line.data, line.size);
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
    char *link = xformat("/proc/%d/cwd", (int)client->process);
    char *folder = realpath(link, NULL);
    if (folder || !client->folder) {
        free(client->folder);
        client->folder = folder ? folder : xstrdup(".");
    }
    free(link);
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
        client->attempt = attempt_begin(&client->control->stage, &client->step, client->folder);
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
    uint64_t frames_before = vlcm_get_state(attempt_device(attempt)).frames;
    client->control->is_trying = true;
    Verdict verdict = attempt_try(attempt);
    client->control->is_trying = false;
    /* Trying always catches up with the link; only something that came of it is news to the other clients. */
    vlcm_state state = vlcm_get_state(attempt_device(attempt));
    if (verdict != NOT_YET || state.frames != frames_before)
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
    approvals_free(&client->control->stage.approvals);
    return true;
}

static void serve(Client *client)
{
    /* A client that does not read its answers gets no more of them until it does. */
    while (!client->channel.queue.size &&
           (client->step.type ? continue_step(client) : begin_next_step(client)))
        continue;
    bool line_too_long =
        client->input.size > MAX_LINE_BYTES && !client->step.type && !client->channel.queue.size;
    if (line_too_long)
        refuse_line(client, &(SyntaxError){{"the line is longer than the limit of 1 MB"}, 1});
    if (client->channel.queue.size)
        timer_after(client->timer, 2000, on_client_timer);
    if (line_too_long || (client->input_ended && !client->step.type && !client->channel.queue.size))
        remove_client(client);
    else
        channel_set_reading(&client->channel, !client->input_ended && client->input.size <= MAX_LINE_BYTES);
}

static void on_client_timer(uv_timer_t *timer)
{
    serve(timer->data);
}

static void on_client_ready(void *owner)
{
    Client *client = owner;
    uint8_t bytes[16 * KIB];
    ssize_t size = channel_read(&client->channel, bytes, sizeof bytes);
    if (size == CHANNEL_ENDED)
        client->input_ended = true;
    else
        buffer_append(&client->input, bytes, (size_t)size);
    serve(client);
}

static void on_listener_ready(void *owner)
{
    Control *control = owner;
    int descriptor = accept4(control->listener.descriptor, NULL, NULL, SOCK_CLOEXEC);
    struct ucred peer = {0};
    socklen_t size = sizeof peer;
    if (descriptor < 0)
        return;
    getsockopt(descriptor, SOL_SOCKET, SO_PEERCRED, &peer, &size);
    uv_loop_t *loop = control->stage.session->loop;
    Client *client = xmalloc(sizeof *client);
    *client = (Client){.control = control, .timer = timer_open(loop, client), .process = peer.pid};
    look_up_folder(client);
    channel_open(&client->channel, loop, descriptor, on_client_ready, client);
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
    stage_init(&control->stage, session, update_goldens);
    session_observe(session, (SessionObserver){.on_change = on_session_change, .context = control});
    return control;
}

static bool make_address(const char *path, struct sockaddr_un *address, Error *error)
{
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    if (strlen(path) >= sizeof address->sun_path)
        return FAIL(error, "the socket's path %s is longer than the %zu bytes that the system allows", path,
                    sizeof address->sun_path - 1);
    memcpy(address->sun_path, path, strlen(path));
    return true;
}

int control_connect(const char *path, Error *error)
{
    struct sockaddr_un address;
    if (!make_address(path, &address, error))
        return -1;
    int descriptor = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (descriptor >= 0 && connect(descriptor, (struct sockaddr *)&address, sizeof address) == 0)
        return descriptor;
    error_set(error, "cannot reach an emulator at %s: %s", path, strerror(errno));
    if (descriptor >= 0)
        close(descriptor);
    return -1;
}

/* A socket that a killed run left behind is replaced, and nothing else is. */
static bool clear_the_way(const char *path, Error *error)
{
    struct stat existing;
    if (lstat(path, &existing) != 0)
        return true;
    if (!S_ISSOCK(existing.st_mode))
        return FAIL(error, "cannot create the control socket %s: a file of that name exists", path);
    int other = control_connect(path, NULL);
    if (other < 0)
        return unlink(path) == 0 || FAIL(error, "cannot replace the socket %s: %s", path, strerror(errno));
    close(other);
    return FAIL(error, "cannot create the control socket %s: another program is listening on it", path);
}

bool control_listen(Control *control, const char *path, Error *error)
{
    struct sockaddr_un address;
    if (!make_address(path, &address, error) || !clear_the_way(path, error))
        return false;
    int listener = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    /* Steps write files and start programs. Linux gives the new file the socket's own mode. */
    if (listener >= 0 && fchmod(listener, 0600) == 0 &&
        bind(listener, (struct sockaddr *)&address, sizeof address) == 0)
        control->path = xstrdup(path);
    approval_note_action(&control->stage); /* a host may be about to start */
    bool listening = control->path && listen(listener, SOMAXCONN) == 0;
    if (!listening)
        error_set(error, "cannot create the control socket %s: %s", path, strerror(errno));
    if (listener >= 0)
        channel_open(&control->listener, control->stage.session->loop, listener, on_listener_ready, control);
    return listening;
}

void control_close(Control *control)
{
    if (!control)
        return;
    for (size_t i = 0; i < control->clients.count; i++)
        free_client(control->clients.items[i]);
    free(control->clients.items);
    channel_close(&control->listener);
    if (control->path)
        unlink(control->path);
    free(control->path);
    stage_free(&control->stage);
    free(control);
}
