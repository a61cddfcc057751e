/* A classic module's flash, as the files of a card. */
#include "kernels/common/stock.h"

#include "kernels/classic/classic.h"
#include "render/bmp.h"

#include <stdlib.h>

static const char *name_of(const Memory *memory, size_t start, size_t size)
{
    return classic_is_library(memory, start, size) ? "_icons.ICO" : NULL;
}

/* Returns the address at which the last picture ends. */
static size_t add_pictures(Stock *stock)
{
    Device *device = stock->device;
    size_t size = rgb565_bytes(device->panel);
    uint8_t *stored = xmalloc(size);
    Surface *picture = surface_create(device->panel);
    Buffer file = {0};
    /* Flash may hold pictures past a real module's last. */
    int count = (int)classic_pictures_in(PICTURE_FLASH_BYTES, device->panel);
    for (int extra; (extra = classic_next_picture(device, count)) != NO_NUMBER &&
                    (size_t)(extra + 1) * size <= PICTURE_FLASH_BYTES;)
        count = extra + 1;
    stock_begin_area(stock, "Pictures", count, NULL, size);
    for (int number = 0; number < stock->slot_count; number++) {
        if (!classic_has_picture(device, number))
            continue;
        memory_read(device->memories[CLASSIC_PICTURES], (size_t)number * size, stored, size);
        pixels_from_rgb565(picture->pixels, stored, size / 2);
        file.size = 0;
        bmp_encode(picture, &file);
        stock_add_converted(stock, number, "_picture.bmp", (Bytes){file.data, file.size});
    }
    stock_end_area(stock);
    buffer_free(&file);
    surface_release(picture);
    free(stored);
    return (size_t)stock->next_slot * size;
}

static void add_sounds(Stock *stock)
{
    const Memory *sounds = stock->device->memories[CLASSIC_SOUNDS];
    if (memory_is_blank(sounds, 0, memory_size(sounds)))
        return;
    stock_begin_area(stock, "Sounds", (int)(memory_size(sounds) / SOUND_SLOT_BYTES), NULL, SOUND_SLOT_BYTES);
    for (int slot = 0; slot < stock->slot_count; slot++) {
        uint8_t riff[8];
        memory_read(sounds, (size_t)slot * SOUND_SLOT_BYTES, riff, sizeof riff);
        if (!all_bytes_are(riff, sizeof riff, 0xFF))
            stock_add_slot(stock, slot, "_sound.wav", sounds,
                           min_size(sizeof riff + little_endian(riff + 4, 4), SOUND_SLOT_BYTES));
    }
    stock_end_area(stock);
}

static void add_config(Stock *stock)
{
    Buffer text = {0};
    for (unsigned number = 0; number < CONFIG_REGISTERS; number++) {
        uint32_t value = settings_read(stock->device, SETTING_REGISTERS + number, UINT32_MAX);
        if (value <= UINT8_MAX)
            buffer_printf(&text, "R%X=%02X\r\n", number, value);
    }
    if (text.size)
        stock_add_file(stock, "CONFIG.TXT", (Bytes){text.data, text.size});
    buffer_free(&text);
}

void classic_take_stock(Stock *stock)
{
    size_t pictures_end = add_pictures(stock);
    hmi_take_stock(stock, name_of);
    add_sounds(stock);
    add_config(stock);
    const Memory *flash = stock->device->memories[CLASSIC_PICTURES];
    if (!memory_is_blank(flash, pictures_end, PICTURE_FLASH_BYTES - pictures_end))
        stock_add_memory(stock, "database.dat", flash, DATABASE_START, PICTURE_FLASH_BYTES - DATABASE_START);
}
