/* vlcm.h: what goes into a device, and the bytes that come out. */
#include "vlcm.h"

#include "kernels/program/program.h"

void vlcm_write(vlcm_device *device, const void *bytes, size_t size)
{
    line_receive(device, (Bytes){bytes, size});
}

static bool wrap(const Device *device, Bytes command, Buffer *frame)
{
    device->kernel->framing->wrap(device, command, frame);
    return !device->kernel->longest_frame || frame->size <= device->kernel->longest_frame;
}

void vlcm_write_frame(vlcm_device *device, const void *command, size_t size)
{
    Buffer frame = {0};
    if (wrap(device, (Bytes){command, size}, &frame))
        vlcm_write(device, frame.data, frame.size);
    else
        report(device, D_FRAME_TOO_LONG,
               "%zu bytes are more than a frame's length byte can count, so nothing is sent; split the data",
               size);
    buffer_free(&frame);
}

size_t vlcm_wrap(const vlcm_device *device, const void *command, size_t size, uint8_t *frame)
{
    Buffer wrapped = {0};
    size = wrap(device, (Bytes){command, size}, &wrapped)
               ? buffer_take(&wrapped, frame, size + VLCM_FRAME_OVERHEAD)
               : 0;
    buffer_free(&wrapped);
    return size;
}

size_t vlcm_read(vlcm_device *device, void *bytes, size_t size)
{
    return replies_take(&device->replies, bytes, size);
}

void vlcm_hang_up(vlcm_device *device)
{
    line_hang_up(&device->line);
}

void vlcm_end_input(vlcm_device *device)
{
    program_end_bursts(device);
    if (device->kernel->input_ended)
        device->kernel->input_ended(device);
    if (device->kernel->framing->flush(device) && !device->port.frames_received && !device->port.is_raw)
        report(device, D_NO_FRAMES, "there was no frame: %s", vlcm_explain_no_frames(device));
    vlcm_settle(device);
    Rect unshown = screen_unshown_area(&device->screen);
    bool between_updates =
        device->screen.times_shown >= 8 && device->clock.now - device->port.last_frame_at < SECOND;
    if (!rect_is_empty(unshown))
        report(device, between_updates ? D_SHOW_PENDING : D_NOT_SHOWN,
               "what was drawn in (%d,%d)-(%d,%d) was never shown, because no 0x%02X followed it", unshown.xs,
               unshown.ys, unshown.xe, unshown.ye, device->kernel->show_command);
}

void vlcm_set_host_baud(vlcm_device *device, unsigned baud)
{
    device->line.host_baud = baud;
}

void vlcm_set_faults(vlcm_device *device, const vlcm_faults *faults)
{
    device->line.damage = (Damage){faults->drop, faults->corrupt, faults->seed};
    device->replies.damage = (Damage){faults->drop_replies, faults->corrupt_replies, ~(uint64_t)faults->seed};
    device->replies.is_mute = faults->mute;
    device->replies.delay = faults->reply_delay * MICROSECOND;
}

bool vlcm_aux_write(vlcm_device *device, const void *bytes, size_t size)
{
    if (device->kernel->aux_received)
        device->kernel->aux_received(device, (Bytes){bytes, size});
    else if (program_runs(device))
        program_receive_aux(device, (Bytes){bytes, size});
    return device->kernel->aux_received || program_runs(device);
}

size_t vlcm_aux_read(vlcm_device *device, void *bytes, size_t size)
{
    return buffer_take(&device->connectors.aux_output, bytes, size);
}

void vlcm_advance(vlcm_device *device, uint64_t microseconds)
{
    /* Time stops after some 290 years, well short of where a timer's due time would wrap round. */
    uint64_t room = (NEVER / 2 - device->clock.now) / MICROSECOND;
    program_run_until(device, device->clock.now + (microseconds < room ? microseconds : room) * MICROSECOND);
    sound_catch_up(device);
}

void vlcm_settle(vlcm_device *device)
{
    if (device->display.refresh.running)
        screen_show(&device->screen);
    timer_stop(&device->clock, &device->display.refresh);
}

uint64_t vlcm_next_activity(const vlcm_device *device)
{
    Time due = program_next_due(device);
    return due == NEVER ? VLCM_NEVER : (due - device->clock.now + MICROSECOND - 1) / MICROSECOND;
}

bool vlcm_touch(vlcm_device *device, int x, int y, bool down)
{
    if (device->kernel->touched && !device->line.start_done.running)
        program_give_input(device, (Input){INPUT_TOUCH, .at = {x, y}, .down = down});
    return device->kernel->touched != NULL;
}

bool vlcm_tap_text(vlcm_device *device, const char *label, vlcm_error *error)
{
    int x, y;
    return vlcm_find_text(device, label, &x, &y, error) &&
           ((vlcm_touch(device, x, y, true) && vlcm_touch(device, x, y, false)) ||
            FAIL(error, "%s has no touch panel", device->model->name));
}

bool vlcm_key(vlcm_device *device, int key, bool down)
{
    bool exists = device->kernel->key && key >= 0 && key < 64;
    if (exists && !device->line.start_done.running)
        device->kernel->key(device, key, down);
    return exists;
}

bool vlcm_set_adc(vlcm_device *device, int channel, unsigned value)
{
    bool exists = device_is(device, device->kernel->adc_models) && channel >= 0 && channel < ADC_CHANNELS &&
                  value <= 4095;
    if (exists) {
        device->connectors.adc[channel] = value;
        program_note_input(device);
    }
    return exists;
}
