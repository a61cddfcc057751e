/* A kitchen timer that runs in the display itself. */
#include "board.h"

/* The variables, as the card's texts name them, and two of the system's. */
enum { KEY = 0x1000, PERCENT_LEFT = 0x1001, DIGITS = 0x1010, HINT = 0x1020 };
enum { PAGE_SWITCH = 0x0084, BUZZER = 0x00A0 };
enum { KEY_LESS = 1, KEY_MORE, KEY_START, KEY_STOP };
enum { STEP_SECONDS = 30, MOST_SECONDS = 99 * 60 + 30 };

PIN(LAMP, 1, 0);        /* lit while it is high */
PIN(STOP_BUTTON, 1, 1); /* low while it is pressed */

/* Each has the page of its number. */
static enum State { SETTING, RUNNING, RINGING } state;
static uint16_t chosen = 3 * 60, left, milliseconds;
static char digits[] = "00:00";

static void show_time(uint16_t seconds)
{
    left = seconds;
    digits[0] = '0' + seconds / 600;
    digits[1] = '0' + seconds / 60 % 10;
    digits[3] = '0' + seconds / 10 % 6;
    digits[4] = '0' + seconds % 10;
    for (uint8_t i = 0; i < sizeof digits; i += 2)
        write_variable(DIGITS + i / 2, digits[i] << 8 | digits[i + 1]);
    write_variable(PERCENT_LEFT, 100UL * seconds / chosen);
}

static void enter(enum State next)
{
    state = next;
    milliseconds = 0;
    LAMP = next == RINGING;
    show_time(next == RINGING ? 0 : chosen);
    write_variable(PAGE_SWITCH + 1, next);
    write_variable(PAGE_SWITCH, 0x5A01);
}

static void obey_key(uint16_t key)
{
    if (key == KEY_LESS && chosen > STEP_SECONDS)
        chosen -= STEP_SECONDS;
    if (key == KEY_MORE && chosen < MOST_SECONDS)
        chosen += STEP_SECONDS;
    enter(key == KEY_START ? RUNNING : SETTING);
}

static void count_down(void)
{
    milliseconds = 0;
    show_time(left - 1);
    if (left)
        return;
    enter(RINGING);
    write_variable(BUZZER, 500 / 8); /* in units of 8 ms */
    serial_send("Ready\r\n");
}

void main(void)
{
    board_start();
    write_variable(HINT, 0xFFFF); /* FFFF ends a text */
    enter(SETTING);
    P1MDOUT |= 0x01; /* only now that the lamp's pin is low */
    for (;;) {
        await_tick();
        uint16_t key = read_variable(KEY);
        if (key) {
            write_variable(KEY, 0);
            obey_key(key);
        }
        if (!STOP_BUTTON && state != SETTING)
            enter(SETTING);
        if (state == RUNNING && ++milliseconds == 1000)
            count_down();
        if (serial_receive() == '?') {
            serial_send(digits);
            serial_send("\r\n");
        }
    }
}
