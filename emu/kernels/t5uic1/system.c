/* Handshake, backlight, direction, data memory and the second port. */
#include "kernels/checks/bounds.h"
#include "kernels/t5uic1/t5uic1.h"

#include <stdlib.h>
#include <string.h>

enum { KEY_SRAM = 0x5A, KEY_FLASH = 0xA5, MAX_AUX_UPLOAD = 247 };

void t5uic1_handshake(Device *device, Reader *in)
{
    (void)in;
    REPLY(device, 0x00, 'O', 'K');
}

void t5uic1_backlight(Device *device, Reader *in)
{
    device->display.backlight = read_byte(in);
    if (device->display.backlight > 0 && device->display.backlight < 0x20)
        report(device, D_BACKLIGHT_FLICKER, "levels from 1 to 31 may flicker");
}

void t5uic1_set_direction(Device *device, Reader *in)
{
    int direction = read_byte(in);
    for (size_t i = 0; i < T5UIC1_AREAS; i++)
        if (t5(device)->areas[i])
            t5(device)->areas[i] =
                surface_turn(t5(device)->areas[i], direction - device->screen.quarter_turns);
    screen_set_direction(&device->screen, direction);
    REPLY(device, 0x34, 'O', 'K');
}

void t5uic1_show(Device *device, Reader *in)
{
    (void)in;
    if (device_is(device, ENDER3V2))
        screen_show(&device->screen);
    else
        report(device, D_NEEDLESS_SHOW,
               "t5uic1 shows drawing at once; model ender3v2 waits for this command");
}

void t5uic1_check_kernel_is_v22(Device *device)
{
    if (device_is(device, ENDER3V2))
        report(
            device, D_LACKING_FEATURE,
            "this came with kernel V2.2 and the printers have V2.0, where owners saw it draw nothing; it is "
            "drawn here all the same. Draw it with 0x02 or 0x05, or choose model t5uic1");
}

void t5uic1_lookalike(Device *device, Reader *in)
{
    const size_t dacai_data_bytes = 6;
    if (in->left == dacai_data_bytes)
        report(device, D_LOOKALIKE_COMMAND, "this is for DACAI panels, and a T5UIC1 ignores it");
    else
        report(device, D_UNKNOWN_COMMAND, "a T5UIC1 has no 0x70; it shows pictures with 0x22");
}

static bool check_range(Device *device, size_t memory, size_t address, size_t size)
{
    size_t limit = memory_size(device->store.memories[memory]);
    if (!check_address(device, address, size, limit, memory == T5UIC1_SRAM ? "SRAM" : "data flash"))
        return false;
    if (memory == T5UIC1_DATA && address + size == limit && device_is(device, ENDER3V2)) {
        report(device, D_BAD_ADDRESS,
               "a printer's panel was seen not to answer a request that touches 0x3FFF, so it is ignored; "
               "stop at 0x3FFE");
        return false;
    }
    return true;
}

static bool write_memory(Device *device, Reader *in, size_t memory)
{
    size_t address = read_number(in, 2);
    Bytes data = read_rest(in);
    if (!check_range(device, memory, address, data.size))
        return false;
    memory_write(device->store.memories[memory], address, data.data, data.size);
    return true;
}

void t5uic1_list_buffers(Device *device, vlcm_buffer_visitor *visit, void *user)
{
    size_t size = memory_size(device->store.memories[T5UIC1_SRAM]);
    uint8_t *bytes = xmalloc(size);
    memory_read(device->store.memories[T5UIC1_SRAM], 0, bytes, size);
    visit(user, &(vlcm_buffer){"SRAM", bytes, size, 1, "31 5A"});
    free(bytes);
}

void t5uic1_write_sram(Device *device, Reader *in)
{
    write_memory(device, in, T5UIC1_SRAM);
}

void t5uic1_write_flash(Device *device, Reader *in)
{
    if (write_memory(device, in, T5UIC1_DATA))
        REPLY(device, 0x31, KEY_FLASH, 'O', 'K');
}

static void read_memory(Device *device, Reader *in, size_t memory, uint8_t key)
{
    size_t address = read_number(in, 2);
    size_t size = read_number(in, 1);
    if (!check_range(device, memory, address, size))
        return;
    uint8_t reply[MAX_FRAME_BODY] = {0x32, key, (uint8_t)(address >> 8), (uint8_t)address, (uint8_t)size};
    memory_read(device->store.memories[memory], address, reply + 5, size);
    reply_send(device, (Bytes){reply, 5 + size});
}

void t5uic1_read_sram(Device *device, Reader *in)
{
    read_memory(device, in, T5UIC1_SRAM, KEY_SRAM);
}

void t5uic1_read_flash(Device *device, Reader *in)
{
    read_memory(device, in, T5UIC1_DATA, KEY_FLASH);
}

void t5uic1_store_picture(Device *device, Reader *in)
{
    size_t slot = read_number(in, 1);
    uint8_t contents[T5UIC1_SLOT_BYTES];
    memory_read(device->store.memories[T5UIC1_SRAM], 0, contents, sizeof contents);
    memory_write(device->store.memories[T5UIC1_PICTURES], slot * T5UIC1_SLOT_BYTES, contents,
                 sizeof contents);
    device->card.is_vetted[slot] = device->card.is_displaced[slot] = false;
    REPLY(device, 0x33, 'O', 'K');
}

void t5uic1_set_aux_baud(Device *device, Reader *in)
{
    device->connectors.aux_baud = 15667200U / (unsigned)max_int(1, read_word(in));
}

void t5uic1_aux_send(Device *device, Reader *in)
{
    Bytes data = read_rest(in);
    if (device->connectors.aux_output.size < MAX_UNREAD_REPLIES)
        buffer_append(&device->connectors.aux_output, data.data, data.size);
}

void t5uic1_aux_received(Device *device, Bytes bytes)
{
    for (Reader in = {bytes.data, bytes.size}; in.left;) {
        Bytes piece = read_bytes(&in, MAX_AUX_UPLOAD);
        uint8_t upload[MAX_FRAME_BODY] = {0x3A, (uint8_t)piece.size};
        memcpy(upload + 2, piece.data, piece.size);
        reply_send(device, (Bytes){upload, 2 + piece.size});
    }
}
