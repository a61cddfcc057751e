/* The T5L command table, and how those kernels start. */
#include "kernels/command_set/scroll.h"
#include "kernels/lettering/numerals.h"
#include "kernels/models.h"
#include "kernels/t5l/t5l.h"

#include <string.h>

enum { BOTH_TA = TA | ENDER3V3SE, ALL = BOTH_TA | AIOT };

static void handshake(Device *device, Reader *in)
{
    (void)in;
    REPLY(device, 0x00, 'O', 'K', '_', 'V', '1', '.', '0', 0, 0, (uint8_t)t5l(device)->config.system,
          (uint8_t)(device->display.page >> 8), (uint8_t)device->display.page);
}

/* clang-format off */
/* The AIoT manual's times. Those of TA are in times.c. */
#define NONE {0, 0}
#define PLOT {0, 0.35}
#define TEXT {300, 0.35}
#define FILL {0, 0.0009}
#define JPEG {0, 0.004}

static const Command commands[] = {
    {0x00, ALL, "handshake", "", handshake, NONE,
     "It answers `OK_V1.0`, two zeros, the system byte of the CFG file and the page's number."},
    {0x09, ENDER3V3SE, "scroll", SCROLL_LAYOUT, ender_scroll, {0, 0.2},
     "It moves an area, as the T5UIC1's 09 does."},
    {0x14, ENDER3V3SE, "number", NUMBER_LAYOUT, ender_number, TEXT,
     "It draws a number as the T5UIC1's 14 does, in sizes 0 to 9, but size 0 is 8x16. A place for the sign comes first, and every digit keeps its place."},
    {0x15, ENDER3V3SE, "number", NUMBER_LAYOUT, ender_number_without_sign_cell, TEXT,
     "It works as 14 does, but has the T5UIC1's layout, with no place for the sign."},
    {0x3D, ENDER3V3SE, "show", "", ender_needless_show, NONE,
     "It does nothing."},
    {0x40, ALL, "palette", "foreground:rgb16 background:rgb16", shared_set_palette, NONE,
     "It sets the two colours that other commands draw with. They start as white on blue."},
    {0x40, ALL, "palette", "foreground:rgb24 background:rgb24", shared_set_palette, NONE,
     "This form takes 24-bit colours."},
    {0x41, ALL, "spacing", "dx:u8=0..127 dy:u8=0..127", shared_set_spacing, NONE,
     "It sets the gap between characters or icons to `dx` pixels, and between lines to `dy`."},
    {0x42, ALL, "pick-background", "x y", shared_pick_background, {0.35, 0},
     "It takes the background colour from that pixel."},
    {0x43, ALL, "pick-foreground", "x y", shared_pick_foreground, {0.35, 0},
     "It takes the foreground colour from that pixel."},
    {0x50, ALL, "erase-points", "{ x y }", shared_background_points, PLOT,
     "It draws points in the background colour."},
    {0x51, TA | AIOT, "points", "{ x y }", shared_foreground_points, PLOT,
     "It draws points in the foreground colour."},
    {0x51, ENDER3V3SE, "lines", "{ x y }", shared_foreground_lines, PLOT,
     "On this model it joins the points with lines."},
    {0x52, ALL, "clear", "", shared_clear, FILL,
     "It fills the screen with the background colour."},
    {0x54, ALL, "text-16", "x y text:text", shared_text_16, TEXT,
     "It draws GBK at 16x16 from slot 23 (3 on `aiot`), and ASCII at 8x16. All text obeys CR and LF, and wraps except on `ender3v3se`."},
    {0x55, ALL, "text-32", "x y text:text", shared_text_32, TEXT,
     "It draws GB2312 at 32x32 from slot 15 (5 on `aiot`), and ASCII at 16x32."},
    {0x56, ALL, "lines", "{ x y }", shared_foreground_lines, PLOT,
     "It joins the points with lines in the foreground colour."},
    {0x57, AIOT, "circles", "{ type:u8=0..3 x y radius=0..4095 }", t5l_circles, PLOT,
     "Type 0 inverts a ring, 1 draws a ring, 2 inverts a disc, and 3 fills a disc."},
    {0x59, ALL, "outlines", "{ xs ys xe ye }", shared_foreground_outlines, PLOT,
     "It outlines rectangles in the foreground colour."},
    {0x5A, ALL, "erase-areas", "{ xs ys xe ye }", shared_background_fills, FILL,
     "It fills rectangles with the background colour."},
    {0x5B, ALL, "fill-areas", "{ xs ys xe ye }", shared_foreground_fills, FILL,
     "It fills rectangles with the foreground colour."},
    {0x5C, ALL, "invert-areas", "{ xs ys xe ye }", shared_inversions, {0, 0.0017},
     "It inverts the colours in rectangles."},
    {0x5D, ALL, "erase-lines", "{ x y }", shared_background_lines, PLOT,
     "It joins the points with lines in the background colour."},
    {0x5E, ALL, "backlight-off", "...", shared_backlight_off, NONE,
     "It switches the backlight off."},
    {0x5F, TA | AIOT, "backlight", "level:u8", shared_set_backlight, NONE,
     "It sets the backlight, from 0 for off to 64 for full."},
    {0x5F, ENDER3V3SE, "backlight", "level:u8", ender_set_backlight, NONE,
     "It sets the backlight. Any level from 64 up is full."},
    {0x5F, ALL, "backlight-on", "...", shared_backlight_full, NONE,
     "With no data byte or with several, it sets the backlight to full."},
    {0x64, AIOT, "flood", "xs ys xe ye x y colour:rgb24 margin:u8", t5l_flood, {0, 0.25},
     "Within the rectangle, it fills the pixels that are connected to (x,y) and within `margin` of its colour."},
    {0x69, ALL, "erase-outlines", "{ xs ys xe ye }", shared_background_outlines, PLOT,
     "It outlines rectangles in the background colour."},
    {0x6E, ALL, "text-12", "x y text:text", shared_text_12, TEXT,
     "It draws GBK at 12x12 from slot 20 (2 on `aiot`), and ASCII at 6x12."},
    {0x6F, ALL, "text-24", "x y text:text", shared_text_24, TEXT,
     "It draws GB2312 at 24x24 from slot 26 (4 on `aiot`), and ASCII at 12x24."},
    {0x70, ALL, "picture", "picture:u8", shared_picture, JPEG,
     "It shows a picture of the page library, which becomes the current page."},
    {0x70, ALL, "picture", "picture", shared_picture, JPEG,
     "This form takes a picture number of two bytes."},
    {0x71, ALL, "copy", "picture:u8 xs ys xe ye x y", shared_copy, JPEG,
     "It copies a rectangle of a picture in the page library to (x,y)."},
    {0x71, ALL, "copy", "picture xs ys xe ye x y", shared_copy, JPEG,
     "This form takes a picture number of two bytes."},
    {0x72, ALL, "released-at", "x y", NULL, NONE,
     "The finger has lifted at this point."},
    {0x73, ALL, "pressed-at", "x y", NULL, NONE,
     "The finger is down at this point. This repeats at the CFG file's rate."},
    {0x75, AIOT, "spectrum", "x y maximum:u8 heights:bytes=1..1020", shared_spectrum, PLOT,
     "It draws a bar for each height, upwards from y. For 16-bit heights, give a `maximum` of 0 and then a 16-bit one."},
    {0x76, AIOT, "line-chart", "x step:u8 { y } ...", shared_line_chart, PLOT,
     "It joins points that start at x and lie `step` pixels apart."},
    {0x78, AIOT, "offset-lines", "x y { dx:x8 dy:x8 }", shared_offset_lines, PLOT,
     "It draws lines from (x,y), each moving on by (dx,dy). In an offset, bit 7 is the sign and the rest is the distance."},
    {0x78, ALL, "button-released", "code:x16", NULL, NONE,
     "A button of the touch file was released."},
    {0x79, ALL, "beep", "time:u8 ...", shared_beep, NONE,
     "It sounds the buzzer for `time` times 10 ms."},
    {0x79, ALL, "button-pressed", "code:x16", NULL, NONE,
     "A button is down. This repeats at the CFG file's rate."},
    {0x7D, ALL, "wipe", "style:u8=0..8 picture", t5l_wipe, {500000, 0},
     "It changes to a page over half a second. The styles are 0 centre to sides, 1 diagonal, 2 down, 3 right, 4 up, 5 left, 6 centre to top and bottom, 7 box and 8 blinds."},
    {0x84, ENDER3V3SE, "set-up-curve", "channel:u8 kind:x8=0xFF..0xFF xs ys xe ye colour:rgb24 thickness:u8 step:u8 zero scale", ender_set_up_curve, NONE,
     "It gives a curve its area and its pen, and restarts it. It draws nothing."},
    {0x84, ENDER3V3SE, "curve", "channel:u8 kind:x8=0..0 { value }", ender_extend_curve, PLOT,
     "It adds a point for each signed value, `step` to the right of the last, in row `zero` - value x `scale` / 256."},
    {0x84, ENDER3V3SE, "curve", "channel:u8 kind:x8=0..0", ender_extend_curve, NONE,
     "Without values, it does nothing."},
    {0x95, AIOT, "gtf-icons", "data:bytes", t5l_unknown_icons, NONE,
     "vlcm does not support it, because DWIN has not published its layout."},
    {0x96, ALL, "qr-code", "x y scale:u8=1..15 data:text=1..1020", t5l_qr_code, {3000, 0},
     "It draws a QR code of 45x45 squares, each `scale` pixels wide. More than 154 bytes need 73x73 squares, which take 15 ms (10 on `aiot`)."},
    {0x97, ALL, "icons", "x y library:u8 opaque:u8 { icon }", shared_icons, {0, 0.005},
     "It draws icons of a library side by side. If `opaque` is 0, the colour of each icon's top left pixel is left out."},
    {0x98, ALL, "text", SHARED_TEXT_LAYOUT, shared_text, TEXT,
     "It draws text from the font in slot `font`. Mode bit 6 paints the background. Bits 3-0 are the encoding, from 0 to 5: 8-bit, GB2312, GBK, BIG5, SJIS or UNICODE. The manual's fonts.md lists the sizes."},
    {0xC0, AIOT, "write-buffer", "address:x16 data:bytes=1..1020", aiot_write_buffer, NONE,
     "It writes to the buffer. An address counts four bytes, and those below 0x1000 are the system variables."},
    {0xC0, BOTH_TA, "write-buffer", "address:x16 data:bytes=1..248", ta_write_buffer, NONE,
     "It writes to the buffer. An address counts two bytes, and goes up to 0x7FFF."},
    {0xC1, BOTH_TA, "store-buffer", "0F 55 AA 5A A5 slot:u8=0..63 part:u8=0..3", ta_store_buffer, {13107, 0},
     "It stores the 64 KB buffer in a quarter of a slot, and answers `C1 0F 4B`, the slot and the part."},
    {0xC1, ENDER3V3SE, "buffer-picture", "12 x y zero:u8 address:x16=0..0x7FFF", ta_buffer_picture, JPEG,
     "It draws a JPEG that the host has written to the buffer."},
    {0xC2, AIOT, "read-buffer", "address:x16 count=1..60", aiot_read_buffer, NONE,
     "It answers `C2`, the address, and `count` times four bytes of the buffer."},
    {0xC2, BOTH_TA, "read-buffer", "address:x16 count=1..120", ta_read_buffer, NONE,
     "It answers `C2`, and `count` times two bytes of the buffer."},
    {0xFF, ALL, "crc-failed", "01", NULL, NONE,
     "The last frame had a wrong CRC."},
};

static const Model models[] = {
    {"ta", "T5L with the standard TA kernel: 16 MB of flash", &t5l_kernel, TA, {800, 480}, 0},
    {"aiot", "T5L with the AIoT kernel: 512 MB, system variables, sound and video", &t5l_kernel, AIOT, {800, 480}, 0},
    {"ender3v3se", "TA as the Ender-3 V3 SE's hosts rely on it", &t5l_kernel, ENDER3V3SE, {240, 320}, 1},
};
/* clang-format on */

static const Model *recognise_card(const Card *card)
{
    const CardFile *file = card_find(card, "T5LCFG*.CFG");
    Buffer contents = {0};
    T5lConfig config;
    bool known = file && card_file_read(file, &contents, NULL) &&
                 t5l_config_parse(contents.data, contents.size, &config, NULL);
    buffer_free(&contents);
    return known ? &models[config.is_aiot] : NULL;
}

static bool load_card(Device *device, const Card *card, Error *error)
{
    if (!t5l_load_files(device, card, error))
        return false;
    if (t5l_touch_file(card)) {
        device->topic.subject = t5l_touch_file(card)->name;
        check_touch_file(device, t5l_traits(device), t5l_stored_panel(device));
    }
    return true;
}

static void power_on(Device *device)
{
    shared_power_on(device, t5l_traits(device));
    T5lConfig config = t5l(device)->config = t5l_stored_config(device);
    command_set_configure(device, config.baud, config.system & T5L_CRC ? CHECK_CRC_WITH_HEADER : CHECK_NONE);
    display_start(device, config.panel, (int)(config.system & T5L_TURNS), false);
    device->display.full_backlight = 0x40;
    device->display.backlight = min_int(config.backlight, device->display.full_backlight);
    shared(device)->text_restores_background = config.system & T5L_RESTORE_TEXT;
    t5l(device)->has_library_over_font_0 =
        device_is(device, ENDER3V3SE) && t5l_has_library_over_font_0(device);
    shared(device)->touch =
        (TouchRules){.uses_touch_file = config.system & T5L_KEY_CODES,
                     .sends_press = !(config.system & T5L_NO_PRESS),
                     .sends_release = true,
                     .repeat = config.system & T5L_NO_REPEAT ? 0 : config.touch_divisor * SECOND / 400,
                     .beep = config.system & T5L_KEY_CODES ? BEEP_ON_BUTTONS : BEEP_ALWAYS};
    device->display.page = device->choices.boot_page;
    if (device->display.page || t5l_has_picture(device, 0))
        show_numbered_picture(device, device->display.page);
    if (device_is(device, AIOT))
        program_power_on(device, &aiot_gui_core);
    if (program_runs(device))
        aiot_gui_core.cycle(device);
}

static void power_off(Device *device)
{
    shared_power_off(device);
    surface_release(t5l(device)->wipe.picture);
}

/* On hardware a command waits for a wipe to end. With instant timing the wipe ends early instead, so that
 * what the command draws still lands on the new page. Variables that draw see to that themselves. */
static void before_command(Device *device, const Command *command)
{
    static const uint8_t draw_nothing[] = {0x00, 0x3D, 0x40, 0x41, 0x5E, 0x5F, 0x79, 0xC0, 0xC2};
    aiot_catch_up_video(device);
    if (!memchr(draw_nothing, command->opcode, sizeof draw_nothing))
        t5l_finish_wipe(device);
}

static void after_command(Device *device)
{
    if (t5l(device)->wants_reset)
        program_restart_module(device);
}

static void touched(Device *device, TouchPhase phase)
{
    if (shared(device)->touch.uses_touch_file)
        t5l_finish_wipe(device);
    shared_touched(device, phase);
}

const Kernel t5l_kernel = {
    .name = "T5L",
    .models = models,
    .model_count = COUNT(models),
    .framing = &command_set_framing,
    .commands = commands,
    .command_count = COUNT(commands),
    .memories = t5l_memories,
    .memory_count = T5L_MEMORIES,
    .max_data = 248,
    .queue_frames = UNKNOWN_QUEUE_FRAMES,
    .encoding = ENCODING_GBK,
    .state_size = sizeof(T5l),
    .recognise_card = recognise_card,
    .manufacture = slots_manufacture,
    .inspection = &aiot_inspection,
    .slot_plan = t5l_slot_plan,
    .load_card = load_card,
    .list_flash = t5l_list_flash,
    .list_buffers = ta_list_buffers,
    .power_on = power_on,
    .power_off = power_off,
    .encoding_of = shared_text_encoding,
    .cost_on = t5l_cost_on,
    .before_command = before_command,
    .after_command = after_command,
    .overlay = aiot_overlay_page,
    .touched = touched,
    .button_at = touch_file_record,
    .adc_models = AIOT,
};
