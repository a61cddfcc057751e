/* The TA kernel's buffer: 64 KB of plain RAM, addressed in words. */
#include "kernels/checks/bounds.h"
#include "kernels/t5l/t5l.h"

#include <stdlib.h>

enum { BUFFER_BYTES = 64 * 1024 };

static bool check_words(Device *device, size_t address, size_t bytes)
{
    return check_address(device, address, divide_up(bytes, 2), BUFFER_BYTES / 2, "buffer");
}

void ta_list_buffers(Device *device, vlcm_buffer_visitor *visit, void *user)
{
    if (device_is(device, AIOT))
        return;
    uint8_t *bytes = xmalloc(BUFFER_BYTES);
    memory_read(device->store.memories[T5L_BUFFER], 0, bytes, BUFFER_BYTES);
    visit(user, &(vlcm_buffer){"Buffer", bytes, BUFFER_BYTES, 2, "C0"});
    free(bytes);
}

void ta_write_buffer(Device *device, Reader *in)
{
    size_t address = read_number(in, 2);
    Bytes data = read_rest(in);
    if (check_words(device, address, data.size))
        memory_write(device->store.memories[T5L_BUFFER], 2 * address, data.data, data.size);
}

void ta_read_buffer(Device *device, Reader *in)
{
    size_t address = read_number(in, 2), size = 2 * read_number(in, 2);
    if (!check_words(device, address, size))
        return;
    Buffer reply = {0};
    buffer_byte(&reply, 0xC2);
    memory_read(device->store.memories[T5L_BUFFER], 2 * address, buffer_extend(&reply, size), size);
    reply_send_and_free(device, &reply);
}

void ta_store_buffer(Device *device, Reader *in)
{
    const SlotPlan *plan = slot_plan(device);
    int slot = read_byte(in), part = read_byte(in);
    memory_copy(device->store.memories[SLOT_MEMORY], plan->slot_start(slot) + (size_t)part * BUFFER_BYTES,
                device->store.memories[T5L_BUFFER], 0, BUFFER_BYTES);
    slot_note_raw_write(device, slot);
    REPLY(device, 0xC1, 0x0F, 'K', (uint8_t)slot, (uint8_t)part);
}

void ta_buffer_picture(Device *device, Reader *in)
{
    Point at = read_point(in);
    read_byte(in);
    size_t start = 2 * read_number(in, 2), size = BUFFER_BYTES - start;
    uint8_t *bytes = xmalloc(size);
    memory_read(device->store.memories[T5L_BUFFER], start, bytes, size);
    t5l_draw_jpeg(device, (Bytes){bytes, size}, at, (Size){MAX_SURFACE_SIDE, MAX_SURFACE_SIDE});
    free(bytes);
}
