/* The classic kernels, M100 to K600+: 16-bit colour, raw pictures in flash, a touch panel and a keypad. */
#pragma once

#include "kernels/classic_and_t5l/shared.h"
#include "kernels/command_set/framing.h"
#include "kernels/lettering/pinyin.h"
#include "storage/classic_formats.h"

enum { M100 = 1 << 0, M600 = 1 << 1, K600 = 1 << 2, H600 = 1 << 3, K600PLUS = 1 << 4 };
enum { SINCE_H600 = H600 | K600PLUS, SINCE_K600 = K600 | SINCE_H600, SINCE_M600 = M600 | SINCE_K600 };

enum { CLASSIC_PICTURES = SLOT_MEMORY + 1, CLASSIC_PICTURE_SIZES, CLASSIC_SOUNDS };
#define PICTURE_FLASH_BYTES (96 * MIB)
#define DATABASE_START (64 * MIB) /* within the picture flash */
#define ERASE_BLOCK (128 * KIB)
#define SOUND_SLOT_BYTES (4 * MIB)

/* The registers of CONFIG.TXT. */
enum { R_PANEL, R_BAUD, R_PARA1, R_PARA2, R_DIVISOR_HIGH = 5, R_BRIGHT, R_DIM, R_LIT_TIME, R_DIVISOR_LOW };

/* Bits of Para1 and Para2. */
enum {
    P1_SEND_79 = 0x01,
    P1_BEEP_ON_BUTTONS = 0x02,
    P1_TURN_90 = 0x04,
    P1_SILENT = 0x08,
    P1_TOUCH_LIGHTS = 0x10
};
enum { P1_TOUCH_FILE = 0x20, P1_SEND_ONCE = 0x40, P1_NO_RELEASE = 0x80 };
enum { P2_NO_CHECKSUM = 0x02, P2_AUTO_REFRESH = 0x04, P2_NO_RESTORE = 0x10, P2_UPRIGHT = 0x20 };
enum { P2_TOUCH_TURNS = 0x40, P2_SLOW_REFRESH = 0x80 };

enum { BUFFER_WORDS = 0xA000, MAX_TYPED = 64 };

typedef struct TemporaryBuffer {
    uint8_t bytes[2 * BUFFER_WORDS];
    uint64_t written[BUFFER_WORDS / 64], spoiled[BUFFER_WORDS / 64]; /* a bit for each word */
    bool is_running_commands;
} TemporaryBuffer;

/* What is laid over the page without changing it. */
typedef struct Overlays {
    Timer timer;
    Rect cursor;
    Time cursor_since;
    bool shows_clock, clock_has_date, shows_video;
    Size clock_cell;
    Pixel clock_colour;
    Point clock_at;
    int crosses_left; /* to touch, during calibration */
} Overlays;

/* A file arriving without frames. */
typedef struct Transfer {
    Timer timer;
    int slot;
    Buffer received;
    size_t dropped_bytes; /* that came after flash was full */
    size_t wake_word_matched, image_bytes;
    bool has_prompted;
} Transfer;

typedef struct Playlist {
    Timer timer;
    int first, count, played, total;
} Playlist;

typedef struct Loop {
    Timer timer;
    int group, next;
    bool is_running_command, changed_group;
} Loop;

/* Strings of slot 0x1A being sent one after another. */
typedef struct Combination {
    Timer timer;
    uint8_t steps[2 * STRING_RECORD_BYTES];
    size_t next, size;
} Combination;

typedef struct Keypad {
    Timer timer;
    int held;
} Keypad;

/* The 0x7C input methods. */
typedef struct Typing {
    bool active, chinese, masked, caps_lock;
    int request, page;
    Point at, list_at;
    Size cell;
    TwoTone colours, list_colours;
    Rect caps_lock_key;
    uint8_t text[MAX_TYPED];
    size_t length, limit;
    char syllable[MAX_SYLLABLE + 1];
    Buffer candidates;
    size_t first_candidate;
} Typing;

typedef struct Classic {
    SharedState shared;
    unsigned baud_code, para1, para2;
    Timer dimmer;
    Time drawn_at, unshown_since;
    bool is_dimmed, swallows_touch;
    SavedArea saved_area;
    uint64_t
        known_libraries; /* a bit for each slot, so that drawing an icon need not read a whole directory */
    TemporaryBuffer buffer;
    Overlays overlays;
    Transfer transfer;
    Playlist playlist;
    Loop loop;
    Combination combination;
    Keypad keypad;
    Typing typing;
} Classic;

static inline Classic *classic(const Device *device)
{
    return device->state;
}

extern const Traits classic_traits;

/* registers.c */
unsigned classic_register(const Device *device, unsigned number);

/* modes.c */
Handler classic_handshake, classic_configure, classic_configure_and_save, classic_refresh;
void classic_start_modes(Device *device);
void classic_schedule_refresh(Device *device);
unsigned classic_last_baud_code(const Device *device);

/* drawing.c */
Handler classic_set_text_box, classic_clear_text_box, classic_clear, classic_video_memory,
    classic_curve_column, classic_circles;
Handler classic_arc, classic_flood, classic_bitmap, classic_rotate_left, classic_rotate_right,
    classic_shift_left, classic_shift_right;

/* pictures.c */
Handler classic_checked_picture, classic_overlay_on_background, classic_overlay, classic_rotated,
    classic_table_icons;
Handler classic_save_picture, classic_save_area, classic_restore_area;

/* picture_sizes.c */
enum { SIZE_ENTRY_BYTES = 4, PICTURE_NUMBERS = 65536 };
Size classic_stored_size(const Device *device, int number);
/* How many pictures a real module fits into that much flash. */
size_t classic_pictures_in(size_t flash_bytes, Size panel);
/* The lowest number from `first` on that has a picture, or NO_NUMBER. */
int classic_next_picture(Device *device, int first);
bool classic_has_picture(Device *device, int number);

/* store.c */
Surface *classic_find_picture(Device *device, int number);
Surface *classic_find_icon(Device *device, int library, int number, ColourKey *key);
/* `picture` is in the panel's orientation, and of its size. */
bool classic_store_picture(Device *device, int number, const Surface *picture);

/* buffer.c */
Handler classic_write_buffer, classic_read_buffer, classic_buffer_points, classic_buffer_lines,
    classic_buffer_numbers, classic_buffer_commands;
void classic_list_buffers(Device *device, vlcm_buffer_visitor *visit, void *user);
void classic_spoil_buffer(Device *device);
/* The words for a command to use; `words.next` is NULL, after a diagnostic, if they pass the end. */
Reader classic_buffer_words(Device *device, size_t address, size_t count);
/* The same where it uses only every `stride`th of them. */
Reader classic_buffer_samples(Device *device, size_t address, size_t count, size_t stride);
void classic_note_buffer_written(Device *device, size_t address, size_t count);

/* charts.c */
Handler classic_chart, classic_erasing_chart, classic_scaled_chart, classic_windowed_chart;
Handler classic_clear_layer, classic_plot_on_layer, classic_draw_layer;

/* database.c */
Handler classic_write_database, classic_read_database;
/* Warns if a new picture of that number would lie in a database that is in use. */
void classic_check_clear_of_database(Device *device, int number, Size panel);

/* transfers.c */
Handler classic_download;
void classic_start_upgrade(Device *device);
void classic_end_transfer(Device *device);
#define CLASSIC_WAKE_WORD "DWIN_M600_BOOT!"

/* overlays.c */
Handler classic_cursor, classic_show_clock, classic_hide_clock, classic_video, classic_calibrate;
void classic_overlay_page(Device *device, Page *glass);
void classic_update_overlays(Device *device);
void classic_calibration_touched(Device *device, TouchPhase phase);

/* calendar.c */
Handler classic_set_clock, classic_read_clock, classic_read_lunar_date;

/* algorithms.c */
Handler classic_common_pinyin, classic_all_pinyin, classic_multiply_divide, classic_sort;

/* music.c */
Handler classic_play, classic_set_volume, classic_stop_playing;

/* panel.c: touch, keys and the backlight that they control. */
Handler classic_set_touch_backlight, classic_set_key_codes;
void classic_touched(Device *device, TouchPhase phase);
void classic_key(Device *device, int key, bool down);
void classic_light_up(Device *device);
void classic_send_point(Device *device, uint8_t opcode, Point at);

/* strings.c */
void classic_send_code(Device *device, uint8_t opcode, int code);

/* loops.c */
Handler classic_start_loop, classic_stop_loop;

/* typing.c */
Handler classic_type_ascii, classic_type_chinese, classic_stop_typing;
void classic_typing_touched(Device *device, TouchPhase phase);

/* variants.c */
void classic_check_variant(Device *device, const Command *command);
bool classic_lacks_buffer(const Device *device);
const char *classic_other_maker(Bytes command);

/* card.c */
bool classic_load_card(Device *device, const Card *card, Error *error);

/* flash_listing.c */
void classic_list_flash(FlashListing *listing);
