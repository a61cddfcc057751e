/* vlcm.h: what goes into a device, and the bytes that come out. */
#include "vlcm.h"

#include "device/device.h"

void vlcm_write(vlcm_device *device, const void *bytes, size_t size)
{
    port_receive(device, bytes, size);
}

void vlcm_write_frame(vlcm_device *device, const void *command, size_t size)
{
    Buffer frame = {0};
    port_wrap(&device->port, (Bytes){command, size}, &frame);
    vlcm_write(device, frame.data, frame.size);
    buffer_free(&frame);
}

size_t vlcm_wrap(const vlcm_device *device, const void *command, size_t size, uint8_t *frame)
{
    Buffer wrapped = {0};
    port_wrap(&device->port, (Bytes){command, size}, &wrapped);
    size = buffer_take(&wrapped, frame, size + VLCM_FRAME_OVERHEAD);
    buffer_free(&wrapped);
    return size;
}

size_t vlcm_read(vlcm_device *device, void *bytes, size_t size)
{
    return port_take_replies(&device->port, bytes, size);
}

void vlcm_hang_up(vlcm_device *device)
{
    framer_note_new_sender(&device->port.framer);
}

void vlcm_end_input(vlcm_device *device)
{
    port_flush(device);
    Rect unshown = screen_unshown_area(&device->screen);
    bool between_updates =
        device->screen.times_shown >= 8 && device->clock.now - device->port.last_frame_at < SECOND;
    if (!rect_is_empty(unshown))
        report(device, between_updates ? D_SHOW_PENDING : D_NOT_SHOWN,
               "what was drawn in (%d,%d)-(%d,%d) was never shown, because no 0x3D followed it", unshown.xs,
               unshown.ys, unshown.xe, unshown.ye);
}

bool vlcm_aux_write(vlcm_device *device, const void *bytes, size_t size)
{
    if (device->kernel->aux_received)
        device->kernel->aux_received(device, (Bytes){bytes, size});
    return device->kernel->aux_received != NULL;
}

size_t vlcm_aux_read(vlcm_device *device, void *bytes, size_t size)
{
    return buffer_take(&device->aux_output, bytes, size);
}

void vlcm_advance(vlcm_device *device, uint64_t microseconds)
{
    /* Time stops after some 290 years, well short of where a timer's due time would wrap round. */
    uint64_t room = (NEVER / 2 - device->clock.now) / MICROSECOND;
    clock_run_until(&device->clock, device,
                    device->clock.now + (microseconds < room ? microseconds : room) * MICROSECOND);
}

uint64_t vlcm_next_activity(const vlcm_device *device)
{
    Time due = clock_next_due(&device->clock);
    return due == NEVER ? VLCM_NEVER : (due - device->clock.now + MICROSECOND - 1) / MICROSECOND;
}

bool vlcm_touch(vlcm_device *device, int x, int y, bool down)
{
    if (device->kernel->touched)
        device->kernel->touched(device, (Point){x, y}, down);
    return device->kernel->touched != NULL;
}
