/* Slot 0x1C: groups of commands that the module runs again and again. */
#include "kernels/classic/classic.h"

#include <stdio.h>
#include <string.h>

#define DELAY_UNIT (8 * MILLISECOND)

typedef struct LoopRecord {
    uint8_t delay, length, command[LOOP_RECORD_BYTES - 2];
} LoopRecord;

static bool read_record(const Device *device, int index, LoopRecord *record)
{
    size_t position = (size_t)(classic(device)->loop.group * LOOP_GROUP_RECORDS + index);
    memory_read(device->store.memories[SLOT_MEMORY],
                classic_slot_start(SLOT_LOOPS) + position * sizeof *record, record, sizeof *record);
    return record->length && record->length <= sizeof record->command;
}

typedef struct Lap {
    int commands;
    Time duration;
    bool repeats_exactly; /* a second lap leaves the module as the first did */
} Lap;

static Lap survey(const Device *device)
{
    static const uint8_t harmless_to_repeat[] = {0x40, 0x41, 0x45, 0x50, 0x51, 0x52, 0x53, 0x54, 0x55,
                                                 0x56, 0x59, 0x5A, 0x5B, 0x5D, 0x69, 0x6E, 0x6F, 0x70,
                                                 0x71, 0x97, 0x98, 0x99, 0x9C, 0x9D, 0x9E, 0xD0};
    Lap lap = {.repeats_exactly = true};
    LoopRecord record;
    for (int index = 0; index < LOOP_GROUP_RECORDS; index++) {
        if (!read_record(device, index, &record))
            continue;
        lap.commands++;
        lap.duration += record.delay * DELAY_UNIT;
        bool restarts_itself = record.command[0] == 0x9A && record.command[1] == classic(device)->loop.group;
        if (restarts_itself)
            break;
        lap.repeats_exactly &=
            memchr(harmless_to_repeat, record.command[0], sizeof harmless_to_repeat) != NULL;
    }
    return lap;
}

static void check_lengths(Device *device)
{
    LoopRecord record;
    for (int index = 0; index < LOOP_GROUP_RECORDS; index++)
        if (!read_record(device, index, &record) && record.length && record.length != 0xFF)
            report(device, D_BAD_TABLE,
                   "record %d of group %d is skipped: its length is %d, and at most %zu fit", index,
                   classic(device)->loop.group, record.length, sizeof record.command);
}

static void run_record(Device *device, const LoopRecord *record)
{
    Loop *loop = &classic(device)->loop;
    char subject[48];
    snprintf(subject, sizeof subject, "loop %d, record %d", loop->group, loop->next - 1);
    device->topic.subject = subject;
    loop->is_running_command = true;
    commands_run(device, (Bytes){record->command, record->length});
    loop->is_running_command = false;
    device->topic.subject = NULL;
}

/* Runs commands up to the next delay. Each lap takes one unit of time at least, so no group can hang us. */
static void run_until_delay(Device *device, Timer *timer)
{
    Loop *loop = &classic(device)->loop;
    Time delay = 0;
    bool lap_ended = false;
    /* Running, so that 9A FF among the commands can be seen to stop it. */
    timer_start(&device->clock, timer, DELAY_UNIT, run_until_delay);
    while (!delay && !lap_ended && timer->running) {
        LoopRecord record;
        if (read_record(device, loop->next++, &record)) {
            run_record(device, &record);
            delay = record.delay * DELAY_UNIT;
        }
        while (loop->next && loop->next < LOOP_GROUP_RECORDS && !read_record(device, loop->next, &record))
            loop->next++;
        loop->next %= LOOP_GROUP_RECORDS;
        lap_ended = !loop->next;
    }
    if (!timer->running)
        return;
    Lap lap = lap_ended ? survey(device) : (Lap){0};
    if (lap_ended && (!lap.duration || loop->changed_group) && !delay)
        delay = DELAY_UNIT;
    if (lap.repeats_exactly && !loop->changed_group)
        delay += clock_unseen_repeats(&device->clock, lap.duration ? lap.duration : DELAY_UNIT);
    loop->changed_group = false;
    timer_start(&device->clock, timer, delay, run_until_delay);
}

void classic_start_loop(Device *device, Reader *in)
{
    Loop *loop = &classic(device)->loop;
    int group = read_byte(in);
    if (loop->is_running_command && group == loop->group)
        report_as_note(device, D_RECURSION, "group %d starts itself, which it need not: it loops anyway",
                       group);
    loop->changed_group = loop->is_running_command && group != loop->group;
    loop->group = group;
    loop->next = 0;
    check_lengths(device);
    Lap lap = survey(device);
    if (!lap.commands) {
        report(device, D_BAD_TABLE, "slot 28 (0x1C) has no commands in group %d", group);
        timer_stop(&device->clock, &loop->timer);
        return;
    }
    if (!lap.duration && !loop->is_running_command)
        report_as_note(device, D_BAD_TABLE,
                       "group %d has no delay, and may keep a real module busy; here a lap takes 8 ms",
                       group);
    if (!loop->is_running_command)
        run_until_delay(device, &loop->timer);
}

void classic_stop_loop(Device *device, Reader *in)
{
    (void)in;
    timer_stop(&device->clock, &classic(device)->loop.timer);
}
