#include "app/scenario/attempt.h"

#include "base/os/charset.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

Verdict attempt_say(Attempt *attempt, Verdict verdict, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = xvformat(format, arguments);
    va_end(arguments);
    buffer_puts(&attempt->message, attempt->message.size ? "\n" : "");
    append_printable(&attempt->message, text, strlen(text), "");
    free(text);
    return verdict;
}

Verdict attempt_go_on(Attempt *attempt, uint64_t microseconds)
{
    attempt->is_last = false;
    attempt->retry_in = microseconds;
    return NOT_YET;
}

Verdict attempt_apply(Attempt *attempt, Stimulus stimulus)
{
    Error error;
    attempt->interpreter->was_touched |=
        stimulus.kind == STIMULUS_KEY || stimulus.kind == STIMULUS_AUX || stimulus.kind == STIMULUS_SET;
    attempt->interpreter->has_just_sent = stimulus.kind == STIMULUS_BYTES;
    return session_apply(attempt->interpreter->session, stimulus, &error)
               ? PASSED
               : attempt_say(attempt, FAILED, "%s", error.message);
}

bool attempt_bytes(Attempt *attempt, Buffer *out)
{
    const char *charset = vlcm_text_charset(attempt_device(attempt));
    for (size_t i = 0; i < pieces_count(&attempt->step->bytes); i++) {
        Piece piece = pieces_at(&attempt->step->bytes, i);
        if (!piece.is_text) {
            buffer_append(out, piece.data, piece.size);
        } else if (!convert_charset("UTF-8", charset, piece.data, piece.size, out)) {
            Error cure = {"give the bytes in hex"};
            charset_is_available(charset, &cure);
            attempt_say(attempt, FAILED, "\"%.*s\" cannot be written in %s; %s", (int)piece.size, piece.data,
                        charset, cure.message);
            return false;
        }
    }
    return true;
}

bool attempt_variables(Attempt *attempt, Buffer *given, Buffer *held)
{
    if (!attempt_bytes(attempt, given))
        return false;
    Error error = {"no bytes are given"};
    if (given->size && vlcm_read_variables(attempt_device(attempt), (unsigned)attempt->step->numbers[0],
                                           buffer_extend(held, given->size), given->size, &error))
        return true;
    attempt_say(attempt, FAILED, "%s", error.message);
    return false;
}

bool attempt_awaits_host(const Attempt *attempt)
{
    return interpreter_host_is_silent(attempt->interpreter) &&
           !session_host(attempt->interpreter->session)->exited && !attempt->is_last;
}
