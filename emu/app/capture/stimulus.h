/* One thing that is done to a device. Every client goes through these, so that a recording misses nothing. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "vlcm.h"

typedef enum StimulusKind {
    STIMULUS_BYTES,
    STIMULUS_AUX,
    STIMULUS_TOUCH, /* x, y, down */
    STIMULUS_KEY,   /* key, down */
    STIMULUS_ADC,   /* channel, value */
    STIMULUS_POWER_CYCLE,
    STIMULUS_HANG_UP,
    STIMULUS_BAUD,   /* the host's */
    STIMULUS_FAULTS, /* the members of vlcm_faults, in order */
    STIMULUS_SETTLE,
    STIMULUS_SET,   /* the address of the variables that get the bytes */
    STIMULUS_PIN,   /* port, pin, high */
    STIMULUS_CARD,  /* the bytes are its path; a NUL follows them */
    STIMULUS_REPLY, /* what the module sent: recorded, and never played */
    STIMULUS_END
} StimulusKind;

typedef struct Stimulus {
    StimulusKind kind;
    const uint8_t *bytes;
    size_t size;
    uint64_t numbers[7];
    uint64_t time; /* in a recording, in microseconds */
} Stimulus;

/* False if the model lacks that hardware, or the card cannot be read. */
bool stimulus_apply(const Stimulus *stimulus, vlcm_device *device, Error *error);
Stimulus stimulus_of_faults(const vlcm_faults *faults);
/* The line of a scenario, such as `pin P1.0 low`. */
void stimulus_spell_pin(const Stimulus *pin, Buffer *out);

/* A line of a recording; docs/recordings.md has the format. Parsing keeps the bytes in `storage`. */
#define RECORDING_MAGIC "vlcm-recording"
enum { RECORDING_VERSION = 1 };
void stimulus_format(const Stimulus *stimulus, Buffer *out);
bool stimulus_parse(const char *line, Stimulus *stimulus, Buffer *storage);
