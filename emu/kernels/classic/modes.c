/* The handshake, the baud rate, Para1 and Para2, and when the back page is shown. */
#include "kernels/classic/classic.h"

#define QUIET_BEFORE_REFRESH (30 * MILLISECOND)
enum { ANY_RATE = 0x11 }; /* the baud code whose rate the card gives */

unsigned classic_last_baud_code(const Device *device)
{
    return device_is(device, K600PLUS) ? ANY_RATE : device_is(device, H600) ? 0x0F : 0x07;
}

static unsigned panel_code(Size panel)
{
    static const Size panels[] = {{320, 240},  {480, 272},  {640, 480},  {800, 480}, {800, 600},
                                  {240, 320},  {272, 480},  {480, 640},  {480, 800}, {600, 800},
                                  {1024, 768}, {768, 1024}, {1024, 600}, {600, 1024}};
    for (unsigned code = 0; code < COUNT(panels); code++)
        if (size_equal(panels[code], panel))
            return code;
    return 0;
}

void classic_handshake(Device *device, Reader *in)
{
    const char *version = device_is(device, K600PLUS) ? "6.6"
                          : device_is(device, H600)   ? "6.3"
                          : device_is(device, K600)   ? "5.5"
                                                      : "5.3";
    Buffer reply = {0};
    buffer_byte(&reply, 0x00);
    buffer_printf(&reply, "OK_V%s", version);
    buffer_byte(&reply, panel_code(device->display.panel));
    buffer_byte(&reply, classic(device)->baud_code);
    buffer_byte(&reply, classic(device)->para1);
    if (in->left && device_is(device, SINCE_H600))
        buffer_byte(&reply, classic(device)->para2);
    buffer_word(&reply, (unsigned)device->display.page);
    reply_send_and_free(device, &reply);
}

static TouchRules touch_rules(unsigned para1)
{
    bool uses_file = para1 & P1_TOUCH_FILE;
    return (TouchRules){
        .uses_touch_file = uses_file,
        .sends_press = !uses_file || (para1 & P1_SEND_79),
        .sends_release = !(para1 & P1_NO_RELEASE),
        .repeat = para1 & P1_SEND_ONCE ? 0 : 100 * MILLISECOND,
        .beep = uses_file && (para1 & P1_BEEP_ON_BUTTONS) ? BEEP_ON_BUTTONS
                : para1 & P1_SILENT                       ? BEEP_NEVER
                                                          : BEEP_ALWAYS,
    };
}

static void apply_modes(Device *device, unsigned baud_code, unsigned para1, unsigned para2)
{
    Classic *state = classic(device);
    bool lighting_changes = (para1 ^ state->para1) & P1_TOUCH_LIGHTS;
    state->baud_code = baud_code;
    state->para1 = para1;
    state->para2 = para2;
    unsigned divisor =
        classic_register(device, R_DIVISOR_HIGH) << 8 | classic_register(device, R_DIVISOR_LOW);
    unsigned baud = baud_code == ANY_RATE && device->choices.baud ? device->choices.baud
                                                                  : classic_baud(baud_code, divisor);
    command_set_configure(device, baud ? baud : 115200, para2 & P2_NO_CHECKSUM ? CHECK_NONE : CHECK_SUM);

    int turns = (para1 & P1_TURN_90 ? 1 : 0) + (para2 & P2_UPRIGHT ? 0 : 2);
    if (turns != device->screen.quarter_turns)
        screen_set_direction(&device->screen, turns);
    state->shared.text_restores_background = !(para2 & P2_NO_RESTORE);
    state->shared.touch = touch_rules(para1);
    timer_stop(&device->clock, &device->display.refresh);
    if (lighting_changes)
        classic_light_up(device);
}

static unsigned first_baud_code(const Device *device)
{
    if (!device->choices.baud)
        return classic_register(device, R_BAUD);
    unsigned code = 0;
    while (code < ANY_RATE && classic_baud(code, 0) != device->choices.baud)
        code++;
    return code;
}

void classic_start_modes(Device *device)
{
    apply_modes(device, first_baud_code(device), classic_register(device, R_PARA1),
                device_is(device, SINCE_H600) ? classic_register(device, R_PARA2) : 0xFF);
}

static void configure(Device *device, Reader *in, uint8_t opcode, bool saves)
{
    Reader echo = *in;
    read_byte(in);
    unsigned baud_code = read_bits(in), para1 = read_bits(in);
    bool has_para2 = in->left;
    unsigned para2 = has_para2 ? read_bits(in) : classic(device)->para2;
    /* Code 0x11 takes its rate from the card, so only a module that already has it may be told it again. */
    unsigned last_code = classic_last_baud_code(device) -
                         (device_is(device, K600PLUS) && classic(device)->baud_code != ANY_RATE);
    if (baud_code > last_code) {
        report(device, D_OUT_OF_RANGE,
               "the baud code is 0x%02X, and on %s a command sets 0x00 to 0x%02X, so the frame is ignored",
               baud_code, device->model->name, last_code);
        return;
    }
    if ((para1 & P1_TOUCH_FILE) && (para1 & P1_NO_RELEASE))
        report(device, D_OUT_OF_RANGE,
               "Para1 bit 7 must be 0 while bit 5 is 1; as it is, no button sends 0x78");
    if (saves) {
        settings_write(device, SETTING_REGISTERS + R_BAUD, baud_code);
        settings_write(device, SETTING_REGISTERS + R_PARA1, para1);
        if (has_para2)
            settings_write(device, SETTING_REGISTERS + R_PARA2, para2);
    }
    Buffer reply = {0};
    buffer_byte(&reply, opcode);
    buffer_puts(&reply, device_is(device, SINCE_H600) ? "" : "OK");
    buffer_append(&reply, echo.next, echo.left);
    reply_send_and_free(device, &reply); /* still at the old rate, and under the old checksum rule */
    apply_modes(device, baud_code, para1, para2);
}

void classic_configure(Device *device, Reader *in)
{
    configure(device, in, 0xE0, !device_is(device, SINCE_H600));
}

void classic_configure_and_save(Device *device, Reader *in)
{
    configure(device, in, 0xE3, true);
}

void classic_refresh(Device *device, Reader *in)
{
    (void)in;
    screen_show(&device->screen);
}

static Time refresh_period(const Device *device)
{
    return (device_is(device, K600)                    ? 100
            : classic(device)->para2 & P2_SLOW_REFRESH ? 200
                                                       : 30) *
           MILLISECOND;
}

/* A refresh waits for a pause in the drawing, so that an update shows whole; but for one more period at most.
 */
static void on_refresh_due(Device *device, Timer *timer)
{
    const Classic *state = classic(device);
    Time quiet = device->clock.now - state->drawn_at;
    if (quiet < QUIET_BEFORE_REFRESH && device->clock.now - state->unshown_since < 2 * refresh_period(device))
        timer_start(&device->clock, timer, QUIET_BEFORE_REFRESH - quiet, on_refresh_due);
    else
        screen_show(&device->screen);
}

void classic_schedule_refresh(Device *device)
{
    Classic *state = classic(device);
    if (!device->screen.unshown_count || !(state->para2 & P2_AUTO_REFRESH)) {
        timer_stop(&device->clock, &device->display.refresh);
        return;
    }
    state->drawn_at = device->clock.now;
    if (!device->display.refresh.running) {
        state->unshown_since = device->clock.now;
        timer_start(&device->clock, &device->display.refresh, refresh_period(device), on_refresh_due);
    }
}
