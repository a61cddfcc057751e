/* Writing a T5L's library of sounds. t5l_library.h reads it. */
#pragma once

#include "storage/packing.h"

typedef struct WaeSound {
    int number;
    Buffer samples; /* int16_t, mono, at WAE_RATE */
} WaeSound;

typedef LIST(WaeSound) WaeSounds; /* by rising number */

/* Whether one byte a sample holds them without loss, as it does if they came from such a library. */
bool wae_fits_8_bits(const WaeSounds *sounds);
void wae_write(const WaeSounds *sounds, bool in_8_bits, PackTally *tally, Buffer *out);
