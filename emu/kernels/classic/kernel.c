/* The classic command table, and how those kernels start. */
#include "kernels/classic/classic.h"
#include "kernels/models.h"

enum { ALL = M100 | SINCE_M600 };
#define KEY "55 AA 5A A5 "

/* The manuals give no times. These assume 50 microseconds a command, 0.02 a pixel that is filled or copied,
 * 0.25 a pixel that is plotted, and a NAND flash's times for writing. */
#define QUICK                                                                                                \
    {                                                                                                        \
        50, 0                                                                                                \
    }
#define AREA                                                                                                 \
    {                                                                                                        \
        50, 0.02                                                                                             \
    }
#define PLOT                                                                                                 \
    {                                                                                                        \
        50, 0.25                                                                                             \
    }

/* clang-format off */
static const Command commands[] = {
    {0x00, ALL, "handshake", "", classic_handshake, QUICK,
     "It answers `OK_V`, the version, the panel code, the baud code, the settings byte Para1 and the page's number."},
    {0x00, ALL, "handshake", "with_para2:x8", classic_handshake, QUICK,
     "With a data byte, the answer also has Para2 before the page, from `h600` on."},
    {0x30, ALL, "play", "first:u8 count:u8 times:u8", classic_play, QUICK,
     "It plays `count` sounds of a second each, the card's N.wav, and does so `times` times. It answers `3F 4F 4B` at the start and at the end."},
    {0x32, ALL, "volume", "left:u8=0..63 right:u8=0..63 zero:u8", classic_set_volume, QUICK,
     "It sets the volume, and answers `3F 4F 4B`."},
    {0x33, ALL, "stop-playing", "55 AA 5A", classic_stop_playing, QUICK,
     "It stops the sound, and answers `3F 4F 4B`."},
    {0x3F, ALL, "sound-done", "4F 4B", NULL, {0, 0},
     "This is the answer to 30, 32 and 33."},
    {0x40, ALL, "palette", "foreground:rgb16 background:rgb16", shared_set_palette, QUICK,
     "It sets the two colours that other commands draw with. They start as white on blue."},
    {0x41, ALL, "spacing", "dx:u8=0..127 dy:u8=0..127", shared_set_spacing, QUICK,
     "It sets the gap between characters or icons to `dx` pixels, and between lines to `dy`."},
    {0x42, ALL, "pick-background", "x y", shared_pick_background, QUICK,
     "It takes the background colour from that pixel."},
    {0x43, ALL, "pick-foreground", "x y", shared_pick_foreground, QUICK,
     "It takes the foreground colour from that pixel."},
    {0x44, ALL, "cursor", "01 x y width:u8=1..31 height:u8=1..31", classic_cursor, QUICK,
     "It shows a cursor, a block that blinks once a second by inverting the screen."},
    {0x44, ALL, "cursor-off", "00 ...", classic_cursor, QUICK,
     "It hides the cursor."},
    {0x45, ALL, "text-box", "xs ys xe ye", classic_set_text_box, QUICK,
     "It sets a box. Text that starts in the box wraps within it."},
    {0x45, ALL, "text-box-off", "zero:u8=0..0", classic_clear_text_box, QUICK,
     "It removes the box, so text wraps at the screen's edge again."},
    {0x50, ALL, "erase-points", "{ x y }", shared_background_points, PLOT,
     "It draws points in the background colour."},
    {0x51, ALL, "points", "{ x y }", shared_foreground_points, PLOT,
     "It draws points in the foreground colour."},
    {0x52, ALL, "clear", "", classic_clear, AREA,
     "It fills the screen with the background colour, and may overwrite the temporary buffer."},
    {0x53, ALL, "text-8x8", "x y text:text", shared_text_8x8, PLOT,
     "It draws ASCII at 8x8 in the palette's colours. Like all text, this wraps, and obeys CR and LF."},
    {0x54, ALL, "text-16", "x y text:text", shared_text_16, PLOT,
     "It draws GBK at 16x16 from slot 33, and ASCII at 8x16."},
    {0x55, ALL, "text-32", "x y text:text", shared_text_32, PLOT,
     "It draws GB2312 at 32x32 from slot 35, and ASCII at 16x32."},
    {0x56, ALL, "lines", "{ x y }", shared_foreground_lines, PLOT,
     "It joins the points with lines in the foreground colour."},
    {0x57, ALL, "circles", "{ type:u8=0..3 x y radius:u8 }", classic_circles, PLOT,
     "Type 0 inverts a ring, 1 draws a ring, 2 inverts a disc, and 3 fills a disc."},
    {0x57, ALL, "arc", "04 x y radius=0..1023 start=0..720 end=0..720", classic_arc, PLOT,
     "It draws an arc. The angles count half degrees, clockwise from the right."},
    {0x59, ALL, "outlines", "{ xs ys xe ye }", shared_foreground_outlines, PLOT,
     "It outlines rectangles in the foreground colour."},
    {0x5A, ALL, "erase-areas", "{ xs ys xe ye }", shared_background_fills, AREA,
     "It fills rectangles with the background colour."},
    {0x5B, ALL, "fill-areas", "{ xs ys xe ye }", shared_foreground_fills, AREA,
     "It fills rectangles with the foreground colour."},
    {0x5C, ALL, "invert-areas", "{ xs ys xe ye }", shared_inversions, AREA,
     "It inverts the colours in rectangles."},
    {0x5D, ALL, "erase-lines", "{ x y }", shared_background_lines, PLOT,
     "It joins the points with lines in the background colour."},
    {0x5E, ALL, "backlight-off", "", shared_backlight_off, QUICK,
     "It switches the backlight off."},
    {0x5E, ALL, "touch-backlight", KEY "bright:u8=0..64 dim:u8=0..64 time:u8", classic_set_touch_backlight, {20000, 0},
     "It saves a bright level, a dim level, and the half seconds without a touch before dimming. Para1 bit 4 switches this on."},
    {0x5F, ALL, "backlight-on", "", shared_backlight_full, QUICK,
     "It sets the backlight to full."},
    {0x5F, ALL, "backlight", "level:u8", shared_set_backlight, QUICK,
     "It sets the backlight, from 0 for off to 63 for full."},
    {0x60, ALL, "rotate-left", "{ xs ys xe ye distance:u8 }", classic_rotate_left, AREA,
     "It moves an area left. What leaves on the left comes back on the right."},
    {0x61, ALL, "rotate-right", "{ xs ys xe ye distance:u8 }", classic_rotate_right, AREA,
     "It moves an area right. What leaves on the right comes back on the left."},
    {0x62, ALL, "shift-left", "{ xs ys xe ye distance:u8 }", classic_shift_left, AREA,
     "It moves an area left, and fills the gap with the background colour."},
    {0x63, ALL, "shift-right", "{ xs ys xe ye distance:u8 }", classic_shift_right, AREA,
     "It moves an area right, and fills the gap with the background colour."},
    {0x64, ALL, "flood", "x y colour:rgb16", classic_flood, PLOT,
     "It fills the area of one colour around a point. A real module is sure to fill only a convex area."},
    {0x69, ALL, "erase-outlines", "{ xs ys xe ye }", shared_background_outlines, PLOT,
     "It outlines rectangles in the background colour."},
    {0x6E, ALL, "text-12", "x y text:text", shared_text_12, PLOT,
     "It draws GBK at 12x12 from slot 32, and ASCII at 6x12."},
    {0x6F, ALL, "text-24", "x y text:text", shared_text_24, PLOT,
     "It draws GB2312 at 24x24 from slot 34, and ASCII at 12x24."},
    {0x70, ALL, "picture", "picture:u8", shared_picture, {50, 0.08},
     "It shows a stored picture at once, which becomes the current page."},
    {0x70, ALL, "picture", "picture", shared_picture, {50, 0.08},
     "This form takes a picture number of two bytes."},
    {0x71, ALL, "copy", "picture:u8 xs ys xe ye x y", shared_copy, {50, 0.08},
     "It copies a rectangle of a stored picture to (x,y)."},
    {0x71, ALL, "copy", "picture xs ys xe ye x y", shared_copy, {50, 0.08},
     "This form takes a picture number of two bytes."},
    {0x71, ALL, "key", "code:x8", NULL, {0, 0},
     "A key is down. This repeats five times a second."},
    {0x72, ALL, "video-memory", "address:u24 pixels:bytes=2..248", classic_video_memory, AREA,
     "It writes RGB565 pixels. The first one's address is y * width + x."},
    {0x72, ALL, "released-at", "x y", NULL, {0, 0},
     "The finger has lifted at this point."},
    {0x73, ALL, "bitmap", "colour0:rgb16 colour1:rgb16 xs ys xe ye x y bits:bytes=1..248", classic_bitmap, PLOT,
     "It draws a picture of one bit a pixel from (x,y) on, wrapping within the rectangle."},
    {0x73, ALL, "pressed-at", "x y", NULL, {0, 0},
     "The finger is down at this point. This repeats every 100 ms."},
    {0x74, ALL, "curve-column", "x ys ye background:rgb16 { y colour:rgb16 }", classic_curve_column, PLOT,
     "It erases column x from `ys` to `ye`, and draws points in it."},
    {0x75, ALL, "spectrum", "x y maximum:u8 heights:bytes=1..248", shared_spectrum, PLOT,
     "It draws a bar for each height, upwards from y. For 16-bit heights, give a `maximum` of 0 and then a 16-bit one."},
    {0x76, ALL, "line-chart", "x step:u8 { y } ...", shared_line_chart, PLOT,
     "It joins points that start at x and lie `step` pixels apart."},
    {0x78, ALL, "offset-lines", "x y { dx:x8 dy:x8 }", shared_offset_lines, PLOT,
     "It draws lines from (x,y), each moving on by (dx,dy). In an offset, bit 7 is the sign and the rest is the distance."},
    {0x78, ALL, "button-released", "code:x16", NULL, {0, 0},
     "A button of the touch file was released, or a key of the key file was pressed."},
    {0x79, ALL, "beep", "time:u8", shared_beep, QUICK,
     "It sounds the buzzer for `time` times 10 ms."},
    {0x79, ALL, "button-pressed", "code:x16", NULL, {0, 0},
     "A button is down. This is sent only if Para1 bit 0 is set."},
    {0x7A, ALL, "video", "on:u8=0..1 standard:u8=0..1 input:u8=0..1", classic_video, QUICK,
     "It switches to the video input or back. `standard` 0 is PAL and 1 is NTSC; `input` 0 is composite and 1 is S-Video. vlcm shows a page that says there is no signal."},
    {0x7A, ALL, "video", "on:u8=0..1 key:u8=0..10", classic_video, QUICK,
     "This form is for a module that plays video from an SD card."},
    {0x7B, ALL, "checked-picture", "picture:u8", classic_checked_picture, {50, 0.16},
     "It shows a picture as 70 does, and answers with the picture's checksum."},
    {0x7B, ALL, "checked-picture", "picture", classic_checked_picture, {50, 0.16},
     "This form takes a picture number of two bytes."},
    {0x7C, SINCE_H600, "stop-typing", "00", classic_stop_typing, QUICK,
     "It ends the typing, and sends no answer."},
    {0x7C, SINCE_H600, "type-ascii", "01 request:x16 page:x16 x y limit:u8=1..64 style:x8 colour:rgb16 initial:text", classic_type_ascii, PLOT,
     "It lets the user type on the page's buttons, and then answers `7C 01`, `request`, a length and the text. Style bit 7 hides the letters, bit 6 starts with `initial`, and bits 3-0 are a size code of 98, up to 7."},
    {0x7C, SINCE_H600, "type-chinese", "02 request:x16 page:x16 x y limit:u8=1..64 style:x8 colour:rgb16 list_colour:rgb16 list_x list_y initial:text", classic_type_chinese, PLOT,
     "It does the same for Chinese, which the user spells in pinyin and picks from a list of eight characters."},
    {0x7F, SINCE_K600, "restore-area", "xs ys xe ye", classic_restore_area, AREA,
     "It puts back the area that E9 saved. The manual gives it only to a K600 at 1024x768."},
    {0x90, ALL, "write-database", KEY "address:x32 data:bytes=1..248", classic_write_database, {2000, 0},
     "It writes to flash, and answers `90 4F 4B`. Below 0x01DE0000, each 128 KB block is erased when a write reaches its start. The 64 KB from there on can be written in any order."},
    {0x91, ALL, "read-database", "address:x32 length", classic_read_database, {200, 0},
     "It answers with the request, followed by the data. A length of 0 reads 65536 bytes."},
    {0x97, K600PLUS, "icons", "x y library:u8 opaque:u8 { icon }", shared_icons, {50, 0.08},
     "It draws icons of an .ICO library side by side. If `opaque` is 0, their background colour is left out."},
    {0x98, ALL, "text", SHARED_TEXT_LAYOUT, shared_text, PLOT,
     "It draws text from the font in slot `font`. Mode bit 7 draws the letters and bit 6 their background; bit 5 makes it vertical, and bit 4 proportional. Bits 3-0 are the encoding, from 0 to 5: 8-bit, GB2312, GBK, BIG5, SJIS or UNICODE. The manual's fonts.md lists the sizes."},
    {0x99, ALL, "table-icons", "{ x y icon }", classic_table_icons, {50, 0.08},
     "It draws icons, which the table in slot 29 defines as areas of stored pictures."},
    {0x9A, ALL, "stop-loop", "FF", classic_stop_loop, QUICK,
     "It stops the group of commands that is looping."},
    {0x9A, ALL, "start-loop", "group:u8=0..15", classic_start_loop, QUICK,
     "It runs a group of commands from slot 28, again and again."},
    {0x9B, ALL, "hide-clock", "00", classic_hide_clock, QUICK,
     "It takes the clock off the screen."},
    {0x9B, ALL, "read-clock", "5A", classic_read_clock, QUICK,
     "It answers `9B 5A` and the year, month, day, weekday, hour, minute and second in BCD."},
    {0x9B, ALL, "read-lunar-date", "5B", classic_read_lunar_date, QUICK,
     "It answers `9B 5B`, the Chinese year, month and day in BCD, and the year's animal, stem and branch in GB2312."},
    {0x9B, ALL, "show-clock", "FF with_date:u8=0..1 size:u8=0..7 colour:rgb16 x y", classic_show_clock, QUICK,
     "It shows a running clock on every page. `size` is a size code of 98."},
    {0x9C, ALL, "overlay-on-page", "picture:u8 xs ys xe ye x y", classic_overlay_on_background, {50, 0.08},
     "It restores the target from the current page's picture, and then copies as 9D does."},
    {0x9C, ALL, "overlay-on-page", "picture xs ys xe ye x y", classic_overlay_on_background, {50, 0.08},
     "This form takes a picture number of two bytes."},
    {0x9D, ALL, "overlay", "picture:u8 xs ys xe ye x y", classic_overlay, {50, 0.08},
     "It copies a rectangle of a stored picture to (x,y), leaving out the colour at (xs,ys)."},
    {0x9D, ALL, "overlay", "picture xs ys xe ye x y", classic_overlay, {50, 0.08},
     "This form takes a picture number of two bytes."},
    {0x9E, SINCE_H600, "rotated", "opaque:u8=0..1 picture xs ys xe ye pivot_x pivot_y angle=0..720 x y", classic_rotated, PLOT,
     "It copies a rectangle of a picture, turned clockwise by `angle` half degrees, so that its pivot lands on (x,y)."},
    {0xB0, ALL, "common-pinyin", "01 syllable:text=1..6", classic_common_pinyin, {1000, 0},
     "It answers `B0 01`, a count, and the common characters (GB2312 level 1) with that pinyin spelling."},
    {0xB0, ALL, "multiply-divide", "02 a b c d", classic_multiply_divide, QUICK,
     "It answers `B0 02` and (a * b + c) / d, as a 32-bit quotient and a remainder."},
    {0xB0, ALL, "sort", "03 { value }", classic_sort, {1000, 0},
     "It answers `B0 03` and the values in rising order."},
    {0xB0, ALL, "all-pinyin", "04 syllable:text=1..6", classic_all_pinyin, {1000, 0},
     "It answers `B0 04`, a 16-bit count, and the GBK characters with that pinyin spelling."},
    {0xC0, SINCE_M600, "write-buffer", "address:x16 { word:x16 }", classic_write_buffer, QUICK,
     "It writes to the temporary buffer, which holds 0xA000 words of two bytes."},
    {0xC1, SINCE_M600, "buffer-points", "01 address:x16 count", classic_buffer_points, PLOT,
     "It draws points from the buffer, where each is x, y and a colour."},
    {0xC1, SINCE_M600, "buffer-lines", "02 address:x16 count", classic_buffer_lines, PLOT,
     "It draws lines from the buffer, where each is xs, ys, xe, ye and a colour."},
    {0xC1, SINCE_M600, "chart", "03 address:x16 x y segments stride:u8=1..255 step:u8 sixteenths:u8 colour:rgb16", classic_chart, PLOT,
     "It draws a line chart above y, from heights that lie `stride` words apart in the buffer. Each is scaled by `sixteenths` / 16, and drawn `step` pixels further right."},
    {0xC1, SINCE_M600, "erasing-chart", "04 address:x16 x y segments stride:u8 step:u8 colour:rgb16 old_address:x16 old_colour:rgb16", classic_erasing_chart, PLOT,
     "It erases the old chart by drawing it in `old_colour`, and then draws the new one."},
    {0xC1, SINCE_M600, "scaled-chart", "05 address:x16 x y segments stride:u8=1..255 step:u8 multiplier:u8 divisor:u8=1..255 colour:rgb16", classic_scaled_chart, PLOT,
     "It draws as C1 03 does, with the heights scaled by `multiplier` / `divisor`."},
    {0xC1, SINCE_M600, "windowed-chart", "06 address:x16 x y segments stride:u8=1..255 step:u8 multiplier:u8 divisor:u8=1..255 colour:rgb16 y_min y_max", classic_windowed_chart, PLOT,
     "It draws as C1 05 does, but stays between two rows. A height with bit 15 set points downwards."},
    {0xC1, SINCE_M600, "clear-layer", "07 address:x16 width height", classic_clear_layer, QUICK,
     "It clears a layer, which is a picture of one bit a pixel in the buffer."},
    {0xC1, SINCE_M600, "clear-layer", "07 00 address:x16 width height", classic_clear_layer, QUICK,
     "This form has an extra 00."},
    {0xC1, SINCE_M600, "plot-on-layer", "07 01 address:x16 width height left top colour:rgb16 mode:x8 { x y }", classic_plot_on_layer, PLOT,
     "It sets points of a layer, or clears them if mode bit 0 is 0. Bit 4 draws them on the screen too."},
    {0xC1, SINCE_M600, "draw-layer", "07 02 address:x16 width height left top colour:rgb16", classic_draw_layer, PLOT,
     "It draws the points that are set in a layer."},
    {0xC1, SINCE_M600, "buffer-numbers", "08 address:x16 count:u8", classic_buffer_numbers, PLOT,
     "It draws numbers from the buffer, where each is a mode, x, y, two colours and a signed 32-bit value. Mode bits 15-12 count the whole digits and bits 11-8 the decimals. Bit 7 shows leading zeros, bit 6 takes the background from the screen, and bits 3-0 are the size: 0 is 8x8, and 2 to 9 are the sizes 1 to 8 of 98."},
    {0xC1, SINCE_M600, "buffer-commands", "10 address:x16 count:u8", classic_buffer_commands, QUICK,
     "It runs commands that lie 0x80 words apart in the buffer, each after its length byte."},
    {0xC2, SINCE_M600, "read-buffer", "address:x16 count", classic_read_buffer, QUICK,
     "It answers `C2` and that many words of the buffer."},
    {0xD0, SINCE_K600, "refresh", "", classic_refresh, {2000, 0},
     "It shows what has been drawn, without waiting for the automatic refresh."},
    {0xE0, ALL, "configure", KEY "panel:u8 baud:x8 para1:x8", classic_configure, {20000, 0},
     "It sets the baud code and Para1, which the manual's classic.md explains, and answers with them. Only models before `h600` save them."},
    {0xE0, SINCE_H600, "configure", KEY "panel:u8 baud:x8 para1:x8 para2:x8", classic_configure, QUICK,
     "This form also sets Para2."},
    {0xE2, ALL, "save-picture", "picture:u8", classic_save_picture, {300000, 0},
     "It stores the screen as a picture. Models before `h600` answer `E2 4F 4B`."},
    {0xE2, ALL, "save-picture", "picture", classic_save_picture, {300000, 0},
     "This form takes a picture number of two bytes."},
    {0xE3, SINCE_H600, "configure-and-save", KEY "panel:u8 baud:x8 para1:x8", classic_configure_and_save, {20000, 0},
     "It works as E0 does, and saves the settings."},
    {0xE3, SINCE_H600, "configure-and-save", KEY "panel:u8 baud:x8 para1:x8 para2:x8", classic_configure_and_save, {20000, 0},
     "This form also saves Para2."},
    {0xE4, ALL, "calibrate", "55 AA 5A A5", classic_calibrate, QUICK,
     "It shows three crosses to touch, and then answers `E4 4F 4B`."},
    {0xE5, ALL, "key-codes", KEY "codes:bytes=64..64", classic_set_key_codes, {20000, 0},
     "It saves the code that each key sends."},
    {0xE7, ALL, "set-clock", KEY "year:x8 month:x8 day:x8 hour:x8 minute:x8 second:x8", classic_set_clock, QUICK,
     "It sets the clock. Each field is in BCD."},
    {0xE9, SINCE_K600, "save-area", "xs ys xe ye", classic_save_area, {2000, 0},
     "It saves an area of the screen, for 7F to put back."},
    {0xF2, ALL, "download", "F2 F2 5A A5 slot:u8=0..59", classic_download, QUICK,
     "It sends a prompt, and stores the raw bytes that follow in flash, from that slot on. The file ends after 500 ms of silence."},
};

static const Model models[] = {
    {"m100", "M100: the basic commands, and drawing shows at once", &classic_kernel, M100, {800, 480}, 0},
    {"m600", "M600: adds the temporary buffer and the random database", &classic_kernel, M600, {800, 480}, 0},
    {"k600", "K600: shows drawing at a refresh, and can save an area", &classic_kernel, K600, {800, 480}, 0},
    {"h600", "H600: adds more settings, the checksum, rotation and typing", &classic_kernel, H600, {800, 480}, 0},
    {"k600plus", "K600+: adds icon libraries and more baud rates", &classic_kernel, K600PLUS, {800, 480}, 0},
};
/* clang-format on */

static const MemoryPlan memories[] = {
    [SLOT_MEMORY] = {"slots", 32 * MIB, MEMORY_FLASH},
    [CLASSIC_PICTURES] = {"pictures", PICTURE_FLASH_BYTES, MEMORY_FLASH},
    [CLASSIC_PICTURE_SIZES] = {"picture sizes", 256 * KIB, MEMORY_FLASH},
    [CLASSIC_SOUNDS] = {"sounds", 256 * SOUND_SLOT_BYTES, MEMORY_FLASH},
};

static const SlotPlan *plan_of(const Device *device)
{
    (void)device;
    static const SlotPlan plan = {.slot_count = CLASSIC_SLOTS,
                                  .slot_start = classic_slot_start,
                                  .standard_fonts = {0x20, 0x21, 0x22, 0x23},
                                  .factory_font_0 = ASCII_TEN_SIZES,
                                  .touch_slot = SLOT_TOUCH};
    return &plan;
}

const Traits classic_traits = {
    .has_picture = classic_has_picture,
    .find_picture = classic_find_picture,
    .find_icon = classic_find_icon,
    .send_code = classic_send_code,
    .send_point = classic_send_point,
};

static const Model *recognise_card(const Card *card)
{
    return card_find(card, "CONFIG.TXT") ? &models[COUNT(models) - 1] : NULL;
}

static void power_on(Device *device)
{
    shared_power_on(device, &classic_traits);
    display_start(device, (Size){0, 0}, 0, device_is(device, SINCE_K600));
    device->display.backlight = device->display.full_backlight = 0x3F;
    device->display.page = 0;
    command_set_port(device)->framer.wake_word = CLASSIC_WAKE_WORD;
    classic(device)->overlays.cursor = NO_RECT;
    classic_start_modes(device);
    if (classic_has_picture(device, 0))
        show_numbered_picture(device, 0);
}

static void power_off(Device *device)
{
    shared_power_off(device);
    saved_area_free(&classic(device)->saved_area);
    buffer_free(&classic(device)->transfer.received);
    buffer_free(&classic(device)->typing.candidates);
}

const Kernel classic_kernel = {
    .name = "Classic",
    .models = models,
    .model_count = COUNT(models),
    .framing = &command_set_framing,
    .commands = commands,
    .command_count = COUNT(commands),
    .memories = memories,
    .memory_count = COUNT(memories),
    .max_data = 251,
    .queue_frames = 24,
    .encoding = ENCODING_GBK,
    .show_command = 0xD0,
    .state_size = sizeof(Classic),
    .recognise_card = recognise_card,
    .manufacture = slots_manufacture,
    .slot_plan = plan_of,
    .load_card = classic_load_card,
    .list_flash = classic_list_flash,
    .list_buffers = classic_list_buffers,
    .power_on = power_on,
    .power_off = power_off,
    .encoding_of = shared_text_encoding,
    .before_command = classic_check_variant,
    .after_command = classic_schedule_refresh,
    .input_ended = classic_end_transfer,
    .other_maker = classic_other_maker,
    .woken = classic_start_upgrade,
    .overlay = classic_overlay_page,
    .touched = classic_touched,
    .button_at = touch_file_record,
    .key = classic_key,
};
