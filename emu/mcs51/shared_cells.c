/* The window through which a program reaches the variables that it shares with the GUI core. */
#include "base/numbers.h"
#include "mcs51/parts.h"

#include <string.h>

enum {
    APP_EN = 0x40, /* in RAMMODE */
    APP_READS = 0x20,
    APP_ACK = 0x10,
    BYTE_ENABLES = 0x0F,
    FIRST_CAN_CELL = 0xFF0060,
    ADDRESS_SIZE = 3,
    CELL_SIZE = 4,
};

static uint8_t *can_cell(Mcs51 *chip, uint32_t cell)
{
    return cell - FIRST_CAN_CELL < CAN_CELLS ? chip->core.can_cells[cell - FIRST_CAN_CELL] : NULL;
}

static void read_cell(Mcs51 *chip, uint32_t cell, uint8_t *data)
{
    const Mcs51Module *module = &chip->options.module;
    const uint8_t *own = can_cell(chip, cell);
    if (cell < MCS51_CELLS)
        module->read_cell(module->context, cell, data);
    else if (own)
        memcpy(data, own, CELL_SIZE);
    else
        memset(data, 0, CELL_SIZE);
}

static void write_cell(Mcs51 *chip, uint32_t cell, const uint8_t *data, unsigned enables)
{
    const Mcs51Module *module = &chip->options.module;
    uint8_t *own = can_cell(chip, cell);
    if (cell < MCS51_CELLS && enables && module->write_cell(module->context, cell, data, enables)) {
        chip->request.tells_of_release = true;
        idle_disturb(chip);
    }
    for (unsigned i = 0; own && i < CELL_SIZE; i++)
        if (bit(enables, CELL_SIZE - 1 - i))
            own[i] = data[i];
}

static void transfer(Mcs51 *chip, unsigned mode)
{
    uint32_t cell = big_endian(&SFR(chip, ADR_H), ADDRESS_SIZE);
    if (mode & APP_READS)
        read_cell(chip, cell, &SFR(chip, DATA3));
    else
        write_cell(chip, cell, &SFR(chip, DATA3), mode & BYTE_ENABLES);
    put_big_endian(&SFR(chip, ADR_H), ADDRESS_SIZE, cell + SFR(chip, ADR_INC));
}

void shared_cells_write_mode(Mcs51 *chip, unsigned address, uint8_t value)
{
    bool requests = value & APP_REQ, is_new = requests && !mcs51_holds_request(chip);
    SFR(chip, address) = (uint8_t)((value & ~(APP_EN | APP_ACK)) | (requests ? APP_ACK : 0));
    if (is_new) {
        chip->request.made_at = chip->now;
        chip->request.address = cpu_address(chip);
        shared_cells_serve(chip);
    }
    if (value & APP_EN)
        transfer(chip, value);
    if (!requests && chip->request.tells_of_release) {
        chip->request.tells_of_release = false;
        idle_disturb(chip);
        chip->options.module.released(chip->options.module.context);
    }
}

void shared_cells_serve(Mcs51 *chip)
{
    if (!mcs51_holds_request(chip))
        return;
    Clocks overdue =
        chip->request.made_at + (Clocks)chip->options.clock_rate * MCS51_LONGEST_REQUEST_MS / 1000;
    if (chip->now < overdue)
        chip_wake_at(chip, overdue);
    else
        chip_fault(chip, MCS51_REQUEST_HELD, chip->request.address, 0);
}

bool mcs51_holds_request(const Mcs51 *chip)
{
    return SFR(chip, RAMMODE) & APP_REQ;
}

void mcs51_await_release(Mcs51 *chip)
{
    if (!mcs51_holds_request(chip) || chip->request.tells_of_release)
        return;
    chip->request.tells_of_release = true;
    idle_disturb(chip);
}

void mcs51_cells_changed(Mcs51 *chip)
{
    idle_disturb(chip);
}
