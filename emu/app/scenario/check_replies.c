/* The `expect` steps for what the module sends. */
#include "app/console/traffic.h"
#include "app/scenario/actions.h"
#include "base/numbers.h"

#include <string.h>

enum { MAX_SHOWN_REPLIES = 8 };

static void say_unread_replies(Attempt *attempt)
{
    const Interpreter *interpreter = attempt->interpreter;
    size_t unread = interpreter->replies.count - interpreter->first_reply;
    for (size_t i = 0; i < min_size(unread, MAX_SHOWN_REPLIES); i++)
        attempt_say_bytes(attempt, i ? "          and then" : "the next reply is ",
                          interpreter_next_reply(interpreter) + i);
    if (unread > MAX_SHOWN_REPLIES)
        attempt_say(attempt, FAILED, "          and %zu more", unread - MAX_SHOWN_REPLIES);
}

static bool begins_with(const Buffer *bytes, const Buffer *start)
{
    return bytes->size >= start->size && (!start->size || memcmp(bytes->data, start->data, start->size) == 0);
}

/* DGUS answers every write, and few tests are about that. */
static bool is_acknowledgement(const Attempt *attempt, const uint8_t *reply, size_t size)
{
    return size == 3 && (reply[0] == 0x80 || reply[0] == 0x82) && memcmp(reply + 1, "OK", 2) == 0 &&
           strcmp(vlcm_get_state(attempt_device(attempt)).model, "dgus2") == 0;
}

/* Drops those at the front of the unread replies, but leaves the last `spared` replies. */
static void pass_over_acknowledgements(Attempt *attempt, size_t spared)
{
    Interpreter *interpreter = attempt->interpreter;
    while (interpreter->replies.count - interpreter->first_reply > spared) {
        const Buffer *next = interpreter_next_reply(interpreter);
        LeadingFrame frame =
            vlcm_port_is_raw(attempt_device(attempt))
                ? leading_frame(next->data, next->size)
                : (LeadingFrame){next->size, .inside = {.command = next->data, .size = next->size}};
        if (!is_acknowledgement(attempt, frame.inside.command, frame.inside.size))
            break;
        interpreter_drop_bytes(interpreter, frame.size);
    }
}

/* A program's bytes are one stream, wherever it pauses. A DGUS frame in it may be expected by its contents,
 * as on a module without a program. Returns how many of the bytes match, or 0. */
static size_t matching_bytes(const Buffer *unread, const Buffer *expected)
{
    vlcm_frame inside = leading_frame(unread->data, unread->size).inside;
    if (begins_with(unread, expected))
        return expected->size;
    return inside.size == expected->size && memcmp(inside.command, expected->data, inside.size) == 0
               ? leading_frame(unread->data, unread->size).size
               : 0;
}

static Verdict compare_program_reply(Attempt *attempt, const Buffer *expected)
{
    Interpreter *interpreter = attempt->interpreter;
    Buffer unread = {0};
    size_t matching;
    LeadingFrame frame = {0};
    do {
        interpreter_drop_bytes(interpreter, frame.size);
        interpreter_peek_bytes(interpreter, expected->size + LONGEST_DGUS_FRAME, &unread);
        frame = leading_frame(unread.data, unread.size);
        matching = matching_bytes(&unread, expected);
    } while (!matching && is_acknowledgement(attempt, frame.inside.command, frame.inside.size));

    Verdict verdict = matching                                                ? PASSED
                      : frame.is_unfinished || begins_with(expected, &unread) ? NOT_YET
                                                                              : FAILED;
    if (!matching) {
        attempt_say_bytes(attempt, "the program has sent", &unread);
        attempt_say_bytes(attempt, "but it should send  ", expected);
    }
    interpreter_drop_bytes(interpreter, matching);
    buffer_free(&unread);
    if (verdict == FAILED)
        interpreter_drop_reply(interpreter);
    return verdict;
}

static Verdict compare_reply(Attempt *attempt, const Buffer *expected)
{
    if (vlcm_port_is_raw(attempt_device(attempt)) || attempt->interpreter->program_has_sent)
        return compare_program_reply(attempt, expected);
    if (!is_acknowledgement(attempt, expected->data, expected->size))
        pass_over_acknowledgements(attempt, 0);
    const Buffer *reply = interpreter_next_reply(attempt->interpreter);
    if (!reply)
        return attempt_say(attempt, NOT_YET, "there is no unread reply");
    bool same = reply->size == expected->size && begins_with(reply, expected);
    if (!same) {
        say_unread_replies(attempt);
        attempt_say_bytes(attempt, "but it should be  ", expected);
    }
    interpreter_drop_reply(attempt->interpreter);
    return same ? PASSED : FAILED;
}

static Verdict compare_aux(Attempt *attempt, const Buffer *expected)
{
    Buffer *sent = &attempt->interpreter->session->aux_output;
    if (begins_with(sent, expected)) {
        buffer_drop_front(sent, expected->size);
        return PASSED;
    }
    attempt_say_bytes(attempt, "the second port sent", sent);
    return begins_with(expected, sent) ? NOT_YET : FAILED;
}

static Verdict with_bytes(Attempt *attempt, Verdict (*compare)(Attempt *attempt, const Buffer *expected))
{
    Buffer expected = {0};
    Verdict verdict = !attempt_bytes(attempt, &expected) ? FAILED
                      : expected.size                    ? compare(attempt, &expected)
                                      : attempt_say(attempt, FAILED, "no bytes are given to expect");
    buffer_free(&expected);
    return verdict;
}

Verdict check_reply(Attempt *attempt)
{
    return with_bytes(attempt, compare_reply);
}

Verdict check_aux(Attempt *attempt)
{
    return with_bytes(attempt, compare_aux);
}

Verdict check_no_reply(Attempt *attempt)
{
    const Interpreter *interpreter = attempt->interpreter;
    pass_over_acknowledgements(attempt, interpreter->has_just_sent ? interpreter->replies_since_action : 0);
    say_unread_replies(attempt);
    if (interpreter_next_reply(attempt->interpreter))
        return FAILED;
    return attempt_absent_once_provoked(attempt);
}

Verdict check_same_replies(Attempt *attempt)
{
    Verdict verdict = PASSED;
    while (verdict == PASSED && interpreter_next_reply(attempt->interpreter))
        verdict = check_reply(attempt);
    return verdict == FAILED ? FAILED : PASSED; /* there may have been only acknowledgements */
}

Verdict check_same_aux(Attempt *attempt)
{
    Verdict verdict = PASSED;
    while (verdict == PASSED && attempt->interpreter->session->aux_output.size)
        verdict = check_aux(attempt);
    return verdict == FAILED ? FAILED : PASSED; /* the rest of a repeat may be on its way */
}
