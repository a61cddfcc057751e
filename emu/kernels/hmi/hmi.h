/* What the classic and T5L kernels share: a palette, numbered font slots, numbered pictures and a touch
 * panel. Each of those kernels' states begins with an Hmi. */
#pragma once

#include "device/device.h"
#include "kernels/common/download.h"
#include "storage/tables.h"

/* The memory that holds the slots comes first in both kernels' plans. */
enum { HMI_SLOTS };

/* The slots of 0x6E, 0x54, 0x6F and 0x55, in that order. */
enum { STANDARD_FONTS = 4 };

/* What differs between the kernels. */
typedef struct Dialect {
    int slot_count;
    size_t (*slot_start)(int slot);
    int standard_fonts[STANDARD_FONTS];
    AsciiLayout factory_font_0;
    int touch_slot;
    bool is_t5l;                /* 0x98 has fewer mode bits and more sizes */
    bool cuts_text;             /* at the right edge, where the others wrap it */
    int smallest_two_byte_size; /* 0x98 draws lower size codes as this one */

    bool (*has_picture)(Device *device, int number);
    /* Says so if it is missing. The picture is in the host's orientation, and belongs to the cache. */
    Surface *(*find_picture)(Device *device, int number);
    /* As find_picture, with the colours that a keyed copy leaves out. */
    Surface *(*find_icon)(Device *device, int library, int number, ColourKey *key);
    /* Sends a touch file's key code; `opcode` is 0x79 while pressed and 0x78 on release. */
    void (*send_code)(Device *device, uint8_t opcode, int code);
    void (*send_point)(Device *device, uint8_t opcode, Point at);
} Dialect;

typedef enum BeepRule { BEEP_NEVER, BEEP_ON_BUTTONS, BEEP_ALWAYS } BeepRule;

typedef struct TouchRules {
    bool uses_touch_file; /* key codes in place of coordinates */
    bool sends_press, sends_release;
    Time repeat; /* 0 for once */
    BeepRule beep;
} TouchRules;

/* What was on an area of the back page, to be put back later. */
typedef struct Keepsake {
    Surface *pixels;
    Rect area;
    Labels labels;
} Keepsake;

typedef struct Hmi {
    const Dialect *dialect;
    Pixel foreground, background;
    int pen;
    Size text_gap;
    Rect text_box;
    bool text_restores_background;
    bool bypasses_font_0; /* ASCII is drawn in the factory's letters, whatever slot 0 holds */

    TouchRules touch;
    bool holds_button;
    TouchRecord button;
    Keepsake under_button;
} Hmi;

static inline Hmi *hmi(const Device *device)
{
    return device->state;
}

/* palette.c */
void hmi_power_on(Device *device, const Dialect *dialect);
void hmi_power_off(Device *device);
Handler hmi_set_palette, hmi_set_spacing, hmi_pick_background, hmi_pick_foreground, hmi_beep,
    hmi_backlight_off;
Handler hmi_backlight_full, hmi_set_backlight;

/* drawing.c */
Handler hmi_clear, hmi_background_points, hmi_foreground_points, hmi_background_lines, hmi_foreground_lines;
Handler hmi_spectrum, hmi_line_chart, hmi_offset_lines;
Handler hmi_foreground_outlines, hmi_background_outlines, hmi_background_fills, hmi_foreground_fills,
    hmi_inversions;
void hmi_draw_circle(Device *device, int type, Point centre, int radius);

/* Draws lines from point to point, and then says if they left the screen. */
typedef struct Polyline {
    Pixel colour;
    Point last;
    Rect reach;
} Polyline;

Polyline polyline_begin(Pixel colour);
void polyline_to(Device *device, Polyline *line, Point to);
void polyline_end(Device *device, const Polyline *line);

/* text.c */
Handler hmi_text_8x8, hmi_text_12, hmi_text_16, hmi_text_24, hmi_text_32, hmi_text;
#define HMI_TEXT_LAYOUT "x y font:u8 mode:x8 size:u8 colour:rgb16 background:rgb16 text:text"
Encoding hmi_text_encoding(Bytes command);

typedef struct Typeface {
    Encoding encoding;
    int slot;
    Size cell; /* in a two-byte encoding, ASCII is half as wide and comes from font 0 */
} Typeface;

/* One line, with no wrapping, gaps or complaints: for what the module writes by itself. */
void hmi_write(Device *device, Page *page, Point at, Typeface face, TwoTone colours, Bytes text);
Size hmi_ascii_cell(int size_code);
/* check_text_on_screen, as the dialect would have it. */
void hmi_check_text_fits(Device *device, Rect inked, Encoding encoding, Bytes text);

/* slots.c */
void hmi_manufacture(Device *device, const Dialect *dialect);
/* Of the file that starts in a slot; 0 if none does. */
size_t hmi_file_length(const Device *device, const Dialect *dialect, int slot);
/* Records that a file now starts there, and that none starts in the slots that it runs into. */
void hmi_note_file(Device *device, const Dialect *dialect, int slot, size_t length);
/* A command has written to the slot, so what was known of its file no longer holds. */
void hmi_note_raw_write(Device *device, int slot);
/* download_place, with the checks that fonts call for. */
size_t hmi_place_file(Device *device, const Dialect *dialect, Download *download, const CardFile *file,
                      size_t length);

/* fonts.c */
bool hmi_load_glyph(const Device *device, Typeface face, Code code, Glyph *glyph);
/* Says why hmi_load_glyph found nothing, or why what it found is garbage. */
void hmi_check_glyph(Device *device, Typeface face, Code code, bool found);
/* Whether a file's length is that of a font in some size and encoding. */
bool hmi_is_font_length(size_t length, int slot);

/* pictures.c */
Handler hmi_picture, hmi_copy, hmi_icons;
/* A picture's number is one byte or two: whatever is left before `rest` more bytes. */
int read_picture_number(Reader *in, size_t rest);
bool hmi_show_picture(Device *device, int number);
/* The picture, or a placeholder of which `*area` is then the whole. */
const Surface *hmi_cutting_source(Device *device, int number, Rect *area);
void hmi_paste(Device *device, Cutting cutting, Point at);
/* Draws what the current picture has there. */
void hmi_restore_background(Device *device, Rect area);
void keepsake_take(Keepsake *keepsake, const Device *device, Rect area);
void keepsake_restore(const Keepsake *keepsake, Device *device, Rect area);
void keepsake_free(Keepsake *keepsake);

/* buttons.c */
void hmi_touched(Device *device, TouchPhase phase);
/* The record at that index; false at the end of the touch file. */
bool hmi_touch_record(const Device *device, size_t index, TouchRecord *record);
/* Shows the pressed picture of the page's first button under the finger, if there is one. */
bool hmi_press_button(Device *device, int page);
void hmi_let_button_go(Device *device);
void hmi_touch_beep(Device *device, bool on_button);
void hmi_send_code(Device *device, uint8_t opcode, int code);
void hmi_send_point(Device *device, uint8_t opcode, Point at);

/* touch_check.c: says what is wrong with the touch file, once the whole card is loaded. */
void hmi_check_touch_file(Device *device, const Dialect *dialect, Size panel);

/* stock.c. `name_of` gives NULL for a file of no special kind. */
void hmi_take_stock(Stock *stock, const char *(*name_of)(const Memory *memory, size_t start, size_t size));
