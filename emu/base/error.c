#include "base/error.h"

#include "base/unicode.h"

#include <stdio.h>
#include <stdlib.h>

void error_set(Error *error, const char *format, ...)
{
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    char *text = xvformat(format, arguments);
    va_end(arguments);

    /* Messages quote file names and users' text, and end up on terminals. */
    char *safe = printable(text);
    snprintf(error->message, sizeof error->message, "%s", safe);
    utf8_drop_cut_end(error->message);
    free(safe);
    free(text);
}
