/* Starting and ending the program that flash holds. */
#include "kernels/program/parts.h"
#include "kernels/t5l_chip/chip.h"

#include <stdlib.h>

static void stop_timers(Device *device)
{
    Program *program = device->program;
    Timer *timers[] = {&program->news_due, &program->act_due, &program->cycle_due, &program->attention};
    for (size_t i = 0; i < COUNT(timers); i++)
        timer_stop(&device->clock, timers[i]);
    program_end_bursts(device);
    program->news.count = 0;
    program->has_called_gui = program->awaits_release = false;
    program->gui_busy_until = 0;
    device->port.diverts = NULL;
    device->port.is_raw = false;
}

static void remove_chip(Program *program)
{
    mcs51_destroy(program->chip);
    free(program->own_cells);
    program->chip = NULL;
    program->own_cells = NULL;
    program->unread = program->lost[0] = program->lost[1] = 0;
}

static void create_chip(Device *device, const uint8_t *code)
{
    Program *program = device->program;
    Mcs51Options options = {.module = program_wiring(device),
                            .clock_rate = program->gui->clock_rate,
                            .loses_early_bytes = device->choices.real_timing};
    program->chip = mcs51_create(&options, code, MCS51_CODE_SIZE);
    program->own_cells = xcalloc(MCS51_CELLS - program->gui->cells + 1, CELL_BYTES);
    for (int port = 0; port < MCS51_PORTS; port++)
        for (int pin = 0; pin < 8; pin++)
            mcs51_set_pin(program->chip, port, pin, !bit(program->pulled_low[port], (unsigned)pin));
}

static void start(Device *device, Time delay)
{
    Program *program = device->program;
    stop_timers(device);
    if (!program->restarts_warm) {
        remove_chip(program);
        uint8_t *code = xmalloc(MCS51_CODE_SIZE);
        memory_read(device->store.memories[T5L_CODE], 0, code, MCS51_CODE_SIZE);
        if (mcs51_is_signed(code, MCS51_CODE_SIZE))
            create_chip(device, code);
        free(code);
    }
    if (!program->chip) {
        device->connectors.aux_baud = 0;
        return;
    }
    mcs51_restart(program->chip, program_clocks_at(program, device->clock.now + delay));
    device->port.diverts = program_divert;
    program_follow_port(device);
    program_start_cycle(device);
    if (!program->restarts_warm) /* or a program that keeps restarting would never count as idle */
        program_pay_attention(device, delay + TIME_TO_ANSWER);
}

void program_power_on(Device *device, const GuiCore *gui)
{
    program_of(device)->gui = gui;
    device->program->kernel_baud = device->choices.baud ? device->choices.baud : device->port.baud;
    program_drop_waiting_input(device->program);
    start(device, device->choices.real_timing ? device->choices.start_up : 0);
}

void program_take_new_code(Device *device)
{
    program_find_map(device, NULL, NULL);
    program_check_code(device);
    device->port.baud = device->program->kernel_baud;
    start(device, 0);
}

void program_discard(Device *device)
{
    Program *program = device->program;
    if (!program)
        return;
    remove_chip(program);
    program_drop_waiting_input(program);
    map_file_free(&program->given_map);
    map_file_free(&program->card_map);
    free(program->given_map_path);
    buffer_free(&program->received.bytes);
    buffer_free(&program->sent.bytes);
    free(program->waiting.items);
    free(program->news.items);
    free(program);
    device->program = NULL;
}

void program_set_pin(Device *device, int port, int pin, bool high)
{
    uint8_t *pulled_low = &device->program->pulled_low[port];
    *pulled_low = (uint8_t)((*pulled_low & ~(1 << pin)) | !high << pin);
    mcs51_set_pin(device->program->chip, port, pin, high);
    program_note_input(device);
}
