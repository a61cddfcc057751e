#include "device/touch.h"

#include "device/device.h"

void touch_update(Device *device, Point at, bool down)
{
    Finger *finger = &device->finger;
    Rect screen = screen_bounds(&device->screen);
    Point before = finger->at;
    finger->at = (Point){clamp_int(at.x, 0, screen.xe), clamp_int(at.y, 0, screen.ye)};
    if (finger->down && down && device->kernel->finger_moved &&
        (before.x != finger->at.x || before.y != finger->at.y))
        device->kernel->finger_moved(device);
    if (finger->down == down)
        return;
    finger->down = down;
    finger->hold_has_acted = false;
    timer_stop(&device->clock, &finger->timer);
    device->topic.subject = "touch";
    device->kernel->touched(device, down ? TOUCH_PRESSED : TOUCH_RELEASED);
    device->topic.subject = NULL;
}

static void on_held(Device *device, Timer *timer)
{
    timer_start(&device->clock, timer, device->finger.interval, on_held);
    device->kernel->touched(device, TOUCH_HELD);
}

void touch_repeat(Device *device, Time interval)
{
    device->finger.interval = interval;
    timer_start(&device->clock, &device->finger.timer, interval, on_held);
}
