/* The DGUS II command table, and how that kernel starts and settles. */
#include "kernels/dgus2/display/display.h"
#include "kernels/dgus2/system/system.h"
#include "kernels/dgus2/touch/touch.h"
#include "kernels/dgus2/usage.h"
#include "kernels/models.h"

#include <stdlib.h>

/* clang-format off */
/* Assumed: the manual gives no times. Drawing is the other core's work, and delays no frame. */
#define BRIEF {50, 0}

static const Command commands[] = {
    {0x80, DGUS2, "write-registers", "page:u8=0..8 register:x8 data:bytes=1..252", dgus_write_registers, BRIEF,
     "It stores the bytes in registers, which control nothing, and answers `80 4F 4B`."},
    {0x81, DGUS2, "read-registers", "page:u8=0..8 register:x8 count:u8=1..251", dgus_read_registers, BRIEF,
     "It answers `81`, the page, the register and the count, and then the bytes of those registers."},
    {0x82, DGUS2, "write", "address:x16 data:bytes=1..252", dgus_write_variables, BRIEF,
     "It writes the bytes to the variables from that address on, and answers `82 4F 4B` unless `--no-ack` is given."},
    {0x83, DGUS2, "read", "address:x16 words:u8=1..125", dgus_read_variables, BRIEF,
     "It answers `83`, the address and the number of words, and then those words."},
    {0x83, DGUS2, "variables", "address:x16 words:u8 data:bytes=2..250", NULL, {0, 0},
     "The module sends this to answer a read, or when a touch control uploads its variable."},
};
/* clang-format on */

static const Model models[] = {
    {"dgus2", "DGUS II on the T5L: variables, and the card's controls", &dgus2_kernel, DGUS2, {800, 480}, 0}};

static const SlotPlan *plan_of(const Device *device)
{
    (void)device;
    static const SlotPlan plan = {.slot_count = TA_SLOTS,
                                  .slot_start = ta_slot_start,
                                  .factory_font_0 = ASCII_61_SIZES,
                                  .touch_slot = DGUS_TOUCH_SLOT};
    return &plan;
}

/* Under real timing the answer to the reset is still on its way out. */
static void restart_when_quiet(Device *device, Timer *timer)
{
    const Timer *next_byte = &device->replies.next_byte_out;
    if (!queue_length(&device->replies.waiting)) {
        program_restart_module(device);
        return;
    }
    device->dispatch.deaf_because = "the module is about to restart, as 0x0004 asked; wait for it";
    timer_start(&device->clock, timer,
                next_byte->running ? next_byte->due - device->clock.now : byte_time(device->port.baud),
                restart_when_quiet);
}

static void settle(Device *device)
{
    bool goes_on = system_act(device);
    dgus_answer_write(device);
    if (!goes_on) {
        restart_when_quiet(device, &dgus(device)->restart);
        return;
    }
    touching_follow_page(device);
    drawing_update(device);
}

static void power_on(Device *device)
{
    DgusConfig config = dgus(device)->config = dgus_stored_config(device);
    device->port.baud = config.baud;
    device->port.has_checksum = config.system & DGUS_CRC;
    display_start(device, t5l_stored_panel(device), (int)(config.system & DGUS_TURNS), false);
    device->display.page = 0;
    dgus_read_flash(device);
    drawing_start(device);
    touching_start(device);
    system_power_on(device);
    dgus_turn_page(device, device->choices.boot_page);
    program_power_on(device, &dgus_gui_core);
    settle(device);
}

static void power_off(Device *device)
{
    Dgus *state = dgus(device);
    usage_forget(device);
    system_power_off(device);
    touching_stop(device);
    drawing_stop(device);
    free(state->reaches);
    dgus_file_free(&state->displays);
    dgus_file_free(&state->touches);
    free(state->variables.written.items);
}

static void touched(Device *device, TouchPhase phase)
{
    system_feel(device, phase, device->finger.at);
    settle(device);
}

static void finger_moved(Device *device)
{
    touched(device, TOUCH_HELD);
}

const Kernel dgus2_kernel = {
    .name = "DGUS II",
    .models = models,
    .model_count = COUNT(models),
    .framing = &dgus_framing,
    .commands = commands,
    .command_count = COUNT(commands),
    .memories = t5l_memories,
    .memory_count = T5L_MEMORIES,
    .max_data = 254,
    .longest_frame = 3 + UINT8_MAX,
    .queue_frames = UNKNOWN_QUEUE_FRAMES,
    .encoding = ENCODING_GBK,
    .usual_fonts = FONTS_SONG,
    .adc_models = DGUS2,
    .state_size = sizeof(Dgus),
    .recognise_card = dgus_recognise_card,
    .manufacture = slots_manufacture,
    .load_card = dgus_load_card,
    .list_flash = t5l_list_flash,
    .power_on = power_on,
    .inspection = &dgus_inspection,
    .slot_plan = plan_of,
    .power_off = power_off,
    .after_command = settle,
    .input_ended = usage_report_unseen_writes,
    .touched = touched,
    .finger_moved = finger_moved,
};
