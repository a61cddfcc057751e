/* The numbered slots, as the files of a card. */
#include "kernels/slots/flash_listing.h"
#include "kernels/slots/slots.h"

void slots_list(FlashListing *listing,
                const char *(*name_of)(const Memory *memory, size_t start, size_t size))
{
    const SlotPlan *plan = slot_plan(listing->device);
    const Memory *slots = listing->device->store.memories[SLOT_MEMORY];
    listing_begin_area(listing, "Fonts, libraries and tables", plan->slot_count, plan->slot_start, 0);
    for (int slot = 0; slot < plan->slot_count; slot++) {
        size_t start = plan->slot_start(slot), size = slot_intact_length(listing->device, slot);
        if (!size) /* the host may have written there */
            size = size_without_erased_end(slots, start, plan->slot_start(slot + 1) - start);
        if (slot < listing->next_slot || !size)
            continue;
        const char *name = listing->name_by_slot ? listing->name_by_slot(listing->device, slot) : NULL;
        if (!name)
            name = slot == plan->touch_slot                     ? "_touch.BIN"
                   : !slot || !memory_was_changed(slots, start) ? "_font.HZK"
                                                                : name_of(slots, start, size);
        listing_add_slot(listing, slot, name ? name : "_data.BIN", slots, size);
    }
    listing_end_area(listing);
}
