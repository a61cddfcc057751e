/* The 64K words that the host and the controls share. */
#include "kernels/dgus2/dgus2.h"

#include <string.h>

enum { MOST_LISTED_WRITES = 64 };

Bytes dgus_bytes(const Device *device, unsigned address, size_t size)
{
    size_t start = 2 * min_size(address, DGUS_WORDS);
    return (Bytes){dgus(device)->variables.bytes + start, min_size(size, 2 * (size_t)DGUS_WORDS - start)};
}

/* Runs that touch are joined, and so is all that comes after too many. */
static void note_words(WordList *list, unsigned first, size_t size)
{
    unsigned end = first + (unsigned)divide_up(size, 2);
    Words *last = list->count ? &list->items[list->count - 1] : NULL;
    if (last &&
        (list->count == MOST_LISTED_WRITES || (first <= last->first + last->count && last->first <= end))) {
        end = end > last->first + last->count ? end : last->first + last->count;
        last->first = first < last->first ? first : last->first;
        last->count = end - last->first;
    } else {
        LIST_ADD(*list, (Words){first, end - first});
    }
}

void dgus_store(Device *device, unsigned address, Bytes data)
{
    Variables *variables = &dgus(device)->variables;
    size_t size = dgus_bytes(device, address, data.size).size;
    if (!size)
        return;
    memmove(variables->bytes + 2 * address, data.data, size);
    note_words(&variables->written, address, size);
}

void dgus_write(Device *device, unsigned address, Bytes data)
{
    dgus_store(device, address, data);
    SystemWords *written = &dgus(device)->variables.written_to_system;
    size_t end = min_size(address + divide_up(data.size, 2), FIRST_USER_WORD);
    for (size_t word = address; word < end; word++) {
        written->bits[word / 8] |= (uint8_t)(1U << word % 8);
        written->has_any = true;
    }
}

void dgus_store_word(Device *device, unsigned address, unsigned value)
{
    dgus_store(device, address, (Bytes){(const uint8_t[]){(uint8_t)(value >> 8), (uint8_t)value}, 2});
}

void dgus_write_word(Device *device, unsigned address, unsigned value)
{
    dgus_write(device, address, (Bytes){(const uint8_t[]){(uint8_t)(value >> 8), (uint8_t)value}, 2});
}

void dgus_answer_write(Device *device)
{
    if (dgus(device)->owes_answer)
        REPLY(device, 0x82, 'O', 'K');
    dgus(device)->owes_answer = false;
}

size_t dgus_room_in_answer(const Device *device)
{
    return UINT8_MAX - 4 - (device->port.has_checksum ? 2 : 0);
}

void dgus_send_words(Device *device, unsigned address, unsigned count)
{
    dgus_answer_write(device); /* a simulated touch uploads after the write that asked for it is answered */
    count = (unsigned)min_size(count, dgus_room_in_answer(device) / 2);
    Buffer reply = {0};
    buffer_byte(&reply, 0x83);
    buffer_word(&reply, address);
    buffer_byte(&reply, count);
    for (unsigned i = 0; i < count; i++)
        buffer_word(&reply, dgus_word(device, address + i));
    reply_send_and_free(device, &reply);
}

void dgus_upload(Device *device, unsigned address, unsigned count)
{
    if (!(dgus(device)->config.system & DGUS_UPLOADS))
        return;
    /* Its first byte is 5A until the change has been sent, which a program does itself. */
    const uint8_t change[] = {program_runs(device) ? 0x5A : 0x00, (uint8_t)(address >> 8), (uint8_t)address,
                              (uint8_t)count};
    dgus_store(device, VARIABLE_LAST_UPLOAD, (Bytes){change, sizeof change});
    dgus_send_words(device, address, count);
}
