/* The two dialogues that leave frames behind: downloading a file to a slot, and upgrading the kernel. */
#include "kernels/classic/classic.h"

#include <string.h>

#define ENDING_SILENCE (500 * MILLISECOND)

static void say(Device *device, const char *line)
{
    port_send_raw(device, (Bytes){(const uint8_t *)line, strlen(line)});
}

static void end_dialogue(Device *device)
{
    Transfer *transfer = &classic(device)->transfer;
    timer_stop(&device->clock, &transfer->timer);
    buffer_free(&transfer->received);
    *transfer = (Transfer){0};
    device->port.raw_receiver = NULL;
}

static size_t slot_bytes(int slot)
{
    return classic_slot_start(slot + 1) - classic_slot_start(slot);
}

/* A file of several slots comes as one download for each, and only a full slot tells that more follows. */
static void note_length(Device *device, int slot, size_t size)
{
    for (int first = slot - 1; first >= 0; first--) {
        size_t before = classic_slot_start(slot) - classic_slot_start(first);
        if (hmi_file_length(device, &classic_dialect, first) == before && slot >= CLASSIC_SMALL_SLOTS)
            settings_write(device, SETTING_FILE_LENGTHS + (unsigned)first, (uint32_t)(before + size));
    }
    hmi_note_file(device, &classic_dialect, slot, size);
}

static void finish_download(Device *device, Timer *timer)
{
    (void)timer;
    const Transfer *transfer = &classic(device)->transfer;
    int slot = transfer->slot;
    device->subject = "0xF2 download";
    if (transfer->received.size) {
        memory_erase(device->memories[HMI_SLOTS], classic_slot_start(slot), slot_bytes(slot));
        memory_write(device->memories[HMI_SLOTS], classic_slot_start(slot), transfer->received.data,
                     transfer->received.size);
        note_length(device, slot, transfer->received.size);
        say(device, "******One Text_Lib Saved OK!******\r\n");
    } else {
        report(device, D_EMPTY_DOWNLOAD,
               "no file came within 500 ms of the prompt, so slot %d is left as it was", slot);
    }
    device->subject = NULL;
    end_dialogue(device);
}

static size_t receive_file(Device *device, Bytes bytes)
{
    Transfer *transfer = &classic(device)->transfer;
    size_t taken = min_size(bytes.size, slot_bytes(transfer->slot) - transfer->received.size);
    buffer_append(&transfer->received, bytes.data, taken);
    timer_start(&device->clock, &transfer->timer, ENDING_SILENCE, finish_download);
    if (transfer->received.size == slot_bytes(transfer->slot))
        finish_download(device, NULL);
    return taken;
}

void classic_download(Device *device, Reader *in)
{
    end_dialogue(device);
    classic(device)->transfer.slot = read_byte(in);
    device->port.raw_receiver = receive_file;
    timer_start(&device->clock, &classic(device)->transfer.timer, ENDING_SILENCE, finish_download);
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
    for (Timer *timer = &classic(device)->transfer.timer; timer->running;) {
        timer_stop(&device->clock, timer);
        timer->action(device, timer);
    }
}
