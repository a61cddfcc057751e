#include "kernels/command_set/framer.h"

#include "base/numbers.h"

#include <string.h>

static const uint32_t tail = 0xCC33C33C;

static FramerEvent describe(const Framer *framer, FramerEventKind kind, size_t size)
{
    return (FramerEvent){kind, framer->start, framer->bytes, size, framer->after_overflow};
}

static void restart(Framer *framer, bool in_frame)
{
    framer->start = framer->position - in_frame;
    framer->in_frame = in_frame;
    framer->last_four = 0;
    framer->size = framer->wake_word_matched = 0;
}

static void finish(Framer *framer, FramerEventKind kind, size_t size, FramerEvent *event)
{
    *event = describe(framer, kind, size);
    framer->after_overflow = kind == FRAMER_OVERFLOW;
    restart(framer, false);
}

static bool completes_wake_word(Framer *framer, uint8_t byte)
{
    const uint8_t *word = (const uint8_t *)framer->wake_word;
    framer->wake_word_matched =
        byte == word[framer->wake_word_matched] ? framer->wake_word_matched + 1 : byte == word[0];
    return !word[framer->wake_word_matched];
}

static void take_outside(Framer *framer, uint8_t byte, FramerEvent *event)
{
    framer->position++;
    framer->last_four = framer->last_four << 8 | byte;
    if (byte == FRAME_HEADER) {
        if (framer->size)
            *event = describe(framer, FRAMER_NOISE, framer->size);
        restart(framer, true);
        return;
    }
    if (framer->size < NOISE_SAMPLE)
        framer->bytes[framer->size] = byte;
    framer->size++;
    if (framer->last_four == tail)
        finish(framer, FRAMER_HEADLESS, framer->size, event);
    else if (framer->wake_word && completes_wake_word(framer, byte))
        finish(framer, FRAMER_WAKE_WORD, 0, event);
    else if (framer->size == NOISE_OPENING)
        *event = describe(framer, FRAMER_NOISE_BEGAN, framer->size);
}

bool ends_in_tail(const uint8_t *bytes, size_t size)
{
    return size >= FRAME_TAIL_BYTES &&
           memcmp(bytes + size - FRAME_TAIL_BYTES, FRAME_TAIL, FRAME_TAIL_BYTES) == 0;
}

/* Takes all up to the next byte that could end the frame, and returns how many that is. */
static size_t take_inside(Framer *framer, const uint8_t *bytes, size_t size, FramerEvent *event)
{
    size_t limit = framer->body_limit + FRAME_TAIL_BYTES;
    size = min_size(size, framer->size < limit ? limit - framer->size : 1);
    const uint8_t *last = memchr(bytes, FRAME_TAIL[FRAME_TAIL_BYTES - 1], size);
    if (last)
        size = (size_t)(last - bytes) + 1;
    memcpy(framer->bytes + framer->size, bytes, size);
    framer->size += size;
    framer->position += size;
    if (ends_in_tail(framer->bytes, framer->size))
        finish(framer, FRAMER_FRAME, framer->size - FRAME_TAIL_BYTES, event);
    else if (framer->size >= limit)
        finish(framer, FRAMER_OVERFLOW, framer->size, event);
    return size;
}

size_t framer_feed(Framer *framer, const uint8_t *bytes, size_t size, FramerEvent *event)
{
    event->kind = FRAMER_NOTHING;
    if (framer->sender_changed && size) {
        framer->sender_changed = false;
        if (bytes[0] == FRAME_HEADER)
            *event = framer_flush(framer);
    }
    size_t taken = 0;
    while (taken < size && event->kind == FRAMER_NOTHING) {
        if (framer->in_frame)
            taken += take_inside(framer, bytes + taken, size - taken, event);
        else
            take_outside(framer, bytes[taken++], event);
    }
    return taken;
}

FramerEvent framer_flush(Framer *framer)
{
    FramerEvent event;
    finish(framer,
           framer->in_frame ? FRAMER_CUT_OFF
           : framer->size   ? FRAMER_NOISE
                            : FRAMER_NOTHING,
           framer->size, &event);
    return event;
}

void framer_note_new_sender(Framer *framer)
{
    framer->sender_changed = true;
}

void framer_skip(Framer *framer, size_t size)
{
    framer->position += size;
    restart(framer, false);
}
