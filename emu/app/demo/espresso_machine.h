/* The espresso machine behind the DGUS II demo: just enough physics to move the gauges. */
#pragma once

#include <stdbool.h>

enum { ESPRESSO_TICK_MILLISECONDS = 40, FULL_TANK_GRAMS = 1200 };
enum { PRE_INFUSION = 1 << 0, TURBO_SHOT = 1 << 1, KEEP_BREWING = 1 << 2 };

typedef enum BrewPhase { READY, WETTING, POURING, SERVED, TANK_EMPTY } BrewPhase;

typedef struct EspressoMachine {
    struct {
        int temperature, weight, pressure; /* in tenths of a degree, a gram and a bar */
        int options;
    } wanted;
    BrewPhase phase;
    int cups;
    double age, shot_time, phase_time; /* in seconds */
    double temperature, pressure, flow, weight, water;
} EspressoMachine;

EspressoMachine espresso_machine(void);
bool espresso_is_brewing(const EspressoMachine *machine);
void espresso_start_or_stop(EspressoMachine *machine);
void espresso_refill(EspressoMachine *machine);
void espresso_tick(EspressoMachine *machine);
