/* The panel of an espresso machine on DGUS II. The card, assets/demo/dgus2, does all the drawing and turns
 * its own pages. This host only writes variables, and hears of those that a finger changes. */
#include "app/demo/demo.h"
#include "app/demo/espresso_machine.h"
#include "base/numbers.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    VP_BACKLIGHT = 0x0082,
    VP_SET_CLOCK = 0x009C,
    VP_ADD_TO_CURVES = 0x0310,
    VP_READINGS = 0x5000, /* in the order of write_readings */
    VP_STREAM = 0x5008,
    VP_STEAM = 0x500A,
    VP_WATER = 0x500C,
    VP_CUPS = 0x500D,
    VP_TEMPERATURE = 0x5100,
    VP_WEIGHT = 0x5101,
    VP_PRESSURE = 0x5102,
    VP_OPTIONS = 0x5103,
    VP_BUTTON = 0x5200,
    VP_RECIPE_CHOICE = 0x5201,
    VP_PHASE_TEXT = 0x6000,
    VP_RECIPE_TEXT = 0x6020,
    VP_ROLLING_TEXT = 0x6103,
    VP_QR_TEXT = 0x6200
};
enum { BUTTON_BREW = 1, BUTTON_REFILL };
enum { CURVES = 3, HISTORY = 224, TICKS_A_POINT = 3, POINTS_A_FRAME = 32 };

static const struct {
    const char *name;
    int weight;
} recipes[] = {{"Ristretto", 220}, {"Espresso", 360}, {"Lungo", 500}};

static const struct {
    const char *name, *advice;
} phases[] = {
    [READY] = {"Ready", "Tap Brew, or swipe to another page."},
    [WETTING] = {"Wetting", "A gentle start lets the coffee swell."},
    [POURING] = {"Pouring", "The pump stops by itself when the cup is full."},
    [SERVED] = {"Enjoy!",
                "This screen is a few pages of plain text, and a small C program feeds it through a "
                "serial port. F3 outlines the touch areas, and F6 cuts the power."},
    [TANK_EMPTY] = {"No water", "Refill the tank on the Care page."},
};

typedef struct Panel {
    Wire *wire;
    EspressoMachine machine;
    unsigned tick;
    int backlight;
    int history[CURVES][HISTORY]; /* the newest last */
} Panel;

static void write_variables(Wire *wire, int address, size_t count, const int *values)
{
    wire_begin(wire, 0x82);
    WORDS(wire, address);
    wire_words(wire, count, values);
    wire_send(wire);
}
#define WRITE(wire, address, ...) write_variables(wire, address, WIRE_VALUES(__VA_ARGS__))

static void write_text(Wire *wire, int address, const char *text)
{
    wire_begin(wire, 0x82);
    WORDS(wire, address);
    wire_text(wire, text);
    WORDS(wire, 0xFFFF); /* or the end of a longer text would stay */
    wire_send(wire);
}

static int scaled(double value, int scale)
{
    return (int)lround(value * scale);
}

static void write_readings(const Panel *panel)
{
    const EspressoMachine *machine = &panel->machine;
    WRITE(panel->wire, VP_READINGS, scaled(machine->pressure, 10), scaled(machine->flow, 10),
          scaled(machine->weight, 10), scaled(machine->shot_time, 10), scaled(machine->temperature, 10),
          scaled(machine->weight / machine->wanted.weight, 10000), scaled(machine->pressure, 100),
          espresso_is_brewing(machine));
    WRITE(panel->wire, VP_WATER, scaled(machine->water / FULL_TANK_GRAMS, 100));
}

static void write_phase(const Panel *panel)
{
    BrewPhase phase = panel->machine.phase;
    WRITE(panel->wire, VP_STREAM, phase == POURING);
    WRITE(panel->wire, VP_STEAM, phase == SERVED);
    write_text(panel->wire, VP_PHASE_TEXT, phases[phase].name);
    write_text(panel->wire, VP_ROLLING_TEXT, phases[phase].advice);
}

static void write_recipe(const Panel *panel)
{
    const EspressoMachine *machine = &panel->machine;
    const char *name = "My own";
    for (size_t i = 0; i < COUNT(recipes); i++)
        name = recipes[i].weight == machine->wanted.weight ? recipes[i].name : name;
    char text[96];
    snprintf(text, sizeof text, "%s: %.1f g at %.1f C and %.1f bar", name, machine->wanted.weight / 10.0,
             machine->wanted.temperature / 10.0, machine->wanted.pressure / 10.0);
    write_text(panel->wire, VP_RECIPE_TEXT, name);
    write_text(panel->wire, VP_QR_TEXT, text);
}

static void write_points(const Panel *panel, int first, int count)
{
    wire_begin(panel->wire, 0x82);
    WORDS(panel->wire, VP_ADD_TO_CURVES, 0x5AA5, CURVES << 8);
    for (int curve = 0; curve < CURVES; curve++) {
        BYTES(panel->wire, curve, count);
        wire_words(panel->wire, (size_t)count, panel->history[curve] + first);
    }
    wire_send(panel->wire);
}

/* The count of cups is never 0, so it serves as the mark in RAM, and goes first. */
static void write_everything(const Panel *panel)
{
    const EspressoMachine *machine = &panel->machine;
    struct tm now = demo_time(panel->wire);
    WRITE(panel->wire, VP_CUPS, machine->cups);
    WRITE(panel->wire, VP_SET_CLOCK, 0x5AA5, now.tm_year % 100 << 8 | (now.tm_mon + 1),
          now.tm_mday << 8 | now.tm_hour, now.tm_min << 8 | now.tm_sec);
    WRITE(panel->wire, VP_BACKLIGHT, panel->backlight);
    WRITE(panel->wire, VP_TEMPERATURE, machine->wanted.temperature, machine->wanted.weight,
          machine->wanted.pressure, machine->wanted.options);
    write_recipe(panel);
    write_phase(panel);
    write_readings(panel);
    for (int first = 0; first < HISTORY; first += POINTS_A_FRAME)
        write_points(panel, first, POINTS_A_FRAME);
}

/* True if the curves have gained a point. */
static bool simulate(Panel *panel)
{
    EspressoMachine *machine = &panel->machine;
    espresso_tick(machine);
    if (++panel->tick % TICKS_A_POINT)
        return false;
    int newest[CURVES] = {scaled(machine->pressure, 100), scaled(machine->flow, 100),
                          scaled(machine->weight, 10)};
    for (int curve = 0; curve < CURVES; curve++) {
        int *points = panel->history[curve];
        memmove(points, points + 1, (HISTORY - 1) * sizeof *points);
        points[HISTORY - 1] = newest[curve];
    }
    return true;
}

static void react(Panel *panel, int address, int value)
{
    EspressoMachine *machine = &panel->machine;
    if (address == VP_BUTTON && value == BUTTON_BREW) {
        espresso_start_or_stop(machine);
    } else if (address == VP_BUTTON && value == BUTTON_REFILL) {
        espresso_refill(machine);
    } else if (address == VP_BACKLIGHT) {
        panel->backlight = value;
    } else if (address == VP_OPTIONS) {
        machine->wanted.options = value;
    } else if (address == VP_TEMPERATURE) {
        machine->wanted.temperature = value;
    } else if (address == VP_PRESSURE) {
        machine->wanted.pressure = value;
    } else if (address == VP_WEIGHT && value > 0) {
        machine->wanted.weight = value;
    } else if (address == VP_RECIPE_CHOICE && value >= 1 && value <= (int)COUNT(recipes)) {
        machine->wanted.weight = recipes[value - 1].weight;
        WRITE(panel->wire, VP_WEIGHT, machine->wanted.weight);
    } else {
        return;
    }
    write_recipe(panel);
}

/* An upload is `83`, the address, a count of 1 and the word. The `82 4F 4B` of each write is passed over. */
static void hear_uploads(Panel *panel)
{
    Buffer frame = {0};
    while (wire_receive(panel->wire, 0, &frame))
        if (frame.size == 6 && frame.data[0] == 0x83)
            react(panel, word_at(frame.data + 1), word_at(frame.data + 4));
    buffer_free(&frame);
}

static void run_tick(Panel *panel)
{
    const EspressoMachine before = panel->machine;
    bool has_restarted = wire_read_variable(panel->wire, VP_CUPS) != before.cups;
    hear_uploads(panel);
    if (has_restarted)
        write_everything(panel);
    if (simulate(panel))
        write_points(panel, HISTORY - 1, 1);
    write_readings(panel);
    if (panel->machine.phase != before.phase)
        write_phase(panel);
    if (panel->machine.cups != before.cups)
        WRITE(panel->wire, VP_CUPS, panel->machine.cups);
}

void run_espresso_demo(Wire *wire)
{
    Panel panel = {.wire = wire, .machine = espresso_machine(), .backlight = 100 << 8 | 100};
    /* It opens in the middle of a shot, when there is most to see. */
    espresso_start_or_stop(&panel.machine);
    while (panel.machine.shot_time < (wire->still ? 20 : 10))
        simulate(&panel);
    write_everything(&panel);
    while (!wire->still) {
        uv_sleep(ESPRESSO_TICK_MILLISECONDS);
        run_tick(&panel);
    }
}
