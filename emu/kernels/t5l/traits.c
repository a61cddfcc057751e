/* What the shared commands need to know of each model. */
#include "kernels/t5l/t5l.h"

static void send_code(Device *device, uint8_t opcode, int code)
{
    aiot_record_touch(device, opcode, (uint32_t)code, 2);
    send_key_code(device, opcode, code);
}

static void send_point(Device *device, uint8_t opcode, Point at)
{
    aiot_record_touch(device, opcode, (uint32_t)at.x << 16 | (uint32_t)at.y, 4);
    send_touch_point(device, opcode, at);
}

static bool bypasses_font_0(const Device *device)
{
    return t5l(device)->has_library_over_font_0;
}

const SlotPlan *t5l_slot_plan(const Device *device)
{
    static const SlotPlan ta = {TA_SLOTS,       ta_slot_start,  {20, 23, 26, 15},
                                ASCII_61_SIZES, T5L_TOUCH_SLOT, bypasses_font_0};
    static const SlotPlan aiot = {AIOT_SLOTS,     aiot_slot_start, {2, 3, 4, 5},
                                  ASCII_61_SIZES, T5L_TOUCH_SLOT,  NULL};
    return device_is(device, AIOT) ? &aiot : &ta;
}

const Traits *t5l_traits(const Device *device)
{
#define COMMON                                                                                               \
    .is_t5l = true, .has_picture = t5l_has_picture, .find_picture = t5l_find_picture,                        \
    .draw_page = t5l_draw_page, .find_icon = t5l_find_icon, .send_code = send_code, .send_point = send_point
    static const Traits usual = {COMMON};
    static const Traits ender = {COMMON, .cuts_text = true, .smallest_two_byte_size = ENDER_SMALLEST_SIZE};
    return device_is(device, ENDER3V3SE) ? &ender : &usual;
}
