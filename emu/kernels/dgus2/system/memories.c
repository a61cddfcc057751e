/* Moving data between the variables and the module's flash memories. */
#include "base/checksum.h"
#include "kernels/dgus2/display/display.h"
#include "kernels/dgus2/system/actions.h"
#include "kernels/dgus2/usage.h"

#include <stdlib.h>

enum { FLASH_BYTES = TA_SLOTS * TA_SLOT_BYTES, WRITTEN_BLOCK = 32 * 1024, CHECKED_BLOCK = 4096 };

static void check_even(Device *device, size_t value, const char *name)
{
    if (value % 2)
        report(device, D_OUT_OF_RANGE, "%s is 0x%04zX and must be even; it is used all the same", name,
               value);
}

bool system_check_words(Device *device, Words words)
{
    if (words.first + words.count > DGUS_WORDS) {
        report(device, D_BAD_ADDRESS, "%u words from 0x%04X run past the last variable, so nothing is done",
               words.count, words.first);
        return false;
    }
    check_even(device, words.first, "the first variable");
    check_even(device, words.count, "the number of words");
    usage_note_read(device, words);
    return true;
}

static bool check_flash(Device *device, size_t address, size_t size, size_t limit, const char *name)
{
    if (address + size > limit)
        report(device, D_BAD_ADDRESS,
               "%zu bytes from byte 0x%zX run past the %zu KB of %s, so nothing is done", size, address,
               limit / KIB, name);
    return address + size <= limit;
}

static Words read_words(Reader *in)
{
    unsigned first = read_number(in, 2);
    return (Words){first, read_number(in, 2)};
}

/* As a host's write, so that stored settings can be read straight into the system variables. */
static void load(Device *device, const Memory *memory, size_t address, Words words)
{
    size_t size = 2 * (size_t)words.count;
    uint8_t *bytes = xmalloc(size + 1);
    memory_read(memory, address, bytes, size);
    dgus_write(device, words.first, (Bytes){bytes, size});
    free(bytes);
    t5l_spend_on_flash(device, size, false);
}

static void save(Device *device, Memory *memory, size_t address, Words words)
{
    Bytes bytes = dgus_bytes(device, words.first, 2 * (size_t)words.count);
    memory_write(memory, address, bytes.data, bytes.size);
    t5l_spend_on_flash(device, bytes.size, true);
}

void system_use_database(Device *device, Reader *in)
{
    enum { READ = 0x5A, WRITE = 0xA5 };
    Memory *database = device->store.memories[T5L_ON_CHIP];
    int mode = read_byte(in);
    size_t first = read_number(in, 3);
    Words words = read_words(in);
    if (mode != READ && mode != WRITE) {
        report(device, D_OUT_OF_RANGE, "the mode at 0x0008 is %02X; 5A reads the database, and A5 writes it",
               mode);
        return;
    }
    if (!check_flash(device, 2 * first, 2 * (size_t)words.count, memory_size(database), "the database") ||
        !system_check_words(device, words))
        return;
    check_even(device, first, "the address in the database");
    if (mode == READ)
        load(device, database, 2 * first, words);
    else
        save(device, database, 2 * first, words);
}

void system_update_code(Device *device, Reader *in)
{
    enum { DWIN_OS = 0x10, DWIN_OS_BYTES = 28 * 1024, PROGRAM = 0xA5 };
    int kind = read_byte(in);
    Words words = {read_number(in, 2), (kind == PROGRAM ? T5L_CODE_BYTES : DWIN_OS_BYTES) / 2};
    if (kind != PROGRAM && kind != DWIN_OS) {
        report(device, D_OUT_OF_RANGE,
               "the kind of code at 0x0006 is %02X; A5 is for the 8051, and 10 DWIN OS", kind);
        return;
    }
    if (!system_check_words(device, words))
        return;
    t5l_spend_on_flash(device, 2 * (size_t)words.count, true);
    if (kind == PROGRAM)
        t5l_store_program(device, dgus_bytes(device, words.first, T5L_CODE_BYTES).data);
    else
        report(device, D_CODE_NOT_RUN, "a DWIN OS program is neither stored nor run");
}

/* The manual's examples stray from the ranges that it gives. */
static void check_promise(Device *device, const char *name, int value, int low, int high)
{
    if (value < low || value > high)
        report_as_note(device, D_OUT_OF_RANGE,
                       "%s is %d, and the manual promises only %d to %d, so a real module may refuse it",
                       name, value, low, high);
}

/* The next power-on reads these three files, for which it needs their lengths. */
static void note_length(Device *device, int slot, size_t length)
{
    if (slot == DGUS_TOUCH_SLOT || slot == DGUS_DISPLAY_SLOT || slot == DGUS_VARIABLES_SLOT)
        slot_note_file(device, slot, min_size(length, TA_SLOT_BYTES));
    drawing_damage(device, screen_bounds(&device->screen));
}

static void read_flash(Device *device, Reader *in)
{
    int slot = read_byte(in);
    size_t first = read_number(in, 3), address = ta_slot_start(slot) + 2 * first;
    Words words = read_words(in);
    if (!check_flash(device, address, 2 * (size_t)words.count, FLASH_BYTES, "flash") ||
        !system_check_words(device, words))
        return;
    check_promise(device, "the slot that 0x00AA reads", slot, 16, 31);
    load(device, device->store.memories[SLOT_MEMORY], address, words);
}

static void write_flash(Device *device, Reader *in)
{
    size_t address = read_number(in, 2) * (size_t)WRITTEN_BLOCK;
    Words words = {read_number(in, 2), WRITTEN_BLOCK / 2};
    if (!check_flash(device, address, WRITTEN_BLOCK, FLASH_BYTES, "flash") ||
        !system_check_words(device, words))
        return;
    int slot = (int)(address / TA_SLOT_BYTES);
    size_t length = slot_file_length(device, slot), end = address % TA_SLOT_BYTES + WRITTEN_BLOCK;
    save(device, device->store.memories[SLOT_MEMORY], address, words);
    slot_note_raw_write(device, slot);
    note_length(device, slot, end > length ? end : length);
    device->dispatch.spent += read_number(in, 2) * MILLISECOND;
}

static void copy_slots(Device *device, Reader *in)
{
    int from = read_word(in), to = read_word(in), count = read_word(in);
    if (max_int(from, to) + count > TA_SLOTS) {
        report(device, D_BAD_ADDRESS, "cannot copy %d slots from %d to %d, because the last slot is %d",
               count, from, to, TA_SLOTS - 1);
        return;
    }
    check_promise(device, "the slot that 0x00AA copies from", from, 0, 31);
    check_promise(device, "the number of slots that 0x00AA copies", count, 0, 16);
    for (int i = 0; i < count; i++) {
        size_t length = slot_file_length(device, from + i);
        t5l_copy_slot(device, from + i, to + i);
        note_length(device, to + i, length ? length : TA_SLOT_BYTES);
    }
}

void system_use_flash(Device *device, Reader *in)
{
    /* The manual gives 10 for reading, beside 02 and 03, so 01 may be what it means. */
    enum { READ_TOO = 0x01, WRITE, COPY, READ = 0x10 };
    int mode = read_byte(in);
    if (mode == READ || mode == READ_TOO)
        read_flash(device, in);
    else if (mode == WRITE)
        write_flash(device, in);
    else if (mode == COPY)
        copy_slots(device, in);
    else
        report(device, D_OUT_OF_RANGE, "the mode at 0x00AA is %02X; 10 reads, 02 writes and 03 copies", mode);
}

static void show_crc(Device *device, const Memory *memory, size_t address, size_t blocks)
{
    uint16_t crc = CRC16_START;
    for (size_t i = 0; i < blocks; i++) {
        uint8_t block[CHECKED_BLOCK];
        memory_read(memory, address + i * sizeof block, block, sizeof block);
        crc = crc16_modbus(crc, block, sizeof block);
    }
    t5l_spend_on_flash(device, blocks * CHECKED_BLOCK, false);
    dgus_store_word(device, VARIABLE_MEMORY_CRC + 1, crc);
}

void system_check_memory(Device *device, Reader *in)
{
    enum { SLOTS = 0, DWIN_OS = 2, DATABASE };
    const Memory *database = device->store.memories[T5L_ON_CHIP];
    int kind = read_byte(in), what = read_word(in);
    if (kind == SLOTS) {
        size_t address = ta_slot_start(what >> 8), blocks = (size_t)what & 0xFF;
        if (check_flash(device, address, blocks * CHECKED_BLOCK, FLASH_BYTES, "flash"))
            show_crc(device, device->store.memories[SLOT_MEMORY], address, blocks);
    } else if (kind == DATABASE) {
        size_t address = (size_t)what * CHECKED_BLOCK;
        if (check_flash(device, address, CHECKED_BLOCK, memory_size(database), "the database"))
            show_crc(device, database, address, 1);
    } else if (kind == DWIN_OS) {
        report(device, D_CODE_NOT_RUN, "a DWIN OS program is neither stored nor run, so it has no CRC");
    } else {
        report(device, D_OUT_OF_RANGE,
               "the memory at 0x00E0 is %02X; 00 is flash, 02 the DWIN OS program and 03 the database", kind);
    }
}
