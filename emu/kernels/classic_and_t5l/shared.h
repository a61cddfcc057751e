/* The commands that the classic and T5L kernels share: drawing in a palette, text, numbered pictures and the
 * touch file's buttons. Each of those kernels' states begins with a SharedState. */
#pragma once

#include "device/device.h"
#include "fonts/font_lengths.h"
#include "kernels/lettering/slot_fonts.h"
#include "kernels/slots/slots.h"
#include "storage/tables.h"

/* What differs between the kernels. */
typedef struct Traits {
    bool is_t5l;                /* 0x98 has fewer mode bits and more sizes */
    bool cuts_text;             /* at the right edge, where the others wrap it */
    int smallest_two_byte_size; /* 0x98 draws lower size codes as this one */

    bool (*has_picture)(Device *device, int number);
    /* Says so if it is missing. The picture is in the host's orientation, and belongs to the cache. */
    Surface *(*find_picture)(Device *device, int number);
    /* A quicker way to find a picture and draw all of it, or NULL. False if there is no such picture. */
    bool (*draw_page)(Device *device, int number);
    /* As find_picture, with the colours that a keyed copy leaves out. */
    Surface *(*find_icon)(Device *device, int library, int number, ColourKey *key);
    /* Sends a touch file's key code; `opcode` is 0x79 while pressed and 0x78 on release. */
    void (*send_code)(Device *device, uint8_t opcode, int code);
    void (*send_point)(Device *device, uint8_t opcode, Point at);
} Traits;

typedef enum BeepRule { BEEP_NEVER, BEEP_ON_BUTTONS, BEEP_ALWAYS } BeepRule;

typedef struct TouchRules {
    bool uses_touch_file; /* key codes in place of coordinates */
    bool sends_press, sends_release;
    Time repeat; /* 0 for once */
    BeepRule beep;
} TouchRules;

/* What was on an area of the back page, to be put back later. */
typedef struct SavedArea {
    Surface *pixels;
    Rect area;
    Labels labels;
} SavedArea;

typedef struct SharedState {
    const Traits *traits;
    Pixel foreground, background;
    int pen;
    Size text_gap;
    Rect text_box;
    bool text_restores_background;

    TouchRules touch;
    bool holds_button;
    TouchRecord button;
    SavedArea under_button;
} SharedState;

static inline SharedState *shared(const Device *device)
{
    return device->state;
}

/* palette.c */
void shared_power_on(Device *device, const Traits *traits);
void shared_power_off(Device *device);
Handler shared_set_palette, shared_set_spacing, shared_pick_background, shared_pick_foreground, shared_beep,
    shared_backlight_off;
Handler shared_backlight_full, shared_set_backlight;

/* drawing.c */
Handler shared_clear, shared_background_points, shared_foreground_points, shared_background_lines,
    shared_foreground_lines;
Handler shared_spectrum, shared_line_chart, shared_offset_lines;
Handler shared_foreground_outlines, shared_background_outlines, shared_background_fills,
    shared_foreground_fills, shared_inversions;
void draw_palette_circle(Device *device, int type, Point centre, int radius);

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
Handler shared_text_8x8, shared_text_12, shared_text_16, shared_text_24, shared_text_32, shared_text;
#define SHARED_TEXT_LAYOUT "x y font:u8 mode:x8 size:u8 colour:rgb16 background:rgb16 text:text"
Encoding shared_text_encoding(Bytes command);

/* One line, with no wrapping, gaps or complaints: for what the module writes by itself. */
void write_label(Device *device, Page *page, Point at, Typeface face, TwoTone colours, Bytes text);
/* check_text_on_screen, as the traits would have it. */
void check_text_fits(Device *device, Rect inked, Encoding encoding, Bytes text);

/* pictures.c */
Handler shared_picture, shared_copy, shared_icons;
/* A picture's number is one byte or two: whatever is left before `rest` more bytes. */
int read_picture_number(Reader *in, size_t rest);
bool show_numbered_picture(Device *device, int number);
/* The picture, or a placeholder of which `*area` is then the whole. */
const Surface *cutting_source(Device *device, int number, Rect *area);
void paste_cutting(Device *device, Cutting cutting, Point at);
/* Draws what the current picture has there. */
void restore_page_background(Device *device, Rect area);
void saved_area_take(SavedArea *saved, const Device *device, Rect area);
void saved_area_restore(const SavedArea *saved, Device *device, Rect area);
void saved_area_free(SavedArea *saved);

/* buttons.c */
void shared_touched(Device *device, TouchPhase phase);
/* The record at that index; false at the end of the touch file. */
bool touch_file_record(const Device *device, size_t index, TouchRecord *record);
/* Shows the pressed picture of the page's first button under the finger, if there is one. */
bool button_press(Device *device, int page);
void button_let_go(Device *device);
void beep_for_touch(Device *device, bool on_button);
void send_key_code(Device *device, uint8_t opcode, int code);
void send_touch_point(Device *device, uint8_t opcode, Point at);

/* touch_check.c: says what is wrong with the touch file, once the whole card is loaded. */
void check_touch_file(Device *device, const Traits *traits, Size panel);
