/* The configuration that flash holds, and what can be wrong with one. */
#include "storage/dgus/config.h"
#include "kernels/t5l_chip/chip.h"

enum { HIGHEST_BAUD_DIVISOR = 0x03FF, TOUCH_FIELDS = 0x20 };

static void check_byte(Device *device, const uint8_t *stored, int at, const char *name, int low, int high)
{
    if (stored[at] < low || stored[at] > high)
        report_as_note(device, D_BAD_CONFIG,
                       "byte 0x%02X, %s, is %d and should be %d to %d, so a real module may misbehave", at,
                       name, stored[at], low, high);
}

/* The manuals do not say what a module makes of these when they are wrong. */
static void check_lesser_settings(Device *device, const uint8_t *stored)
{
    if (word_at(stored + T5L_PANEL_FIELDS) == 0x5AA5)
        check_byte(device, stored, 0x12, "the phase of the pixel clock", 0, 1);
    if (stored[TOUCH_FIELDS] == 0x5A) {
        check_byte(device, stored, 0x22, "the touch panel's sensitivity", 0, 0x1F);
        check_byte(device, stored, 0x23, "the touch panel's frequency", 0, 0x14);
    }
}

static void check_command_set_settings(Device *device, const T5lConfig *config, const uint8_t *stored)
{
    if (!config->is_aiot && (config->page_library < 16 || config->page_library > 48))
        report(device, D_BAD_CONFIG, "byte 8, the slot of the pages, is %d and must be 16 to 48",
               config->page_library);
    if (config->backlight > 0x40)
        report(device, D_BAD_CONFIG,
               "the backlight is 0x%02X and full is 0x40, so this may be a DGUS project's file, whose bits "
               "mean other things",
               config->backlight);
    check_byte(device, stored, 0x09, "the divisor of the touch rate", 1, 0xFF);
}

static void check_dgus_settings(Device *device, const uint8_t *stored)
{
    DgusConfig config;
    Error error;
    if (dgus_config_parse(stored, T5L_CONFIG_BYTES, &config, NULL) && !dgus_config_check(&config, &error))
        report_as_note(device, D_BAD_CONFIG, "%s, so a real module may misbehave", error.message);
}

void t5l_check_config(Device *device, const T5lConfig *config, const uint8_t *stored)
{
    if (config->panel.width && !is_possible_panel(config->panel))
        report(device, D_BAD_CONFIG, "a panel of %dx%d is not possible; correct bytes 0x16 and 0x1B",
               config->panel.width, config->panel.height);
    if (config->is_aiot ? config->baud < 5400 || config->baud > 11059200 : !config->baud)
        report(device, D_BAD_CONFIG, "it gives %u baud; for 115200, %s", config->baud,
               config->is_aiot ? "bytes 0x0C to 0x0E are 01 C2 00" : "bytes 0x0A and 0x0B are 00 1C");
    if (config->baud_divisor > HIGHEST_BAUD_DIVISOR)
        report(
            device, D_BAD_CONFIG,
            "the baud rate's divisor is 0x%04X and must be at most 0x03FF; for 115200, bytes 0x0A and 0x0B "
            "are 00 1C",
            config->baud_divisor);
    if (device_is(device, DGUS2))
        check_dgus_settings(device, stored);
    else
        check_command_set_settings(device, config, stored);
    check_lesser_settings(device, stored);
}

T5lConfig t5l_stored_config(const Device *device)
{
    uint8_t stored[T5L_CONFIG_BYTES];
    memory_read(device->store.memories[T5L_CONFIG], 0, stored, sizeof stored);
    T5lConfig config = {.backlight = 0x40};
    t5l_config_parse(stored, sizeof stored, &config, NULL);
    config.baud = config.baud ? config.baud : 115200;
    config.touch_divisor = config.touch_divisor ? config.touch_divisor : 0x28;
    return config;
}
