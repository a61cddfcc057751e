/* What DGUS II takes from flash at power-on. */
#include "kernels/dgus2/card_parts.h"

#include <stdlib.h>

DgusConfig dgus_stored_config(const Device *device)
{
    uint8_t stored[T5L_CONFIG_BYTES];
    memory_read(device->store.memories[T5L_CONFIG], 0, stored, sizeof stored);
    DgusConfig config, usual = dgus_usual_config();
    if (!dgus_config_parse(stored, sizeof stored, &config, NULL))
        return usual;
    /* The card's loading has said what is wrong with these. */
    config.baud = config.baud ? config.baud : usual.baud;
    config.touch_divisor = config.touch_divisor ? config.touch_divisor : usual.touch_divisor;
    config.backlight = min_int(config.backlight, usual.backlight);
    config.standby_backlight = min_int(config.standby_backlight, usual.backlight);
    return config;
}

/* A host may have written the slot, and then no length is known. */
static Bytes read_slot(const Device *device, int slot, uint8_t *room)
{
    const Memory *slots = device->store.memories[SLOT_MEMORY];
    size_t start = slot_plan(device)->slot_start(slot);
    size_t size = min_size(slot_file_length(device, slot), DGUS_FILE_BYTES);
    if (!size && slot_owner(device, slot) == NO_NUMBER && !memory_is_blank(slots, start, DGUS_FILE_BYTES))
        size = DGUS_FILE_BYTES;
    if (library_at(slots, start).kind != LIBRARY_NONE)
        size = 0;
    memory_read(slots, start, room, size);
    return (Bytes){room, size};
}

static void copy_descriptors(Device *device)
{
    const DgusFile *displays = &dgus(device)->displays;
    for (size_t i = 0; i < displays->records.count; i++) {
        const DgusRecord *record = &displays->records.items[i];
        DgusControl control;
        dgus_decode(record->row, record->bytes, &control);
        if (control.sp != DGUS_NONE)
            dgus_store(device, (unsigned)control.sp,
                       (Bytes){record->bytes + DGUS_DESCRIPTOR_START, dgus_descriptor_bytes(record->bytes)});
    }
}

void dgus_read_flash(Device *device)
{
    Dgus *state = dgus(device);
    uint8_t *room = xmalloc(DGUS_FILE_BYTES);
    Bytes file = read_slot(device, DGUS_DISPLAY_SLOT, room);
    dgus_read_displays(file.data, file.size, &state->displays, NULL, NULL);
    file = read_slot(device, DGUS_TOUCH_SLOT, room);
    dgus_read_touches(file.data, file.size, &state->touches, NULL, NULL);
    file = read_slot(device, DGUS_VARIABLES_SLOT, room);
    size_t end = min_size(file.size, 2 * (size_t)DGUS_WORDS),
           start = min_size(end, 2 * (size_t)FIRST_USER_WORD);
    Bytes variables = {file.data + start, end - start};
    if (state->config.system & DGUS_LOADS_VARIABLES && variables.size)
        dgus_store(device, FIRST_USER_WORD, variables);
    copy_descriptors(device);
    if (!device->card.is_vetted[DGUS_DISPLAY_SLOT])
        dgus_check_flash(device, variables);
    device->card.is_vetted[DGUS_DISPLAY_SLOT] = true;
    free(room);
}
