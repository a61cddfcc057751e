#include "kernels/command_set/framer.h"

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

static void take_inside(Framer *framer, uint8_t byte, FramerEvent *event)
{
    framer->bytes[framer->size++] = byte;
    if (framer->last_four == tail)
        finish(framer, FRAMER_FRAME, framer->size - FRAME_TAIL_BYTES, event);
    else if (framer->size >= framer->body_limit + FRAME_TAIL_BYTES)
        finish(framer, FRAMER_OVERFLOW, framer->size, event);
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
        uint8_t byte = bytes[taken++];
        framer->position++;
        framer->last_four = framer->last_four << 8 | byte;
        if (framer->in_frame)
            take_inside(framer, byte, event);
        else
            take_outside(framer, byte, event);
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
