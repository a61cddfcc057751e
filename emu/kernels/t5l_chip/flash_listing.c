/* A T5L's flash, as the files of a card. */
#include "kernels/slots/flash_listing.h"

#include "kernels/t5l_chip/chip.h"
#include "storage/text_forms/card_texts.h"

#include <string.h>

static const char *name_of(const Memory *memory, size_t start, size_t size)
{
    static const char *const names[] = {[LIBRARY_ICL] = "_pictures.ICL",
                                        [LIBRARY_WAE] = "_sounds.WAE",
                                        [LIBRARY_WAV] = "_sound.wav",
                                        [LIBRARY_FOLDER] = "_folder.BIN"};
    (void)size;
    return names[library_at(memory, start).kind];
}

/* As DWIN's editor calls them. */
static const char *dgus_name_of(const Device *device, int slot)
{
    for (size_t i = 0; t5l_library(device, slot, false).kind == LIBRARY_NONE && i < DGUS_CARD_TEXTS; i++)
        if (dgus_card_texts[i].slot == slot)
            return dgus_card_texts[i].file_name + strlen("13");
    return NULL;
}

void t5l_list_flash(FlashListing *listing)
{
    Memory **memories = listing->device->store.memories;
    bool is_dgus = device_is(listing->device, DGUS2); /* whose card can hold the database too */
    listing->name_by_slot = is_dgus ? dgus_name_of : NULL;
    slots_list(listing, name_of);
    listing_add_memory(listing, "T5LCFG.CFG", memories[T5L_CONFIG], 0, T5L_CONFIG_BYTES);
    listing_add_memory(listing, is_dgus ? "0_database.LIB" : "on-chip-flash.dat", memories[T5L_ON_CHIP], 0,
                       memory_size(memories[T5L_ON_CHIP]));
    listing_add_memory(listing, is_dgus ? "T5L51.BIN" : "code.dat", memories[T5L_CODE], 0,
                       memory_size(memories[T5L_CODE]));
}
