/* A pump station on a K600+: pages and buttons from the touch file, a gauge, charts, a number pad and the
 * clock. assets/demo/pump.py paints its pictures. */
#include "app/demo/demo.h"
#include "base/numbers.h"
#include "vlcm_types.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OVERVIEW, TREND, TARGET, ABOUT, PARTS = 8 };
enum { SHOW_PAGE = 0x01, SWITCH_PUMP = 0x02 }; /* the high byte of a button's code */
enum {
    CARD = RGB(0x182842),
    INK = RGB(0xF7F7FF),
    SOFT = RGB(0x94A6C6),
    AMBER = RGB(0xFFB642),
    TEAL = RGB(0x39DBCE)
};
enum { HISTORY = 299, TICK_MILLISECONDS = 50, FULL_SCALE = 10, MARK_ADDRESS = 0x9000 };

typedef struct Station {
    int page, tick;
    bool running;
    double target, speed;
    double pressure[HISTORY], flow[HISTORY]; /* the newest last */
} Station;

static void simulate(Station *station)
{
    double pressure = station->pressure[HISTORY - 1], time = station->tick++;
    double demand = 3 + 0.9 * sin(time / 17) + 0.35 * sin(time / 6.1);
    double wanted = station->running ? station->target + (3 - demand) * 0.55 : 0;
    station->speed = 0.9 * station->speed + 0.012 * (wanted - pressure);
    memmove(station->pressure, station->pressure + 1, sizeof station->pressure - sizeof pressure);
    memmove(station->flow, station->flow + 1, sizeof station->flow - sizeof pressure);
    station->pressure[HISTORY - 1] = fmin(fmax(pressure + station->speed, 0), FULL_SCALE);
    station->flow[HISTORY - 1] = demand * pressure / 7;
}

static void copy(Wire *wire, int picture, vlcm_rect area, int x, int y)
{
    wire_begin(wire, 0x71);
    WORDS(wire, picture, area.xs, area.ys, area.xe, area.ye, x, y);
    wire_send(wire);
}

static void text(Wire *wire, int x, int y, int size, int colour, const char *utf8)
{
    const int gbk = 0xC2, gb2312 = 0xC1, first_font = 0x20; /* both with the background drawn */
    wire_begin(wire, 0x98);
    WORDS(wire, x, y);
    BYTES(wire, first_font + size, size < 2 ? gbk : gb2312, size);
    WORDS(wire, colour, CARD);
    wire_text(wire, utf8);
    wire_send(wire);
}

static void draw_curve(Wire *wire, vlcm_rect area, const double *values, int colour)
{
    const int step = 2, points_in_a_frame = 60, count = (area.xe - area.xs) / step + 1;
    values += HISTORY - count;
    wire_begin(wire, 0x40);
    WORDS(wire, colour, CARD);
    wire_send(wire);
    for (int row = 0; row < 2; row++) {
        for (int first = 0; first < count - 1; first += points_in_a_frame - 1) {
            wire_begin(wire, 0x56);
            for (int i = first; i < min_int(first + points_in_a_frame, count); i++)
                WORDS(wire, area.xs + i * step,
                      area.ye - row - (int)(values[i] / FULL_SCALE * (area.ye - area.ys - 1)));
            wire_send(wire);
        }
    }
}

static void draw_chart(Wire *wire, const Station *station, vlcm_rect area)
{
    copy(wire, station->page, area, area.xs, area.ys);
    draw_curve(wire, area, station->flow, AMBER);
    draw_curve(wire, area, station->pressure, TEAL);
}

static void draw_gauge(Wire *wire, double pressure)
{
    const vlcm_rect dial = {170, 150, 394, 374};
    copy(wire, OVERVIEW, dial, dial.xs, dial.ys);
    wire_begin(wire, 0x9E);
    BYTES(wire, 0);
    WORDS(wire, PARTS, 0, 0, 31, 131, 16, 108, (450 + (int)(pressure * 54)) % 720, 282, 262);
    wire_send(wire);

    char digits[16];
    snprintf(digits, sizeof digits, "%3.1f", fmin(pressure, 9.9));
    for (int i = 0, x = 236; digits[i]; i++) {
        int left = 40 + 32 * (digits[i] == '.' ? 10 : digits[i] - '0'), width = digits[i] == '.' ? 16 : 32;
        copy(wire, PARTS, (vlcm_rect){left, 0, left + width - 1, 51}, x, 388);
        x += width;
    }
}

static void draw_readings(Wire *wire, const Station *station)
{
    char reading[32];
    if (station->page == TREND)
        draw_chart(wire, station, (vlcm_rect){168, 120, 764, 440});
    if (station->page == OVERVIEW) {
        draw_gauge(wire, station->pressure[HISTORY - 1]);
        draw_chart(wire, station, (vlcm_rect){490, 116, 766, 266});
        snprintf(reading, sizeof reading, "%.1f l/s", station->flow[HISTORY - 1]);
        text(wire, 644, 338, 3, AMBER, reading);
    }
    wire_begin(wire, 0xD0);
    wire_send(wire);
}

static void draw_state(Wire *wire, const Station *station)
{
    int top = station->running ? 100 : 60;
    copy(wire, PARTS, (vlcm_rect){40, top, 159, top + 31}, 548, 20);
}

/* The module has switched already. Showing the page again clears what we drew on it before we heard. */
static void show_page(Wire *wire, Station *station, int page)
{
    char reading[32];
    station->page = page;
    wire_begin(wire, 0x70);
    WORDS(wire, page);
    wire_send(wire);
    draw_state(wire, station);
    if (page == OVERVIEW) {
        snprintf(reading, sizeof reading, "%.1f bar", station->target);
        text(wire, 470, 338, 3, TEAL, reading);
    } else if (page == ABOUT) {
        text(wire, 156, 380, 3, INK, "Pump 水泵");
        text(wire, 330, 386, 2, TEAL, "Pressure 压力");
        text(wire, 516, 392, 1, AMBER, "Flow 流量");
        text(wire, 618, 395, 0, SOFT, "Valve 阀门");
    } else if (page == TARGET) {
        wire_begin(wire, 0x7C);
        BYTES(wire, 0x01);
        WORDS(wire, 0, TARGET, 224, 136);
        BYTES(wire, 4, 7);
        WORDS(wire, TEAL);
        wire_send(wire);
        snprintf(reading, sizeof reading, "Now %.1f bar", station->target);
        text(wire, 148, 340, 2, INK, reading);
    }
}

static void react(Wire *wire, Station *station, Buffer *frame)
{
    const size_t typed_text = 5;
    const uint8_t *data = (const uint8_t *)buffer_text(frame);
    if (frame->size == 3 && data[0] == 0x78 && data[1] == SHOW_PAGE) {
        show_page(wire, station, data[2]);
    } else if (frame->size == 3 && data[0] == 0x78 && data[1] == SWITCH_PUMP) {
        station->running = !data[2];
        draw_state(wire, station);
    } else if (frame->size >= typed_text && data[0] == 0x7C) {
        char *end;
        double typed = strtod((const char *)data + typed_text, &end);
        if (frame->size > typed_text && !*end)
            station->target = fmin(typed, FULL_SCALE);
        show_page(wire, station, OVERVIEW);
    }
}

static void start_clock(Wire *wire)
{
    struct tm now = demo_time(wire);
    wire_begin(wire, 0xE7);
    BYTES(wire, 0x55, 0xAA, 0x5A, 0xA5, to_bcd(now.tm_year), to_bcd(now.tm_mon + 1), to_bcd(now.tm_mday),
          to_bcd(now.tm_hour), to_bcd(now.tm_min), to_bcd(now.tm_sec));
    wire_send(wire);
    wire_begin(wire, 0x9B);
    BYTES(wire, 0xFF, 0, 3);
    WORDS(wire, SOFT, 686, 24);
    wire_send(wire);
}

static bool is_marked(Wire *wire)
{
    wire_begin(wire, 0xC2);
    WORDS(wire, MARK_ADDRESS, 1);
    return wire_ask(wire, 1) == RAM_MARK;
}

static void start_screen(Wire *wire, Station *station)
{
    wire_begin(wire, 0xC0);
    WORDS(wire, MARK_ADDRESS, RAM_MARK);
    wire_send(wire);
    start_clock(wire);
    show_page(wire, station, station->page);
}

void run_pump_demo(Wire *wire)
{
    Station station = {.page = OVERVIEW, .running = true, .target = 6.5};
    Buffer frame = {0};
    while (station.tick < 130)
        simulate(&station);
    start_screen(wire, &station);
    for (draw_readings(wire, &station); !wire->still; draw_readings(wire, &station)) {
        while (wire_receive(wire, TICK_MILLISECONDS, &frame))
            react(wire, &station, &frame);
        simulate(&station);
        if (!is_marked(wire))
            start_screen(wire, &station);
    }
    buffer_free(&frame);
}
