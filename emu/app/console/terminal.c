#include "app/console/terminal.h"

#include "base/os/files.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

const char *tint(FILE *stream, Tint tint)
{
    static const char *const sequences[] = {"\033[0m", "\033[1;31m", "\033[32m", "\033[1;33m", "\033[2m"};
    const char *no_colour = getenv("NO_COLOR"), *terminal = getenv("TERM");
    bool unwelcome = (no_colour && *no_colour) || (terminal && strcmp(terminal, "dumb") == 0);
    return !unwelcome && file_is_terminal(stream == stdout ? STANDARD_OUTPUT : STANDARD_ERROR)
               ? sequences[tint]
               : "";
}

void write_to_stderr(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = xvformat(format, arguments);
    va_end(arguments);
    if (file_is_terminal(STANDARD_OUTPUT))
        fflush(stdout);
    fputs(text, stderr);
    fflush(stderr);
    free(text);
}

static void print_line(bool is_error, const char *format, va_list arguments) VPRINTF_LIKE(2);

static void print_line(bool is_error, const char *format, va_list arguments)
{
    char *text = xvformat(format, arguments), *safe = printable(text);
    if (is_error)
        write_to_stderr("vlcm: %serror:%s %s\n", tint(stderr, TINT_RED), tint(stderr, TINT_NONE), safe);
    else
        write_to_stderr("vlcm: %s\n", safe);
    free(safe);
    free(text);
}

void tell(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(false, format, arguments);
    va_end(arguments);
}

int refuse(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(true, format, arguments);
    va_end(arguments);
    return STATUS_WRONG_CALL;
}
