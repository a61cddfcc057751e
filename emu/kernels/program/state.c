/* Whether a program runs, what time it is for it, and whether it is busy with its input. */
#include "kernels/program/parts.h"
#include "kernels/t5l_chip/chip.h"

/* For an answer that has begun within TIME_TO_ANSWER. */
#define LONGEST_ANSWER SECOND

Program *program_of(Device *device)
{
    if (!device->program)
        device->program = xcalloc(1, sizeof *device->program);
    return device->program;
}

Mcs51 *program_chip(const Device *device)
{
    return device->program ? device->program->chip : NULL;
}

bool program_runs(const Device *device)
{
    return program_chip(device) != NULL;
}

Clocks program_clocks_at(const Program *program, Time time)
{
    uint64_t rate = program->gui->clock_rate;
    return time / SECOND * rate + (time % SECOND * rate + SECOND - 1) / SECOND;
}

Time program_time_of(const Program *program, Clocks clocks)
{
    uint64_t rate = program->gui->clock_rate;
    return clocks / rate * SECOND + clocks % rate * SECOND / rate;
}

Time program_chip_time(const Program *program)
{
    return program_time_of(program, mcs51_now(program->chip));
}

void program_calls_gui(Device *device)
{
    device->program->has_called_gui = true;
}

bool program_holds_gui(Program *program)
{
    if (!program->awaits_release && mcs51_holds_request(program->chip)) {
        program->awaits_release = true;
        mcs51_await_release(program->chip);
    }
    return program->awaits_release;
}

void program_restart_module(Device *device)
{
    if (!program_runs(device)) {
        device_power_cycle(device);
        return;
    }
    Program *program = device->program;
    /* The upper cells that the kernel keeps are in its buffer, which a power cycle clears. */
    size_t start = (size_t)CELL_BYTES * FIRST_KEPT_CELL,
           size = (size_t)CELL_BYTES * program->gui->cells - start;
    Memory *buffer = device->store.memories[T5L_BUFFER], *kept = memory_create(size, 0, NULL, NULL);
    memory_copy(kept, 0, buffer, start, size);
    Timer attention = program->attention;
    program->restarts_warm = true;
    device_power_cycle(device);
    program->restarts_warm = false;
    memory_copy(buffer, start, kept, 0, size);
    memory_destroy(kept);
    if (attention.running)
        timer_start(&device->clock, &program->attention, attention.due - device->clock.now, attention.action);
}

static void on_attention_ended(Device *device, Timer *timer)
{
    (void)timer;
    device->program->attention_ended_at = device->clock.now;
}

void program_pay_attention(Device *device, Time span)
{
    timer_start(&device->clock, &device->program->attention, span, on_attention_ended);
}

void program_note_input(Device *device)
{
    if (!program_runs(device))
        return;
    const Timer *attention = &device->program->attention;
    Time starts_in = device->line.start_done.running ? device->line.start_done.due - device->clock.now : 0;
    mcs51_cells_changed(device->program->chip);
    if (!attention->running || attention->due < device->clock.now + starts_in + TIME_TO_ANSWER)
        program_pay_attention(device, starts_in + TIME_TO_ANSWER);
}

bool program_is_idle(const Device *device)
{
    const Program *program = device->program;
    if (!program_runs(device))
        return true;
    bool is_answering = program->sent.bytes.size && program->sent.began_at <= program->attention_ended_at &&
                        device->clock.now < program->attention_ended_at + LONGEST_ANSWER;
    return !program->attention.running && !is_answering;
}
