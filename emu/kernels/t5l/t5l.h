/* The T5L kernels: 24-bit colour and JPEG libraries. AIoT adds system variables, sound and video. */
#pragma once

#include "kernels/hmi/hmi.h"
#include "storage/t5l_config.h"
#include "storage/t5l_library.h"

enum { TA = 1 << 0, AIOT = 1 << 1, ENDER3V3SE = 1 << 2 };

enum { T5L_ON_CHIP = HMI_SLOTS + 1, T5L_CODE, T5L_CONFIG, T5L_BUFFER, T5L_CARD_ROOT };
enum { T5L_TOUCH_SLOT = 13, FIRST_ROOT_FILE = 32768 };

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

typedef struct T5l {
    Hmi hmi;
    T5lConfig config;
    Wipe wipe;
    Video video;
    Timer clock_tick;
    bool is_running_variable_command, wants_reset;
} T5l;

static inline T5l *t5l(const Device *device)
{
    return device->state;
}

/* kernel.c */
const Dialect *t5l_dialect(const Device *device);

/* drawing.c */
Handler t5l_circles, t5l_flood, t5l_qr_code, t5l_number, t5l_unknown_curve, t5l_unknown_icons,
    t5l_needless_show;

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
T5lConfig t5l_stored_config(const Device *device);
/* The panel that the next power-on will have. */
Size t5l_stored_panel(const Device *device);

/* library_check.c: `library` is what the file's `length` bytes read as, now that they are stored. */
void t5l_check_contents(Device *device, const CardFile *file, const Library *library, size_t length);

/* stock.c */
void t5l_take_stock(Stock *stock);
