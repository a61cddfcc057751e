/* The user's database: 239 sequential pages of NAND flash, then 64 KB that can be rewritten at will. */
#include "kernels/classic/classic.h"
#include "kernels/common/bounds.h"

enum { RANDOM_START = 0x01DE0000, RANDOM_END = 0x01DF0000, ERASE_PAGE = 128 * 1024 };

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

static void check_pictures(Device *device, size_t address, size_t size)
{
    size_t picture_bytes = rgb565_bytes(device->panel);
    for (size_t number = (DATABASE_START + address) / picture_bytes;
         number * picture_bytes < DATABASE_START + address + size; number++)
        if (number <= UINT16_MAX && classic_has_picture(device, (int)number))
            report(device, D_DATABASE_OVERLAP,
                   "this write spoils picture %zu; pictures up to %zu stay clear of the database", number,
                   DATABASE_START / picture_bytes - 1);
}

static void write_sequentially(Device *device, size_t address, Bytes data)
{
    Memory *flash = device->memories[CLASSIC_PICTURES];
    size_t page_start = divide_up(address, ERASE_PAGE) * ERASE_PAGE;
    if (page_start < address + data.size) {
        check_pictures(device, page_start, ERASE_PAGE);
        memory_erase(flash, DATABASE_START + page_start, ERASE_PAGE);
    }
    size_t spoiled = memory_program(flash, DATABASE_START + address, data.data, data.size);
    if (spoiled < data.size)
        report(
            device, D_FLASH_NOT_ERASED,
            "0x%08zX was written before, and flash can only clear bits; a write at 0x%08zX erases that page",
            address + spoiled, (address + spoiled) / ERASE_PAGE * ERASE_PAGE);
}

void classic_write_database(Device *device, Reader *in)
{
    size_t address = read_number(in, 4);
    Bytes data = read_rest(in);
    if (!check_range(device, address, data.size) ||
        (address < RANDOM_START &&
         !check_address(device, address, data.size, RANDOM_START, "sequential database")))
        return;
    check_pictures(device, address, data.size);
    if (address < RANDOM_START)
        write_sequentially(device, address, data);
    else
        memory_write(device->memories[CLASSIC_PICTURES], DATABASE_START + address, data.data, data.size);
    classic_spoil_buffer(device);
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
    memory_read(device->memories[CLASSIC_PICTURES], DATABASE_START + address, buffer_extend(&reply, size),
                size);
    port_send_and_free(device, &reply);
}
