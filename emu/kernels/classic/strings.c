/* Slot 0x1A: strings that a button sends in place of a key code, alone or as a timed combination. */
#include "kernels/classic/classic.h"

#include <string.h>

enum { FIRST_STRING_CODE = 0xF000, LAST_STRING_CODE = 0xF3FF, LONG_RECORD_CODES = 0xFE, STEP_BYTES = 4 };

static void read_record(const Device *device, size_t index, size_t size, uint8_t *record)
{
    memory_read(device->store.memories[SLOT_MEMORY], classic_slot_start(SLOT_STRINGS) + index * size, record,
                size);
}

/* The string goes out as it is stored, with no header or tail but its own. */
static void send_record(Device *device, size_t index, const uint8_t *record, size_t size)
{
    if (record[0] && record[0] < size && !all_bytes_are(record, size, 0xFF))
        reply_send_raw(device, (Bytes){record + 1, record[0]});
    else
        report(device, D_BAD_TABLE, "record %zu of slot 26 (0x1A) holds no string", index);
}

/* Sends strings up to the next delay, and listens again after the last. */
static void send_until_delay(Device *device, Timer *timer)
{
    Combination *combination = &classic(device)->combination;
    while (combination->next + STEP_BYTES <= combination->size && combination->steps[combination->next]) {
        const uint8_t *step = combination->steps + combination->next;
        combination->next += STEP_BYTES;
        uint8_t record[sizeof combination->steps];
        size_t index = big_endian(step + 1, 2) % (CLASSIC_TABLE_BYTES / combination->size);
        read_record(device, index, combination->size, record);
        send_record(device, index, record, combination->size);
        if (step[3]) {
            timer_start(&device->clock, timer, step[3] * (100 * MILLISECOND), send_until_delay);
            return;
        }
    }
    device->dispatch.deaf_because = NULL;
}

void classic_send_code(Device *device, uint8_t opcode, int code)
{
    bool is_long = code >> 8 == LONG_RECORD_CODES;
    if (!is_long && (code < FIRST_STRING_CODE || code > LAST_STRING_CODE)) {
        send_key_code(device, opcode, code);
        return;
    }
    Combination *combination = &classic(device)->combination;
    if (opcode != 0x78 || combination->timer.running)
        return;
    size_t index = (size_t)(is_long ? code & 0xFF : code - FIRST_STRING_CODE);
    combination->size = is_long ? 2 * STRING_RECORD_BYTES : STRING_RECORD_BYTES;
    read_record(device, index, combination->size, combination->steps);
    if (combination->steps[0] || !combination->steps[1]) {
        send_record(device, index, combination->steps, combination->size);
        return;
    }
    combination->next = 1;
    device->dispatch.deaf_because = "it is sending a combination from slot 0x1A";
    send_until_delay(device, &combination->timer);
}
