/* The page, the way up, and the backlight with its standby. */
#include "kernels/dgus2/display/display.h"
#include "kernels/dgus2/system/actions.h"

enum { FULL_BACKLIGHT = 100, SHOW_PAGE = 0x01 };
#define STANDBY_UNIT (10 * MILLISECOND)

void system_read_page(Device *device, uint8_t *bytes)
{
    put_big_endian(bytes, 2, (uint64_t)device->display.page);
}

void system_turn_page(Device *device, Reader *in)
{
    int mode = read_byte(in), page = read_word(in);
    if (mode != SHOW_PAGE) {
        report(device, D_OUT_OF_RANGE, "0x0084 is given 5A%02X, and only 5A01 turns the page", mode);
        return;
    }
    if (dgus_turn_page(device, page))
        return;
    bool is_by_touch = device->topic.subject || system_of(device)->contact.is_down;
    if (!is_by_touch)
        t5l_report_missing(device, D_MISSING_PICTURE, t5l_page_library(device), page, false);
    else /* working cards name missing pages */
        report_as_note(device, D_MISSING_PICTURE, "library %d has no picture %d, so the page stays",
                       t5l_page_library(device), page);
}

void system_read_resolution(Device *device, uint8_t *bytes)
{
    put_big_endian(bytes, 2, (uint64_t)device->display.panel.width);
    put_big_endian(bytes + 2, 2, (uint64_t)device->display.panel.height);
}

void system_read_backlight_now(Device *device, uint8_t *bytes)
{
    bytes[0] = 0x5A;
    bytes[1] = (uint8_t)device->display.backlight;
}

void system_read_backlight(Device *device, uint8_t *bytes)
{
    const Backlight *backlight = &system_of(device)->backlight;
    bytes[0] = (uint8_t)backlight->level;
    bytes[1] = (uint8_t)backlight->standby_level;
    put_big_endian(bytes + 2, 2, backlight->standby_after / STANDBY_UNIT);
}

static void on_standby_due(Device *device, Timer *timer);

static void update_backlight(Device *device)
{
    Backlight *backlight = &system_of(device)->backlight;
    bool has_standby = dgus(device)->config.system & DGUS_STANDBY;
    backlight->is_on_standby &= has_standby;
    timer_stop(&device->clock, &backlight->timer);
    if (has_standby && backlight->standby_after && !backlight->is_on_standby &&
        !system_of(device)->contact.is_down)
        timer_start(&device->clock, &backlight->timer, backlight->standby_after, on_standby_due);

    int level = backlight->is_on_standby ? backlight->standby_level : backlight->level;
    device->display.backlight = min_int(level, FULL_BACKLIGHT);
    uint8_t now[2];
    system_read_backlight_now(device, now);
    dgus_store(device, VARIABLE_BACKLIGHT_NOW, (Bytes){now, sizeof now});
}

static void on_standby_due(Device *device, Timer *timer)
{
    (void)timer;
    system_of(device)->backlight.is_on_standby = true;
    update_backlight(device);
    dgus_settle(device);
}

void backlight_wake(Device *device)
{
    system_of(device)->backlight.is_on_standby = false;
    update_backlight(device);
}

void backlight_start(Device *device)
{
    const DgusConfig *config = &dgus(device)->config;
    system_of(device)->backlight = (Backlight){.level = config->backlight,
                                               .standby_level = config->standby_backlight,
                                               .standby_after = config->standby_after_ms * MILLISECOND};
    device->display.full_backlight = FULL_BACKLIGHT;
    update_backlight(device);
}

void system_set_backlight(Device *device, Reader *in)
{
    Backlight *backlight = &system_of(device)->backlight;
    backlight->level = read_byte(in);
    backlight->standby_level = read_byte(in);
    backlight->standby_after = read_number(in, 2) * STANDBY_UNIT;
    if (max_int(backlight->level, backlight->standby_level) > FULL_BACKLIGHT)
        report_as_note(
            device, D_OUT_OF_RANGE,
            "0x0082 is given a brightness above 100, which is full here; a real module may differ");
    update_backlight(device);
}

void system_read_configuration(Device *device, uint8_t *bytes)
{
    enum { TOUCH_FIELDS = 0x20, USUAL_MODE = 0x10, USUAL_SENSITIVITY = 0x14 };
    uint8_t touch[3];
    memory_read(device->store.memories[T5L_CONFIG], TOUCH_FIELDS, touch, sizeof touch);
    bytes[1] = touch[0] == 0x5A ? touch[2] : USUAL_SENSITIVITY;
    bytes[2] = touch[0] == 0x5A ? touch[1] : USUAL_MODE;
    bytes[3] = (uint8_t)dgus(device)->config.system;
}

void system_configure(Device *device, Reader *in)
{
    const unsigned writable = DGUS_UPLOADS | DGUS_TOUCH_SOUND | DGUS_STANDBY | DGUS_TURNS;
    unsigned *bits = &dgus(device)->config.system, changed = (*bits ^ read_number(in, 3)) & writable;
    *bits ^= changed;
    if (changed & DGUS_STANDBY)
        update_backlight(device);
    if (changed & DGUS_TURNS) {
        screen_set_direction(&device->screen, (int)(*bits & DGUS_TURNS));
        drawing_damage(device, screen_bounds(&device->screen));
    }
}
