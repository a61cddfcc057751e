/* The T5UIC1's command table, and how it starts. */
#include "kernels/command_set/scroll.h"
#include "kernels/lettering/numerals.h"
#include "kernels/models.h"
#include "kernels/t5uic1/t5uic1.h"

enum { BOTH = T5UIC1 | ENDER3V2 };

/* Times are the manual's, at 400 MHz. Where it gives one for a sample size, that is divided by its pixels. */
/* clang-format off */
static const Command commands[] = {
    {0x00, BOTH, "handshake", "", t5uic1_handshake, {0, 0},
     "The module answers `00 4F 4B`, to show that it is there."},
    {0x01, BOTH, "clear", "colour:rgb16", t5uic1_clear, {1500, 0},
     "It fills the screen with the colour."},
    {0x02, BOTH, "points", "colour:rgb16 width:u8=1..15 height:u8=1..15 { x y }", t5uic1_points, {0, 0.4},
     "It draws a block of that width and height, with its top left at each point."},
    {0x03, BOTH, "lines", "colour:rgb16 { x y }", t5uic1_lines, {0, 0.5},
     "It joins the points with lines."},
    {0x05, BOTH, "rectangle", "mode:u8=0..2 colour:rgb16 xs ys xe ye", t5uic1_rectangle, {0, 0.14},
     "Mode 0 outlines the rectangle, 1 fills it, and 2 XORs its pixels with the colour."},
    {0x08, BOTH, "bitmap", "x y width=1..480 colour1:rgb16 colour0:rgb16 rows:bytes=1..248", t5uic1_bitmap, {0, 0.22},
     "It draws a picture of one bit a pixel, whose rows are padded to whole bytes. The printers' screens lack it, so `ender3v2` warns."},
    {0x09, BOTH, "scroll", SCROLL_LAYOUT, scroll_area, {0, 0.2},
     "It moves an area left (mode 0), right (1), up (2) or down (3). What leaves one side comes back on the other, unless mode bit 7 is set, which fills the gap with the colour."},
    {0x11, BOTH, "text", "mode:x8 colour:rgb16 background:rgb16 x y text:text", t5uic1_text, {0, 0.297},
     "It draws ASCII and GB2312 text. Mode bit 7 spaces it proportionally, and bit 6 paints the background. Bits 3-0 choose the size, from 0 to 9: 6x12, 8x16, 10x20, 12x24, 14x28, 16x32, 20x40, 24x48, 28x56 or 32x64."},
    {0x14, BOTH, "number", NUMBER_LAYOUT, t5uic1_number, {0, 0.297},
     "It draws `value`, with its last `decimals` digits after a point. Mode bit 7 paints the background, and bit 6 makes it signed. Bit 5 pads it to `digits` with spaces, or with zeros if bit 4 is set too. Bits 3-0 choose the size as for text, and 10 is 64x120 and 11 is 44x80."},
    {0x21, BOTH, "qr-code", "x y scale:u8=1..15 data:text=1..248", t5uic1_qr_code, {7500, 0},
     "It draws up to 154 bytes as a QR code of 46x46 squares, each `scale` pixels wide."},
    {0x22, BOTH, "picture", "00 slot:u8=0..15", t5uic1_picture, {0, 1.915},
     "It shows the full-screen JPEG in that slot, and keeps a copy in off-screen area 0."},
    {0x23, BOTH, "icon", "x y mode:x8 { icon:u8 }", t5uic1_icons, {0, 2.54},
     "It draws icons from the library in mode bits 3-0. Bit 7 draws them whole; otherwise dark pixels are left out, and more of them with bit 5. Bit 6 first restores the background from area 0."},
    {0x24, BOTH, "sram-icon", "x y mode:x8 address:x16=0..0x7FFF", t5uic1_sram_icon, {0, 2.46},
     "It draws a JPEG that the host has written to SRAM. Mode bits 7 and 5 work as in 23."},
    {0x25, BOTH, "load-area", "01 slot:u8=0..15", t5uic1_load_area, {240000, 0},
     "It decodes the full-screen JPEG in that slot into off-screen area 1."},
    {0x26, BOTH, "copy-area-1", "xs ys xe ye x y", t5uic1_copy_area_1, {0, 0.2},
     "It copies a rectangle from off-screen area 1 to (x,y) on the screen."},
    {0x27, BOTH, "copy", "mode:x8 xs ys xe ye x y", t5uic1_copy_area, {0, 0.2},
     "It copies a rectangle to (x,y) from the off-screen area in mode bit 0. Bits 7, 6 and 5 work as in 23."},
    {0x28, BOTH, "animation", "x y mode:x8 library:u8=0..15 first:u8 last:u8 delay:u8", t5uic1_set_animation, {0, 2.54},
     "It cycles through icons, showing each for `delay` times 10 ms. Mode bits 3-0 number the animation, bit 7 switches it on, and bit 6 starts it from the first icon."},
    {0x29, BOTH, "animations-on", "mask:x16", t5uic1_switch_animations, {0, 2.54},
     "Each bit of the mask switches one of the sixteen animations on or off."},
    {0x2A, BOTH, "barcode", "x y digits:bytes=12..12", t5uic1_barcode, {500, 0},
     "It draws an EAN-13 barcode of 222x94 pixels from twelve bytes of 0 to 9, and adds the check digit. The printers' screens lack it, so `ender3v2` warns."},
    {0x30, BOTH, "backlight", "level:u8", t5uic1_backlight, {0, 0},
     "It sets the brightness, from 0 for off to 255 for full."},
    {0x31, BOTH, "write-sram", "5A address:x16 data:bytes=1..248", t5uic1_write_sram, {0, 0},
     "It writes to the 32 KB of SRAM."},
    {0x31, BOTH, "write-flash", "A5 address:x16 data:bytes=1..248", t5uic1_write_flash, {1000000, 0},
     "It writes to the 16 KB of data flash, and answers `31 A5 4F 4B`."},
    {0x32, BOTH, "read-sram", "5A address:x16 length:u8=1..240", t5uic1_read_sram, {0, 0},
     "It answers with the request, followed by the data from SRAM."},
    {0x32, BOTH, "read-flash", "A5 address:x16 length:u8=1..240", t5uic1_read_flash, {100, 0},
     "It answers with the request, followed by the data from flash."},
    {0x33, BOTH, "store-picture", "5A A5 slot:u8=0..15", t5uic1_store_picture, {2000000, 0},
     "It copies all of SRAM to a picture slot, and answers `33 4F 4B`."},
    {0x34, BOTH, "direction", "5A A5 direction:u8=0..3", t5uic1_set_direction, {0, 0},
     "It turns the coordinates by that many quarter turns, and answers `34 4F 4B`."},
    {0x38, BOTH, "aux-baud", "divisor=1..1023", t5uic1_set_aux_baud, {0, 0},
     "It sets the second serial port to 15667200 / `divisor` baud."},
    {0x39, BOTH, "aux-send", "data:bytes=1..248", t5uic1_aux_send, {0, 0},
     "It sends the data out of the second serial port."},
    {0x3A, BOTH, "aux-received", "length:u8 data:bytes", NULL, {0, 0},
     "These bytes have arrived on the second serial port."},
    {0x3D, BOTH, "show", "", t5uic1_show, {0, 0},
     "On `ender3v2`, it shows everything that was drawn since the last 3D. On `t5uic1`, it does nothing."},
    {0x70, BOTH, "dacai-picture", "data:bytes", t5uic1_lookalike, {0, 0},
     "It is ignored. The ProUI firmware sends it in case the screen is DACAI's."},
    {0xFF, BOTH, "crc-failed", "01", NULL, {0, 0},
     "The last frame had a wrong CRC."},
};
/* clang-format on */

static const Model models[] = {
    {"t5uic1", "T5UIC1 as in its V2.3 manual: drawing shows at once", &t5uic1_kernel, T5UIC1, {480, 272}, 0},
    {"ender3v2",
     "T5UIC1 in the Ender-3 V2: upright, and drawing shows at 0x3D",
     &t5uic1_kernel,
     ENDER3V2,
     {480, 272},
     0},
};

static const MemoryPlan memories[] = {
    [T5UIC1_PICTURES] = {"pictures", 512 * KIB, MEMORY_FLASH},
    [T5UIC1_FONT] = {"font", 384 * KIB, MEMORY_FLASH},
    [T5UIC1_DATA] = {"data", 16 * KIB, MEMORY_FLASH},
    [T5UIC1_CONFIG] = {"config", MEMORY_PAGE, MEMORY_FLASH},
    [T5UIC1_SRAM] = {"sram", 32 * KIB, MEMORY_RAM},
};

static const Model *recognise_card(const Card *card)
{
    return card_find(card, "T5UIC1.CFG") ? &models[0] : NULL;
}

static void manufacture(Device *device)
{
    store_preset_font(&device->store, T5UIC1_FONT, 0, factory_sets[device->choices.fonts].t5uic1);
}

static void power_on(Device *device)
{
    T5uic1Config config = t5uic1_stored_config(device);
    unsigned baud = t5uic1_baud(config.baud_divisor);
    command_set_configure(device, baud ? baud : 115200, config.crc ? CHECK_CRC_EITHER_ORDER : CHECK_NONE);
    display_start(device, t5uic1_configured_panel(device, &config), config.direction,
                  device_is(device, ENDER3V2));
    t5(device)->has_fast_cpu = config.fast_cpu;
    device->connectors.aux_baud = 115200;
    device->display.full_backlight = 255;
    device->display.backlight = config.start_dark ? 0 : 255;
    if (!config.start_dark && t5uic1_slot_has_picture(device, 0)) {
        t5uic1_show_stored_picture(device, 0);
        screen_show(&device->screen);
    }
}

static void power_off(Device *device)
{
    for (size_t i = 0; i < T5UIC1_AREAS; i++)
        surface_release(t5(device)->areas[i]);
}

/* Drawing slows with the CPU. The commands from 0x30 on wait for flash, which does not. */
static double slowness(const Device *device, const Command *command)
{
    return command->opcode < 0x30 && !t5(device)->has_fast_cpu ? 400.0 / 250 : 1;
}

const Kernel t5uic1_kernel = {
    .name = "T5UIC1",
    .models = models,
    .model_count = COUNT(models),
    .framing = &command_set_framing,
    .commands = commands,
    .command_count = COUNT(commands),
    .memories = memories,
    .memory_count = COUNT(memories),
    .max_data = 248,
    .queue_frames = UNKNOWN_QUEUE_FRAMES,
    .show_command = 0x3D,
    .encoding = ENCODING_GB2312,
    .state_size = sizeof(T5uic1),
    .recognise_card = recognise_card,
    .manufacture = manufacture,
    .load_card = t5uic1_load_card,
    .list_flash = t5uic1_list_flash,
    .list_buffers = t5uic1_list_buffers,
    .power_on = power_on,
    .power_off = power_off,
    .slowness = slowness,
    .aux_received = t5uic1_aux_received,
};
