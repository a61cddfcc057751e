/* The T5L kernels: 24-bit colour and JPEG libraries. AIoT adds system variables, sound and video. */
#pragma once

#include "kernels/classic_and_t5l/shared.h"
#include "kernels/command_set/framing.h"
#include "storage/t5l_config.h"
#include "storage/t5l_library.h"

enum { TA = 1 << 0, AIOT = 1 << 1, ENDER3V3SE = 1 << 2 };

enum { T5L_ON_CHIP = SLOT_MEMORY + 1, T5L_CODE, T5L_CONFIG, T5L_BUFFER, T5L_CARD_ROOT };
enum { T5L_TOUCH_SLOT = 13, FIRST_ROOT_FILE = 32768 };
enum { ENDER_SMALLEST_SIZE = 1 }; /* that panel draws size 0 as 8x16 too */

typedef struct Wipe {
    Timer timer;
    Surface *picture;
    int style;
    Time started;
} Wipe;

typedef struct Video {
    Timer timer;
    Library library;
    int file;
    size_t first_frame, frames, shown; /* `shown` counts from 1 */
    unsigned rate;
    Time position, resumed_at; /* the position is as of that moment */
    bool paused;
    Rect crop;
    Point at;
} Video;

typedef struct Curve {
    bool is_set_up, has_points;
    Rect area;
    Pixel colour;
    int thickness, step, zero_row, scale;
    Point last;
} Curve;

typedef struct T5l {
    SharedState shared;
    T5lConfig config;
    Wipe wipe;
    Video video;
    Curve curves[UINT8_MAX + 1]; /* by channel */
    Timer clock_tick;
    bool has_library_over_font_0; /* on the one panel that draws text all the same */
    bool is_running_variable_command, wants_reset;
} T5l;

static inline T5l *t5l(const Device *device)
{
    return device->state;
}

/* traits.c */
const SlotPlan *t5l_slot_plan(const Device *device);
const Traits *t5l_traits(const Device *device);

/* drawing.c */
Handler t5l_circles, t5l_flood, t5l_qr_code, t5l_unknown_icons;

/* ender.c */
Handler ender_number, ender_number_without_sign_cell, ender_scroll, ender_set_backlight, ender_needless_show;

/* curve.c */
Handler ender_set_up_curve, ender_extend_curve;

/* times.c */
Cost t5l_cost_on(const Model *model, const Command *command);
/* What the larger QR code takes beyond the command's own cost. */
Time t5l_large_qr_surcharge(const Device *device);
/* What fetching a picture of that size adds to the cost of drawing it. */
Time t5l_picture_read_time(const Device *device, size_t size);

/* wipe.c */
Handler t5l_wipe;
void t5l_finish_wipe(Device *device);

/* store.c */
int t5l_page_library(const Device *device);
/* A slot, or from FIRST_ROOT_FILE on a file in the card's root, where sound and video share numbers. */
Library t5l_library(const Device *device, int number, bool for_sound);
void t5l_note_root_file(Device *device, int number, bool is_sound, size_t address);
bool t5l_has_picture(Device *device, int number);
Surface *t5l_find_picture(Device *device, int number);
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

/* buffer.c: TA's plain 64 KB. */
Handler ta_write_buffer, ta_read_buffer, ta_store_buffer, ta_buffer_picture;

/* variables.c: AIoT's 256 KB, of which the first 16 KB control the module. */
Handler aiot_write_buffer, aiot_read_buffer;
void aiot_record_touch(Device *device, uint8_t opcode, uint32_t data, size_t size);

/* What writing to a variable does. `in` holds the whole variable, past its first byte where that is a
 * trigger. */
typedef void VariableAction(Device *device, Reader *in);

/* clock.c */
VariableAction aiot_set_clock, aiot_set_clock_overlay;
void aiot_read_clock(Device *device, uint8_t *bytes);
void aiot_overlay_page(Device *device, Page *glass);
enum { VARIABLE_CLOCK_OVERLAY = 0x30, CLOCK_OVERLAY_BYTES = 28, TRIGGER = 0x5A };

/* media.c */
VariableAction aiot_play_music, aiot_set_volume, aiot_play_video;
/* Draws the frame that is due, if it was left out because nobody was to see it. */
void aiot_catch_up_video(Device *device);
void aiot_read_volume(Device *device, uint8_t *bytes);
void aiot_read_progress(Device *device, uint8_t *bytes);

/* flash.c */
VariableAction aiot_operate_nand, aiot_operate_on_chip, aiot_upgrade_code;

/* card.c */
bool t5l_load_card(Device *device, const Card *card, Error *error);

/* config.c */
T5lConfig t5l_stored_config(const Device *device);
/* The panel that the next power-on will have. */
Size t5l_stored_panel(const Device *device);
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
