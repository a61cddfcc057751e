#include "device/display.h"

#include "device/device.h"

Size display_panel_for(const Device *device, Size configured)
{
    uint32_t remembered = settings_read(device, SETTING_PANEL, 0);
    Size earlier_choice = {(int)(remembered >> 16), (int)(remembered & 0xFFFF)};
    const Size choices[] = {device->choices.panel, configured, earlier_choice};
    for (size_t i = 0; i < COUNT(choices); i++)
        if (is_possible_panel(choices[i]))
            return choices[i];
    return device->model->panel;
}

void display_start(Device *device, Size configured, int quarter_turns, bool two_pages)
{
    Size panel = display_panel_for(device, configured);
    if (!size_equal(panel, device->display.panel))
        picture_cache_clear(&device->store.pictures);
    device->display.panel = panel;
    screen_start(&device->screen, panel, quarter_turns, two_pages);
}

const Page *display_glass(Device *device)
{
    Screen *screen = &device->screen;
    if (!device->display.has_overlay)
        return screen->front;
    if (screen_start_overlay(screen))
        device->kernel->overlay(device, &screen->overlaid);
    return &screen->overlaid;
}

void display_overlay_changed(Device *device)
{
    device->screen.version++;
    device->screen.unwatched = screen_bounds(&device->screen);
}
