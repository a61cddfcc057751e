#include "kernels/checks/inventory.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_LIST = 96 };

static void close_run(Inventory *inventory)
{
    if (inventory->length > LONGEST_LIST)
        return;
    char *end = inventory->text + inventory->length;
    size_t room = sizeof inventory->text - inventory->length;
    const char *comma = inventory->length ? ", " : "";
    int span = inventory->last - inventory->run_start;
    inventory->length += (size_t)(span ? snprintf(end, room, "%s%d%s%d", comma, inventory->run_start,
                                                  span == 1 ? ", " : "-", inventory->last)
                                       : snprintf(end, room, "%s%d", comma, inventory->last));
}

void inventory_add(Inventory *inventory, int number)
{
    if (inventory->count && number != inventory->last + 1)
        close_run(inventory);
    if (!inventory->count || number != inventory->last + 1)
        inventory->run_start = number;
    inventory->last = number;
    inventory->count++;
}

const char *inventory_spell(Inventory *inventory, const char *singular, const char *several)
{
    if (!inventory->count) {
        snprintf(inventory->text, sizeof inventory->text, "no %s", several);
        return inventory->text;
    }
    bool cut = inventory->length > LONGEST_LIST;
    close_run(inventory);
    char numbers[sizeof inventory->text];
    memcpy(numbers, inventory->text, sizeof numbers);
    snprintf(inventory->text, sizeof inventory->text, "%.20s %.120s%s",
             inventory->count == 1 ? singular : several, numbers, cut ? " and more" : "");
    return inventory->text;
}
