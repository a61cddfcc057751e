/* The T5UIC1 demo: the panel of a filament dryer. assets/demo/dryer.py paints its card. */
#include "app/demo/demo.h"
#include "base/numbers.h"
#include "render/barcodes.h"

#include <math.h>
#include <string.h>

enum {
    PANEL = RGB(0x182438),
    INK = RGB(0xF0F4F8),
    SOFT = RGB(0x90A4C0),
    AMBER = RGB(0xFFB040),
    TEAL = RGB(0x38D8C8)
};
enum { GRID = RGB(0x28384F), TRACK = RGB(0x304058) };
enum { SIZE_6X12, SIZE_8X16, SIZE_10X20, SIZE_12X24, SIZE_44X80 = 11 };
enum { LIBRARY = 2, ICON_DROP = 8, ICON_CLOCK = 9, FAN_FRAMES = 8 };
enum { CHART_LEFT = 20, CHART_TOP = 178, CHART_RIGHT = 251, CHART_BOTTOM = 237, CHART_STEP = 2 };
enum { TICKS_IN_CHART = (CHART_RIGHT - CHART_LEFT) / CHART_STEP + 1 };
enum { SRAM = 0x5A };

static void text(Wire *wire, int size, int colour, int x, int y, const char *string)
{
    wire_begin(wire, 0x11);
    BYTES(wire, size);
    WORDS(wire, colour, 0, x, y);
    wire_text(wire, string);
    wire_send(wire);
}

static void number(Wire *wire, int mode, int colour, int digits, int decimals, int x, int y, int value)
{
    wire_begin(wire, 0x14);
    BYTES(wire, 0xA0 | mode);
    WORDS(wire, colour, PANEL);
    BYTES(wire, digits, decimals);
    WORDS(wire, x, y, value);
    wire_send(wire);
}

static void fill(Wire *wire, int colour, int xs, int ys, int xe, int ye)
{
    wire_begin(wire, 0x05);
    BYTES(wire, 1);
    WORDS(wire, colour, xs, ys, xe, ye);
    wire_send(wire);
}

static void icon(Wire *wire, int x, int y, int number)
{
    wire_begin(wire, 0x23);
    WORDS(wire, x, y);
    BYTES(wire, 0x20 | LIBRARY, number);
    wire_send(wire);
}

/* The printers' kernel is too old for 0x2A, so there each bar is a rectangle. */
static void barcode_of_rectangles(Wire *wire, Point at, const uint8_t digits[EAN13_DIGITS])
{
    Surface *bars = surface_create((Size){EAN13_WIDTH, EAN13_HEIGHT});
    draw_ean13_bars(&(Canvas){.surface = bars, .clip = surface_bounds(bars)}, (Point){0, 0}, digits);
    fill(wire, RGB(WHITE), at.x, at.y, at.x + EAN13_WIDTH - 1, at.y + EAN13_HEIGHT - 1);
    for (int x = 0; x < EAN13_WIDTH; x += 2) {
        Rect bar = NO_RECT;
        for (int y = 0; y < EAN13_HEIGHT; y++)
            bar = *surface_at(bars, x, y) == BLACK ? rect_union(bar, (Rect){x, y, x + 1, y}) : bar;
        if (!rect_is_empty(bar))
            fill(wire, RGB(BLACK), at.x + bar.xs, at.y + bar.ys, at.x + bar.xe, at.y + bar.ye);
    }
    surface_release(bars);
    for (int i = 0; i < EAN13_DIGITS; i++) {
        Point place = ean13_digit_position(at, i);
        text(wire, SIZE_10X20, RGB(BLACK), place.x, place.y, (char[]){(char)('0' + digits[i]), 0});
    }
}

static void barcode(Wire *wire, Point at)
{
    uint8_t digits[EAN13_DIGITS] = {2, 0, 0, 1, 7, 5,
                                    0, 1, 0, 0, 0, 4}; /* 200 is the prefix for use inside a firm */
    digits[EAN13_DIGITS - 1] = ean13_check_digit(digits);
    if (strcmp(wire->model, "ender3v2") == 0) {
        barcode_of_rectangles(wire, at, digits);
        return;
    }
    wire_begin(wire, 0x2A);
    WORDS(wire, at.x, at.y);
    buffer_append(&wire->frame, digits, EAN13_DIGITS - 1);
    wire_send(wire);
}

static void draw_page(Wire *wire)
{
    wire_begin(wire, 0x22);
    BYTES(wire, 0, 1);
    wire_send(wire);
    text(wire, SIZE_8X16, INK, 46, 13, "Filament dryer");
    text(wire, SIZE_8X16, TEAL, 180, 13, "耗材烘干机");
    text(wire, SIZE_8X16, SOFT, 20, 52, "Chamber 温度");
    text(wire, SIZE_12X24, AMBER, 110, 78, "℃");
    icon(wire, 148, 108, ICON_DROP);
    icon(wire, 148, 134, ICON_CLOCK);
    text(wire, SIZE_10X20, TEAL, 216, 108, "%");
    text(wire, SIZE_10X20, INK, 196, 134, ":");
    text(wire, SIZE_8X16, SOFT, 20, 258, "Spool 料盘");
    text(wire, SIZE_12X24, INK, 20, 280, "PETG 1.75");
    text(wire, SIZE_8X16, SOFT, 20, 312, "Drying 烘干中");

    wire_begin(wire, 0x21);
    WORDS(wire, 160, 259);
    BYTES(wire, 2);
    wire_text(wire, "vlcm: a virtual DWIN display");
    wire_send(wire);
    barcode(wire, (Point){24, 374});
    wire_begin(wire, 0x28);
    WORDS(wire, 204, 52);
    BYTES(wire, 0xC0, LIBRARY, 0, FAN_FRAMES - 1, 4);
    wire_send(wire);
}

static double temperature_at(int tick)
{
    return 55 - 22 * exp(-tick / 22.0) * cos(tick / 14.0) + 2.5 * sin(tick / 7.0);
}

static double humidity_at(int tick)
{
    return 17 + 30 * exp(-tick / 45.0) + 1.5 * sin(tick / 5.0);
}

static void extend_curve(Wire *wire, int colour, double from, double to)
{
    wire_begin(wire, 0x03);
    WORDS(wire, colour, CHART_RIGHT - CHART_STEP, CHART_BOTTOM + 10 - (int)from, CHART_RIGHT,
          CHART_BOTTOM + 10 - (int)to);
    wire_send(wire);
}

static void draw_chart(Wire *wire, int tick)
{
    wire_begin(wire, 0x09);
    BYTES(wire, 0x80);
    WORDS(wire, CHART_STEP, PANEL, CHART_LEFT, CHART_TOP, CHART_RIGHT, CHART_BOTTOM);
    wire_send(wire);
    for (int y = CHART_TOP; y <= CHART_BOTTOM; y += 19)
        fill(wire, GRID, CHART_RIGHT, y, CHART_RIGHT, y);
    extend_curve(wire, TEAL, humidity_at(tick), humidity_at(tick + 1));
    extend_curve(wire, AMBER, temperature_at(tick), temperature_at(tick + 1));
}

static void draw_readings(Wire *wire, int tick)
{
    const int ticks_to_dry = 300, bar_left = 20, bar_width = 124;
    int minutes_left = ticks_to_dry - tick % ticks_to_dry;
    number(wire, SIZE_44X80, AMBER, 2, 0, 18, 72, (int)temperature_at(tick));
    number(wire, SIZE_10X20, TEAL, 2, 1, 176, 108, (int)(humidity_at(tick) * 10));
    number(wire, 0x10 | SIZE_10X20, INK, 2, 0, 176, 134, minutes_left / 60);
    number(wire, 0x10 | SIZE_10X20, INK, 2, 0, 206, 134, minutes_left % 60);
    int done = bar_left + bar_width * (tick % ticks_to_dry) / ticks_to_dry;
    fill(wire, TRACK, done, 338, bar_left + bar_width, 345);
    fill(wire, TEAL, bar_left, 338, done, 345);
}

static bool is_marked(Wire *wire)
{
    wire_begin(wire, 0x32);
    BYTES(wire, SRAM, 0, 0, 2);
    return wire_ask(wire, 1) == RAM_MARK;
}

/* Draws all that comes before that tick on a module that has just started. */
static void start_screen(Wire *wire, int tick)
{
    wire_begin(wire, 0x31);
    BYTES(wire, SRAM);
    WORDS(wire, 0, RAM_MARK);
    wire_send(wire);
    if (!wire->still)
        wire_idle(wire, 700); /* time to see the boot picture */
    draw_page(wire);
    for (int past = max_int(0, tick - TICKS_IN_CHART); past < tick; past++)
        draw_chart(wire, past);
}

void run_dryer_demo(Wire *wire)
{
    int tick = wire->still ? TICKS_IN_CHART : 0;
    for (start_screen(wire, tick);; tick = (tick + 1) % 3000) {
        draw_chart(wire, tick);
        draw_readings(wire, tick);
        wire_begin(wire, 0x3D);
        wire_send(wire);
        if (wire->still)
            return;
        wire_idle(wire, 80);
        if (!is_marked(wire))
            start_screen(wire, tick + 1);
    }
}
