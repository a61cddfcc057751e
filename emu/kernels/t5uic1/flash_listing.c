/* A T5UIC1's flash, as the files of a card. It keeps no lengths, so each file's contents must tell. */
#include "kernels/slots/flash_listing.h"

#include "fonts/t5uic1_font.h"
#include "kernels/t5uic1/t5uic1.h"
#include "render/jpeg.h"

#include <stdlib.h>

static size_t library_length(const uint8_t *directory)
{
    size_t length = 0;
    T5uic1Icon icon;
    for (size_t at = 0; at < T5UIC1_DIRECTORY_BYTES; at += T5UIC1_ICON_ENTRY_BYTES)
        if (t5uic1_icon_parse(directory + at, &icon) && icon.offset + icon.length > length)
            length = icon.offset + icon.length;
    return length;
}

static void add_slot(FlashListing *listing, int slot)
{
    const Memory *flash = listing->device->store.memories[T5UIC1_PICTURES];
    size_t start = t5uic1_slot_start(slot), rest = memory_size(flash) - start;
    size_t used = size_without_erased_end(flash, start, T5UIC1_SLOT_BYTES);
    uint8_t *data = xmalloc(rest);
    memory_read(flash, start, data, rest);
    JpegHeader header;
    if (jpeg_inspect(data, rest, &header, NULL)) {
        size_t length = jpeg_length(data, rest, &header);
        listing_add_slot(listing, slot, "_picture.jpg", flash, length ? length : used);
    } else if (t5uic1_is_directory(data)) {
        listing_add_slot(listing, slot, "_icons.ICO", flash, library_length(data));
    } else if (used) {
        listing_add_slot(listing, slot, "_remains.dat", flash, used);
    }
    free(data);
}

void t5uic1_list_flash(FlashListing *listing)
{
    Memory **memories = listing->device->store.memories;
    listing_begin_area(listing, "Pictures and icons", T5UIC1_SLOTS, t5uic1_slot_start, 0);
    for (int slot = 0; slot < T5UIC1_SLOTS; slot++)
        if (slot >= listing->next_slot)
            add_slot(listing, slot);
    listing_end_area(listing);

    size_t font_room = memory_size(memories[T5UIC1_FONT]);
    listing_begin_area(listing, "Font", 1, NULL, font_room);
    listing_add_slot(listing, 0, "T5UIC1.HZK", memories[T5UIC1_FONT],
                     size_without_erased_end(memories[T5UIC1_FONT], 0, font_room));

    listing_add_memory(listing, "T5UIC1.CFG", memories[T5UIC1_CONFIG], 0, T5UIC1_CONFIG_BYTES);
    listing_add_memory(listing, "data-flash.dat", memories[T5UIC1_DATA], 0,
                       memory_size(memories[T5UIC1_DATA]));
}
