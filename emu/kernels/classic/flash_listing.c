/* A classic module's flash, as the files of a card. */
#include "kernels/slots/flash_listing.h"

#include "kernels/classic/classic.h"
#include "render/bmp.h"

#include <stdlib.h>

static const char *name_of(const Memory *memory, size_t start, size_t size)
{
    return classic_is_library(memory, start, size) ? "_icons.ICO" : NULL;
}

/* Returns the address at which the last picture ends. */
static size_t add_pictures(FlashListing *listing)
{
    Device *device = listing->device;
    size_t size = rgb565_bytes(device->display.panel);
    uint8_t *stored = xmalloc(size);
    Surface *picture = surface_create(device->display.panel);
    Buffer file = {0};
    /* Flash may hold pictures past a real module's last. */
    int count = (int)classic_pictures_in(PICTURE_FLASH_BYTES, device->display.panel);
    for (int extra; (extra = classic_next_picture(device, count)) != NO_NUMBER &&
                    (size_t)(extra + 1) * size <= PICTURE_FLASH_BYTES;)
        count = extra + 1;
    listing_begin_area(listing, "Pictures", count, NULL, size);
    for (int number = 0; number < listing->slot_count; number++) {
        if (!classic_has_picture(device, number))
            continue;
        memory_read(device->store.memories[CLASSIC_PICTURES], (size_t)number * size, stored, size);
        pixels_from_rgb565(picture->pixels, stored, size / 2);
        file.size = 0;
        bmp_encode(picture, &file);
        listing_add_converted(listing, number, "_picture.bmp", (Bytes){file.data, file.size});
    }
    listing_end_area(listing);
    buffer_free(&file);
    surface_release(picture);
    free(stored);
    return (size_t)listing->next_slot * size;
}

static void add_sounds(FlashListing *listing)
{
    const Memory *sounds = listing->device->store.memories[CLASSIC_SOUNDS];
    if (memory_is_blank(sounds, 0, memory_size(sounds)))
        return;
    listing_begin_area(listing, "Sounds", (int)(memory_size(sounds) / SOUND_SLOT_BYTES), NULL,
                       SOUND_SLOT_BYTES);
    for (int slot = 0; slot < listing->slot_count; slot++) {
        uint8_t riff[8];
        memory_read(sounds, (size_t)slot * SOUND_SLOT_BYTES, riff, sizeof riff);
        if (!all_bytes_are(riff, sizeof riff, 0xFF))
            listing_add_slot(listing, slot, "_sound.wav", sounds,
                             min_size(sizeof riff + little_endian(riff + 4, 4), SOUND_SLOT_BYTES));
    }
    listing_end_area(listing);
}

static void add_config(FlashListing *listing)
{
    Buffer text = {0};
    for (unsigned number = 0; number < CONFIG_REGISTERS; number++) {
        uint32_t value = settings_read(listing->device, SETTING_REGISTERS + number, UINT32_MAX);
        if (value <= UINT8_MAX)
            buffer_printf(&text, "R%X=%02X\r\n", number, value);
    }
    if (text.size)
        listing_add_file(listing, "CONFIG.TXT", (Bytes){text.data, text.size});
    buffer_free(&text);
}

void classic_list_flash(FlashListing *listing)
{
    size_t pictures_end = add_pictures(listing);
    slots_list(listing, name_of);
    add_sounds(listing);
    add_config(listing);
    const Memory *flash = listing->device->store.memories[CLASSIC_PICTURES];
    if (!memory_is_blank(flash, pictures_end, PICTURE_FLASH_BYTES - pictures_end))
        listing_add_memory(listing, "database.dat", flash, DATABASE_START,
                           PICTURE_FLASH_BYTES - DATABASE_START);
}
