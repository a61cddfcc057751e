#include "app/demo/espresso_machine.h"

#include <math.h>

#define TICK (ESPRESSO_TICK_MILLISECONDS / 1000.0)
enum { WETTING_SECONDS = 4, SERVING_SECONDS = 14, GRAMS_FOR_A_SHOT = 60 };

EspressoMachine espresso_machine(void)
{
    return (EspressoMachine){
        .wanted = {.temperature = 930, .weight = 360, .pressure = 90, .options = PRE_INFUSION | KEEP_BREWING},
        .cups = 1283,
        .temperature = 93,
        .water = 0.8 * FULL_TANK_GRAMS};
}

bool espresso_is_brewing(const EspressoMachine *machine)
{
    return machine->phase == WETTING || machine->phase == POURING;
}

static void enter(EspressoMachine *machine, BrewPhase phase)
{
    machine->phase = phase;
    machine->phase_time = 0;
}

void espresso_start_or_stop(EspressoMachine *machine)
{
    if (espresso_is_brewing(machine)) {
        enter(machine, READY);
    } else if (machine->water < GRAMS_FOR_A_SHOT) {
        enter(machine, TANK_EMPTY);
    } else {
        machine->shot_time = machine->weight = 0;
        enter(machine, machine->wanted.options & PRE_INFUSION ? WETTING : POURING);
    }
}

void espresso_refill(EspressoMachine *machine)
{
    machine->water = FULL_TANK_GRAMS;
    if (machine->phase == TANK_EMPTY)
        enter(machine, READY);
}

static void approach(double *value, double goal, double seconds)
{
    *value += (goal - *value) * TICK / seconds;
}

static void move_water(EspressoMachine *machine)
{
    double poured = machine->phase_time, pressure = machine->phase == WETTING ? 3 : 0, flow = 0;
    if (machine->phase == POURING) {
        /* The puck wears as it is used, so the pressure sags and the flow rises. */
        double openness = (machine->wanted.options & TURBO_SHOT ? 2 : 1) * (0.13 + 0.013 * poured);
        pressure =
            machine->wanted.pressure / 10.0 * (1 - 0.0003 * poured * poured) + 0.25 * sin(poured * 1.1);
        flow = machine->pressure * openness * (1 + 0.1 * sin(poured * 1.7));
    }
    approach(&machine->pressure, pressure, espresso_is_brewing(machine) ? 0.8 : 0.4);
    approach(&machine->flow, flow, machine->phase == POURING ? 0.7 : 0.2);
    approach(&machine->temperature,
             machine->wanted.temperature / 10.0 - 0.15 * machine->flow + 0.3 * sin(machine->age / 2), 2);
    if (machine->phase == POURING) {
        machine->weight = fmin(machine->weight + machine->flow * TICK,
                               fmax(machine->weight, machine->wanted.weight / 10.0));
        machine->water = fmax(machine->water - machine->flow * TICK, 0);
    }
}

void espresso_tick(EspressoMachine *machine)
{
    machine->age += TICK;
    machine->phase_time += TICK;
    machine->shot_time += espresso_is_brewing(machine) ? TICK : 0;
    move_water(machine);
    if (machine->phase == WETTING && machine->phase_time >= WETTING_SECONDS) {
        enter(machine, POURING);
    } else if (machine->phase == POURING && machine->weight >= machine->wanted.weight / 10.0) {
        machine->cups++;
        enter(machine, SERVED);
    } else if (machine->phase == SERVED && machine->phase_time >= SERVING_SECONDS) {
        enter(machine, READY);
        if (machine->wanted.options & KEEP_BREWING)
            espresso_start_or_stop(machine);
    }
}
