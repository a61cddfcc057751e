/* Input for the GUI core, which waits while the program holds a request. */
#include "kernels/program/parts.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_WAITING_INPUTS = 1 << 16 };

static void give(Device *device, Input input)
{
    if (input.kind == INPUT_TOUCH) {
        touch_update(device, input.at, input.down);
    } else if (input.kind == INPUT_VARIABLES) {
        device->kernel->inspection->write(device, input.address, input.bytes);
        store_save(device);
    } else {
        port_receive(device, input.bytes);
    }
}

static void keep(Device *device, Input input)
{
    Program *program = device->program;
    if (program->waiting.count == MOST_WAITING_INPUTS || program->waiting_bytes > MAX_BYTES_ON_THE_WAY) {
        report(device, D_QUEUE_OVERFLOW,
               "so much input is waiting for the program to release the variables that more is dropped");
        return;
    }
    WaitingInput waiting = {.input = input};
    buffer_append(&waiting.copy, input.bytes.data, input.bytes.size);
    waiting.input.bytes.data = waiting.copy.data;
    program->waiting_bytes += input.bytes.size;
    LIST_ADD(program->waiting, waiting);
}

void program_give_input(Device *device, Input input)
{
    program_note_input(device);
    if (program_runs(device) && program_holds_gui(device->program))
        keep(device, input);
    else
        give(device, input);
}

bool program_divert(Device *device, Bytes bytes)
{
    program_note_input(device);
    if (device->port.is_raw)
        program_receive(device, bytes);
    else if (program_holds_gui(device->program))
        keep(device, (Input){INPUT_BYTES, .bytes = bytes});
    else
        return false;
    return true;
}

void program_give_waiting_input(Device *device)
{
    Program *program = device->program;
    if (program->awaits_release || !program->waiting.count)
        return;
    /* Taken out first, because one of them may restart the module. */
    WaitingInputs taken = program->waiting;
    program->waiting = (WaitingInputs){0};
    program->waiting_bytes = 0;
    for (size_t i = 0; i < taken.count; i++) {
        program_give_input(device, taken.items[i].input);
        buffer_free(&taken.items[i].copy);
    }
    free(taken.items);
}

void program_drop_waiting_input(Program *program)
{
    for (size_t i = 0; i < program->waiting.count; i++)
        buffer_free(&program->waiting.items[i].copy);
    program->waiting.count = program->waiting_bytes = 0;
}

void program_show_waiting_writes(const Device *device, unsigned address, uint8_t *bytes, size_t size)
{
    size_t unit = device->kernel->inspection->variable_size, first = unit * address;
    for (size_t i = 0; device->program && i < device->program->waiting.count; i++) {
        const Input *input = &device->program->waiting.items[i].input;
        size_t start = unit * input->address, from = start > first ? start : first,
               to = min_size(start + input->bytes.size, first + size);
        if (input->kind == INPUT_VARIABLES && from < to)
            memcpy(bytes + (from - first), input->bytes.data + (from - start), to - from);
    }
}
