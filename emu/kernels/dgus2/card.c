/* What DGUS II takes from a card, and from flash at power-on. */
#include "kernels/dgus2/dgus2.h"
#include "kernels/models.h"
#include "storage/dgus/generation.h"

#include <stdlib.h>

const Model *dgus_recognise_card(const Card *card)
{
    return dgus_display_file(card) ? dgus2_kernel.models : NULL;
}

bool dgus_load_card(Device *device, const Card *card, Error *error)
{
    return t5l_load_files(device, card, error);
}

DgusConfig dgus_stored_config(const Device *device)
{
    uint8_t stored[T5L_CONFIG_BYTES];
    memory_read(device->store.memories[T5L_CONFIG], 0, stored, sizeof stored);
    DgusConfig config;
    return dgus_config_parse(stored, sizeof stored, &config, NULL) ? config : dgus_usual_config();
}

static Bytes read_slot(const Device *device, int slot, uint8_t *room)
{
    size_t size = min_size(slot_file_length(device, slot), DGUS_FILE_BYTES);
    memory_read(device->store.memories[SLOT_MEMORY], ta_slot_start(slot), room, size);
    return (Bytes){room, size};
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
    const size_t skipped = 2 * (size_t)FIRST_USER_WORD;
    if (state->config.system & DGUS_LOADS_VARIABLES && file.size > skipped)
        dgus_store(device, FIRST_USER_WORD, (Bytes){file.data + skipped, file.size - skipped});
    free(room);
    for (size_t i = 0; i < state->displays.records.count; i++) {
        const DgusRecord *record = &state->displays.records.items[i];
        DgusControl control;
        dgus_decode(record->row, record->bytes, &control);
        if (control.sp != DGUS_NONE)
            dgus_store(device, (unsigned)control.sp,
                       (Bytes){record->bytes + DGUS_DESCRIPTOR_START, dgus_descriptor_bytes(record->bytes)});
    }
}
