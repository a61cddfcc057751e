#include "screen.h"

#include <string.h>

enum { NAVY = 0x0886, SLATE = 0x2989, WHITE = 0xFFFF, GREY = 0x9D37, ORANGE = 0xFC60, GREEN = 0x3E6E };
enum { FONT_10X20 = 2, FONT_16X32 = 5, FONT_32X64 = 9 };

static void send_byte(int value)
{
    uint8_t byte = (uint8_t)value;
    uart_write(&byte, 1);
}

static void send_pair(int first, int second)
{
    const uint8_t bytes[] = {(uint8_t)(first >> 8), (uint8_t)first, (uint8_t)(second >> 8), (uint8_t)second};
    uart_write(bytes, sizeof bytes);
}

static void begin(int opcode, int mode)
{
    send_byte(0xAA);
    send_byte(opcode);
    send_byte(mode);
}

static void end(void)
{
    send_pair(0xCC33, 0xC33C);
}

static void fill(int colour, int xs, int ys, int xe, int ye)
{
    begin(0x05, 1);
    send_byte(colour >> 8);
    send_byte(colour);
    send_pair(xs, ys);
    send_pair(xe, ye);
    end();
}

static void text(int font, int colour, int x, int y, const char *string)
{
    begin(0x11, font);
    send_pair(colour, 0);
    send_pair(x, y);
    uart_write((const uint8_t *)string, strlen(string));
    end();
}

static void temperature(int font, int colour, int x, int y, int tenths)
{
    begin(0x14, 0xA0 | font); /* on its background, and padded with spaces, so that it erases the old one */
    send_pair(colour, NAVY);
    send_byte(2);
    send_byte(1);
    send_pair(x, y);
    send_pair(0, tenths);
    end();
}

void screen_start(void)
{
    fill(NAVY, 0, 0, 479, 271);
    fill(SLATE, 0, 0, 479, 43);
    text(FONT_16X32, WHITE, 16, 6, "Thermostat");
    text(FONT_10X20, GREY, 40, 76, "Room");
    text(FONT_10X20, GREY, 280, 76, "Set point");
}

void screen_update(const Thermostat *thermostat)
{
    int heating = thermostat->room < thermostat->set_point;
    temperature(FONT_32X64, WHITE, 40, 104, thermostat->room);
    temperature(FONT_32X64, ORANGE, 280, 104, thermostat->set_point);
    fill(heating ? ORANGE : GREEN, 0, 220, 479, 271);
    text(FONT_16X32, NAVY, 16, 230, heating ? "Heating" : "Idle");
}
