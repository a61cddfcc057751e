/* A T5L's flash, as the files of a card. */
#include "kernels/slots/flash_listing.h"

#include "kernels/t5l_chip/chip.h"

static const char *name_of(const Memory *memory, size_t start, size_t size)
{
    static const char *const names[] = {[LIBRARY_ICL] = "_pictures.ICL",
                                        [LIBRARY_WAE] = "_sounds.WAE",
                                        [LIBRARY_WAV] = "_sound.wav",
                                        [LIBRARY_FOLDER] = "_folder.BIN"};
    (void)size;
    return names[library_at(memory, start).kind];
}

void t5l_list_flash(FlashListing *listing)
{
    Memory **memories = listing->device->store.memories;
    slots_list(listing, name_of);
    listing_add_memory(listing, "T5LCFG.CFG", memories[T5L_CONFIG], 0, T5L_CONFIG_BYTES);
    listing_add_memory(listing, "on-chip-flash.dat", memories[T5L_ON_CHIP], 0,
                       memory_size(memories[T5L_ON_CHIP]));
    listing_add_memory(listing, "code.dat", memories[T5L_CODE], 0, memory_size(memories[T5L_CODE]));
}
