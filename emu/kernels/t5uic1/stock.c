/* A T5UIC1's flash, as the files of a card. It keeps no lengths, so each file's contents must tell. */
#include "kernels/common/stock.h"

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

static void add_slot(Stock *stock, int slot)
{
    const Memory *flash = stock->device->memories[T5_PICTURES];
    size_t start = t5_slot_start(slot), rest = memory_size(flash) - start;
    size_t used = size_without_erased_end(flash, start, T5UIC1_SLOT_BYTES);
    uint8_t *data = xmalloc(rest);
    memory_read(flash, start, data, rest);
    JpegHeader header;
    if (jpeg_inspect(data, rest, &header, NULL)) {
        size_t length = jpeg_length(data, rest, &header);
        stock_add_slot(stock, slot, "_picture.jpg", flash, length ? length : used);
    } else if (t5uic1_is_directory(data)) {
        stock_add_slot(stock, slot, "_icons.ICO", flash, library_length(data));
    } else if (used) {
        stock_add_slot(stock, slot, "_remains.dat", flash, used);
    }
    free(data);
}

void t5_take_stock(Stock *stock)
{
    Memory **memories = stock->device->memories;
    stock_begin_area(stock, "Pictures and icons", T5UIC1_SLOTS, t5_slot_start, 0);
    for (int slot = 0; slot < T5UIC1_SLOTS; slot++)
        if (slot >= stock->next_slot)
            add_slot(stock, slot);
    stock_end_area(stock);

    size_t font_room = memory_size(memories[T5_FONT]);
    stock_begin_area(stock, "Font", 1, NULL, font_room);
    stock_add_slot(stock, 0, "T5UIC1.HZK", memories[T5_FONT],
                   size_without_erased_end(memories[T5_FONT], 0, font_room));

    stock_add_memory(stock, "T5UIC1.CFG", memories[T5_CONFIG], 0, T5UIC1_CONFIG_BYTES);
    stock_add_memory(stock, "data-flash.dat", memories[T5_DATA], 0, memory_size(memories[T5_DATA]));
}
