/* The CRC, and what to say when only one end has it switched on. */
#include "kernels/dgus2/wire/wire.h"

#define MODULES_SWITCH "bit 7 of byte 5 in T5LCFG.CFG"

static uint16_t crc_of(Bytes bytes)
{
    return crc16_modbus(CRC16_START, bytes.data, bytes.size);
}

static Bytes without_crc(Bytes body)
{
    return (Bytes){body.data, body.size - CRC_BYTES};
}

static uint16_t sent_crc(Bytes body)
{
    return (uint16_t)little_endian(body.data + body.size - CRC_BYTES, CRC_BYTES);
}

Bytes wire_command_in(const Device *device, Bytes body)
{
    return device->port.has_checksum && wire_ends_in_crc(body) ? without_crc(body) : body;
}

void wire_wrap(const Device *device, Bytes command, Buffer *out)
{
    buffer_word(out, 0x5AA5);
    buffer_byte(out, (unsigned)command.size + (device->port.has_checksum ? CRC_BYTES : 0));
    buffer_append(out, command.data, command.size);
    if (device->port.has_checksum)
        buffer_word(out, swap_bytes16(crc_of(command)));
}

/* One write in 65536 ends in its own CRC by chance. So that is a guess, unless it is a host's first frame
 * or the one before had another CRC. */
static void check_unwanted_crc(Device *device, Bytes body)
{
    CrcWatch *watch = &wire_of(device)->crc;
    if (!wire_ends_in_crc(body) || !commands_fit_exactly(device, without_crc(body))) {
        watch->has_seen_plain_frame = true;
        watch->last_crc = 0;
        return;
    }
    bool is_write = body.data[0] == WRITE_VARIABLES || body.data[0] == WRITE_REGISTERS;
    if (watch->last_crc && watch->last_crc != sent_crc(body))
        watch->has_seen_plain_frame = false;
    if (!is_write || !watch->has_seen_plain_frame)
        report(device, D_BAD_CHECKSUM,
               "0x%02X ends in a CRC and the module has CRC off, so %s and the answer has none; "
               "set " MODULES_SWITCH ", or switch CRC off in the host",
               body.data[0],
               is_write ? "those two bytes are written as data" : "those two bytes are ignored");
    else
        report_as_note(device, D_BAD_CHECKSUM,
                       "0x%02X may end in a CRC, which is written as data because the module has CRC off",
                       body.data[0]);
    watch->last_crc = sent_crc(body);
    watch->explains_length = true;
}

static void report_missing_crc(Device *device, unsigned opcode)
{
    report(device, D_BAD_CHECKSUM,
           "0x%02X has no CRC and the module has CRC on, so it is not run and gets no answer; send one, or "
           "clear " MODULES_SWITCH,
           opcode);
}

/* Working hosts send one read without a CRC, and take the silence to mean that they need one. */
static void refuse_plain_read(Device *device, Bytes body)
{
    CrcWatch *watch = &wire_of(device)->crc;
    if (watch->is_probing) {
        report_missing_crc(device, body.data[0]);
        return;
    }
    watch->is_probing = true;
    watch->probe = (vlcm_frame){.number = device->topic.frame.number, .offset = device->topic.frame.offset};
    report_as_note(
        device, D_BAD_CHECKSUM,
        "0x%02X has no CRC and the module has CRC on, so it gets no answer; the host may be finding "
        "that out on purpose",
        body.data[0]);
}

void wire_report_last_probe(Device *device)
{
    CrcWatch *watch = &wire_of(device)->crc;
    if (!watch->probe.number)
        return;
    device->topic.frame = watch->probe;
    report(device, D_BAD_CHECKSUM,
           "the host's last read had no CRC and the module has CRC on, so it got no answer; send one, or "
           "clear " MODULES_SWITCH);
    device->topic.frame = watch->probe = (vlcm_frame){0};
}

/* NULL if it is none of the usual mistakes. */
static const char *mistake_in_crc(Bytes body)
{
    Bytes command = without_crc(body);
    const uint8_t head[HEAD_BYTES] = {0x5A, 0xA5, (uint8_t)body.size};
    if (sent_crc(body) == swap_bytes16(crc_of(command)))
        return "its low byte comes first";
    for (size_t from = 0; from < HEAD_BYTES; from += 2)
        if (sent_crc(body) ==
            crc16_modbus(crc_of((Bytes){head + from, HEAD_BYTES - from}), command.data, command.size))
            return "it covers only the opcode and the data";
    return NULL;
}

static void refuse_bad_crc(Device *device, Bytes body)
{
    bool could_be_plain = commands_fit_exactly(device, body);
    bool could_have_crc = body.size > CRC_BYTES && commands_fit_exactly(device, without_crc(body));
    if (could_be_plain && (body.data[0] == READ_VARIABLES || body.data[0] == READ_REGISTERS)) {
        refuse_plain_read(device, body);
    } else if (body.size <= CRC_BYTES || (could_be_plain && !could_have_crc)) {
        report_missing_crc(device, body.data[0]);
    } else if (!wire_explain_swallowed_frames(device, body, true)) {
        unsigned expected = crc_of(without_crc(body));
        const char *mistake = mistake_in_crc(body);
        report(device, D_BAD_CHECKSUM,
               "0x%02X ends in %02X %02X and its CRC is %02X %02X, so it is not run; %s", body.data[0],
               sent_crc(body) & 0xFF, sent_crc(body) >> 8, expected & 0xFF, expected >> 8,
               mistake          ? mistake
               : could_be_plain ? "if the host sends no CRC, clear " MODULES_SWITCH
                                : "the module takes CRC-16/MODBUS of the opcode and the data");
    }
}

bool wire_check_crc(Device *device, Bytes body, Bytes command)
{
    CrcWatch *watch = &wire_of(device)->crc;
    watch->explains_length = false;
    watch->probe = (vlcm_frame){0};
    if (!device->port.has_checksum) {
        check_unwanted_crc(device, body);
    } else if (command.size == body.size) {
        refuse_bad_crc(device, body);
        return false;
    }
    watch->is_probing = false;
    return true;
}
