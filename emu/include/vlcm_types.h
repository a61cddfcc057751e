/* The plain data of the vlcm library. Include vlcm.h, which includes this.
 *
 * No released struct ever changes, so a program keeps working with a later library without being built
 * again. New settings are strings for vlcm_create_with, and new answers come from new functions. An enum may
 * gain values at its end, so pass over those that you do not know. Zero always means the default: start each
 * struct that you fill in from {0}. */
#ifndef VLCM_TYPES_H
#define VLCM_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Why a call failed, as one line of UTF-8. Any call that takes one also takes NULL. */
typedef struct vlcm_error {
    char message[1024];
} vlcm_error;

/* Both corners belong to the rectangle, as on the wire. It is empty when xe < xs or ye < ys. */
typedef struct vlcm_rect {
    int xs, ys, xe, ye;
} vlcm_rect;

/* Rows run from the top with no padding. A pixel is 0x00RRGGBB. */
typedef struct vlcm_image {
    int width, height;
    const uint32_t *pixels;
} vlcm_image;

/* A string that can be read on the glass, without the spaces around it. */
typedef struct vlcm_text {
    const char *text; /* UTF-8. Control codes appear as U+2400 and up, undefined codes as U+FFFD. */
    vlcm_rect box;
} vlcm_text;

typedef enum vlcm_severity {
    VLCM_NOTE,       /* a harmless habit */
    VLCM_WARNING,    /* a mistake with a visible or lasting effect */
    VLCM_UNSUPPORTED /* a gap in the emulator; counts as a warning */
} vlcm_severity;

/* A file in flash, or a run of free slots. */
typedef struct vlcm_stored {
    const char *area; /* of numbered slots; NULL for a file that has no slot */
    int first_slot, last_slot;
    const char *name; /* that it would have on a card; NULL for free slots */
    const uint8_t *data;
    size_t size;
    bool from_factory;
} vlcm_stored;

typedef void vlcm_stored_visitor(void *user, const vlcm_stored *stored);

/* A part of a module's RAM. */
typedef struct vlcm_buffer {
    const char *name;
    const uint8_t *data;
    size_t size;
    size_t unit; /* how many bytes an address holds */
    const char
        *write_command; /* in hex: what comes before the address and the data in a frame that writes it */
} vlcm_buffer;

typedef void vlcm_buffer_visitor(void *user, const vlcm_buffer *buffer);

typedef struct vlcm_diagnostic {
    const char *code; /* stable, such as "missing-icon" */
    vlcm_severity severity;
    const char *message; /* UTF-8 with no control codes */
    uint64_t frame;      /* where it first arose, counted from 1; 0 outside any frame */
    uint64_t offset;     /* that frame's position in the stream */
    uint64_t count;      /* how often it has arisen */
} vlcm_diagnostic;

/* A frame without its header, checksum and tail. */
typedef struct vlcm_frame {
    uint64_t number; /* of frames received, counted from 1 */
    uint64_t offset; /* of its header in the stream, counted from 0 */
    const uint8_t *command;
    size_t size;
} vlcm_frame;

typedef enum vlcm_event_kind {
    VLCM_EVENT_FRAME,      /* a frame has arrived and is about to run */
    VLCM_EVENT_REPLY,      /* the module sent a frame; `frame` has only its command and size */
    VLCM_EVENT_DIAGNOSTIC, /* something arose for the first time, or again if its count is above 1 */
    VLCM_EVENT_DONE,       /* a frame has run; see `duration`, `area` and `changed` */
    VLCM_EVENT_BEEP,       /* the buzzer starts, for `duration` */
    VLCM_EVENT_SOUND,      /* `sound` plays from this moment; between such events there is silence */
    /* Raw bytes with no pause between them came for the 8051's program: see `frame.command` and `frame.size`.
     * What it sends comes in the same way as VLCM_EVENT_REPLY, with any header that it has. Both have their
     * time on the wire as `duration`, which for a kernel's reply is 0. */
    VLCM_EVENT_BYTES
} vlcm_event_kind;

typedef struct vlcm_sound {
    const int16_t *samples; /* left, then right */
    size_t frames;
    unsigned rate;
} vlcm_sound;

/* Valid only during the call that delivers it. Ignore the kinds that you do not know. */
typedef struct vlcm_event {
    vlcm_event_kind kind;
    uint64_t microseconds;
    vlcm_frame frame;
    const vlcm_diagnostic *diagnostic;
    uint64_t duration; /* in microseconds; for a frame, what the hardware would take */
    vlcm_rect area;    /* around what the frame drew */
    bool changed;      /* the drawing altered a pixel; exact only with track_changes */
    vlcm_sound sound;
} vlcm_event;

typedef void vlcm_listener(void *user, const vlcm_event *event);

typedef enum vlcm_field_kind {
    VLCM_FIELD_NUMBER, /* `value`, best read in decimal */
    VLCM_FIELD_BITS,   /* `value`, best read in hex: a mode, an address or a colour */
    VLCM_FIELD_TEXT,   /* `text` */
    VLCM_FIELD_BYTES   /* `bytes` */
} vlcm_field_kind;

typedef struct vlcm_field {
    const char *name;
    vlcm_field_kind kind;
    bool repeats; /* it is part of a list, so the name may come again */
    uint32_t value;
    const char *text;
    const uint8_t *bytes;
    size_t size; /* on the wire */
} vlcm_field;

typedef void vlcm_field_visitor(void *user, const vlcm_field *field);

/* A control of a DGUS card. It lasts only during the visit that gets it, and so do its strings. The visitor
 * may look at the device, but not change it. On other models there is nothing to visit. */
typedef struct vlcm_control vlcm_control;
typedef void vlcm_control_visitor(void *user, const vlcm_control *control);

/* Trouble on the line, for testing how a host recovers. Chances are for each byte, in millionths. */
typedef struct vlcm_faults {
    uint32_t seed;
    uint32_t drop, corrupt; /* on the way to the module; corrupting flips one bit */
    uint32_t drop_replies, corrupt_replies;
    uint64_t reply_delay; /* in microseconds */
    bool mute;
} vlcm_faults;

typedef struct vlcm_pwm {
    unsigned divider, period, high;
    double hertz;
} vlcm_pwm;

/* Which pixels a comparison looks at, and how many of them may differ. */
typedef struct vlcm_comparison {
    const vlcm_rect *region; /* NULL for the whole screen */
    const vlcm_rect *masks;
    size_t mask_count;
    size_t tolerance;
} vlcm_comparison;

typedef struct vlcm_difference {
    size_t pixels;
    vlcm_rect box;
} vlcm_difference;

#endif
