/* A white picture is the same bytes as erased flash, so a table of sizes says which pictures exist. */
#include "kernels/classic/classic.h"

/* On hardware each picture takes whole erase blocks. Ours lie end to end, as flash files have them, so a few
 * more fit. */
size_t classic_pictures_in(size_t flash_bytes, Size panel)
{
    return flash_bytes / ERASE_BLOCK / divide_up(rgb565_bytes(panel), ERASE_BLOCK);
}

Size classic_stored_size(const Device *device, int number)
{
    uint8_t entry[SIZE_ENTRY_BYTES];
    memory_read(device->store.memories[CLASSIC_PICTURE_SIZES], (size_t)number * sizeof entry, entry,
                sizeof entry);
    return (Size){word_at(entry), word_at(entry + 2)};
}

bool classic_has_picture(Device *device, int number)
{
    return !is_none(classic_stored_size(device, number).width);
}

int classic_next_picture(Device *device, int first)
{
    if (first >= PICTURE_NUMBERS ||
        memory_is_blank(device->store.memories[CLASSIC_PICTURE_SIZES], (size_t)first * SIZE_ENTRY_BYTES,
                        (size_t)(PICTURE_NUMBERS - first) * SIZE_ENTRY_BYTES))
        return NO_NUMBER;
    while (first < PICTURE_NUMBERS && !classic_has_picture(device, first))
        first++;
    return first < PICTURE_NUMBERS ? first : NO_NUMBER;
}
