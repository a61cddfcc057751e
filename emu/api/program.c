/* vlcm.h: the user's program on the 8051. */
#include "vlcm.h"

#include "kernels/program/program.h"

bool vlcm_runs_program(const vlcm_device *device)
{
    return program_runs(device);
}

bool vlcm_port_is_raw(const vlcm_device *device)
{
    return device->port.is_raw;
}

static bool check_pin(const Device *device, int port, int pin, Error *error)
{
    if (port < 0 || port >= MCS51_PORTS || pin < 0 || pin > (port == MCS51_PORTS - 1 ? 3 : 7))
        return FAIL(error, "there is no pin P%d.%d; they go from P0.0 to P3.3", port, pin);
    return program_runs(device) ||
           FAIL(
               error,
               "the pins belong to a program on the 8051, and this %s runs none; dgus2 and aiot run a signed "
               "T5L51.BIN from the card",
               device->model->name);
}

bool vlcm_set_pin(vlcm_device *device, int port, int pin, bool high, vlcm_error *error)
{
    if (!check_pin(device, port, pin, error))
        return false;
    program_set_pin(device, port, pin, high);
    return true;
}

bool vlcm_get_pin(const vlcm_device *device, int port, int pin, bool *high, vlcm_error *error)
{
    if (!check_pin(device, port, pin, error))
        return false;
    *high = bit(mcs51_pins(program_chip(device), port), (unsigned)pin);
    return true;
}

void vlcm_visit_registers(const vlcm_device *device, vlcm_field_visitor *visit, void *user)
{
    const Mcs51 *chip = program_chip(device);
    if (!chip)
        return;
    Mcs51Registers now = mcs51_registers(chip);
    const struct {
        const char *name;
        unsigned value;
        size_t size;
    } registers[] = {{"pc", now.pc, 2},
                     {"a", now.a, 1},
                     {"b", now.b, 1},
                     {"psw", now.psw, 1},
                     {"sp", now.sp, 1},
                     {"dptr", now.dptr, 2},
                     {"r0", now.r[0], 1},
                     {"r1", now.r[1], 1},
                     {"r2", now.r[2], 1},
                     {"r3", now.r[3], 1},
                     {"r4", now.r[4], 1},
                     {"r5", now.r[5], 1},
                     {"r6", now.r[6], 1},
                     {"r7", now.r[7], 1},
                     {"p0", mcs51_pins(chip, 0), 1},
                     {"p1", mcs51_pins(chip, 1), 1},
                     {"p2", mcs51_pins(chip, 2), 1},
                     {"p3", mcs51_pins(chip, 3), 1}};
    const char *function = program_function_at(device, now.pc);
    if (function)
        visit(user, &(vlcm_field){.name = "function", .kind = VLCM_FIELD_TEXT, .text = function});
    for (size_t i = 0; i < COUNT(registers); i++)
        visit(user, &(vlcm_field){.name = registers[i].name,
                                  .kind = VLCM_FIELD_BITS,
                                  .value = registers[i].value,
                                  .size = registers[i].size});
    visit(user, &(vlcm_field){.name = "interrupt_depth", .value = (uint32_t)now.interrupt_depth});
}
