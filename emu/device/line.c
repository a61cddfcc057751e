#include "device/line.h"

#include "device/device.h"

#include <stdlib.h>
#include <string.h>

enum { MILLION = 1000000, BITS_A_BYTE = 10 };

size_t queue_length(const Queue *queue)
{
    return queue->entries.count - queue->first;
}

static Queued *queue_front(const Queue *queue)
{
    return &queue->entries.items[queue->first];
}

static void queue_add(Queue *queue, Queued entry)
{
    LIST_ADD(queue->entries, entry);
    queue->bytes += entry.bytes.size;
}

/* The caller frees its bytes. */
static Queued queue_take(Queue *queue)
{
    Queued entry = queue->entries.items[queue->first++];
    queue->bytes -= entry.bytes.size;
    if (queue->first * 2 >= queue->entries.count) {
        memmove(queue->entries.items, queue_front(queue), queue_length(queue) * sizeof entry);
        queue->entries.count -= queue->first;
        queue->first = 0;
    }
    return entry;
}

static void queue_free(Queue *queue)
{
    for (size_t i = queue->first; i < queue->entries.count; i++)
        buffer_free(&queue->entries.items[i].bytes);
    free(queue->entries.items);
    *queue = (Queue){0};
}

/* SplitMix64. */
static uint64_t next_random(uint64_t *state)
{
    uint64_t value = *state += 0x9E3779B97F4A7C15U;
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9U;
    value = (value ^ value >> 27) * 0x94D049BB133111EBU;
    return value ^ value >> 31;
}

void line_set_faults(Line *line, const vlcm_faults *faults)
{
    line->faults = *faults;
    line->incoming_chance = faults->seed;
    line->outgoing_chance = ~(uint64_t)faults->seed;
}

static void append_with_faults(Buffer *out, Bytes bytes, uint32_t drop, uint32_t corrupt, uint64_t *chance)
{
    if (!drop && !corrupt) {
        buffer_append(out, bytes.data, bytes.size);
        return;
    }
    for (size_t i = 0; i < bytes.size; i++) {
        uint64_t luck = next_random(chance);
        if (luck % MILLION >= drop)
            buffer_byte(out, bytes.data[i] ^ (luck / MILLION % MILLION < corrupt ? 1U << (luck >> 61) : 0));
    }
}

static Time byte_time(unsigned baud)
{
    return (BITS_A_BYTE * SECOND + baud / 2) / baud;
}

/* A UART copes with a difference of a few percent. */
static bool rates_differ(const Device *device)
{
    unsigned host = device->line.arriving_baud, module = device->port.baud;
    return host && (uint64_t)(host > module ? host - module : module - host) * 100 > (uint64_t)module * 3;
}

static void deliver(Device *device, Bytes bytes)
{
    Line *line = &device->line;
    arrivals_add(&line->arrivals, bytes);
    if (line->start_done.running) {
        line->arrivals.lost_while_starting += bytes.size;
        report(device, D_STILL_STARTING,
               "bytes that arrive in the %g ms after power-on are lost; repeat the handshake until it is "
               "answered",
               (double)device->choices.start_up / MILLISECOND);
    } else if (line->is_timed && rates_differ(device)) {
        line->arrivals.lost_to_baud_rate += bytes.size;
        port_note_baud_mismatch(device);
    } else {
        port_receive(device, bytes.data, bytes.size);
    }
}

static void take_due_turns(Device *device)
{
    Line *line = &device->line;
    while (queue_length(&line->turns) && queue_front(&line->turns)->frame.offset == line->ever_arrived) {
        Queued turn = queue_take(&line->turns);
        line->arriving_baud = turn.baud;
        if (turn.new_sender)
            framer_note_new_sender(&device->port.framer);
    }
}

static void note_turn(Device *device)
{
    Line *line = &device->line;
    if (!line->sender_changed && line->host_baud == line->written_baud)
        return;
    queue_add(&line->turns, (Queued){.frame.offset = line->ever_arrived + line->incoming.size - line->arrived,
                                     .baud = line->host_baud,
                                     .new_sender = line->sender_changed});
    line->written_baud = line->host_baud;
    line->sender_changed = false;
    take_due_turns(device);
}

void line_hang_up(Line *line)
{
    line->sender_changed = true;
}

static void on_byte_in(Device *device, Timer *timer);

static void expect_next_byte(Device *device)
{
    Line *line = &device->line;
    if (line->arrived < line->incoming.size && !line->next_byte_in.running)
        timer_start(&device->clock, &line->next_byte_in,
                    byte_time(line->arriving_baud ? line->arriving_baud : device->port.baud), on_byte_in);
}

static void on_byte_in(Device *device, Timer *timer)
{
    (void)timer;
    Line *line = &device->line;
    uint8_t byte = line->incoming.data[line->arrived++];
    if (line->arrived * 2 >= line->incoming.size) {
        buffer_drop_front(&line->incoming, line->arrived);
        line->arrived = 0;
    }
    deliver(device, (Bytes){&byte, 1});
    line->ever_arrived++;
    take_due_turns(device);
    expect_next_byte(device);
}

void line_receive(Device *device, Bytes bytes)
{
    Line *line = &device->line;
    if (line->incoming.size - line->arrived > MAX_BYTES_ON_THE_WAY) {
        report(device, D_QUEUE_OVERFLOW,
               "64 MB are waiting for the line, so more is dropped; let time pass between writes");
        return;
    }
    note_turn(device);
    if (!line->is_timed && !line->faults.drop && !line->faults.corrupt) {
        deliver(device, bytes);
        return;
    }
    append_with_faults(&line->incoming, bytes, line->faults.drop, line->faults.corrupt,
                       &line->incoming_chance);
    if (line->is_timed) {
        expect_next_byte(device);
        return;
    }
    deliver(device, (Bytes){line->incoming.data, line->incoming.size});
    line->incoming.size = 0;
}

static void hand_to_host(Device *device, Bytes wire)
{
    Line *line = &device->line;
    if (line->delivered.size - line->taken < MAX_UNREAD_REPLIES)
        append_with_faults(&line->delivered, wire, line->faults.drop_replies, line->faults.corrupt_replies,
                           &line->outgoing_chance);
    else
        report(device, D_REPLIES_UNREAD, "nobody reads the replies, so new ones are dropped");
}

static void announce(Device *device, Bytes command)
{
    device_emit(device, (vlcm_event){.kind = VLCM_EVENT_REPLY,
                                     .frame = {.command = command.data, .size = command.size}});
}

static void on_byte_out(Device *device, Timer *timer);

static void send_when_ready(Device *device)
{
    Line *line = &device->line;
    if (!queue_length(&line->replies) || line->next_byte_out.running ||
        queue_front(&line->replies)->ready == NEVER)
        return;
    const Queued *reply = queue_front(&line->replies);
    Time wait = reply->ready > device->clock.now ? reply->ready - device->clock.now : 0;
    timer_start(&device->clock, &line->next_byte_out, wait + (line->is_timed ? byte_time(reply->baud) : 0),
                on_byte_out);
}

static void on_byte_out(Device *device, Timer *timer)
{
    (void)timer;
    Line *line = &device->line;
    Queued *reply = queue_front(&line->replies);
    size_t size = line->is_timed ? 1 : reply->bytes.size;
    hand_to_host(device, (Bytes){reply->bytes.data + reply->sent, size});
    reply->sent += size;
    if (reply->sent == reply->bytes.size) {
        Queued whole = queue_take(&line->replies);
        announce(device, (Bytes){whole.frame.command, whole.frame.size});
        buffer_free(&whole.bytes);
    }
    send_when_ready(device);
}

void line_send(Device *device, Bytes wire, Bytes command)
{
    Line *line = &device->line;
    if (line->faults.mute || !wire.size)
        return;
    if (!line->is_timed && !line->faults.reply_delay && !queue_length(&line->replies)) {
        hand_to_host(device, wire);
        announce(device, command);
    } else if (line->replies.bytes < MAX_UNREAD_REPLIES) {
        Queued reply = {.baud = device->port.baud,
                        .ready = line->is_timed && device->frame.number
                                     ? NEVER
                                     : device->clock.now + line->faults.reply_delay * MICROSECOND};
        buffer_append(&reply.bytes, wire.data, wire.size);
        reply.frame =
            (vlcm_frame){.command = reply.bytes.data + (command.data - wire.data), .size = command.size};
        queue_add(&line->replies, reply);
        send_when_ready(device);
    } else {
        report(device, D_REPLIES_UNREAD,
               "a megabyte of replies is waiting for the line, so new ones are dropped");
    }
}

size_t line_take(Line *line, void *out, size_t size)
{
    size = min_size(size, line->delivered.size - line->taken);
    if (size)
        memcpy(out, line->delivered.data + line->taken, size);
    line->taken += size;
    if (line->taken * 2 >= line->delivered.size) {
        buffer_drop_front(&line->delivered, line->taken);
        line->taken = 0;
    }
    return size;
}

void line_deafen(Line *line)
{
    line->command_deafens = true;
}

static void on_command_done(Device *device, Timer *timer);

static void run_timed(Device *device, vlcm_frame frame)
{
    Line *line = &device->line;
    const Command *command = commands_match(device, port_command_of(&device->port, frame)).command;
    size_t earlier_replies = line->replies.bytes;
    line->command_deafens = false;
    Time duration = port_run(device, frame);
    if (line->command_deafens) {
        line->deaf_until = device->clock.now + duration +
                           (line->replies.bytes - earlier_replies) * byte_time(device->port.baud);
        line->deafening_frame = frame.number;
    }
    line->running = (vlcm_frame){.number = frame.number};
    line->running_name = command ? command->name : "unknown";
    line->running_for = duration;
    timer_start(&device->clock, &line->command_done, duration, on_command_done);
}

/* A command's replies leave when it is done. */
static void on_command_done(Device *device, Timer *timer)
{
    (void)timer;
    Line *line = &device->line;
    for (size_t i = line->replies.entries.count; i > line->replies.first; i--) {
        Queued *reply = &line->replies.entries.items[i - 1];
        if (reply->ready == NEVER)
            reply->ready = device->clock.now + line->faults.reply_delay * MICROSECOND;
        else if (reply->ready + line->running_for < device->clock.now)
            break;
    }
    send_when_ready(device);
    if (!queue_length(&line->frames))
        return;
    Queued next = queue_take(&line->frames);
    run_timed(device, next.frame);
    buffer_free(&next.bytes);
}

/* The count makes each message a new one, so that every dropped frame is named and not folded into the first.
 */
static void report_overflow(Device *device, vlcm_frame dropped)
{
    Line *line = &device->line;
    device->frame = dropped;
    report(device, D_QUEUE_OVERFLOW,
           "0x%02X is dropped (%llu so far): %zu frames are waiting behind frame %llu (%s, %.1f ms); watch "
           "BUSY, or send "
           "more slowly",
           dropped.size ? dropped.command[0] : 0, (unsigned long long)++line->dropped_frames,
           queue_length(&line->frames), (unsigned long long)line->running.number, line->running_name,
           (double)line->running_for / MILLISECOND);
    device->frame = (vlcm_frame){0};
}

static void report_deafness(Device *device, vlcm_frame lost)
{
    device->frame = lost;
    report(device, D_MODULE_BUSY,
           "0x%02X is ignored: the module takes no command until it has answered frame %llu; wait for that "
           "answer",
           lost.size ? lost.command[0] : 0, (unsigned long long)device->line.deafening_frame);
    device->frame = (vlcm_frame){0};
}

void line_submit(Device *device, vlcm_frame frame)
{
    Line *line = &device->line;
    line->arrivals.whole_frames++;
    if (!line->is_timed) {
        if (rates_differ(device))
            port_note_baud_mismatch(device);
        port_run(device, frame);
    } else if (device->clock.now < line->deaf_until) {
        report_deafness(device, frame);
    } else if (!line->command_done.running) {
        run_timed(device, frame);
    } else if (queue_length(&line->frames) < device->kernel->queue_frames) {
        Queued waiting = {.frame = frame};
        buffer_append(&waiting.bytes, frame.command, frame.size);
        waiting.frame.command = waiting.bytes.data;
        queue_add(&line->frames, waiting);
    } else {
        report_overflow(device, frame);
    }
}

bool line_is_busy(const Device *device)
{
    return queue_length(&device->line.frames) + 1 >= device->kernel->queue_frames;
}

static void on_started(Device *device, Timer *timer)
{
    (void)device;
    (void)timer;
}

void line_restart(Device *device)
{
    Line *line = &device->line;
    queue_free(&line->frames);
    queue_free(&line->replies);
    line->deaf_until = 0;
    if (line->is_timed && device->choices.start_up)
        timer_start(&device->clock, &line->start_done, device->choices.start_up, on_started);
    expect_next_byte(device);
}

void line_free(Line *line)
{
    queue_free(&line->frames);
    queue_free(&line->replies);
    queue_free(&line->turns);
    buffer_free(&line->incoming);
    buffer_free(&line->delivered);
}
