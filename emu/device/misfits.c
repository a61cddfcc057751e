#include "device/misfits.h"

#include "device/device.h"

#include <stdlib.h>

static bool fits_model(const Model *model, Bytes command)
{
    const Kernel *kernel = model->kernel;
    for (const Command *row = kernel->commands; row < kernel->commands + kernel->command_count; row++) {
        if (row->opcode != command.data[0] || !(row->models & model->mask) || !row->run)
            continue;
        Layout layout;
        FieldValue stray;
        layout_parse(row->layout, &layout);
        if (layout_fit(&layout, command_data(command)) == FIT_EXACT &&
            !layout_find_out_of_range(&layout, command_data(command), &stray))
            return true;
    }
    return false;
}

/* The end of a message, for the caller to free: who else takes the frame as it is. */
static char *hint_at_other_families(const Device *device, Bytes command)
{
    Buffer hint = {0};
    const char *maker = device->kernel->other_maker ? device->kernel->other_maker(command) : NULL;
    if (maker) {
        buffer_printf(
            &hint, "; the frame may be meant for %s's look-alike screens, which take it in this form", maker);
        return buffer_text(&hint);
    }
    const Model *model;
    for (size_t i = 0; (model = device->choices.model_at(i)); i++)
        if (model->kernel != device->kernel && model->kernel->framing == device->kernel->framing &&
            fits_model(model, command))
            buffer_printf(&hint, hint.size ? ", %s" : "; the frame fits another family, so try --model %s",
                          model->name);
    return buffer_text(&hint);
}

void report_unknown_command(Device *device, Bytes command)
{
    char *hint = hint_at_other_families(device, command);
    bool is_header = command.data[0] == strtoul(device->kernel->framing->header, NULL, 16);
    if (commands_match(device, command).command)
        report(device, D_UNKNOWN_COMMAND, "only the module sends this frame%s", hint);
    else
        report(device, D_UNKNOWN_COMMAND, "0x%02X is not a command of %s%s", command.data[0],
               device->model->name, is_header ? "; the header was sent twice" : hint);
    free(hint);
}

void report_other_models(Device *device, const Command *command)
{
    Buffer names = {0};
    for (size_t i = 0; i < device->kernel->model_count; i++)
        if (command->models & device->kernel->models[i].mask)
            buffer_printf(&names, "%s%s", names.size ? ", " : "", device->kernel->models[i].name);
    report(device, D_OTHER_MODEL, "%s lacks this command, which is on %s", device->model->name,
           buffer_text(&names));
    buffer_free(&names);
}

void report_wrong_key(Device *device, Bytes command)
{
    Buffer sent = {0}, keys = {0};
    size_t longest = 0;
    for (size_t row = device->commands.first_row[command.data[0]]; row;
         row = device->commands.next_row[row]) {
        const Layout *layout = commands_layout(device, row - 1);
        if (!device_is(device, device->kernel->commands[row - 1].models) || !layout->key_size)
            continue;
        buffer_puts(&keys, keys.size ? ", or " : "");
        buffer_hex(&keys, layout->key, layout->key_size);
        longest = layout->key_size > longest ? layout->key_size : longest;
    }
    buffer_hex(&sent, command.data + 1, min_size(longest, command.size - 1));
    char *hint = hint_at_other_families(device, command);
    report(device, D_WRONG_KEY, "its data begins %s, and must begin %s%s", buffer_text(&sent),
           buffer_text(&keys), hint);
    free(hint);
    buffer_free(&sent);
    buffer_free(&keys);
}

static void report_short_frame(Device *device, const Layout *layout, size_t size, const char *hint)
{
    Buffer fields = {0};
    buffer_hex(&fields, layout->key, layout->key_size);
    for (size_t i = 0; i < layout->field_count; i++)
        buffer_printf(&fields, "%s%s", fields.size ? ", " : "", layout->fields[i].name);
    report(device, D_SHORT_FRAME, "%zu data byte%s where it needs %zu (%s), so it is ignored%s", size,
           plural(size), layout->min_size, buffer_text(&fields), hint);
    buffer_free(&fields);
}

void report_wrong_length(Device *device, Match match, Bytes command)
{
    size_t size = command.size - 1;
    char *hint = hint_at_other_families(device, command);
    if (match.fit == FIT_SHORT)
        report_short_frame(device, match.layout, size, hint);
    else
        report(device, D_LONG_FRAME, "%zu data byte%s where it uses %zu; the rest is ignored%s", size,
               plural(size), layout_used_size(match.layout, size),
               device->kernel->framing->ends_in_checksum(command)
                   ? ". It ends in a checksum, but the module is not set to expect one"
                   : hint);
    free(hint);
}
