/* The two dialogues that leave frames behind: downloading a file to a slot, and upgrading the kernel. */
#include "kernels/classic/classic.h"

#include <string.h>

#define ENDING_SILENCE (500 * MILLISECOND)

static void say(Device *device, const char *line)
{
    reply_send_raw(device, (Bytes){(const uint8_t *)line, strlen(line)});
}

static void end_dialogue(Device *device)
{
    Transfer *transfer = &classic(device)->transfer;
    timer_stop(&device->clock, &transfer->timer);
    buffer_free(&transfer->received);
    *transfer = (Transfer){0};
    device->port.raw_receiver = NULL;
}

static size_t room_from(int slot)
{
    return classic_slot_start(CLASSIC_SLOTS) - classic_slot_start(slot);
}

/* Where that many bytes from the start of `first` end: the next slot that they do not touch. */
static int slot_after(int first, size_t size)
{
    int slot = first;
    while (classic_slot_start(slot) - classic_slot_start(first) < size)
        slot++;
    return slot;
}

/* DWIN's tool sends a long file as one download for each slot, and only a full slot tells that more follows.
 */
static void note_length(Device *device, int slot, size_t size)
{
    for (int first = slot - 1; first >= 0; first--) {
        size_t before = classic_slot_start(slot) - classic_slot_start(first);
        if (slot_file_length(device, first) == before && slot >= CLASSIC_SMALL_SLOTS)
            settings_write(device, SETTING_FILE_LENGTHS + (unsigned)first, (uint32_t)(before + size));
    }
    slot_note_file(device, slot, size);
}

static void store_file(Device *device, int slot, Bytes file)
{
    Memory *slots = device->store.memories[SLOT_MEMORY];
    int end = slot_after(slot, file.size);
    for (int next = slot + 1; next < end; next++)
        if (slot_file_length(device, next))
            report_as_note(device, D_FLASH_OVERLAP,
                           "its %zu bytes run on from slot %d and replace the file in slot %d; if the host "
                           "needs that file, choose another slot",
                           file.size, slot, next);
    memory_erase(slots, classic_slot_start(slot), classic_slot_start(end) - classic_slot_start(slot));
    memory_write(slots, classic_slot_start(slot), file.data, file.size);
    note_length(device, slot, file.size);
    classic(device)->known_libraries = 0;
    if (classic_is_library(slots, classic_slot_start(slot), file.size))
        report_as_note(
            device, D_LACKING_FEATURE,
            "the manual wants icon libraries to come from the card, so a real module may not take this one");
}

static void finish_download(Device *device, Timer *timer)
{
    (void)timer;
    const Transfer *transfer = &classic(device)->transfer;
    device->topic.subject = "0xF2 download";
    size_t size = min_size(transfer->received.size, room_from(transfer->slot)),
           lost = transfer->received.size - size + transfer->dropped_bytes;
    if (lost)
        report(device, D_FLASH_OVERFLOW,
               "its last %zu bytes lie past the end of flash and are lost; choose a lower slot, or make it "
               "smaller",
               lost);
    if (transfer->received.size) {
        store_file(device, transfer->slot, (Bytes){transfer->received.data, size});
        say(device, "******One Text_Lib Saved OK!******\r\n");
    } else {
        report(device, D_EMPTY_DOWNLOAD,
               "the input ends with no file after the prompt, so slot %d is left as it was", transfer->slot);
    }
    device->topic.subject = NULL;
    end_dialogue(device);
}

/* A capture has no pauses. So a faultless frame that directly follows a full slot ends the file too: this
 * gives what has come since the last full slot, if that is such a frame. */
static Bytes frame_after_full_slot(Device *device)
{
    const Transfer *transfer = &classic(device)->transfer;
    const Buffer *received = &transfer->received;
    if (received->size <= FRAME_TAIL_BYTES || !ends_in_tail(received->data, received->size))
        return (Bytes){0};
    size_t full = classic_slot_start(slot_after(transfer->slot, received->size) - 1) -
                  classic_slot_start(transfer->slot);
    Bytes wire = {received->data + full, received->size - full};
    if (!full || wire.size <= 1 + FRAME_TAIL_BYTES ||
        wire.size > 1 + command_set_port(device)->framer.body_limit + FRAME_TAIL_BYTES ||
        wire.data[0] != FRAME_HEADER)
        return (Bytes){0};
    Bytes body = {wire.data + 1, wire.size - 1 - FRAME_TAIL_BYTES};
    return commands_fit_exactly(device, command_set_command_in(device, body)) ? wire : (Bytes){0};
}

/* Takes bytes up to the next that could end a tail. */
static size_t receive_file(Device *device, Bytes bytes)
{
    Transfer *transfer = &classic(device)->transfer;
    const uint8_t *last = memchr(bytes.data, FRAME_TAIL[FRAME_TAIL_BYTES - 1], bytes.size);
    size_t taken = last ? (size_t)(last + 1 - bytes.data) : bytes.size;
    /* Past the end of flash, only a frame's worth is kept. */
    size_t limit = room_from(transfer->slot) + 1 + MAX_FRAME_BODY + FRAME_TAIL_BYTES,
           kept = min_size(taken, limit - transfer->received.size);
    buffer_append(&transfer->received, bytes.data, kept);
    transfer->dropped_bytes += taken - kept;
    timer_start(&device->clock, &transfer->timer, ENDING_SILENCE, finish_download);

    Bytes wire = transfer->dropped_bytes ? (Bytes){0} : frame_after_full_slot(device);
    if (wire.size) {
        uint8_t body[MAX_FRAME_BODY];
        size_t size = wire.size - 1 - FRAME_TAIL_BYTES;
        memcpy(body, wire.data + 1, size);
        transfer->received.size -= wire.size;
        finish_download(device, NULL);
        port_submit(device, command_set_port(device)->framer.position + taken - wire.size,
                    (Bytes){body, size});
    }
    return taken;
}

void classic_download(Device *device, Reader *in)
{
    end_dialogue(device);
    classic(device)->transfer.slot = read_byte(in);
    device->port.raw_receiver = receive_file;
    say(device, "Please Tx Text_Lib!\r\n");
}

static void finish_upgrade(Device *device, Timer *timer)
{
    (void)timer;
    report(device, D_CODE_NOT_RUN, "a kernel image of %zu bytes was received, and is not run",
           classic(device)->transfer.image_bytes);
    say(device, "*****END*****\r\n");
    end_dialogue(device);
}

static void prompt_for_image(Device *device, Timer *timer)
{
    classic(device)->transfer.has_prompted = true;
    say(device, "Please Tx File!\r\n");
    if (classic(device)->transfer.image_bytes)
        timer_start(&device->clock, timer, ENDING_SILENCE, finish_upgrade);
}

/* The user's terminal keeps repeating the wake word, with line ends, until it is told to send the file. */
static size_t receive_image(Device *device, Bytes bytes)
{
    Transfer *transfer = &classic(device)->transfer;
    const uint8_t *word = (const uint8_t *)CLASSIC_WAKE_WORD;
    for (size_t i = 0; i < bytes.size; i++) {
        if (transfer->image_bytes)
            transfer->image_bytes++;
        else if (bytes.data[i] == word[transfer->wake_word_matched])
            transfer->wake_word_matched =
                word[transfer->wake_word_matched + 1] ? transfer->wake_word_matched + 1 : 0;
        else if (bytes.data[i] != '\r' && bytes.data[i] != '\n')
            transfer->image_bytes = transfer->wake_word_matched + 1;
    }
    if (transfer->has_prompted && transfer->image_bytes)
        timer_start(&device->clock, &transfer->timer, ENDING_SILENCE, finish_upgrade);
    return bytes.size;
}

void classic_start_upgrade(Device *device)
{
    device->port.raw_receiver = receive_image;
    timer_start(&device->clock, &classic(device)->transfer.timer, SECOND, prompt_for_image);
    say(device, "Erase......\r\n");
}

void classic_end_transfer(Device *device)
{
    if (device->port.raw_receiver == receive_file)
        finish_download(device, NULL);
    for (Timer *timer = &classic(device)->transfer.timer; timer->running;) {
        timer_stop(&device->clock, timer);
        timer->action(device, timer);
    }
}
