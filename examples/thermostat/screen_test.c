/* The same screen code, tested in one process: its UART is the emulator. Run it in this folder. */
#include "screen.h"

#include <stdio.h>
#include <vlcm.h>

static vlcm_device *lcd;
static int failures;

void uart_write(const uint8_t *bytes, size_t size)
{
    vlcm_write(lcd, bytes, size);
}

static void check(bool holds, const char *complaint)
{
    if (!holds) {
        printf("failed: %s\n", complaint);
        failures++;
    }
}

int main(void)
{
    vlcm_error error;
    lcd = vlcm_create(&(vlcm_options){.model = "t5uic1"}, &error);
    if (!lcd) {
        puts(error.message);
        return 2;
    }
    screen_start();
    screen_update(&(Thermostat){.room = 205, .set_point = 200});
    check(vlcm_shows_text(lcd, "Idle"), "a warm room should say Idle");
    check(vlcm_compare_png(lcd, "idle.png", NULL, NULL, &error), error.message);

    screen_update(&(Thermostat){.room = 205, .set_point = 210});
    check(vlcm_shows_text(lcd, "Heating") && !vlcm_shows_text(lcd, "Idle"), "a cold room should say Heating");
    check(vlcm_pixel(lcd, 400, 250) == vlcm_rgb565(0xFC60), "the bar should be orange");
    check(vlcm_compare_png(lcd, "heating.png", NULL, NULL, &error), error.message);

    const vlcm_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = vlcm_diagnostic_at(lcd, i)); i++)
        check(diagnostic->severity == VLCM_NOTE, diagnostic->message);
    vlcm_destroy(lcd);
    return failures != 0;
}
