/* Finds frames in a byte stream. It knows no opcode, and how the stream is split makes no difference. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FRAME_TAIL "\xCC\x33\xC3\x3C"
enum { FRAME_HEADER = 0xAA, FRAME_TAIL_BYTES = 4, MAX_FRAME_BODY = 256, NOISE_OPENING = 3, NOISE_SAMPLE = 8 };

typedef enum FramerEventKind {
    FRAMER_NOTHING,
    FRAMER_FRAME,       /* the bytes between header and tail */
    FRAMER_NOISE_BEGAN, /* the first three bytes of a run outside any frame */
    FRAMER_NOISE,       /* such a run has ended at a header */
    FRAMER_HEADLESS,    /* such a run has ended at a tail */
    FRAMER_OVERFLOW,    /* no tail came in time, and the frame was dropped */
    FRAMER_WAKE_WORD,   /* that text has arrived outside any frame */
    FRAMER_CUT_OFF      /* the sender left in the middle of a frame */
} FramerEventKind;

typedef struct FramerEvent {
    FramerEventKind kind;
    uint64_t offset;
    const uint8_t *bytes; /* of noise, only the first NOISE_SAMPLE; valid until the next call */
    size_t size;
    bool after_overflow; /* so the header may have been a data byte of the dropped frame */
} FramerEvent;

/* A zeroed one, given a limit, is ready. */
typedef struct Framer {
    size_t body_limit;
    const char *wake_word; /* may be NULL */
    size_t wake_word_matched;
    uint64_t position, start;
    bool in_frame, after_overflow, sender_changed;
    uint32_t last_four; /* outside a frame */
    size_t size;
    uint8_t bytes[MAX_FRAME_BODY + FRAME_TAIL_BYTES];
} Framer;

bool ends_in_tail(const uint8_t *bytes, size_t size);
/* Takes bytes until something happens, and returns how many it took. */
size_t framer_feed(Framer *framer, const uint8_t *bytes, size_t size, FramerEvent *event);
/* Counts bytes that went elsewhere, so that later offsets stay true. */
void framer_skip(Framer *framer, size_t size);
/* Gives up on whatever is unfinished. */
FramerEvent framer_flush(Framer *framer);
/* If the next byte is a header, it starts a frame even if one is open. Otherwise that frame goes on, as it
 * must for a script that opens the port for each write. */
void framer_note_new_sender(Framer *framer);
