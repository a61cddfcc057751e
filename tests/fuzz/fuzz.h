/* The fuzz targets. One program holds them all, and $VLCM_FUZZ_TARGET picks one. It runs in a folder that
 * fuzz.py has prepared. */
#pragma once

#include "base/buffer.h"
#include "vlcm.h"

typedef struct TextForm TextForm;

/* `choice` is the input's first byte, and the data is the rest. */
typedef void Target(unsigned choice, const uint8_t *data, size_t size);

Target fuzz_t5uic1, fuzz_classic, fuzz_t5l, fuzz_dgus2;
Target fuzz_mcs51, fuzz_program, fuzz_map_file;
Target fuzz_libraries, fuzz_fonts, fuzz_bmp, fuzz_cfg, fuzz_config_txt, fuzz_tables;
Target fuzz_table_text, fuzz_hex, fuzz_recording, fuzz_scenario;
Target fuzz_dgus_displays, fuzz_dgus_touches, fuzz_dgus_text;

/* A small module with the prepared card of its family, and then `extra_card` unless that is NULL. */
vlcm_device *fuzz_device(const char *model, const char *extra_card, bool real_timing);
/* The same for dgus2. Bits 3 to 5 of `choice` pick one of its cards, and bit 7 is for real timing. */
vlcm_device *fuzz_dgus_device(unsigned choice, const char *extra_card);
/* Kinds 0 and 1 lift and press the finger, 2 and 3 a key, 4 to 6 wait, and 7 cycles the power. */
void fuzz_act(vlcm_device *device, unsigned kind, int first, int second);
/* Sends bytes. A frame whose opcode is EE stands for a touch, a key or a wait. */
void fuzz_drive(vlcm_device *device, const uint8_t *data, size_t size);
/* Looks at all that a client can look at, and destroys the device. */
void fuzz_look_and_destroy(vlcm_device *device);
/* The same, after time for whatever has been started. */
void fuzz_finish(vlcm_device *device);
/* Aborts unless the text of these bytes gives them back. */
void fuzz_round_trip(const TextForm *form, const uint8_t *data, size_t size);
