#include "device/commands.h"

#include "device/device.h"

#include <stdlib.h>
#include <string.h>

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

static const Layout *layout_of(Device *device, size_t row)
{
    Layout **layout = &device->commands.layouts[row];
    if (!*layout) {
        *layout = xmalloc(sizeof **layout);
        layout_parse(device->kernel->commands[row].layout, *layout);
    }
    return *layout;
}

static bool model_has(const Device *device, const Command *command)
{
    return command->models & device->model->mask;
}

/* A command that the host may send comes before an upload. Then comes one whose fixed bytes are there; an
 * exact fit, even if only other models have it, so that the diagnostic can name them; this model's own; and
 * the row that uses more of the frame. */
static size_t rank(const Device *device, Match match, size_t size)
{
    bool keyed = match.layout->key_size && match.fit != FIT_WRONG_KEY && size >= match.layout->key_size;
    bool is_ours = model_has(device, match.command);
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
        const Layout *layout = layout_of(device, row - 1);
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

static bool has_control_byte(Bytes bytes)
{
    for (size_t i = 0; i < bytes.size; i++)
        if (bytes.data[i] < ' ')
            return true;
    return false;
}

/* In a list of coordinates, an AA that begins an entry would put it far off any screen. Other lists hold any
 * byte, so they are trusted unless they count icons, where a long fixed frame by chance is too unlikely. */
static bool is_frame_after_list(Device *device, const Layout *list, size_t at, Bytes inner)
{
    const Field *first = &list->fields[list->field_count - 1];
    while (first > list->fields && first[-1].repeats)
        first--;
    const Layout *layout = commands_match(device, inner).layout;
    bool begins_entry = at >= list->min_size && (at - list->fixed_size) % list->repeat_size == 0;
    bool is_coordinate = first->size == 2 && strchr("xy", first->name[0]);
    return begins_entry && layout &&
           (is_coordinate ||
            (strcmp(first->name, "icon") == 0 && inner.size > 2 && layout->min_size == inner.size - 1));
}

/* After a missing tail, the next frame arrives as the end of this one's data. AA is also ordinary data, so
 * this looks only where the frame is wrong already, or where text holds what text does not. */
static bool report_swallowed_frame(Device *device, Match match, Bytes data)
{
    const Layout *layout = match.layout;
    bool ends_in_text =
        layout->field_count && layout->fields[layout->field_count - 1].kind == VLCM_FIELD_TEXT;
    if (match.fit == FIT_EXACT && !ends_in_text && !layout->repeat_size)
        return false;
    for (size_t at = match.fit == FIT_EXACT ? layout->fixed_size : 0; at + 1 < data.size; at++) {
        if (data.data[at] != FRAME_HEADER)
            continue;
        Bytes inner = {data.data + at + 1, data.size - at - 1};
        if (match.fit == FIT_EXACT && layout->repeat_size && !is_frame_after_list(device, layout, at, inner))
            continue;
        const Command *swallowed = commands_match(device, inner).command;
        bool where_the_tail_belongs = match.fit == FIT_SURPLUS && at == layout->max_size;
        if (swallowed && (where_the_tail_belongs || (commands_fit_exactly(device, inner) &&
                                                     (match.fit != FIT_EXACT || has_control_byte(inner))))) {
            report(device, D_MISSING_TAIL,
                   "its tail CC 33 C3 3C is missing or damaged, so the next frame (0x%02X %s) is read as its "
                   "data "
                   "and lost",
                   swallowed->opcode, swallowed->name);
            return true;
        }
    }
    return false;
}

static void report_other_models(Device *device, const Command *command)
{
    Buffer names = {0};
    for (size_t i = 0; i < device->kernel->model_count; i++)
        if (command->models & device->kernel->models[i].mask)
            buffer_printf(&names, "%s%s", names.size ? ", " : "", device->kernel->models[i].name);
    report(device, D_OTHER_MODEL, "%s lacks this command, which is on %s", device->model->name,
           buffer_text(&names));
    buffer_free(&names);
}

static void report_wrong_key(Device *device, Bytes command)
{
    Buffer sent = {0}, keys = {0};
    size_t longest = 0;
    for (size_t row = device->commands.first_row[command.data[0]]; row;
         row = device->commands.next_row[row]) {
        const Layout *layout = layout_of(device, row - 1);
        if (!model_has(device, &device->kernel->commands[row - 1]) || !layout->key_size)
            continue;
        buffer_puts(&keys, keys.size ? ", or " : "");
        buffer_hex(&keys, layout->key, layout->key_size);
        longest = layout->key_size > longest ? layout->key_size : longest;
    }
    buffer_hex(&sent, command.data + 1, min_size(longest, command.size - 1));
    report(device, D_WRONG_KEY, "its data begins %s, and must begin %s", buffer_text(&sent),
           buffer_text(&keys));
    buffer_free(&sent);
    buffer_free(&keys);
}

static void report_short_frame(Device *device, const Layout *layout, size_t size)
{
    Buffer fields = {0};
    buffer_hex(&fields, layout->key, layout->key_size);
    for (size_t i = 0; i < layout->field_count; i++)
        buffer_printf(&fields, "%s%s", fields.size ? ", " : "", layout->fields[i].name);
    report(device, D_SHORT_FRAME, "%zu data byte%s where it needs %zu (%s), so it is ignored", size,
           plural(size), layout->min_size, buffer_text(&fields));
    buffer_free(&fields);
}

static void report_wrong_length(Device *device, Match match, Bytes command)
{
    size_t size = command.size - 1;
    if (match.fit == FIT_SHORT)
        report_short_frame(device, match.layout, size);
    else
        report(device, D_LONG_FRAME, "%zu data byte%s where it uses %zu; the rest is ignored%s", size,
               plural(size), layout_used_size(match.layout, size),
               port_ends_in_checksum(command)
                   ? ". It ends in a checksum, but the module is not set to expect one"
                   : "");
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
    double microseconds =
        command->cost.fixed + command->cost.per_pixel * (double)(device->screen.painted - painted);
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
        report(device, D_UNKNOWN_COMMAND, "only the module sends this frame");
    } else if (!model_has(device, match.command)) {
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
        report(device, D_UNKNOWN_COMMAND, "0x%02X is not a command of %s%s", command.data[0],
               device->model->name, command.data[0] == FRAME_HEADER ? "; the header was sent twice" : "");
        return;
    }
    const Command *outer = device->command;
    device->command = match.command;
    check_and_run(device, match, command);
    device->command = outer;
    if (!outer && device->kernel->after_command)
        device->kernel->after_command(device);
}
