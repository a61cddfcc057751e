/* The parts of `vlcm card`. Each returns an exit status. */
#pragma once

#include "app/cli/options.h"
#include "storage/packing.h"
#include "storage/text_forms/forms.h"

#include <cJSON.h>

int card_check(Options *options, const char *folder);
int card_list(Options *options, const char *path);
int card_pack(Options *options, const char *source, const char *output);
int card_unpack(Options *options, const char *source, const char *output);

/* A module that holds the card or a private copy of the flash file. It guesses the model if it must. */
vlcm_device *card_load(Options *options, const char *path, Error *error);

/* unpack.c. Whether the file at `path` is for DGUS II, which --model tells or else a 14 file beside it. */
bool is_for_dgus(const Options *options, const char *path);
/* Its form if it is; otherwise NULL. */
const TextForm *dgus_form_at(const Options *options, const char *path);
/* For an output folder that holds more than the files just written. */
void warn_of_other_files(const char *folder, size_t written);

/* variable_map.c and page_sheet.c, for dgus2. The sheet turns the device's pages. */
void variable_map_print(vlcm_device *device);
cJSON *variable_map_as_json(vlcm_device *device);
bool page_sheet_save(vlcm_device *device, const char *path, Error *error);

/* sounds.c. Without `in_8_bits` it takes the smallest format that loses nothing. */
bool pack_sounds(const Card *folder, bool in_8_bits, PackTally *tally, Buffer *out, Error *error);
/* room.c. Warns of what the module would lose, and offers the cures. */
void check_room(const Options *options, const char *output, LibraryFormat format, const Buffer *library,
                const PackTally *tally);
