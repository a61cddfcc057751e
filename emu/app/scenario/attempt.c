#include "app/scenario/attempt.h"

#include "base/numbers.h"
#include "base/os/charset.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_SHOWN_BYTES = 64, TIME_TO_REACT = 100000 };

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
    attempt->interpreter->was_touched |= stimulus.kind == STIMULUS_KEY || stimulus.kind == STIMULUS_AUX ||
                                         stimulus.kind == STIMULUS_SET || stimulus.kind == STIMULUS_PIN;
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

void attempt_say_bytes(Attempt *attempt, const char *label, const Buffer *bytes)
{
    Buffer hex = {0};
    buffer_hex(&hex, bytes->data, min_size(bytes->size, MAX_SHOWN_BYTES));
    if (bytes->size > MAX_SHOWN_BYTES)
        buffer_printf(&hex, " ... (%zu bytes)", bytes->size);
    attempt_say(attempt, FAILED, "%s %s", label, bytes->size ? buffer_text(&hex) : "nothing");
    buffer_free(&hex);
}

bool attempt_pin(Attempt *attempt, bool *is_high)
{
    Error error;
    const int64_t *numbers = attempt->step->numbers;
    if (vlcm_get_pin(attempt_device(attempt), (int)numbers[0], (int)numbers[1], is_high, &error))
        return true;
    attempt_say(attempt, FAILED, "%s", error.message);
    return false;
}

uint64_t attempt_time_to_react(const Attempt *attempt)
{
    const Interpreter *interpreter = attempt->interpreter;
    uint64_t since = interpreter_time(interpreter) - interpreter->acted_at;
    bool is_due = interpreter_runs_program(interpreter) && !interpreter->has_waited && since < TIME_TO_REACT;
    return is_due ? TIME_TO_REACT - since : 0;
}

static Verdict absent(Attempt *attempt, bool needs_host)
{
    if (attempt->is_glancing)
        return PASSED;
    if (attempt_time_to_react(attempt))
        return attempt_go_on(attempt, attempt_time_to_react(attempt));
    /* Bytes take their time to reach a program. */
    if (interpreter_runs_program(attempt->interpreter) && attempt->interpreter->has_just_sent &&
        !attempt->is_last && !vlcm_get_state(attempt_device(attempt)).idle)
        return NOT_YET;
    if (needs_host && interpreter_host_is_silent(attempt->interpreter))
        return attempt_say(attempt, NOT_YET, "the host has sent nothing that could be checked");
    return PASSED;
}

Verdict attempt_absent_once_host_speaks(Attempt *attempt)
{
    return absent(attempt, true);
}

Verdict attempt_absent_once_provoked(Attempt *attempt)
{
    return absent(attempt, !attempt->interpreter->was_touched);
}

bool attempt_awaits_host(const Attempt *attempt)
{
    return interpreter_host_is_silent(attempt->interpreter) &&
           !session_host(attempt->interpreter->session)->exited && !attempt->is_last;
}
