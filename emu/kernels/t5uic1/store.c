/* Finds JPEGs in the picture flash and in SRAM, and decodes them through the cache. */
#include "kernels/checks/inventory.h"
#include "kernels/checks/jpeg_rules.h"
#include "kernels/lettering/captions.h"
#include "kernels/t5uic1/t5uic1.h"

#include <stdio.h>

/* The module has no room for more, and a frame of 13 bytes should not cost us 64 MB. */
enum { MAX_JPEG_SIDE = 2048 };
/* Cache variants 0 to 3 are full-screen pictures in each direction. */
enum { AS_ICON = 4 };

size_t t5uic1_slot_start(int slot)
{
    return (size_t)slot * T5UIC1_SLOT_BYTES;
}

static bool has_jpeg_at(const Memory *memory, size_t address)
{
    uint8_t signature[3];
    memory_read(memory, address, signature, sizeof signature);
    return jpeg_has_signature(signature, sizeof signature);
}

bool t5uic1_slot_has_picture(const Device *device, int slot)
{
    return has_jpeg_at(device->store.memories[T5UIC1_PICTURES], t5uic1_slot_start(slot));
}

static bool slot_has_library(const Device *device, int slot)
{
    uint8_t directory[T5UIC1_DIRECTORY_BYTES];
    memory_read(device->store.memories[T5UIC1_PICTURES], t5uic1_slot_start(slot), directory,
                sizeof directory);
    return t5uic1_is_directory(directory);
}

static const char *describe_slot(const Device *device, int slot)
{
    if (memory_is_blank(device->store.memories[T5UIC1_PICTURES], t5uic1_slot_start(slot),
                        T5UIC1_DIRECTORY_BYTES))
        return "is empty";
    if (t5uic1_slot_has_picture(device, slot))
        return "holds a picture";
    return slot_has_library(device, slot) ? "holds an icon library" : "holds the middle of another file";
}

static Inventory slots_where(const Device *device, bool (*holds)(const Device *device, int slot))
{
    Inventory found = {0};
    for (int slot = 0; slot < T5UIC1_SLOTS; slot++)
        if (holds(device, slot))
            inventory_add(&found, slot);
    return found;
}

void t5uic1_check_jpeg(Device *device, Bytes jpeg, Size panel, const char *what)
{
    JpegHeader header;
    Error error;
    if (!jpeg_inspect(jpeg.data, jpeg.size, &header, &error)) {
        report(device, D_DAMAGED_PICTURE, "%s is not a usable JPEG: %s", what, error.message);
        return;
    }
    if (jpeg.size > T5UIC1_SLOT_BYTES)
        report(device, D_PICTURE_TOO_LARGE,
               "%s has %zu bytes, and the module decodes only 32 KB (32768); save it at a lower quality",
               what, jpeg.size);
    check_jpeg_kind(device, &header, what);
    if (panel.width)
        check_picture_size(device, header.size, panel, what);
}

/* Like the module, this reads 32 KB at most, so the end of a larger picture is lost. */
static Surface *decode(Device *device, PictureSource source, bool vetted, Size panel, const char *what)
{
    uint8_t data[T5UIC1_SLOT_BYTES];
    Bytes jpeg = {data, source.size};
    memory_read(source.memory, source.address, data, source.size);
    if (!vetted)
        t5uic1_check_jpeg(device, jpeg, panel, what);

    JpegHeader header;
    if (!jpeg_inspect(data, jpeg.size, &header, NULL) || header.progressive)
        return NULL;
    if (header.size.width > MAX_JPEG_SIDE || header.size.height > MAX_JPEG_SIDE) {
        report(device, D_WRONG_PICTURE_SIZE,
               "%s is %dx%d, far more than the module can hold, and is not drawn", what, header.size.width,
               header.size.height);
        return NULL;
    }
    bool goes_on = jpeg.size == T5UIC1_SLOT_BYTES && !jpeg_length(data, jpeg.size, &header) &&
                   !all_bytes_are(data + jpeg.size - 64, 64, data[jpeg.size - 1]);
    if (goes_on && !vetted)
        report(device, D_PICTURE_TOO_LARGE,
               "%s goes on past the 32 KB that the module decodes; save it at a lower quality", what);
    bool damaged;
    return goes_on ? jpeg_decode(data, jpeg.size, DEPTH_16, &damaged, NULL)
                   : decode_and_report(device, jpeg, DEPTH_16, what);
}

static void report_missing_picture(Device *device, int slot)
{
    Inventory pictures = slots_where(device, t5uic1_slot_has_picture);
    report(device, device->card.is_displaced[slot] ? D_DISPLACED_PICTURE : D_MISSING_PICTURE,
           "slot %d %s; the card has %s", slot, describe_slot(device, slot),
           inventory_spell(&pictures, "picture", "pictures"));
}

Surface *t5uic1_find_picture(Device *device, int slot)
{
    int turns = device->screen.quarter_turns;
    PictureSource source = {device->store.memories[T5UIC1_PICTURES], t5uic1_slot_start(slot),
                            T5UIC1_SLOT_BYTES, turns};
    Surface *picture = picture_cache_find(&device->store.pictures, source);
    if (picture)
        return picture;
    if (!t5uic1_slot_has_picture(device, slot)) {
        report_missing_picture(device, slot);
        return device->card.is_displaced[slot]
                   ? NULL
                   : placeholder(device, size_turned(device->display.panel, turns), "picture %d", slot);
    }
    char what[32];
    snprintf(what, sizeof what, "picture %d", slot);
    picture = decode(device, source, device->card.is_vetted[slot], device->display.panel, what);
    if (!picture)
        return NULL;
    return picture_cache_add(&device->store.pictures, source,
                             surface_turn(surface_fit(picture, device->display.panel), turns));
}

static bool read_entry(const Device *device, int library, int icon, T5uic1Icon *entry)
{
    uint8_t spare[T5UIC1_ICON_ENTRY_BYTES];
    size_t address = t5uic1_slot_start(library) + (size_t)icon * sizeof spare;
    return t5uic1_icon_parse(
        memory_view(device->store.memories[T5UIC1_PICTURES], address, sizeof spare, spare), entry);
}

static void report_missing_icon(Device *device, int library, int icon)
{
    T5uic1Icon entry;
    if (!slot_has_library(device, library)) {
        Inventory libraries = slots_where(device, slot_has_library);
        report(device, D_MISSING_ICON, "library %d %s; the card has %s", library,
               describe_slot(device, library), inventory_spell(&libraries, "library", "libraries"));
    } else if (read_entry(device, library, icon, &entry)) {
        size_t slot = (t5uic1_slot_start(library) + entry.offset) / T5UIC1_SLOT_BYTES;
        report(device, D_MISSING_ICON, "icon %d of library %d should lie in slot %zu, which %s", icon,
               library, slot, slot < T5UIC1_SLOTS ? "holds something else" : "is past the end of flash");
    } else {
        Inventory icons = {0};
        for (int other = 0; other < T5UIC1_ICONS; other++)
            if (read_entry(device, library, other, &entry))
                inventory_add(&icons, other);
        report(device, D_MISSING_ICON, "library %d has no icon %d; it has %s", library, icon,
               inventory_spell(&icons, "icon", "icons"));
    }
}

static Surface *decode_icon(Device *device, PictureSource source, bool vetted, const char *what)
{
    Surface *icon = decode(device, source, vetted, (Size){0, 0}, what);
    return icon ? picture_cache_add(&device->store.pictures, source, icon) : NULL;
}

Surface *t5uic1_find_icon(Device *device, int library, int icon)
{
    const Memory *flash = device->store.memories[T5UIC1_PICTURES];
    T5uic1Icon entry;
    if (read_entry(device, library, icon, &entry)) {
        PictureSource source = {flash, t5uic1_slot_start(library) + entry.offset,
                                min_size(entry.length, T5UIC1_SLOT_BYTES), AS_ICON};
        Surface *cached = picture_cache_find(&device->store.pictures, source);
        if (cached)
            return cached;
        char what[48];
        snprintf(what, sizeof what, "icon %d of library %d", icon, library);
        if (has_jpeg_at(flash, source.address))
            return decode_icon(device, source, device->card.is_vetted[library], what);
    }
    report_missing_icon(device, library, icon);
    return placeholder(device, PLACEHOLDER_ICON, "%d:%d", library, icon);
}

Surface *t5uic1_find_sram_picture(Device *device, size_t address)
{
    const Memory *sram = device->store.memories[T5UIC1_SRAM];
    PictureSource source = {sram, address, memory_size(sram) - address, AS_ICON};
    Surface *cached = picture_cache_find(&device->store.pictures, source);
    if (cached)
        return cached;
    if (has_jpeg_at(sram, address))
        return decode_icon(device, source, false, "the picture in SRAM");
    report(device, D_MISSING_PICTURE, "no JPEG begins at SRAM address 0x%04zX; write one there with 0x31",
           address);
    return placeholder(device, PLACEHOLDER_ICON, "SRAM");
}
