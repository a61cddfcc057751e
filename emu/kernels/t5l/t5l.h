/* The T5L kernels: 24-bit colour and JPEG libraries. AIoT adds system variables, sound and video. */
#pragma once

#include "kernels/classic_and_t5l/shared.h"
#include "kernels/command_set/framing.h"
#include "kernels/program/program.h"
#include "kernels/t5l_chip/peripherals.h"

enum { ENDER_SMALLEST_SIZE = 1 }; /* that panel draws size 0 as 8x16 too */

typedef struct Wipe {
    Timer timer;
    Surface *picture;
    int style;
    Time started;
} Wipe;

typedef struct Video {
    Timer timer;
    Library library;
    int file;
    size_t first_frame, frames, shown; /* `shown` counts from 1 */
    unsigned rate;
    Time position, resumed_at; /* the position is as of that moment */
    bool paused;
    Rect crop;
    Point at;
} Video;

typedef struct Curve {
    bool is_set_up, has_points;
    Rect area;
    Pixel colour;
    int thickness, step, zero_row, scale;
    Point last;
} Curve;

typedef struct T5l {
    SharedState shared;
    T5lConfig config;
    Wipe wipe;
    Video video;
    Curve curves[UINT8_MAX + 1]; /* by channel */
    Timer clock_tick;
    bool has_library_over_font_0; /* on the one panel that draws text all the same */
    uint32_t written_by_program;  /* a bit for each system variable that has yet to act */
    bool is_running_variable_command, wants_reset;
} T5l;

static inline T5l *t5l(const Device *device)
{
    return device->state;
}

/* traits.c */
const SlotPlan *t5l_slot_plan(const Device *device);
const Traits *t5l_traits(const Device *device);

/* drawing.c */
Handler t5l_circles, t5l_flood, t5l_qr_code, t5l_unknown_icons;

/* ender.c */
Handler ender_number, ender_number_without_sign_cell, ender_scroll, ender_set_backlight, ender_needless_show;

/* curve.c */
Handler ender_set_up_curve, ender_extend_curve;

/* times.c */
Cost t5l_cost_on(const Model *model, const Command *command);
/* What the larger QR code takes beyond the command's own cost. */
Time t5l_large_qr_surcharge(const Device *device);

/* wipe.c */
Handler t5l_wipe;
void t5l_finish_wipe(Device *device);

/* buffer.c: TA's plain 64 KB. */
Handler ta_write_buffer, ta_read_buffer, ta_store_buffer, ta_buffer_picture;
void ta_list_buffers(Device *device, vlcm_buffer_visitor *visit, void *user);

/* variables.c: AIoT's 256 KB, of which the first 16 KB control the module. */
Handler aiot_write_buffer, aiot_read_buffer;
extern const Inspection aiot_inspection;
extern const GuiCore aiot_gui_core;
void aiot_record_touch(Device *device, uint8_t opcode, uint32_t data, size_t size);

/* What writing to a variable does. `in` holds the whole variable, past its first byte where that is a
 * trigger. */
typedef void VariableAction(Device *device, Reader *in);

/* clock.c */
VariableAction aiot_set_clock, aiot_set_clock_overlay;
void aiot_read_clock(Device *device, uint8_t *bytes);
void aiot_overlay_page(Device *device, Page *glass);
enum { VARIABLE_CLOCK_OVERLAY = 0x30, CLOCK_OVERLAY_BYTES = 28, TRIGGER = 0x5A };

/* media.c */
VariableAction aiot_play_music, aiot_set_volume, aiot_play_video;
/* Draws the frame that is due, if it was left out because nobody was to see it. */
void aiot_catch_up_video(Device *device);
void aiot_read_volume(Device *device, uint8_t *bytes);
void aiot_read_progress(Device *device, uint8_t *bytes);

/* flash.c */
VariableAction aiot_operate_nand, aiot_operate_on_chip, aiot_upgrade_code;
