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
     "Answers `00 4F 4B`."},
    {0x01, BOTH, "clear", "colour:rgb16", t5uic1_clear, {1500, 0},
     "Fills the screen."},
    {0x02, BOTH, "points", "colour:rgb16 width:u8=1..15 height:u8=1..15 { x y }", t5uic1_points, {0, 0.4},
     "Draws a block with its top left at each point."},
    {0x03, BOTH, "lines", "colour:rgb16 { x y }", t5uic1_lines, {0, 0.5},
     "Joins the points."},
    {0x05, BOTH, "rectangle", "mode:u8=0..2 colour:rgb16 xs ys xe ye", t5uic1_rectangle, {0, 0.14},
     "Mode 0 outlines, 1 fills, 2 XORs."},
    {0x08, BOTH, "bitmap", "x y width=1..480 colour1:rgb16 colour0:rgb16 rows:bytes=1..248", t5uic1_bitmap, {0, 0.22},
     "Draws one bit a pixel, each row padded to whole bytes. The printers' kernel lacks it, so `ender3v2` warns."},
    {0x09, BOTH, "scroll", SCROLL_LAYOUT, scroll_area, {0, 0.2},
     "Moves an area left (0), right (1), up (2) or down (3). It wraps round, or with mode bit 7 leaves the colour behind."},
    {0x11, BOTH, "text", "mode:x8 colour:rgb16 background:rgb16 x y text:text", t5uic1_text, {0, 0.297},
     "ASCII and GB2312. Mode: bit 7 proportional, bit 6 background, bits 3-0 size (0 is 6x12, 9 is 32x64)."},
    {0x14, BOTH, "number", NUMBER_LAYOUT, t5uic1_number, {0, 0.297},
     "Mode: bit 7 background, bit 6 signed, bit 5 pad, bit 4 pad with zeros, bits 3-0 size (10 is 64x120, 11 is 44x80)."},
    {0x21, BOTH, "qr-code", "x y scale:u8=1..15 data:text=1..248", t5uic1_qr_code, {7500, 0},
     "Up to 154 bytes, in a square of 46 modules."},
    {0x22, BOTH, "picture", "00 slot:u8=0..15", t5uic1_picture, {0, 1.915},
     "Shows a full-screen JPEG, and keeps it in area 0."},
    {0x23, BOTH, "icon", "x y mode:x8 { icon:u8 }", t5uic1_icons, {0, 2.54},
     "Mode: bit 7 opaque, bit 6 restore from area 0 first, bit 5 strong filter, bits 3-0 library."},
    {0x24, BOTH, "sram-icon", "x y mode:x8 address:x16=0..0x7FFF", t5uic1_sram_icon, {0, 2.46},
     "Draws a JPEG from SRAM. Mode: bit 7 opaque, bit 5 strong filter."},
    {0x25, BOTH, "load-area", "01 slot:u8=0..15", t5uic1_load_area, {240000, 0},
     "Decodes a full-screen JPEG into area 1."},
    {0x26, BOTH, "copy-area-1", "xs ys xe ye x y", t5uic1_copy_area_1, {0, 0.2},
     "Copies from area 1 to the screen."},
    {0x27, BOTH, "copy", "mode:x8 xs ys xe ye x y", t5uic1_copy_area, {0, 0.2},
     "Mode: bit 7 opaque, bit 6 restore from area 0 first, bit 5 strong filter, bit 0 the area to copy from."},
    {0x28, BOTH, "animation", "x y mode:x8 library:u8=0..15 first:u8 last:u8 delay:u8", t5uic1_set_animation, {0, 2.54},
     "Cycles through icons, `delay` times 10 ms each. Mode: bit 7 on, bit 6 begin at the first icon, bits 3-0 which animation."},
    {0x29, BOTH, "animations-on", "mask:x16", t5uic1_switch_animations, {0, 2.54},
     "Switches the sixteen animations on or off, one bit each."},
    {0x2A, BOTH, "barcode", "x y digits:bytes=12..12", t5uic1_barcode, {500, 0},
     "EAN-13 in 222x94 pixels, from twelve bytes of 0 to 9. The module adds the check digit. The printers' kernel lacks it, so `ender3v2` warns."},
    {0x30, BOTH, "backlight", "level:u8", t5uic1_backlight, {0, 0},
     "0 is off, 255 is full."},
    {0x31, BOTH, "write-sram", "5A address:x16 data:bytes=1..248", t5uic1_write_sram, {0, 0},
     "Writes to the 32 KB of SRAM."},
    {0x31, BOTH, "write-flash", "A5 address:x16 data:bytes=1..248", t5uic1_write_flash, {1000000, 0},
     "Writes to the 16 KB of data flash, and answers `31 A5 4F 4B`."},
    {0x32, BOTH, "read-sram", "5A address:x16 length:u8=1..240", t5uic1_read_sram, {0, 0},
     "Answers with the request and the data."},
    {0x32, BOTH, "read-flash", "A5 address:x16 length:u8=1..240", t5uic1_read_flash, {100, 0},
     "Answers with the request and the data."},
    {0x33, BOTH, "store-picture", "5A A5 slot:u8=0..15", t5uic1_store_picture, {2000000, 0},
     "Copies all of SRAM to a picture slot, and answers `33 4F 4B`."},
    {0x34, BOTH, "direction", "5A A5 direction:u8=0..3", t5uic1_set_direction, {0, 0},
     "Turns the coordinates by quarters, and answers `34 4F 4B`."},
    {0x38, BOTH, "aux-baud", "divisor=1..1023", t5uic1_set_aux_baud, {0, 0},
     "Sets the second port to 15667200 / divisor baud."},
    {0x39, BOTH, "aux-send", "data:bytes=1..248", t5uic1_aux_send, {0, 0},
     "Sends the data out of the second port."},
    {0x3A, BOTH, "aux-received", "length:u8 data:bytes", NULL, {0, 0},
     "What arrived on the second port."},
    {0x3D, BOTH, "show", "", t5uic1_show, {0, 0},
     "On `ender3v2`, copies the back page to the glass. On `t5uic1`, does nothing."},
    {0x70, BOTH, "dacai-picture", "data:bytes", t5uic1_lookalike, {0, 0},
     "Ignored. ProUI sends it in case the panel is a DACAI look-alike."},
    {0xFF, BOTH, "crc-failed", "01", NULL, {0, 0},
     "The answer to a frame with a wrong CRC."},
};
/* clang-format on */

static const Model models[] = {
    {"t5uic1", "T5UIC1 as in its V2.3 manual: drawing shows at once", &t5uic1_kernel, T5UIC1, {480, 272}},
    {"ender3v2",
     "T5UIC1 in the Ender-3 V2: upright, and drawing shows at 0x3D",
     &t5uic1_kernel,
     ENDER3V2,
     {480, 272}},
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
