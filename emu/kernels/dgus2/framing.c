/* The frames of DGUS: 5A A5, a length, an opcode and its data, and perhaps a CRC. */
#include "base/checksum.h"
#include "kernels/dgus2/dgus2.h"

enum { HEAD_BYTES = 3, CRC_BYTES = 2 };

typedef struct Gathering {
    uint64_t position;
    size_t size;
    uint8_t bytes[HEAD_BYTES + UINT8_MAX];
} Gathering;

static size_t receive(Device *device, Bytes bytes)
{
    Gathering *frame = device->port.framer;
    uint8_t byte = bytes.data[0];
    frame->position++;
    if (frame->size == 1 && byte != 0xA5)
        frame->size = 0;
    if (frame->size || byte == 0x5A)
        frame->bytes[frame->size++] = byte;
    if (frame->size >= HEAD_BYTES && frame->size == (size_t)HEAD_BYTES + frame->bytes[2]) {
        size_t size = frame->size;
        frame->size = 0;
        port_submit(device, frame->position - size, (Bytes){frame->bytes + HEAD_BYTES, size - HEAD_BYTES});
    }
    return 1;
}

static void reset(Device *device)
{
    ((Gathering *)device->port.framer)->size = 0;
}

static void skip(Device *device, size_t size)
{
    ((Gathering *)device->port.framer)->position += size;
}

static void do_nothing(Device *device)
{
    (void)device;
}

static bool flush(Device *device)
{
    reset(device);
    return false;
}

static bool ends_in_checksum(Bytes command)
{
    return command.size > CRC_BYTES && !crc16_modbus(CRC16_START, command.data, command.size);
}

static Bytes command_in(const Device *device, Bytes body)
{
    return device->port.has_checksum && ends_in_checksum(body) ? (Bytes){body.data, body.size - CRC_BYTES}
                                                               : body;
}

static bool admits(Device *device, Bytes body, Bytes command)
{
    return body.size && (!device->port.has_checksum || command.size < body.size);
}

static void wrap(const Device *device, Bytes command, Buffer *out)
{
    buffer_word(out, 0x5AA5);
    buffer_byte(out, (unsigned)command.size + (device->port.has_checksum ? CRC_BYTES : 0));
    buffer_append(out, command.data, command.size);
    if (device->port.has_checksum)
        buffer_word(out, swap_bytes16(crc16_modbus(CRC16_START, command.data, command.size)));
}

static bool report_swallowed_frame(Device *device, const Match *match, Bytes data)
{
    (void)device;
    (void)match;
    (void)data;
    return false;
}

static void explain_stray_bytes(Bytes bytes, Buffer *out)
{
    (void)bytes;
    buffer_puts(out, "a frame begins 5A A5");
}

const Framing dgus_framing = {
    .header = "5A A5",
    .bytes_before_command = HEAD_BYTES,
    .state_size = sizeof(Gathering),
    .receive = receive,
    .skip = skip,
    .pause = do_nothing,
    .note_new_sender = do_nothing,
    .flush = flush,
    .reset = reset,
    .command_in = command_in,
    .admits = admits,
    .wrap = wrap,
    .ends_in_checksum = ends_in_checksum,
    .report_swallowed_frame = report_swallowed_frame,
    .explain_stray_bytes = explain_stray_bytes,
};
