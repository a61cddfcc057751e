/* vlcm ctl: one step against a running emulator. */
#include "app/cli/commands.h"
#include "app/console/terminal.h"
#include "app/os/signals.h"
#include "app/os/sockets.h"
#include "base/text_file.h"

#include <cJSON.h>
#include <stdlib.h>
#include <string.h>

/* The shell has taken the quotes off, so put them back where a word needs them. */
static bool needs_quotes(const char *word, const char *step_name)
{
    size_t length = strlen(word);
    bool takes_bytes = strstr(" send frame aux reply set variable ", step_name) != NULL;
    if (length > 1 && word[0] == '"' && word[length - 1] == '"')
        return false;
    if (takes_bytes)
        return !strchr(word, '"') && strspn(word, "0123456789abcdefABCDEFx, ") < length;
    return !length || strpbrk(word, " \t\r\n\"'$") || (word[0] == '#' && strcmp(step_name, " pixel ") != 0);
}

static void join_step(char *const *words, size_t count, Buffer *line)
{
    size_t name_words = count > 1 && strcmp(words[0], "expect") == 0 ? 2 : 1;
    size_t for_words = name_words == 2 && count >= 4 && strcmp(words[count - 2], "for") == 0 ? 2 : 0;
    char name[32];
    snprintf(name, sizeof name, " %s ", words[name_words - 1]);
    size_t plain_words = name_words + (strstr(" set variable ", name) != NULL); /* with the address */
    for (size_t i = 0; i < count; i++) {
        buffer_puts(line, i ? " " : "");
        plain_words += i == plain_words && i == name_words + 1 && strcmp(words[i], "=") == 0;
        if (i >= plain_words && i < count - for_words && needs_quotes(words[i], name))
            append_quoted(line, words[i]);
        else
            append_printable(line, words[i], strlen(words[i]), "\t");
    }
    buffer_byte(line, '\n');
}

typedef struct Call {
    Loop loop;
    Stream *stream;
    Buffer step, answer;
    int problem; /* of connecting */
} Call;

static void on_answer(void *owner, const uint8_t *bytes, size_t size)
{
    Call *call = owner;
    buffer_append(&call->answer, bytes, size);
    if (bytes[size - 1] == '\n')
        loop_stop(&call->loop);
}

static void on_hang_up(void *owner)
{
    Call *call = owner;
    call->answer.size = call->loop.is_stopping ? call->answer.size : 0;
    loop_stop(&call->loop);
}

static void on_connected(uv_connect_t *request, int status)
{
    Call *call = request->data;
    call->problem = status;
    if (status < 0) {
        loop_stop(&call->loop);
        return;
    }
    stream_listen(call->stream, (StreamListener){on_answer, on_hang_up, NULL, call});
    stream_write(call->stream, call->step.data, call->step.size);
}

static int print_answer(const char *line)
{
    fputs(line, stdout);
    cJSON *answer = cJSON_Parse(line);
    int status = cJSON_IsTrue(cJSON_GetObjectItem(answer, "ok")) ? STATUS_OK
                 : cJSON_HasObjectItem(answer, "column")         ? STATUS_WRONG_CALL
                                                                 : STATUS_FAILED;
    char *failure = cJSON_GetStringValue(cJSON_GetObjectItem(answer, "error"));
    fflush(stdout);
    for (const char *part; failure && (part = next_line(&failure));)
        tell("%s", part);
    cJSON_Delete(answer);
    return status;
}

int command_ctl(Options *options)
{
    Error error;
    const char *path = options->operands.items[0];
    const char *first = options->operands.items[1] + strspn(options->operands.items[1], " \t");
    if (!*first || *first == '#')
        return refuse("the step is empty");
    Call call = {0};
    char *address = local_socket_address(path, &error);
    if (!address || !loop_open(&call.loop, &error)) {
        free(address);
        return refuse("%s", error.message);
    }
    ignore_broken_pipes();
    join_step(options->operands.items + 1, options->operands.count - 1, &call.step);
    uv_connect_t request = {.data = &call};
    call.stream = stream_create_pipe(&call.loop);
    uv_pipe_connect(&request, (uv_pipe_t *)stream_handle(call.stream), address, on_connected);
    free(address);
    loop_run(&call.loop);
    int status = call.problem ? refuse("cannot reach a display at %s: %s", path, problem_text(call.problem))
                 : call.answer.size ? print_answer(buffer_text(&call.answer))
                                    : refuse("the display at %s ended without answering", path);
    stream_close(call.stream);
    loop_close(&call.loop);
    buffer_free(&call.step);
    buffer_free(&call.answer);
    return status;
}
