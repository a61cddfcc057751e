/* DGUS II as a user's program sees it. A cell is two words. */
#include "kernels/dgus2/system/system.h"

#include <string.h>

static void read_cell(Device *device, unsigned cell, uint8_t bytes[4])
{
    memcpy(bytes, dgus(device)->variables.bytes + 4 * (size_t)cell, 4);
}

static bool write_cell(Device *device, unsigned cell, const uint8_t bytes[4], unsigned enables)
{
    uint8_t merged[4];
    read_cell(device, cell, merged);
    program_merge_cell(merged, bytes, enables);
    bool makes_difference = false;
    for (size_t half = 0; half < 2; half++)
        if (enables & (half ? 0x3 : 0xC))
            makes_difference |=
                system_take_programs_word(device, 2 * cell + (unsigned)half, merged + 2 * half);
    if (dgus(device)->variables.written_to_system.has_any)
        program_calls_gui(device);
    return makes_difference;
}

/* Drawing waits for the cycle, so a program that floods the variables costs 50 pictures a second. */
static void act(Device *device)
{
    if (!system_act(device))
        dgus_settle(device); /* which restarts */
}

static void cycle(Device *device)
{
    system_before_read(device, (Words){0, FIRST_USER_WORD});
    dgus_settle(device);
}

const GuiCore dgus_gui_core = {.clock_rate = 206438400,
                               .cells = DGUS_WORDS / 2,
                               .read_cell = read_cell,
                               .write_cell = write_cell,
                               .act = act,
                               .cycle = cycle};
