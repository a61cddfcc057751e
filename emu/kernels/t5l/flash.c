/* Moving data between the AIoT kernel's buffer and its two flash memories. */
#include "kernels/checks/bounds.h"
#include "kernels/t5l/t5l.h"

#include <stdlib.h>

enum { WRITE = 1, READ = 2, COPY_SLOTS = 4 };
enum { BLOCK = 4096, ERASE_BLOCK = 256 * 1024, FIRST_READABLE_SLOT = 192 };
enum { FIRST_DATA_ADDRESS = 0x1000, LAST_NAND_POINTER = 0xF000 };

static bool check_buffer(Device *device, size_t address, size_t size)
{
    if (address < FIRST_DATA_ADDRESS)
        report_as_note(device, D_BAD_ADDRESS,
                       "buffer address 0x%04zX is among the system variables, which a real module may not "
                       "allow; data starts at 0x1000",
                       address);
    return check_address(device, address, size / 4, 0x10000, "data buffer");
}

/* Only for NAND flash does the manual give a range. */
static bool check_nand_buffer(Device *device, size_t address)
{
    if (address < FIRST_DATA_ADDRESS) {
        report(device, D_BAD_ADDRESS,
               "buffer address 0x%04zX is among the system variables, and data starts at 0x1000", address);
        return false;
    }
    if (!check_buffer(device, address, BLOCK))
        return false;
    if (address > LAST_NAND_POINTER)
        report(device, D_OUT_OF_RANGE,
               "the buffer address is 0x%04zX and must be 0x1000 to 0xF000; it is used all the same",
               address);
    return true;
}

static bool check_flash(Device *device, const Memory *flash, size_t address, size_t size, const char *name)
{
    if (address % BLOCK)
        report(device, D_UNALIGNED_ADDRESS,
               "0x%06zX in the %s is not a multiple of 4 KB (0x1000), so nothing is done", address, name);
    return address % BLOCK == 0 && check_address(device, address, size, memory_size(flash), name);
}

static void write_block(Device *device, size_t buffer_address, size_t address)
{
    Memory *nand = device->store.memories[SLOT_MEMORY];
    uint8_t bytes[BLOCK];
    memory_read(device->store.memories[T5L_BUFFER], 4 * buffer_address, bytes, sizeof bytes);
    if (address % ERASE_BLOCK == 0)
        memory_erase(nand, address, ERASE_BLOCK);
    if (memory_program(nand, address, bytes, sizeof bytes) < sizeof bytes)
        report(
            device, D_FLASH_NOT_ERASED,
            "0x%08zX was written before, and flash can only clear bits; a write at 0x%08zX erases that block",
            address, address / ERASE_BLOCK * ERASE_BLOCK);
    slot_note_raw_write(device, (int)(address / slot_plan(device)->slot_start(1)));
}

static void copy_slots(Device *device, Reader *in)
{
    const SlotPlan *plan = slot_plan(device);
    int from = read_word(in), to = read_word(in), count = read_word(in);
    if (from < FIRST_READABLE_SLOT || max_int(from, to) + count > plan->slot_count) {
        report(device, D_BAD_ADDRESS,
               "cannot copy %d slots from %d to %d: the source lies from 192 on, and the last slot is 255",
               count, from, to);
        return;
    }
    for (int i = 0; i < count; i++)
        t5l_copy_slot(device, from + i, to + i);
}

void aiot_operate_nand(Device *device, Reader *in)
{
    Memory *nand = device->store.memories[SLOT_MEMORY];
    int mode = read_byte(in);
    if (mode == COPY_SLOTS) {
        copy_slots(device, in);
        return;
    }
    size_t buffer_address = read_number(in, 2), address = read_number(in, 4);
    if (mode != WRITE && mode != READ) {
        report(device, D_OUT_OF_RANGE, "the NAND operation is %d; 1 writes, 2 reads and 4 copies", mode);
        return;
    }
    if (!check_nand_buffer(device, buffer_address) ||
        !check_flash(device, nand, address, BLOCK, "NAND flash"))
        return;
    t5l_spend_on_flash(device, BLOCK, mode == WRITE);
    if (mode == WRITE)
        write_block(device, buffer_address, address);
    else if (address >= slot_plan(device)->slot_start(FIRST_READABLE_SLOT))
        memory_copy(device->store.memories[T5L_BUFFER], 4 * buffer_address, nand, address, BLOCK);
    else
        report(device, D_BAD_ADDRESS,
               "0x%08zX cannot be read; reading starts at slot 192, which is 0x18000000", address);
}

void aiot_operate_on_chip(Device *device, Reader *in)
{
    Memory *flash = device->store.memories[T5L_ON_CHIP], *buffer = device->store.memories[T5L_BUFFER];
    int mode = read_byte(in);
    size_t buffer_address = read_number(in, 2), blocks = read_number(in, 1), address = read_number(in, 3),
           size = blocks * BLOCK;
    if ((mode != WRITE && mode != READ) || blocks < 1 || blocks > 16) {
        report(device, D_OUT_OF_RANGE,
               "the operation is %d on %zu blocks; 1 writes and 2 reads, from 1 to 16 blocks", mode, blocks);
        return;
    }
    if (!check_buffer(device, buffer_address, size) ||
        !check_flash(device, flash, address, size, "on-chip flash"))
        return;
    t5l_spend_on_flash(device, size, mode == WRITE);
    if (mode == WRITE)
        memory_copy(flash, address, buffer, 4 * buffer_address, size);
    else
        memory_copy(buffer, 4 * buffer_address, flash, address, size);
}

void aiot_upgrade_code(Device *device, Reader *in)
{
    const size_t key_position = 4 * 0x91 + 1;
    if (read_byte(in) != 0xA5) {
        report(device, D_WRONG_KEY, "a code upgrade at 0x0091 begins 5A A5");
        return;
    }
    size_t buffer_address = read_number(in, 2);
    memory_erase(device->store.memories[T5L_BUFFER], key_position, 1);
    if (!check_buffer(device, buffer_address, T5L_CODE_BYTES))
        return;
    uint8_t *code = xmalloc(T5L_CODE_BYTES);
    memory_read(device->store.memories[T5L_BUFFER], 4 * buffer_address, code, T5L_CODE_BYTES);
    t5l_store_program(device, code);
    free(code);
}
