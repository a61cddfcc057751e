/* vlcm ctl: one step against a running emulator. */
#include "app/cli/commands.h"
#include "app/script/control.h"
#include "app/text/terminal.h"
#include "base/unicode.h"

#include <cJSON.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

/* The shell has taken the quotes off, so put them back where a word needs them. */
static bool needs_quotes(const char *word, const char *step_name)
{
    size_t length = strlen(word);
    bool takes_bytes = strstr(" send frame aux reply ", step_name) != NULL;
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
    for (size_t i = 0; i < count; i++) {
        buffer_puts(line, i ? " " : "");
        if (i >= name_words && i < count - for_words && needs_quotes(words[i], name))
            append_quoted(line, words[i]);
        else
            append_printable(line, words[i], strlen(words[i]), "\t");
    }
    buffer_byte(line, '\n');
}

static bool read_line(int descriptor, Buffer *line)
{
    for (uint8_t bytes[4096]; !line->size || line->data[line->size - 1] != '\n';) {
        ssize_t size = read(descriptor, bytes, sizeof bytes);
        if (size <= 0)
            return false;
        buffer_append(line, bytes, (size_t)size);
    }
    return true;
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
    int descriptor = control_connect(path, &error);
    if (descriptor < 0)
        return refuse("%s", error.message);
    signal(SIGPIPE, SIG_IGN);
    Buffer step = {0}, answer = {0};
    join_step(options->operands.items + 1, options->operands.count - 1, &step);
    int status = write_all(descriptor, step.data, step.size) && read_line(descriptor, &answer)
                     ? print_answer(buffer_text(&answer))
                     : refuse("the emulator at %s ended without answering", path);
    buffer_free(&step);
    buffer_free(&answer);
    close(descriptor);
    return status;
}
