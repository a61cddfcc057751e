#include "app/capture/frame_tally.h"

#include "base/alloc.h"

#include <string.h>

static bool is_among(const char *code, const char *const *codes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(code, codes[i]) == 0)
            return true;
    return false;
}

static void add_diagnostic(FrameTally *tally, const vlcm_diagnostic *diagnostic)
{
    static const char *const misfits[] = {"unknown-command", "other-model",  "wrong-key",   "short-frame",
                                          "long-frame",      "out-of-range", "bad-checksum"};
    static const char *const losses[] = {"off-screen", "text-off-screen", "invisible-text", "not-shown",
                                         "lacking-feature"};
    const char *code = diagnostic->code;
    tally->is_misfit |= is_among(code, misfits, COUNT(misfits));
    tally->has_bad_checksum |= strcmp(code, "bad-checksum") == 0;
    tally->complaints += diagnostic->severity == VLCM_NOTE ? strcmp(code, "needless-show") == 0
                                                           : is_among(code, losses, COUNT(losses));
}

/* After the opcode, or after one more byte that is echoed. */
static bool says_ok(const vlcm_frame *frame)
{
    for (size_t at = 1; at <= 2 && at + 2 <= frame->size; at++)
        if (memcmp(frame->command + at, "OK", 2) == 0)
            return true;
    return false;
}

static bool is_like_own_reply(const FrameTally *tally, const vlcm_frame *frame)
{
    return frame->size && frame->size == tally->reply_sizes[frame->command[0]];
}

/* A checksum that the device does not expect can give a request the length of its answer. */
static bool looks_like_answer(const FrameTally *tally, vlcm_device *device, const vlcm_frame *frame)
{
    return says_ok(frame) || (!tally->has_bad_checksum && (is_like_own_reply(tally, frame) ||
                                                           vlcm_decode_reply(device, frame, NULL, NULL)));
}

static void add_frame(FrameTally *tally, vlcm_device *device, const vlcm_frame *frame)
{
    tally->frames++;
    tally->understood += !tally->is_misfit;
    if (!tally->is_misfit || !looks_like_answer(tally, device, frame))
        return;
    tally->own_answers += is_like_own_reply(tally, frame);
    if (!tally->answers++) {
        tally->first_answer = frame->number;
        tally->first_answer_offset = frame->offset;
    }
}

void frame_tally_add(FrameTally *tally, vlcm_device *device, const vlcm_event *event)
{
    if (event->kind == VLCM_EVENT_FRAME)
        tally->is_misfit = tally->has_bad_checksum = false;
    else if (event->kind == VLCM_EVENT_DIAGNOSTIC)
        add_diagnostic(tally, event->diagnostic);
    else if (event->kind == VLCM_EVENT_REPLY && event->frame.size && !tally->is_misfit)
        tally->reply_sizes[event->frame.command[0]] = event->frame.size;
    else if (event->kind == VLCM_EVENT_DONE)
        add_frame(tally, device, &event->frame);
}
