#include "app/os/windows/command_line.h"

#include "base/file.h"
#include "base/os/text.h"
#include "base/os/windows/win32.h"

#include <stdlib.h>
#include <string.h>

static const char *const extensions[] = {"exe", "com", "bat", "cmd"};

/* The Microsoft Store's programs are links that cannot be opened as files. */
static bool is_there(const char *path, bool may_be_from_store)
{
    wchar_t *wide = to_wide_path(path);
    DWORD attributes = GetFileAttributesW(wide);
    free(wide);
    return path_facts(path).kind == FILE_ORDINARY ||
           (may_be_from_store && !(attributes & FILE_ATTRIBUTE_DIRECTORY));
}

static char *find_in(const char *folder, const char *name, bool may_be_from_store)
{
    for (size_t i = 0; i < COUNT(extensions); i++) {
        char *file = same_ignoring_case(path_extension(name), extensions[i])
                         ? xstrdup(name)
                         : xformat("%s.%s", name, extensions[i]);
        char *path = path_join(folder, file);
        free(file);
        if (is_there(path, may_be_from_store))
            return path;
        free(path);
    }
    return NULL;
}

/* In the folder, and then along the PATH, as cmd does. */
static char *find(const char *folder, const char *name, bool may_be_from_store)
{
    char *found = find_in(folder, name, may_be_from_store);
    for (const char *rest = getenv("PATH"); !found && path_name(name) == name && rest && *rest;) {
        rest += strspn(rest, ";\"");
        char *place = xformat("%.*s", (int)strcspn(rest, ";\""), rest);
        rest += strlen(place);
        found = find_in(place, name, may_be_from_store);
        free(place);
    }
    return found;
}

/* python.org's Python has no python3, and the Store's may be only an advertisement. */
static char *find_python(const char *folder)
{
    static const char *const names[] = {"python3", "python", "py"};
    char *found = NULL;
    for (size_t i = 0; !found && i < COUNT(names); i++)
        found = find(folder, names[i], false);
    return found ? found : find(folder, names[0], true);
}

/* So that the program's C library will split the line into the same words. */
static void append_word(Buffer *line, const char *word)
{
    bool needs_quotes = !*word || strpbrk(word, " \t\n\v\"&|<>^");
    buffer_printf(line, "%s%s", line->size ? " " : "", needs_quotes ? "\"" : "");
    for (const char *at = word; *at; at++) {
        char after_backslashes = at[strspn(at, "\\")];
        if (after_backslashes == '"' || (!after_backslashes && needs_quotes))
            buffer_byte(line, '\\');
        buffer_byte(line, (uint8_t)*at);
    }
    buffer_puts(line, needs_quotes ? "\"" : "");
}

char *command_line_for(const Names *command, const char *folder, Error *error)
{
    const char *name = command->items[0], *here = folder ? folder : ".";
    bool is_script = same_ignoring_case(path_extension(name), "py"),
         wants_python = is_script || strcmp(name, "python3") == 0;
    char *program = wants_python ? find_python(here) : find(here, name, true);
    if (!program) {
        char *as_given = path_join(here, name);
        error_set(error, "%s",
                  wants_python            ? "there is no python3, python or py on the PATH"
                  : path_exists(as_given) ? "Windows starts only .exe, .com, .bat and .cmd files"
                                          : "No such file or directory");
        free(as_given);
        return NULL;
    }
    wchar_t *wide = to_wide_path(program);
    char *whole = from_wide(wide);
    Buffer line = {0};
    append_word(&line, whole);
    for (size_t i = !is_script; i < command->count; i++)
        append_word(&line, command->items[i]);
    free(whole);
    free(wide);
    free(program);
    return buffer_text(&line);
}
