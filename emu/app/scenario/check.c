/* The `expect` steps, apart from the golden picture and the replies. */
#include "app/console/describe.h"
#include "app/scenario/actions.h"
#include "app/scenario/explain.h"
#include "base/numbers.h"
#include "base/unicode.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

Verdict check_text(Attempt *attempt)
{
    if (vlcm_shows_text(attempt_device(attempt), attempt->step->text))
        return PASSED;
    attempt_say(attempt, NOT_YET, "\"%s\" is not visible", attempt->step->text);
    explain_visible_text(attempt);
    return NOT_YET;
}

/* Text that vlcm cannot read may be the very text that must be absent, even where that was allowed. */
static bool may_be_unreadable(Attempt *attempt)
{
    const char *text = attempt->step->text;
    return !is_all_ascii(text, strlen(text)) &&
           vlcm_diagnostic_count(attempt_device(attempt), "missing-converter");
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
    return attempt_absent_once_host_speaks(attempt);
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

/* A byte that stands alone is the high one, which surprises those who meant a small number. */
static void explain_variable(Attempt *attempt, const Buffer *expected, const Buffer *held)
{
    unsigned address = (unsigned)attempt->step->numbers[0];
    size_t unit = vlcm_variable_size(attempt_device(attempt)), same = 0;
    while (expected->data[same] == held->data[same])
        same++;
    char *label = xformat("variable 0x%04X holds", address);
    attempt_say_bytes(attempt, label, held);
    attempt_say_bytes(attempt, "but it should hold   ", expected);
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
    Verdict verdict = !attempt_variables(attempt, &expected, &held)      ? FAILED
                      : memcmp(held.data, expected.data, held.size) == 0 ? PASSED
                                                                         : NOT_YET;
    if (verdict == NOT_YET)
        explain_variable(attempt, &expected, &held);
    /* Variables start as zeros, so finding those is finding that something is absent. */
    if (verdict == PASSED && all_bytes_are(held.data, held.size, 0) && !attempt->interpreter->was_touched)
        verdict = attempt_absent_once_host_speaks(attempt);
    buffer_free(&expected);
    buffer_free(&held);
    return verdict;
}

Verdict check_pin(Attempt *attempt)
{
    const int64_t *numbers = attempt->step->numbers;
    bool is_high;
    if (!attempt_pin(attempt, &is_high))
        return FAILED;
    if (is_high != (numbers[2] != 0))
        return attempt_say(attempt, NOT_YET, "P%" PRId64 ".%" PRId64 " is %s", numbers[0], numbers[1],
                           is_high ? "high" : "low");
    /* Every pin is high until the program has set it up. */
    bool is_at_start = !attempt->interpreter->acted_at && !attempt->interpreter->was_touched;
    return is_high && is_at_start ? attempt_absent_once_provoked(attempt) : PASSED;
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
    return attempt_absent_once_provoked(attempt);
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
