#include "device/replies.h"

#include "device/device.h"

#include <string.h>

static void hand_to_host(Device *device, Bytes wire)
{
    Replies *replies = &device->replies;
    if (replies->delivered.size - replies->taken < MAX_UNREAD_REPLIES)
        append_damaged(&replies->delivered, wire, &replies->damage);
    else
        report(device, D_REPLIES_UNREAD, "nobody reads the replies, so new ones are dropped");
}

static void announce(Device *device, Bytes command)
{
    emit(device,
         (vlcm_event){.kind = VLCM_EVENT_REPLY, .frame = {.command = command.data, .size = command.size}});
}

static void on_byte_out(Device *device, Timer *timer);

static void send_when_ready(Device *device)
{
    Replies *replies = &device->replies;
    if (!queue_length(&replies->waiting) || replies->next_byte_out.running ||
        queue_front(&replies->waiting)->ready == NEVER)
        return;
    const Queued *reply = queue_front(&replies->waiting);
    Time wait = reply->ready > device->clock.now ? reply->ready - device->clock.now : 0;
    timer_start(&device->clock, &replies->next_byte_out,
                wait + (device->choices.real_timing ? byte_time(reply->baud) : 0), on_byte_out);
}

static void on_byte_out(Device *device, Timer *timer)
{
    (void)timer;
    Replies *replies = &device->replies;
    Queued *reply = queue_front(&replies->waiting);
    size_t size = device->choices.real_timing ? 1 : reply->bytes.size;
    hand_to_host(device, (Bytes){reply->bytes.data + reply->sent, size});
    reply->sent += size;
    if (reply->sent == reply->bytes.size) {
        Queued whole = queue_take(&replies->waiting);
        if (whole.frame.command)
            announce(device, (Bytes){whole.frame.command, whole.frame.size});
        buffer_free(&whole.bytes);
    }
    send_when_ready(device);
}

/* `wire` is sent, and `command` is the part of it that an event tells of. */
static void transmit(Device *device, Bytes wire, Bytes command)
{
    Replies *replies = &device->replies;
    if (replies->is_mute || !wire.size)
        return;
    if (!device->choices.real_timing && !replies->delay && !queue_length(&replies->waiting)) {
        hand_to_host(device, wire);
        announce(device, command);
    } else if (replies->waiting.bytes < MAX_UNREAD_REPLIES) {
        Queued reply = {.baud = device->port.baud,
                        .ready = device->choices.real_timing && device->topic.frame.number
                                     ? NEVER
                                     : device->clock.now + replies->delay};
        buffer_append(&reply.bytes, wire.data, wire.size);
        reply.frame =
            (vlcm_frame){.command = reply.bytes.data + (command.data - wire.data), .size = command.size};
        queue_add(&replies->waiting, reply);
        send_when_ready(device);
    } else {
        report(device, D_REPLIES_UNREAD,
               "a megabyte of replies is waiting for the line, so new ones are dropped");
    }
}

void reply_send(Device *device, Bytes command)
{
    /* The frame that brings a program is the last to be answered. */
    if ((device->port.is_raw && !device->topic.frame.number) || !store_save(device))
        return;
    const Framing *framing = device->kernel->framing;
    Buffer wire = {0};
    framing->wrap(device, command, &wire);
    transmit(device, (Bytes){wire.data, wire.size},
             (Bytes){wire.data + framing->bytes_before_command, command.size});
    buffer_free(&wire);
}

void reply_send_and_free(Device *device, Buffer *command)
{
    reply_send(device, (Bytes){command->data, command->size});
    buffer_free(command);
}

void reply_send_raw(Device *device, Bytes bytes)
{
    if (store_save(device))
        transmit(device, bytes, bytes);
}

bool reply_send_byte(Device *device, uint8_t byte)
{
    Replies *replies = &device->replies;
    bool is_full = replies->delivered.size - replies->taken + replies->waiting.bytes >= MAX_UNREAD_REPLIES;
    if (is_full && !replies->drops_bytes)
        report(device, D_REPLIES_UNREAD, "nobody reads the replies, so new ones are dropped");
    replies->drops_bytes = is_full;
    if (is_full || replies->is_mute)
        return false;
    if (!replies->delay && !queue_length(&replies->waiting)) {
        hand_to_host(device, (Bytes){&byte, 1});
        return true;
    }
    Queued reply = {.baud = device->port.baud, .ready = device->clock.now + replies->delay};
    buffer_byte(&reply.bytes, byte);
    queue_add(&replies->waiting, reply);
    send_when_ready(device);
    return true;
}

void replies_release(Device *device, Time ran_for)
{
    Replies *replies = &device->replies;
    for (size_t i = replies->waiting.entries.count; i > replies->waiting.first; i--) {
        Queued *reply = &replies->waiting.entries.items[i - 1];
        if (reply->ready == NEVER)
            reply->ready = device->clock.now + replies->delay;
        else if (reply->ready + ran_for < device->clock.now)
            break;
    }
    send_when_ready(device);
}

size_t replies_take(Replies *replies, void *out, size_t size)
{
    size = min_size(size, replies->delivered.size - replies->taken);
    if (size)
        memcpy(out, replies->delivered.data + replies->taken, size);
    replies->taken += size;
    if (replies->taken * 2 >= replies->delivered.size) {
        buffer_drop_front(&replies->delivered, replies->taken);
        replies->taken = 0;
    }
    return size;
}

void replies_free(Replies *replies)
{
    queue_free(&replies->waiting);
    buffer_free(&replies->delivered);
}
