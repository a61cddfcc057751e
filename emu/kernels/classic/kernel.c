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
     "Answers `OK_V` and the version, the panel code, the baud code, Para1 and the page."},
    {0x00, ALL, "handshake", "with_para2:x8", classic_handshake, QUICK,
     "The same, with Para2 before the page on models that have one."},
    {0x30, ALL, "play", "first:u8 count:u8 times:u8", classic_play, QUICK,
     "Plays segments of a second each, from N.wav on the card. Answers `3F 4F 4B` at the start and at the end."},
    {0x32, ALL, "volume", "left:u8=0..63 right:u8=0..63 zero:u8", classic_set_volume, QUICK,
     "Answers `3F 4F 4B`."},
    {0x33, ALL, "stop-playing", "55 AA 5A", classic_stop_playing, QUICK,
     "Answers `3F 4F 4B`."},
    {0x3F, ALL, "sound-done", "4F 4B", NULL, {0, 0},
     "The answer to 30, 32 and 33."},
    {0x40, ALL, "palette", "foreground:rgb16 background:rgb16", shared_set_palette, QUICK,
     "White on blue at power-on."},
    {0x41, ALL, "spacing", "dx:u8=0..127 dy:u8=0..127", shared_set_spacing, QUICK,
     "The gaps between characters and lines; `dx` also parts icons."},
    {0x42, ALL, "pick-background", "x y", shared_pick_background, QUICK,
     "Takes the background colour from a pixel."},
    {0x43, ALL, "pick-foreground", "x y", shared_pick_foreground, QUICK,
     "Takes the foreground colour from a pixel."},
    {0x44, ALL, "cursor", "01 x y width:u8=1..31 height:u8=1..31", classic_cursor, QUICK,
     "Blinks a block, by inversion, once a second."},
    {0x44, ALL, "cursor-off", "00 ...", classic_cursor, QUICK,
     "Hides it."},
    {0x45, ALL, "text-box", "xs ys xe ye", classic_set_text_box, QUICK,
     "Text that starts in this box wraps within it."},
    {0x45, ALL, "text-box-off", "zero:u8=0..0", classic_clear_text_box, QUICK,
     "Text wraps at the screen's edge again."},
    {0x50, ALL, "erase-points", "{ x y }", shared_background_points, PLOT,
     "Points in the background colour."},
    {0x51, ALL, "points", "{ x y }", shared_foreground_points, PLOT,
     "Points in the foreground colour."},
    {0x52, ALL, "clear", "", classic_clear, AREA,
     "Fills the screen with the background colour. It may spoil the temporary buffer."},
    {0x53, ALL, "text-8x8", "x y text:text", shared_text_8x8, PLOT,
     "ASCII in both palette colours. Like all text, it wraps, and obeys CR and LF."},
    {0x54, ALL, "text-16", "x y text:text", shared_text_16, PLOT,
     "GBK at 16x16 from font 0x21, and ASCII at 8x16."},
    {0x55, ALL, "text-32", "x y text:text", shared_text_32, PLOT,
     "GB2312 at 32x32 from font 0x23, and ASCII at 16x32."},
    {0x56, ALL, "lines", "{ x y }", shared_foreground_lines, PLOT,
     "Joins the points in the foreground colour."},
    {0x57, ALL, "circles", "{ type:u8=0..3 x y radius:u8 }", classic_circles, PLOT,
     "Type 0 inverts a ring, 1 draws one, 2 inverts a disc, 3 fills one."},
    {0x57, ALL, "arc", "04 x y radius=0..1023 start=0..720 end=0..720", classic_arc, PLOT,
     "In half degrees, clockwise from the right."},
    {0x59, ALL, "outlines", "{ xs ys xe ye }", shared_foreground_outlines, PLOT,
     "Rectangles in the foreground colour."},
    {0x5A, ALL, "erase-areas", "{ xs ys xe ye }", shared_background_fills, AREA,
     "Fills with the background colour."},
    {0x5B, ALL, "fill-areas", "{ xs ys xe ye }", shared_foreground_fills, AREA,
     "Fills with the foreground colour."},
    {0x5C, ALL, "invert-areas", "{ xs ys xe ye }", shared_inversions, AREA,
     "Inverts every bit."},
    {0x5D, ALL, "erase-lines", "{ x y }", shared_background_lines, PLOT,
     "Joins the points in the background colour."},
    {0x5E, ALL, "backlight-off", "", shared_backlight_off, QUICK,
     "Level 0."},
    {0x5E, ALL, "touch-backlight", KEY "bright:u8=0..64 dim:u8=0..64 time:u8", classic_set_touch_backlight, {20000, 0},
     "Saves the levels, and the half seconds between them, that Para1 bit 4 switches on."},
    {0x5F, ALL, "backlight-on", "", shared_backlight_full, QUICK,
     "Level 63."},
    {0x5F, ALL, "backlight", "level:u8", shared_set_backlight, QUICK,
     "0 to 63."},
    {0x60, ALL, "rotate-left", "{ xs ys xe ye distance:u8 }", classic_rotate_left, AREA,
     "What leaves on the left comes back on the right."},
    {0x61, ALL, "rotate-right", "{ xs ys xe ye distance:u8 }", classic_rotate_right, AREA,
     "What leaves on the right comes back on the left."},
    {0x62, ALL, "shift-left", "{ xs ys xe ye distance:u8 }", classic_shift_left, AREA,
     "Leaves the background colour behind."},
    {0x63, ALL, "shift-right", "{ xs ys xe ye distance:u8 }", classic_shift_right, AREA,
     "Leaves the background colour behind."},
    {0x64, ALL, "flood", "x y colour:rgb16", classic_flood, PLOT,
     "Fills the area of one colour around a point. Hardware promises only convex ones."},
    {0x69, ALL, "erase-outlines", "{ xs ys xe ye }", shared_background_outlines, PLOT,
     "Rectangles in the background colour."},
    {0x6E, ALL, "text-12", "x y text:text", shared_text_12, PLOT,
     "GBK at 12x12 from font 0x20, and ASCII at 6x12."},
    {0x6F, ALL, "text-24", "x y text:text", shared_text_24, PLOT,
     "GB2312 at 24x24 from font 0x22, and ASCII at 12x24."},
    {0x70, ALL, "picture", "picture:u8", shared_picture, {50, 0.08},
     "Shows a stored picture at once, and makes it the page."},
    {0x70, ALL, "picture", "picture", shared_picture, {50, 0.08},
     "The same. Wherever a picture's number comes first, it may be one byte or two."},
    {0x71, ALL, "copy", "picture:u8 xs ys xe ye x y", shared_copy, {50, 0.08},
     "Copies an area of a stored picture."},
    {0x71, ALL, "copy", "picture xs ys xe ye x y", shared_copy, {50, 0.08},
     "The same."},
    {0x71, ALL, "key", "code:x8", NULL, {0, 0},
     "A key is down; repeated five times a second."},
    {0x72, ALL, "video-memory", "address:u24 pixels:bytes=2..248", classic_video_memory, AREA,
     "Writes RGB565 pixels from y * width + x on."},
    {0x72, ALL, "released-at", "x y", NULL, {0, 0},
     "The finger has lifted."},
    {0x73, ALL, "bitmap", "colour0:rgb16 colour1:rgb16 xs ys xe ye x y bits:bytes=1..248", classic_bitmap, PLOT,
     "One bit a pixel from (x,y) on, wrapping within the area."},
    {0x73, ALL, "pressed-at", "x y", NULL, {0, 0},
     "The finger is down; repeated each 100 ms."},
    {0x74, ALL, "curve-column", "x ys ye background:rgb16 { y colour:rgb16 }", classic_curve_column, PLOT,
     "Erases a column, and plots points in it."},
    {0x75, ALL, "spectrum", "x y maximum:u8 heights:bytes=1..248", shared_spectrum, PLOT,
     "A bar for each height, up from y. A maximum of 0 is followed by a 16-bit one and 16-bit heights."},
    {0x76, ALL, "line-chart", "x step:u8 { y } ...", shared_line_chart, PLOT,
     "Joins points that lie `step` apart."},
    {0x78, ALL, "offset-lines", "x y { dx:x8 dy:x8 }", shared_offset_lines, PLOT,
     "Each offset is a sign bit and a magnitude."},
    {0x78, ALL, "button-released", "code:x16", NULL, {0, 0},
     "A button of the touch file, or a key of the key file."},
    {0x79, ALL, "beep", "time:u8", shared_beep, QUICK,
     "In units of 10 ms."},
    {0x79, ALL, "button-pressed", "code:x16", NULL, {0, 0},
     "A button is down, if Para1 bit 0 asks for that."},
    {0x7A, ALL, "video", "on:u8=0..1 standard:u8=0..1 input:u8=0..1", classic_video, QUICK,
     "Switches to the video input, which shows a page that says so."},
    {0x7A, ALL, "video", "on:u8=0..1 key:u8=0..10", classic_video, QUICK,
     "The same, for a player with an SD card."},
    {0x7B, ALL, "checked-picture", "picture:u8", classic_checked_picture, {50, 0.16},
     "As 70, and answers with a checksum of the picture."},
    {0x7B, ALL, "checked-picture", "picture", classic_checked_picture, {50, 0.16},
     "The same."},
    {0x7C, SINCE_H600, "stop-typing", "00", classic_stop_typing, QUICK,
     "Leaves the input method without an answer."},
    {0x7C, SINCE_H600, "type-ascii", "01 request:x16 page:x16 x y limit:u8=1..64 style:x8 colour:rgb16 initial:text", classic_type_ascii, PLOT,
     "The page's buttons become keys. Style: bit 7 mask, bit 6 use `initial`, bits 3-0 size. Answers `7C 01`, the request, a length and the text."},
    {0x7C, SINCE_H600, "type-chinese", "02 request:x16 page:x16 x y limit:u8=1..64 style:x8 colour:rgb16 list_colour:rgb16 list_x list_y initial:text", classic_type_chinese, PLOT,
     "The same with pinyin, and a list of eight characters to touch."},
    {0x7F, SINCE_K600, "restore-area", "xs ys xe ye", classic_restore_area, AREA,
     "Puts back what E9 saved. The manual gives it only to a K600 at 1024x768."},
    {0x90, ALL, "write-database", KEY "address:x32 data:bytes=1..248", classic_write_database, {2000, 0},
     "Sequential below 0x01DE0000, where each 128 KB page is erased as a write reaches it; then 64 KB of random access. Answers `90 4F 4B`."},
    {0x91, ALL, "read-database", "address:x32 length", classic_read_database, {200, 0},
     "Answers with the request and the data. Length 0 reads 65536."},
    {0x97, K600PLUS, "icons", "x y library:u8 opaque:u8 { icon }", shared_icons, {50, 0.08},
     "Icons of an .ICO library, side by side."},
    {0x98, ALL, "text", SHARED_TEXT_LAYOUT, shared_text, PLOT,
     "Mode: bit 7 characters, bit 6 background, bit 5 vertical, bit 4 proportional, bits 3-0 encoding (8-bit, GB2312, GBK, BIG5, SJIS, UNICODE)."},
    {0x99, ALL, "table-icons", "{ x y icon }", classic_table_icons, {50, 0.08},
     "Copies the areas that slot 0x1D lists."},
    {0x9A, ALL, "stop-loop", "FF", classic_stop_loop, QUICK,
     "Stops the looping group."},
    {0x9A, ALL, "start-loop", "group:u8=0..15", classic_start_loop, QUICK,
     "Runs a group of commands from slot 0x1C, again and again."},
    {0x9B, ALL, "hide-clock", "00", classic_hide_clock, QUICK,
     "Takes the clock off the screen."},
    {0x9B, ALL, "read-clock", "5A", classic_read_clock, QUICK,
     "Answers `9B 5A` and year, month, day, weekday, hour, minute and second in BCD."},
    {0x9B, ALL, "read-lunar-date", "5B", classic_read_lunar_date, QUICK,
     "Answers `9B 5B`, year, month and day in BCD, then animal, stem and branch in GB2312."},
    {0x9B, ALL, "show-clock", "FF with_date:u8=0..1 size:u8=0..7 colour:rgb16 x y", classic_show_clock, QUICK,
     "Lays a ticking clock over every page."},
    {0x9C, ALL, "overlay-on-page", "picture:u8 xs ys xe ye x y", classic_overlay_on_background, {50, 0.08},
     "Restores the target from the page, then copies all but the colour at (xs,ys)."},
    {0x9C, ALL, "overlay-on-page", "picture xs ys xe ye x y", classic_overlay_on_background, {50, 0.08},
     "The same."},
    {0x9D, ALL, "overlay", "picture:u8 xs ys xe ye x y", classic_overlay, {50, 0.08},
     "Copies all but the colour at (xs,ys)."},
    {0x9D, ALL, "overlay", "picture xs ys xe ye x y", classic_overlay, {50, 0.08},
     "The same."},
    {0x9E, SINCE_H600, "rotated", "opaque:u8=0..1 picture xs ys xe ye pivot_x pivot_y angle=0..720 x y", classic_rotated, PLOT,
     "Copies an area, turned clockwise by half degrees, so that its pivot lands on (x,y)."},
    {0xB0, ALL, "common-pinyin", "01 syllable:text=1..6", classic_common_pinyin, {1000, 0},
     "Answers `B0 01`, a count, and the characters of GB2312's first level."},
    {0xB0, ALL, "multiply-divide", "02 a b c d", classic_multiply_divide, QUICK,
     "Answers `B0 02` and (a * b + c) / d, as a 32-bit quotient and a remainder."},
    {0xB0, ALL, "sort", "03 { value }", classic_sort, {1000, 0},
     "Answers `B0 03` and the values in rising order."},
    {0xB0, ALL, "all-pinyin", "04 syllable:text=1..6", classic_all_pinyin, {1000, 0},
     "Answers `B0 04`, a 16-bit count, and the characters of GBK."},
    {0xC0, SINCE_M600, "write-buffer", "address:x16 { word:x16 }", classic_write_buffer, QUICK,
     "Writes to the 0xA000 words of the temporary buffer."},
    {0xC1, SINCE_M600, "buffer-points", "01 address:x16 count", classic_buffer_points, PLOT,
     "Each is x, y and a colour."},
    {0xC1, SINCE_M600, "buffer-lines", "02 address:x16 count", classic_buffer_lines, PLOT,
     "Each is xs, ys, xe, ye and a colour."},
    {0xC1, SINCE_M600, "chart", "03 address:x16 x y segments stride:u8=1..255 step:u8 sixteenths:u8 colour:rgb16", classic_chart, PLOT,
     "Joins heights above y, taken `stride` words apart."},
    {0xC1, SINCE_M600, "erasing-chart", "04 address:x16 x y segments stride:u8 step:u8 colour:rgb16 old_address:x16 old_colour:rgb16", classic_erasing_chart, PLOT,
     "Draws the old chart in the old colour, then the new one."},
    {0xC1, SINCE_M600, "scaled-chart", "05 address:x16 x y segments stride:u8=1..255 step:u8 multiplier:u8 divisor:u8=1..255 colour:rgb16", classic_scaled_chart, PLOT,
     "As 03, with the heights scaled by a fraction."},
    {0xC1, SINCE_M600, "windowed-chart", "06 address:x16 x y segments stride:u8=1..255 step:u8 multiplier:u8 divisor:u8=1..255 colour:rgb16 y_min y_max", classic_windowed_chart, PLOT,
     "As 05, held between two rows. Bit 15 of a height points it downwards."},
    {0xC1, SINCE_M600, "clear-layer", "07 address:x16 width height", classic_clear_layer, QUICK,
     "Clears a layer of one bit a pixel in the buffer."},
    {0xC1, SINCE_M600, "clear-layer", "07 00 address:x16 width height", classic_clear_layer, QUICK,
     "The same."},
    {0xC1, SINCE_M600, "plot-on-layer", "07 01 address:x16 width height left top colour:rgb16 mode:x8 { x y }", classic_plot_on_layer, PLOT,
     "Mode bit 0 sets the points or clears them; bit 4 draws them on the screen too."},
    {0xC1, SINCE_M600, "draw-layer", "07 02 address:x16 width height left top colour:rgb16", classic_draw_layer, PLOT,
     "Draws the layer's set points."},
    {0xC1, SINCE_M600, "buffer-numbers", "08 address:x16 count:u8", classic_buffer_numbers, PLOT,
     "Each is a mode, x, y, two colours and a signed 32-bit value. Mode: digits, decimals, then bit 7 zeros, bit 6 background from the screen, bits 3-0 size."},
    {0xC1, SINCE_M600, "buffer-commands", "10 address:x16 count:u8", classic_buffer_commands, QUICK,
     "Runs commands that lie 0x80 words apart, each after its length."},
    {0xC2, SINCE_M600, "read-buffer", "address:x16 count", classic_read_buffer, QUICK,
     "Answers `C2` and the words."},
    {0xD0, SINCE_K600, "refresh", "", classic_refresh, {2000, 0},
     "Copies the back page to the glass now."},
    {0xE0, ALL, "configure", KEY "panel:u8 baud:x8 para1:x8", classic_configure, {20000, 0},
     "Sets the baud rate and the modes, and answers with them. Saved only before H600."},
    {0xE0, SINCE_H600, "configure", KEY "panel:u8 baud:x8 para1:x8 para2:x8", classic_configure, QUICK,
     "The same, with Para2."},
    {0xE2, ALL, "save-picture", "picture:u8", classic_save_picture, {300000, 0},
     "Stores the screen. Before H600, answers `E2 4F 4B`."},
    {0xE2, ALL, "save-picture", "picture", classic_save_picture, {300000, 0},
     "The same."},
    {0xE3, SINCE_H600, "configure-and-save", KEY "panel:u8 baud:x8 para1:x8", classic_configure_and_save, {20000, 0},
     "As E0, and saved."},
    {0xE3, SINCE_H600, "configure-and-save", KEY "panel:u8 baud:x8 para1:x8 para2:x8", classic_configure_and_save, {20000, 0},
     "The same, with Para2."},
    {0xE4, ALL, "calibrate", "55 AA 5A A5", classic_calibrate, QUICK,
     "Shows three crosses to touch, then answers `E4 4F 4B`."},
    {0xE5, ALL, "key-codes", KEY "codes:bytes=64..64", classic_set_key_codes, {20000, 0},
     "Saves the code of each key."},
    {0xE7, ALL, "set-clock", KEY "year:x8 month:x8 day:x8 hour:x8 minute:x8 second:x8", classic_set_clock, QUICK,
     "In BCD."},
    {0xE9, SINCE_K600, "save-area", "xs ys xe ye", classic_save_area, {2000, 0},
     "Keeps an area for 7F."},
    {0xF2, ALL, "download", "F2 F2 5A A5 slot:u8=0..59", classic_download, QUICK,
     "After a prompt, the raw file follows, however late. It ends at 500 ms of silence, and runs on past its slot."},
};

static const Model models[] = {
    {"m100", "M100: the base set, drawn straight to the glass", &classic_kernel, M100, {800, 480}},
    {"m600", "M600: adds the temporary buffer and the random database", &classic_kernel, M600, {800, 480}},
    {"k600", "K600: adds the back page, and saving an area", &classic_kernel, K600, {800, 480}},
    {"h600", "H600: adds Para2, the checksum, rotation and the input methods", &classic_kernel, H600, {800, 480}},
    {"k600plus", "K600+: adds icon libraries and more baud rates", &classic_kernel, K600PLUS, {800, 480}},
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
