/* What every kernel on the T5L has: its card, its flash, and its libraries of pictures and sounds. */
#pragma once

#include "kernels/slots/slots.h"
#include "storage/t5l_config.h"
#include "storage/t5l_library.h"

/* The models, and their memories. */
enum { TA = 1 << 0, AIOT = 1 << 1, ENDER3V3SE = 1 << 2, DGUS2 = 1 << 3 };

enum { T5L_ON_CHIP = SLOT_MEMORY + 1, T5L_CODE, T5L_CONFIG, T5L_BUFFER, T5L_CARD_ROOT, T5L_MEMORIES };
enum { T5L_TOUCH_SLOT = 13, FIRST_ROOT_FILE = 32768 };

/* memories.c */
extern const MemoryPlan t5l_memories[T5L_MEMORIES];
size_t ta_slot_start(int slot);
size_t aiot_slot_start(int slot);

/* libraries.c */
int t5l_page_library(const Device *device);
/* A slot, or from FIRST_ROOT_FILE on a file in the card's root, where sound and video share numbers. */
Library t5l_library(const Device *device, int number, bool for_sound);
void t5l_note_root_file(Device *device, int number, bool is_sound, size_t address);
/* The panel that the next power-on will have. On DGUS II the pages tell it, if nothing else does. */
Size t5l_stored_panel(const Device *device);
bool t5l_has_picture(Device *device, int number);
Surface *t5l_find_picture(Device *device, int number);
/* Finds it and draws it over the whole screen, or is false. */
bool t5l_draw_page(Device *device, int number);
Surface *t5l_find_icon(Device *device, int library, int number, ColourKey *key);
/* Says what is wrong with a picture, and is false if the module could not draw it. */
bool t5l_check_picture(Device *device, const Library *library, Bytes file, const char *what);
/* Says so if a page does not have the screen's size. */
void t5l_check_page_size(Device *device, Size size, Size screen, const char *what);
bool t5l_page_nearly_fits(Size size, Size screen);
/* Bypasses the cache. `complains` is false for a library whose faults were reported as it was loaded. */
Surface *t5l_decode(Device *device, const Library *library, LibraryPicture picture, bool complains,
                    const char *what);
void t5l_report_missing(Device *device, DiagnosticCode code, int missing_library, int missing, bool is_sound);
/* Draws the JPEG at the start of `bytes`, as much of it as fits the window. */
void t5l_draw_jpeg(Device *device, Bytes bytes, Point at, Size window);

/* card.c */
/* The touch file of the command-set kernels, or NULL. */
const CardFile *t5l_touch_file(const Card *card);
bool t5l_load_files(Device *device, const Card *card, Error *error);

/* The parts of that, for a kernel that takes other files. They go into the slots of flash, or into the card's
 * own memory if they play from there. */
typedef struct T5lLoading {
    const Card *card;
    Download slots;
    size_t root_used;
} T5lLoading;

T5lLoading t5l_begin_loading(Device *device, const Card *card);
bool t5l_load_file(Device *device, T5lLoading *loading, const CardFile *file, Error *error);
/* `contents` go into the file's slot in place of its own. */
void t5l_store_bytes(Device *device, T5lLoading *loading, const CardFile *file, Bytes contents);
void t5l_store_config(Device *device, Bytes contents);
void t5l_end_loading(T5lLoading *loading);

/* config.c */
T5lConfig t5l_stored_config(const Device *device);
/* `stored` is the file's first T5L_CONFIG_BYTES, which parsed as `config`. */
void t5l_check_config(Device *device, const T5lConfig *config, const uint8_t *stored);

/* occupants.c: what a file would overwrite. */
/* Says what of the factory's the file is about to overwrite. */
void t5l_check_factory_files(Device *device, const CardFile *file, size_t length);
/* Says so if the tables from which the module builds QR codes are gone. */
void t5l_check_qr_tables(Device *device);
/* Whether a plain WAV file would overwrite nothing but one from an earlier card; says so if it would. */
bool t5l_has_room_for_wav(Device *device, const Download *download, const CardFile *file);
bool t5l_has_library_over_font_0(const Device *device);

/* library_check.c: `library` is what the file's `length` bytes read as, now that they are stored. */
void t5l_check_contents(Device *device, const CardFile *file, const Library *library, size_t length);

/* flash_listing.c */
void t5l_list_flash(FlashListing *listing);
