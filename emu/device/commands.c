#include "device/commands.h"

#include "device/device.h"
#include "device/misfits.h"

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

static void run_handler(Device *device, Match match, Bytes data)
{
    const Kernel *kernel = device->kernel;
    const Command *command = match.command;
    if (kernel->before_command)
        kernel->before_command(device, command);
    uint64_t painted = device->screen.painted;
    Reader in = layout_walk(match.layout, data).reader;
    command->run(device, &in);
    if (device->screen.overprinted.size)
        report(device, D_OVERPRINTED_TEXT,
               "it has no background, so it is drawn over \"%s\" and both show; fill the area first, or draw "
               "the text with a background",
               buffer_text(&device->screen.overprinted));
    device->screen.overprinted.size = 0;
    Cost cost = command_cost(device->model, command);
    double microseconds = cost.fixed + cost.per_pixel * (double)(device->screen.painted - painted);
    device->spent +=
        (Time)(microseconds * (kernel->slowness ? kernel->slowness(device, command) : 1) * MICROSECOND);
}

static bool ranges_hold(Device *device, const Layout *layout, Bytes data)
{
    FieldValue stray;
    if (!layout_find_out_of_range(layout, data, &stray))
        return true;
    const Field *field = stray.field;
    report(device, D_OUT_OF_RANGE,
           field->kind == VLCM_FIELD_BITS ? "%s is 0x%X and must be 0x%X to 0x%X, so the frame is ignored"
                                          : "%s is %u and must be %u to %u, so the frame is ignored",
           field->name, big_endian(stray.bytes.data, field->size), field->low, field->high);
    return false;
}

static void check_and_run(Device *device, Match match, Bytes command)
{
    Bytes data = command_data(command);
    if (!match.command->run) {
        report_unknown_command(device, command);
    } else if (!device_is(device, match.command->models)) {
        report_other_models(device, match.command);
    } else if (match.fit == FIT_WRONG_KEY) {
        report_wrong_key(device, command);
    } else {
        if (!report_swallowed_frame(device, match, data) && match.fit != FIT_EXACT)
            report_wrong_length(device, match, command);
        if (match.fit != FIT_SHORT && ranges_hold(device, match.layout, data))
            run_handler(device, match, data);
    }
}

void commands_run(Device *device, Bytes command)
{
    Match match = commands_match(device, command);
    if (!match.command) {
        report_unknown_command(device, command);
        return;
    }
    const Command *outer = device->command;
    device->command = match.command;
    check_and_run(device, match, command);
    device->command = outer;
    if (!outer && device->kernel->after_command)
        device->kernel->after_command(device);
}
