#include "device/commands.h"

#include "device/device.h"
#include "device/misfits.h"

static void run_handler(Device *device, const Match *match, Bytes data)
{
    const Kernel *kernel = device->kernel;
    const Command *command = match->command;
    if (kernel->before_command)
        kernel->before_command(device, command);
    uint64_t painted = device->screen.painted;
    Reader in = layout_reader(match->layout, data);
    command->run(device, &in);
    if (device->screen.overprinted.size)
        report(device, D_OVERPRINTED_TEXT,
               "it has no background, so it is drawn over \"%s\" and both show; fill the area first, or draw "
               "the text with a background",
               buffer_text(&device->screen.overprinted));
    device->screen.overprinted.size = 0;
    Cost cost = command_cost(device->model, command);
    double microseconds = cost.fixed + cost.per_pixel * (double)(device->screen.painted - painted);
    device->dispatch.spent +=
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

static void check_and_run(Device *device, const Match *match, Bytes command)
{
    Bytes data = command_data(command);
    if (!match->command->run) {
        report_unknown_command(device, command);
    } else if (!device_is(device, match->command->models)) {
        report_other_models(device, match->command);
    } else if (match->fit == FIT_WRONG_KEY) {
        report_wrong_key(device, command);
    } else {
        if (!device->kernel->framing->report_swallowed_frame(device, match, data) && match->fit != FIT_EXACT)
            report_wrong_length(device, *match, command);
        if (match->fit != FIT_SHORT && ranges_hold(device, match->layout, data))
            run_handler(device, match, data);
    }
}

void commands_run_match(Device *device, const Match *match, Bytes command)
{
    if (!match->command) {
        report_unknown_command(device, command);
        return;
    }
    const Command *outer = device->topic.command;
    device->topic.command = match->command;
    check_and_run(device, match, command);
    device->topic.command = outer;
    if (!outer && device->kernel->after_command)
        device->kernel->after_command(device);
}

void commands_run(Device *device, Bytes command)
{
    Match match = commands_match(device, command);
    commands_run_match(device, &match, command);
}
