/* The user's database: 239 sequential pages of NAND flash, then 64 KB that can be rewritten at will. */
#include "kernels/checks/bounds.h"
#include "kernels/classic/classic.h"

enum { RANDOM_START = 0x01DE0000, RANDOM_END = 0x01DF0000 };

static bool check_range(Device *device, size_t address, size_t size)
{
    if (device_is(device, M100) && address >= RANDOM_START && address < RANDOM_END) {
        report(device, D_OTHER_MODEL,
               "m100 lacks the random database, which is on m600, k600, h600, k600plus");
        return false;
    }
    return check_address(device, address, size, device_is(device, M100) ? RANDOM_START : RANDOM_END,
                         "database");
}

static int pictures_beside_database(Size panel)
{
    return (int)classic_pictures_in(DATABASE_START, panel);
}

/* Whatever is written in the database's flash, and is not a picture. */
static bool holds_data(Device *device, Size panel)
{
    size_t picture_bytes = rgb565_bytes(panel);
    for (size_t at = DATABASE_START; at < PICTURE_FLASH_BYTES;) {
        int next = classic_next_picture(device, (int)(at / picture_bytes));
        size_t end = next == NO_NUMBER ? PICTURE_FLASH_BYTES
                                       : min_size((size_t)next * picture_bytes, PICTURE_FLASH_BYTES);
        if (end > at && !memory_is_blank(device->store.memories[CLASSIC_PICTURES], at, end - at))
            return true;
        at = end + picture_bytes;
    }
    return false;
}

void classic_check_clear_of_database(Device *device, int number, Size panel)
{
    if (number >= pictures_beside_database(panel) && holds_data(device, panel))
        report(device, D_DATABASE_OVERLAP,
               "picture %d lies in the flash of the database, which holds data; keep to pictures 0 to %d",
               number, pictures_beside_database(panel) - 1);
}

static void check_clear_of_pictures(Device *device)
{
    int count = pictures_beside_database(device->display.panel),
        intruder = classic_next_picture(device, count);
    if (intruder != NO_NUMBER)
        report(device, D_DATABASE_OVERLAP,
               "the database shares its flash with picture %d; beside it, keep to pictures 0 to %d", intruder,
               count - 1);
}

static void write_sequentially(Device *device, size_t address, Bytes data)
{
    Memory *flash = device->store.memories[CLASSIC_PICTURES];
    size_t page_start = divide_up(address, ERASE_BLOCK) * ERASE_BLOCK;
    if (page_start < address + data.size)
        memory_erase(flash, DATABASE_START + page_start, ERASE_BLOCK);
    size_t spoiled = memory_program(flash, DATABASE_START + address, data.data, data.size);
    if (spoiled < data.size)
        report(
            device, D_FLASH_NOT_ERASED,
            "0x%08zX was written before, and flash can only clear bits; a write at 0x%08zX erases that page",
            address + spoiled, (address + spoiled) / ERASE_BLOCK * ERASE_BLOCK);
}

/* A module reads the whole area into the temporary buffer, changes it there and writes it back. */
static void write_randomly(Device *device, size_t address, Bytes data)
{
    if (classic_lacks_buffer(device))
        report_as_note(
            device, D_LACKING_FEATURE,
            "a %dx%d module has no temporary buffer, so it may lack the random database too; use the "
            "sequential one",
            device->display.panel.width, device->display.panel.height);
    memory_write(device->store.memories[CLASSIC_PICTURES], DATABASE_START + address, data.data, data.size);
    classic_spoil_buffer(device);
}

void classic_write_database(Device *device, Reader *in)
{
    size_t address = read_number(in, 4);
    Bytes data = read_rest(in);
    if (!check_range(device, address, data.size) ||
        (address < RANDOM_START &&
         !check_address(device, address, data.size, RANDOM_START, "sequential database")))
        return;
    check_clear_of_pictures(device);
    if (address < RANDOM_START)
        write_sequentially(device, address, data);
    else
        write_randomly(device, address, data);
    dispatch_deafen(&device->dispatch);
    REPLY(device, 0x90, 'O', 'K');
}

void classic_read_database(Device *device, Reader *in)
{
    Reader request = *in;
    size_t address = read_number(in, 4), size = read_number(in, 2);
    size = size ? size : 65536;
    if (!check_range(device, address, size))
        return;
    Buffer reply = {0};
    buffer_byte(&reply, 0x91);
    buffer_append(&reply, request.next, request.left);
    memory_read(device->store.memories[CLASSIC_PICTURES], DATABASE_START + address,
                buffer_extend(&reply, size), size);
    dispatch_deafen(&device->dispatch);
    reply_send_and_free(device, &reply);
}
