#include "device/dispatch.h"

#include "device/device.h"

static bool is_heard(Device *device, Bytes body, Bytes command)
{
    if (!body.size || !device->dispatch.deaf_because)
        return device->kernel->framing->admits(device, body, command);
    report(device, D_MODULE_BUSY, "0x%02X is ignored: %s", body.data[0], device->dispatch.deaf_because);
    return false;
}

static void finish_and_tell(Device *device, const vlcm_frame *frame, size_t command_size)
{
    vlcm_event done = {.kind = VLCM_EVENT_DONE,
                       .frame = {frame->number, frame->offset, frame->command, command_size},
                       .duration = device->dispatch.spent / MICROSECOND,
                       .area = device->screen.drawn,
                       .changed = screen_drawing_changed_pixels(&device->screen)};
    screen_credit(&device->screen, NULL);
    emit(device, done);
}

/* Returns the frame's row, or NULL, and leaves the hardware's time in `spent`. */
static const Command *run(Device *device, const vlcm_frame *frame)
{
    Bytes body = {frame->command, frame->size}, command = device->kernel->framing->command_in(device, body);
    Match match = commands_match(device, command);
    device->topic.frame = (vlcm_frame){frame->number, frame->offset, frame->command, command.size};
    device->dispatch.spent = 0;
    if (device->events.listener)
        emit(device, (vlcm_event){.kind = VLCM_EVENT_FRAME, .frame = device->topic.frame});
    screen_credit(&device->screen, &device->topic.frame);
    if (is_heard(device, body, command))
        commands_run_match(device, &match, command);
    store_save(device);
    if (device->events.listener)
        finish_and_tell(device, frame, command.size);
    else
        screen_credit(&device->screen, NULL);
    device->topic.frame = (vlcm_frame){0};
    return match.command;
}

void dispatch_deafen(Dispatch *dispatch)
{
    dispatch->command_deafens = true;
}

static void on_command_done(Device *device, Timer *timer);

static void run_timed(Device *device, const vlcm_frame *frame)
{
    Dispatch *dispatch = &device->dispatch;
    size_t earlier_replies = device->replies.waiting.bytes;
    dispatch->command_deafens = false;
    const Command *command = run(device, frame);
    Time duration = dispatch->spent;
    if (dispatch->command_deafens) {
        dispatch->deaf_until =
            device->clock.now + duration +
            (device->replies.waiting.bytes - earlier_replies) * byte_time(device->port.baud);
        dispatch->deafening_frame = frame->number;
    }
    dispatch->running_frame = frame->number;
    dispatch->running_name = command ? command->name : "unknown";
    dispatch->running_for = duration;
    timer_start(&device->clock, &dispatch->command_done, duration, on_command_done);
}

/* A command's replies leave when it is done. */
static void on_command_done(Device *device, Timer *timer)
{
    (void)timer;
    Dispatch *dispatch = &device->dispatch;
    replies_release(device, dispatch->running_for);
    if (!queue_length(&dispatch->waiting))
        return;
    Queued next = queue_take(&dispatch->waiting);
    run_timed(device, &next.frame);
    buffer_free(&next.bytes);
}

/* The count makes each message a new one, so that every dropped frame is named and not folded into the first.
 */
static void report_overflow(Device *device, vlcm_frame dropped)
{
    Dispatch *dispatch = &device->dispatch;
    device->topic.frame = dropped;
    report(device, D_QUEUE_OVERFLOW,
           "0x%02X is dropped (%llu so far): %zu frames are waiting behind frame %llu (%s, %.1f ms); watch "
           "BUSY, or send more slowly",
           dropped.size ? dropped.command[0] : 0, (unsigned long long)++dispatch->dropped_frames,
           queue_length(&dispatch->waiting), (unsigned long long)dispatch->running_frame,
           dispatch->running_name, (double)dispatch->running_for / MILLISECOND);
    device->topic.frame = (vlcm_frame){0};
}

static void report_deafness(Device *device, vlcm_frame lost)
{
    device->topic.frame = lost;
    report(device, D_MODULE_BUSY,
           "0x%02X is ignored: the module takes no command until it has answered frame %llu; wait for that "
           "answer",
           lost.size ? lost.command[0] : 0, (unsigned long long)device->dispatch.deafening_frame);
    device->topic.frame = (vlcm_frame){0};
}

void dispatch_submit(Device *device, const vlcm_frame *frame)
{
    Dispatch *dispatch = &device->dispatch;
    if (!device->choices.real_timing) {
        run(device, frame);
    } else if (device->clock.now < dispatch->deaf_until) {
        report_deafness(device, *frame);
    } else if (!dispatch->command_done.running) {
        run_timed(device, frame);
    } else if (queue_length(&dispatch->waiting) < device->kernel->queue_frames) {
        Queued waiting = {.frame = *frame};
        buffer_append(&waiting.bytes, frame->command, frame->size);
        waiting.frame.command = waiting.bytes.data;
        queue_add(&dispatch->waiting, waiting);
    } else {
        report_overflow(device, *frame);
    }
}

bool dispatch_is_busy(const Device *device)
{
    return queue_length(&device->dispatch.waiting) + 1 >= device->kernel->queue_frames;
}

void dispatch_reset(Dispatch *dispatch)
{
    queue_free(&dispatch->waiting);
    dispatch->deaf_because = NULL;
    dispatch->deaf_until = 0;
}
