/* Pictures and icons in flash, as big-endian RGB565. */
#include "kernels/checks/inventory.h"
#include "kernels/classic/classic.h"

#include <stdlib.h>

enum { AS_ICON = 2 }; /* cache variants 0 and 1 are pictures, as stored and turned */

static Surface *decode(Device *device, PictureSource source, Size size)
{
    Surface *picture = surface_create_unset(size);
    size_t row_bytes = 2 * (size_t)size.width;
    uint8_t row[2 * MAX_SURFACE_SIDE];
    for (int y = 0; y < size.height; y++) {
        memory_read(source.memory, source.address + (size_t)y * row_bytes, row, row_bytes);
        pixels_from_rgb565(surface_at(picture, 0, y), row, (size_t)size.width);
    }
    return picture_cache_add(&device->store.pictures, source,
                             surface_turn(picture, source.variant == AS_ICON ? 0 : source.variant));
}

static void report_missing_picture(Device *device, int missing)
{
    Inventory present = {0};
    int count = (int)classic_pictures_in(PICTURE_FLASH_BYTES, device->display.panel);
    for (int number = 0; number < count; number++)
        if (classic_has_picture(device, number))
            inventory_add(&present, number);
    if (missing >= count)
        report(device, D_MISSING_PICTURE, "there is no picture %d; flash has room for 0 to %d", missing,
               count - 1);
    else
        report(device, D_MISSING_PICTURE, "picture %d is missing; flash has %s", missing,
               inventory_spell(&present, "picture", "pictures"));
}

Surface *classic_find_picture(Device *device, int number)
{
    Size size = classic_stored_size(device, number);
    if (!size_equal(size, device->display.panel)) {
        if (classic_has_picture(device, number))
            report(device, D_WRONG_PICTURE_SIZE, "picture %d was stored for a %dx%d panel", number,
                   size.width, size.height);
        else
            report_missing_picture(device, number);
        return NULL;
    }
    PictureSource source = {device->store.memories[CLASSIC_PICTURES], (size_t)number * rgb565_bytes(size),
                            rgb565_bytes(size), device->screen.quarter_turns & 1};
    Surface *cached = picture_cache_find(&device->store.pictures, source);
    return cached ? cached : decode(device, source, size);
}

bool classic_store_picture(Device *device, int number, const Surface *picture)
{
    size_t size = rgb565_bytes(picture->size), start = (size_t)number * size,
           count = classic_pictures_in(PICTURE_FLASH_BYTES, picture->size);
    Memory *flash = device->store.memories[CLASSIC_PICTURES];
    bool fits_here = number < PICTURE_NUMBERS && start + size <= PICTURE_FLASH_BYTES;
    if ((size_t)number >= count)
        report(
            device, D_FLASH_OVERFLOW,
            "a module's standard flash has room for pictures 0 to %zu at this size, so %d is %s; renumber it",
            count - 1, number, fits_here ? "stored only here" : "not stored");
    if (!fits_here)
        return false;
    if (!classic_has_picture(device, number))
        classic_check_clear_of_database(device, number, picture->size);
    uint8_t *bytes = xmalloc(size), entry[SIZE_ENTRY_BYTES];
    pixels_to_rgb565(bytes, picture->pixels, size / 2);
    memory_write(flash, start, bytes, size);
    free(bytes);
    put_big_endian(entry, sizeof entry, (uint64_t)picture->size.width << 16 | (uint64_t)picture->size.height);
    memory_write(device->store.memories[CLASSIC_PICTURE_SIZES], (size_t)number * sizeof entry, entry,
                 sizeof entry);
    return true;
}

static bool read_entry(const Device *device, int library, int number, ClassicIcon *icon)
{
    uint8_t entry[CLASSIC_ICON_ENTRY_BYTES];
    memory_read(device->store.memories[SLOT_MEMORY],
                classic_slot_start(library) + (size_t)number * sizeof entry, entry, sizeof entry);
    return number < CLASSIC_ICONS && classic_icon_parse(entry, icon);
}

static bool holds_library(Device *device, int slot)
{
    uint64_t *known = &classic(device)->known_libraries, mask = (uint64_t)1 << slot;
    if (!(*known & mask) && classic_is_library(device->store.memories[SLOT_MEMORY], classic_slot_start(slot),
                                               slot_file_length(device, slot)))
        *known |= mask;
    return *known & mask;
}

static void report_missing_icon(Device *device, int library, int missing)
{
    Inventory present = {0};
    ClassicIcon icon;
    if (holds_library(device, library)) {
        for (int number = 0; number < CLASSIC_ICONS; number++)
            if (read_entry(device, library, number, &icon))
                inventory_add(&present, number);
        report(device, D_MISSING_ICON, "library %d has no icon %d; it has %s", library, missing,
               inventory_spell(&present, "icon", "icons"));
        return;
    }
    for (int slot = 0; slot < CLASSIC_SLOTS; slot++)
        if (holds_library(device, slot))
            inventory_add(&present, slot);
    report(device, D_MISSING_ICON, "library %d %s; flash has %s", library,
           slot_file_length(device, library) ? "holds something else" : "is empty",
           inventory_spell(&present, "library", "libraries"));
}

Surface *classic_find_icon(Device *device, int library, int number, ColourKey *key)
{
    ClassicIcon icon;
    if (!holds_library(device, library) || !read_entry(device, library, number, &icon)) {
        report_missing_icon(device, library, number);
        return NULL;
    }
    *key = key_around(icon.key, 0);
    PictureSource source = {device->store.memories[SLOT_MEMORY], classic_slot_start(library) + icon.offset,
                            rgb565_bytes(icon.size), AS_ICON};
    Surface *cached = picture_cache_find(&device->store.pictures, source);
    if (cached && size_equal(cached->size, icon.size))
        return cached;
    picture_cache_forget(&device->store.pictures, source.memory, source.address, cached ? 1 : 0);
    return decode(device, source, icon.size);
}
