/* The numbered slots, as the files of a card. */
#include "kernels/common/stock.h"

#include "kernels/hmi/hmi.h"

void hmi_take_stock(Stock *stock, const char *(*name_of)(const Memory *memory, size_t start, size_t size))
{
    const Dialect *dialect = hmi(stock->device)->dialect;
    const Memory *slots = stock->device->memories[HMI_SLOTS];
    stock_begin_area(stock, "Fonts, libraries and tables", dialect->slot_count, dialect->slot_start, 0);
    for (int slot = 0; slot < dialect->slot_count; slot++) {
        size_t start = dialect->slot_start(slot), size = hmi_file_length(stock->device, dialect, slot);
        if (!size) /* the host may have written there */
            size = size_without_erased_end(slots, start, dialect->slot_start(slot + 1) - start);
        if (slot < stock->next_slot || !size)
            continue;
        const char *name = slot == dialect->touch_slot                  ? "_touch.BIN"
                           : !slot || !memory_was_changed(slots, start) ? "_font.HZK"
                                                                        : name_of(slots, start, size);
        stock_add_slot(stock, slot, name ? name : "_data.BIN", slots, size);
    }
    stock_end_area(stock);
}
