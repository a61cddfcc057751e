#include "device/command_index.h"

#include "device/device.h"

#include <stdlib.h>

void commands_start(CommandIndex *index, const Kernel *kernel)
{
    index->layouts = xcalloc(kernel->command_count, sizeof(Layout *));
    for (size_t row = kernel->command_count; row; row--) {
        uint8_t opcode = kernel->commands[row - 1].opcode;
        index->next_row[row] = index->first_row[opcode];
        index->first_row[opcode] = (uint8_t)row;
    }
}

void commands_free(CommandIndex *index, const Kernel *kernel)
{
    for (size_t row = 0; row < kernel->command_count; row++)
        free(index->layouts[row]);
    free(index->layouts);
}

const Layout *commands_layout(Device *device, size_t row)
{
    Layout **layout = &device->commands.layouts[row];
    if (!*layout) {
        *layout = xmalloc(sizeof **layout);
        layout_parse(device->kernel->commands[row].layout, *layout);
    }
    return *layout;
}

/* A command that the host may send comes before an upload. Then comes one whose fixed bytes are there; an
 * exact fit, even if only other models have it, so that the diagnostic can name them; this model's own; and
 * the row that uses more of the frame. */
static size_t rank(const Device *device, Match match, size_t size)
{
    bool keyed = match.layout->key_size && match.fit != FIT_WRONG_KEY && size >= match.layout->key_size;
    bool is_ours = device_is(device, match.command->models);
    size_t fit = match.fit == FIT_EXACT       ? 6 + (size_t)is_ours
                 : match.fit == FIT_WRONG_KEY ? is_ours
                                              : match.fit + 2 * (size_t)is_ours;
    size_t used = match.fit == FIT_SURPLUS ? layout_used_size(match.layout, size) : 0;
    size_t key = !keyed ? 0 : match.fit == FIT_EXACT ? MAX_FIXED_BYTES + 1 : match.layout->key_size;
    return (size_t)(match.command->run != NULL) << 24 | key << 20 | fit << 16 | used;
}

Match commands_match(Device *device, Bytes command)
{
    Match best = {0};
    if (!command.size)
        return best;
    Bytes data = command_data(command);
    for (size_t row = device->commands.first_row[command.data[0]]; row;
         row = device->commands.next_row[row]) {
        const Layout *layout = commands_layout(device, row - 1);
        Match match = {&device->kernel->commands[row - 1], layout, layout_fit(layout, data)};
        if (!best.layout || rank(device, match, data.size) > rank(device, best, data.size))
            best = match;
    }
    return best;
}

bool commands_fit_exactly(Device *device, Bytes command)
{
    FieldValue stray;
    Match match = commands_match(device, command);
    return match.command && match.command->run && match.fit == FIT_EXACT &&
           !layout_find_out_of_range(match.layout, command_data(command), &stray);
}
