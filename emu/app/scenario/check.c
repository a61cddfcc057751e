/* The `expect` steps, apart from the golden picture. */
#include "app/console/describe.h"
#include "app/scenario/actions.h"
#include "app/scenario/explain.h"
#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_SHOWN_BYTES = 64, MAX_SHOWN_REPLIES = 8 };

Verdict check_text(Attempt *attempt)
{
    if (vlcm_shows_text(attempt_device(attempt), attempt->step->text))
        return PASSED;
    attempt_say(attempt, NOT_YET, "\"%s\" is not visible", attempt->step->text);
    explain_visible_text(attempt);
    return NOT_YET;
}

/* That something is absent proves nothing while the host has yet to say a word. */
static Verdict absent_once_host_speaks(Attempt *attempt)
{
    if (attempt->is_glancing || !interpreter_host_is_silent(attempt->interpreter))
        return PASSED;
    return attempt_say(attempt, NOT_YET, "the host has sent nothing that could be checked");
}

/* Text that vlcm cannot read may be the very text that must be absent, even where that was allowed. */
static bool may_be_unreadable(Attempt *attempt)
{
    bool is_ascii = true;
    for (const char *at = attempt->step->text; *at; at++)
        is_ascii &= (uint8_t)*at < 0x80;
    return !is_ascii && vlcm_diagnostic_count(attempt_device(attempt), "missing-converter");
}

Verdict check_no_text(Attempt *attempt)
{
    if (may_be_unreadable(attempt))
        return attempt_say(attempt, FAILED, "some of the text cannot be read, for want of a converter");
    const vlcm_text *strings;
    for (size_t i = 0, count = vlcm_visible_text(attempt_device(attempt), &strings); i < count; i++) {
        if (!strstr(strings[i].text, attempt->step->text))
            continue;
        vlcm_rect box = strings[i].box;
        attempt_say(attempt, NOT_YET, "\"%s\" is visible at (%d,%d)", strings[i].text, box.xs, box.ys);
        explain_author(attempt, box);
        explain_visible_text(attempt);
        return NOT_YET;
    }
    return absent_once_host_speaks(attempt);
}

Verdict check_pixel(Attempt *attempt)
{
    int x = (int)attempt->step->numbers[0], y = (int)attempt->step->numbers[1];
    uint32_t expected = (uint32_t)attempt->step->numbers[2],
             actual = vlcm_pixel(attempt_device(attempt), x, y);
    vlcm_state state = vlcm_get_state(attempt_device(attempt));
    if (x >= state.width || y >= state.height)
        return attempt_say(attempt, NOT_YET, "(%d,%d) is outside the %dx%d screen", x, y, state.width,
                           state.height);
    if (actual == expected)
        return PASSED;
    attempt_say(attempt, NOT_YET, "the pixel at (%d,%d) is #%06X (%04X), not #%06X (%04X)", x, y, actual,
                vlcm_to_rgb565(actual), expected, vlcm_to_rgb565(expected));
    explain_author(attempt, (vlcm_rect){x, y, x, y});
    return NOT_YET;
}

static void say_bytes(Attempt *attempt, const char *label, const Buffer *bytes)
{
    Buffer hex = {0};
    buffer_hex(&hex, bytes->data, min_size(bytes->size, MAX_SHOWN_BYTES));
    if (bytes->size > MAX_SHOWN_BYTES)
        buffer_printf(&hex, " ... (%zu bytes)", bytes->size);
    attempt_say(attempt, FAILED, "%s %s", label, bytes->size ? buffer_text(&hex) : "nothing");
    buffer_free(&hex);
}

static void say_unread_replies(Attempt *attempt)
{
    const Interpreter *interpreter = attempt->interpreter;
    size_t unread = interpreter->replies.count - interpreter->first_reply;
    for (size_t i = 0; i < min_size(unread, MAX_SHOWN_REPLIES); i++)
        say_bytes(attempt, i ? "          and then" : "the next reply is ",
                  interpreter_next_reply(interpreter) + i);
    if (unread > MAX_SHOWN_REPLIES)
        attempt_say(attempt, FAILED, "          and %zu more", unread - MAX_SHOWN_REPLIES);
}

static bool begins_with(const Buffer *bytes, const Buffer *start)
{
    return bytes->size >= start->size && (!start->size || memcmp(bytes->data, start->data, start->size) == 0);
}

/* DGUS answers every write, and few tests are about that. */
static bool is_acknowledgement(const Attempt *attempt, const Buffer *reply)
{
    return reply && reply->size == 3 && (reply->data[0] == 0x80 || reply->data[0] == 0x82) &&
           memcmp(reply->data + 1, "OK", 2) == 0 &&
           strcmp(vlcm_get_state(attempt_device(attempt)).model, "dgus2") == 0;
}

/* Drops those at the front of the unread replies, but leaves the last `spared` replies. */
static void pass_over_acknowledgements(Attempt *attempt, size_t spared)
{
    Interpreter *interpreter = attempt->interpreter;
    while (interpreter->replies.count - interpreter->first_reply > spared &&
           is_acknowledgement(attempt, interpreter_next_reply(interpreter)))
        interpreter_drop_reply(interpreter);
}

static Verdict compare_reply(Attempt *attempt, const Buffer *expected)
{
    if (!is_acknowledgement(attempt, expected))
        pass_over_acknowledgements(attempt, 0);
    const Buffer *reply = interpreter_next_reply(attempt->interpreter);
    if (!reply)
        return attempt_say(attempt, NOT_YET, "there is no unread reply");
    bool same = reply->size == expected->size && begins_with(reply, expected);
    if (!same) {
        say_unread_replies(attempt);
        say_bytes(attempt, "but it should be  ", expected);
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
    say_bytes(attempt, "the second port sent", sent);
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
    return attempt->interpreter->was_touched ? PASSED : absent_once_host_speaks(attempt);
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

/* A byte that stands alone is the high one, which surprises those who meant a small number. */
static void explain_variable(Attempt *attempt, const Buffer *expected, const Buffer *held)
{
    unsigned address = (unsigned)attempt->step->numbers[0];
    size_t unit = vlcm_variable_size(attempt_device(attempt)), same = 0;
    while (expected->data[same] == held->data[same])
        same++;
    char *label = xformat("variable 0x%04X holds", address);
    say_bytes(attempt, label, held);
    say_bytes(attempt, "but it should hold   ", expected);
    free(label);
    if (held->size > 4)
        attempt_say(attempt, FAILED, "the first difference is in 0x%04zX", address + same / unit);
    else if (held->size >= unit)
        attempt_say(attempt, FAILED, "in decimal, it is %lu and should be %lu",
                    (unsigned long)big_endian(held->data, held->size),
                    (unsigned long)big_endian(expected->data, expected->size));
    else
        attempt_say(attempt, FAILED, "a variable has %zu bytes, and the highest comes first", unit);
}

Verdict check_variable(Attempt *attempt)
{
    Buffer expected = {0}, held = {0};
    Verdict verdict = !attempt_variables(attempt, &expected, &held) ? FAILED
                      : begins_with(&held, &expected)               ? PASSED
                                                                    : NOT_YET;
    if (verdict == NOT_YET)
        explain_variable(attempt, &expected, &held);
    /* Variables start as zeros, so finding those is finding that something is absent. */
    if (verdict == PASSED && all_bytes_are(held.data, held.size, 0) && !attempt->interpreter->was_touched)
        verdict = absent_once_host_speaks(attempt);
    buffer_free(&expected);
    buffer_free(&held);
    return verdict;
}

Verdict check_page(Attempt *attempt)
{
    int page = vlcm_get_state(attempt_device(attempt)).page;
    if (page == attempt->step->numbers[0])
        return PASSED;
    return page < 0 ? attempt_say(attempt, NOT_YET, "no stored picture has been shown")
                    : attempt_say(attempt, NOT_YET, "the page is %d", page);
}

Verdict check_backlight(Attempt *attempt)
{
    vlcm_state state = vlcm_get_state(attempt_device(attempt));
    return state.backlight == attempt->step->numbers[0]
               ? PASSED
               : attempt_say(attempt, NOT_YET, "the backlight is %d, of %d", state.backlight,
                             state.full_backlight);
}

Verdict check_beep(Attempt *attempt)
{
    Interpreter *interpreter = attempt->interpreter;
    if (vlcm_get_state(attempt_device(attempt)).beeps <= interpreter->beeps_claimed)
        return attempt_say(attempt, NOT_YET, "the buzzer has not sounded%s",
                           interpreter->beeps_claimed ? " again" : "");
    interpreter->beeps_claimed++;
    return PASSED;
}

Verdict check_no_beep(Attempt *attempt)
{
    if (vlcm_get_state(attempt_device(attempt)).beeps > attempt->interpreter->beeps_claimed)
        return attempt_say(attempt, FAILED, "the buzzer has sounded, and no `expect beep` has claimed that");
    return attempt->interpreter->was_touched ? PASSED : absent_once_host_speaks(attempt);
}

static Verdict compare_busy(Attempt *attempt, bool expected)
{
    vlcm_state state = vlcm_get_state(attempt_device(attempt));
    return state.busy == expected ? PASSED
                                  : attempt_say(attempt, NOT_YET, "BUSY is %s, with %zu frames queued",
                                                state.busy ? "on" : "off", state.queued_frames);
}

Verdict check_busy(Attempt *attempt)
{
    return compare_busy(attempt, true);
}

Verdict check_not_busy(Attempt *attempt)
{
    return compare_busy(attempt, false);
}

static bool claim(Interpreter *interpreter, const char *code)
{
    Unclaimed *all = interpreter->unclaimed.items;
    size_t count = interpreter->unclaimed.count;
    interpreter->unclaimed.count = 0;
    for (size_t i = 0; i < count; i++) {
        if (strcmp(all[i].first.code, code) == 0)
            kept_diagnostic_free(&all[i].first);
        else
            all[interpreter->unclaimed.count++] = all[i];
    }
    return interpreter->unclaimed.count < count;
}

Verdict check_diagnostic(Attempt *attempt)
{
    Interpreter *interpreter = attempt->interpreter;
    const char *code = attempt->step->text;
    bool claimed = claim(interpreter, code);
    /* These two arise only when the input ends, and a scenario's input has no other end. */
    if (!claimed && attempt->is_last &&
        (strcmp(code, "not-shown") == 0 || strcmp(code, "missing-tail") == 0)) {
        vlcm_end_input(attempt_device(attempt));
        claimed = claim(interpreter, code);
    }
    if (claimed) /* a live host may go on making the mistake, for as long as the timing lets it */
        return interpreter_is_live(interpreter) ? set_allowed(attempt) : PASSED;
    attempt_say(attempt, NOT_YET, "%s has not arisen", code);
    for (size_t i = 0; i < interpreter->unclaimed.count; i++)
        attempt_say(attempt, NOT_YET, "there is: %s", interpreter->unclaimed.items[i].first.description);
    return NOT_YET;
}

Verdict check_no_other_warning(Attempt *attempt)
{
    Interpreter *interpreter = attempt->interpreter;
    claim(interpreter, attempt->step->text);
    for (const Unclaimed *other = interpreter->unclaimed.items;
         other < interpreter->unclaimed.items + interpreter->unclaimed.count; other++)
        if (other->time > attempt->hold.since &&
            kept_diagnostic_severity(&other->first, attempt_device(attempt)) != VLCM_NOTE)
            return attempt_say(attempt, FAILED, "another warning arose: %s", other->first.description);
    return PASSED;
}
