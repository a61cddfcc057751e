#include "device/line.h"

#include "device/device.h"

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
    } else if (device->choices.real_timing && !device->port.is_raw &&
               rates_differ(device->port.host_baud, device->port.baud)) {
        line->arrivals.lost_to_baud_rate += bytes.size;
        port_note_baud_mismatch(device);
    } else {
        port_receive(device, bytes);
    }
}

static void take_due_turns(Device *device)
{
    Line *line = &device->line;
    while (queue_length(&line->turns) && queue_front(&line->turns)->frame.offset == line->ever_arrived) {
        Queued turn = queue_take(&line->turns);
        device->port.host_baud = turn.baud;
        if (turn.new_sender)
            device->kernel->framing->note_new_sender(device);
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
                    byte_time(device->port.host_baud ? device->port.host_baud : device->port.baud),
                    on_byte_in);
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
    /* A program's UART takes the time of each byte itself. */
    bool is_paced = device->choices.real_timing &&
                    (!device->port.is_raw || line->start_done.running || line->incoming.size);
    if (!is_paced && !line->damage.drop && !line->damage.corrupt) {
        deliver(device, bytes);
        return;
    }
    append_damaged(&line->incoming, bytes, &line->damage);
    if (is_paced) {
        expect_next_byte(device);
        return;
    }
    deliver(device, (Bytes){line->incoming.data, line->incoming.size});
    line->incoming.size = 0;
}

static void on_started(Device *device, Timer *timer)
{
    (void)device;
    (void)timer;
}

void line_restart(Device *device)
{
    Line *line = &device->line;
    if (device->choices.real_timing && device->choices.start_up)
        timer_start(&device->clock, &line->start_done, device->choices.start_up, on_started);
    expect_next_byte(device);
}

void line_free(Line *line)
{
    queue_free(&line->turns);
    buffer_free(&line->incoming);
}
