/* A program on the 8051 inside a module, with a finger, a host and pins around it. */
#include "fuzz.h"
#include "kernels/program/parts.h"
#include "kernels/t5l_chip/chip.h"

#include <stdlib.h>
#include <string.h>

/* What a run may cost. A program that idles costs nothing, and so reaches seconds of emulated time. */
enum { MOST_BUSY_CLOCKS = 50000, MOST_SLICES = 150, BUSY_SLICE_MICROSECONDS = 40 };
enum { CODE_START = 0x100, ACTION_SIZE = 4, MOST_ACTIONS = 64 };

typedef struct Run {
    vlcm_device *device;
    Clocks busy;
    int slices;
    bool repeats;                      /* the waits of an earlier run, each in one piece */
    uint64_t waited[MOST_ACTIONS + 1]; /* in microseconds */
} Run;

/* The code starts at its first byte, and every interrupt leads to its third. At its end it stands still. */
static void install(vlcm_device *device, Bytes code)
{
    uint8_t start[CODE_START] = {0x02, 0x01, 0x00, [0xFA] = 'D', 'W', 'I', 'N', 'T', '5'};
    for (size_t vector = 3; vector <= 0x83; vector += 8)
        put_big_endian(start + vector, 3, 0x020102);
    Memory *memory = device->store.memories[T5L_CODE];
    memory_write(memory, 0, start, sizeof start);
    memory_write(memory, CODE_START, code.data, code.size);
    memory_write(memory, CODE_START + code.size, "\0\0\x80\xFE", 4);
    program_take_new_code(device);
}

static Clocks clocks_executed(const vlcm_device *device)
{
    const Mcs51 *chip = program_chip(device);
    return chip ? mcs51_now(chip) - mcs51_registers(chip).skipped : 0;
}

/* A little past the moment until which the program is sure to idle. */
static uint64_t next_slice(const vlcm_device *device)
{
    const Mcs51 *chip = program_chip(device);
    Time due = clock_next_due(&device->clock), now = device->clock.now;
    if (chip && mcs51_quiet_until(chip) != MCS51_NEVER)
        due = min_size(due, program_time_of(device->program, mcs51_quiet_until(chip)));
    return (due > now ? (due - now) / MICROSECOND : 0) + BUSY_SLICE_MICROSECONDS;
}

static void let_time_pass(Run *run, uint64_t *waited, uint64_t wanted)
{
    if (run->repeats) {
        vlcm_advance(run->device, *waited);
        return;
    }
    while (*waited < wanted && run->busy < MOST_BUSY_CLOCKS && run->slices++ < MOST_SLICES) {
        uint64_t slice = min_size(next_slice(run->device), wanted - *waited);
        Clocks before = clocks_executed(run->device);
        vlcm_advance(run->device, slice);
        Clocks after = clocks_executed(run->device);
        run->busy += after > before ? after - before : 0; /* new code has a new chip */
        *waited += slice;
    }
}

static void act(Run *run, const uint8_t action[ACTION_SIZE], uint64_t *waited)
{
    vlcm_device *device = run->device;
    const uint8_t *values = action + 1;
    unsigned kind = action[0] % 16;
    if (kind < 2)
        vlcm_touch(device, values[0], values[1], kind);
    else if (kind < 5)
        vlcm_write(device, values, kind - 1);
    else if (kind == 5)
        vlcm_write_frame(device, values, 3);
    else if (kind == 6)
        vlcm_aux_write(device, values, 3);
    else if (kind == 7)
        vlcm_set_pin(device, values[0] % 4, values[1] % 8, values[2] % 2, NULL);
    else if (kind == 8)
        vlcm_write_variables(device, big_endian(values, 2), values + 2, 1, NULL);
    else if (kind == 9)
        vlcm_set_host_baud(device, 1200U * values[0]);
    else if (kind == 10)
        vlcm_power_cycle(device);
    else
        let_time_pass(run, waited, big_endian(values, 3) % 2000000);
}

static void note_register(void *outcome, const vlcm_field *field)
{
    buffer_word(outcome, field->value);
}

static Buffer outcome_of(Run *run, unsigned choice, Bytes code, Bytes actions)
{
    vlcm_device *device = run->device =
        bit(choice, 0) ? fuzz_device("aiot", NULL, bit(choice, 7)) : fuzz_dgus_device(choice, NULL);
    install(device, code);
    for (size_t i = 0; i < min_size(actions.size / ACTION_SIZE, MOST_ACTIONS); i++)
        act(run, actions.data + ACTION_SIZE * i, &run->waited[i]);
    let_time_pass(run, &run->waited[MOST_ACTIONS], 45000);

    Buffer outcome = {0};
    uint8_t replies[256];
    vlcm_visit_registers(device, note_register, &outcome);
    buffer_append(&outcome, replies, vlcm_read(device, replies, sizeof replies));
    buffer_append(&outcome, replies, vlcm_aux_read(device, replies, sizeof replies));
    vlcm_read_variables(device, 0x1230, buffer_extend(&outcome, 32), 32, NULL);
    vlcm_image screen = vlcm_screen(device);
    buffer_append(&outcome, screen.pixels, sizeof *screen.pixels * (size_t)(screen.width * screen.height));
    fuzz_look_and_destroy(device);
    return outcome;
}

/* The input is code, then EE EE, and then actions. One choice in four also runs it with its time cut in
 * another way, which must make no difference. */
void fuzz_program(unsigned choice, const uint8_t *data, size_t size)
{
    const uint8_t *mark = memmem(data, size, "\xEE\xEE", 2), *end = data + size;
    Bytes code = {data, (size_t)((mark ? mark : end) - data)};
    Bytes actions = mark ? (Bytes){mark + 2, (size_t)(end - mark - 2)} : (Bytes){end, 0};
    Run run = {0};
    Buffer first = outcome_of(&run, choice, code, actions);
    if ((choice & 6) == 6) {
        run.repeats = true;
        Buffer second = outcome_of(&run, choice, code, actions);
        if (first.size != second.size || memcmp(first.data, second.data, first.size) != 0)
            abort();
        buffer_free(&second);
    }
    buffer_free(&first);
}
