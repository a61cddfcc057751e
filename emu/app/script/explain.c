/* The lines that follow a failed check, to say what was there instead. */
#include "app/script/stage.h"
#include "app/text/describe.h"
#include "base/unicode.h"

enum { MAX_LISTED_STRINGS = 40 };

static void explain_pending_drawing(Attempt *attempt)
{
    if (vlcm_get_state(attempt_device(attempt)).drawing_pending)
        attempt_say(attempt, FAILED,
                    "some drawing is still on the back page, waiting for 0x3D or 0xD0 to show it");
}

void explain_visible_text(Attempt *attempt)
{
    if (!attempt->is_last)
        return;
    const vlcm_text *strings;
    size_t count = vlcm_visible_text(attempt_device(attempt), &strings);
    Buffer list = {0};
    for (size_t i = 0; i < min_size(count, MAX_LISTED_STRINGS); i++) {
        buffer_puts(&list, i ? ", " : "");
        append_quoted(&list, strings[i].text);
    }
    if (count > MAX_LISTED_STRINGS)
        buffer_printf(&list, " and %zu more", count - MAX_LISTED_STRINGS);
    attempt_say(attempt, FAILED, "visible text: %s", count ? buffer_text(&list) : "none");
    buffer_free(&list);
    explain_pending_drawing(attempt);
}

void explain_author(Attempt *attempt, vlcm_rect box)
{
    if (!attempt->is_last)
        return;
    const vlcm_frame *author = vlcm_last_author(attempt_device(attempt), box);
    Buffer frame = {0};
    if (author)
        describe_frame(attempt_device(attempt), author, &frame);
    attempt_say(attempt, FAILED, "last drawn there by %s", author ? buffer_text(&frame) : "no frame");
    buffer_free(&frame);
}
