/* What the manuals give to only some modules of a model, and what STONE's compatible screens do otherwise. */
#include "kernels/classic/classic.h"

static bool has_panel(const Device *device, int long_side, int short_side)
{
    return max_int(device->display.panel.width, device->display.panel.height) == long_side &&
           min_int(device->display.panel.width, device->display.panel.height) == short_side;
}

bool classic_lacks_buffer(const Device *device)
{
    /* The manual writes 1365 for the panel that is sold as 1366. */
    return has_panel(device, 1280, 800) || has_panel(device, 1365, 768) || has_panel(device, 1366, 768);
}

/* The manual gives E9 to more modules than 7F, without which it is of no use. So only a module that differs
 * in both model and panel surely lacks 7F. */
static void check_saved_area(Device *device, uint8_t opcode)
{
    bool is_xga = has_panel(device, 1024, 768), is_k600 = device_is(device, K600);
    if (opcode == 0xE9 && device_is(device, K600PLUS) && !is_xga)
        report(
            device, D_LACKING_FEATURE,
            "a K600+ has this command only at 1024x768; it runs here, but keep the area in a stored picture");
    else if (opcode == 0x7F && !is_xga && !is_k600)
        report(device, D_LACKING_FEATURE,
               "the manual gives this command only to a K600 at 1024x768; it runs here, but restore the area "
               "with 0x71");
    else if (opcode == 0x7F && !(is_xga && is_k600))
        report_as_note(
            device, D_LACKING_FEATURE,
            "the manual gives this command only to a K600 at 1024x768, so this module may lack it; "
            "0x71 restores an area on all");
}

void classic_check_variant(Device *device, const Command *command)
{
    uint8_t opcode = command->opcode;
    if (opcode >= 0xC0 && opcode <= 0xC2 && classic_lacks_buffer(device))
        report(device, D_LACKING_FEATURE,
               "a %dx%d module has no temporary buffer; the command runs here, but draw without the buffer",
               device->display.panel.width, device->display.panel.height);
    else if (opcode == 0xE9 || opcode == 0x7F)
        check_saved_area(device, opcode);
    else if (opcode == 0x73 && !device_is(device, SINCE_K600))
        report_as_note(
            device, D_LACKING_FEATURE,
            "this command came with kernel 5.5, so a real %s may lack it; check the version in its "
            "handshake",
            device->model->name);
}

const char *classic_other_maker(Bytes command)
{
    enum { INPUT_BYTES = 6, MOVE_BYTES = 10, CONFIGURE_BYTES = 3 };
    uint8_t opcode = command.data[0];
    size_t size = command.size - 1;
    bool is_stones =
        (opcode == 0x7C && (size == INPUT_BYTES || size == INPUT_BYTES + 1) && command.data[1] == 0x01) ||
        (opcode >= 0x60 && opcode <= 0x63 && size == MOVE_BYTES) ||
        (opcode == 0xE0 && size == CONFIGURE_BYTES && command.data[1] != 0x55);
    return is_stones ? "STONE" : NULL;
}
