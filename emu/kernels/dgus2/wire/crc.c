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

static bool is_read(Bytes body)
{
    return body.data[0] == READ_VARIABLES || body.data[0] == READ_REGISTERS;
}

/* Of a frame that is right, except that it has a CRC where the module wants none, or the reverse. */
static void report_disagreement(Device *device, unsigned opcode, bool is_a_read)
{
    if (device->port.has_checksum)
        report(
            device, D_BAD_CHECKSUM,
            "0x%02X has no CRC and the module has CRC on, so it is not run and gets no answer; send one, or "
            "clear " MODULES_SWITCH,
            opcode);
    else
        report(
            device, D_BAD_CHECKSUM,
            "0x%02X ends in a CRC and the module has CRC off, so those two bytes are %s and the answer has "
            "no CRC; send none, or set " MODULES_SWITCH,
            opcode, is_a_read ? "ignored" : "written as data");
}

/* Working hosts try one read in one mode, and go on in the other if that fails. */
static void report_read_in_other_mode(Device *device, Bytes body, bool was_probing)
{
    CrcWatch *watch = &wire_of(device)->crc;
    watch->is_probing = true;
    if (was_probing) {
        report_disagreement(device, body.data[0], true);
        return;
    }
    watch->probe = (vlcm_frame){.number = device->topic.frame.number, .offset = device->topic.frame.offset};
    watch->probe_opcode = body.data[0];
    report_as_note(
        device, D_BAD_CHECKSUM, "0x%02X %s; the host may be finding that out on purpose", body.data[0],
        device->port.has_checksum ? "has no CRC and the module has CRC on, so it gets no answer"
                                  : "ends in a CRC and the module has CRC off, so its answer has none");
}

void wire_report_last_probe(Device *device)
{
    CrcWatch *watch = &wire_of(device)->crc;
    if (!watch->probe.number)
        return;
    device->topic.frame = watch->probe;
    report_disagreement(device, watch->probe_opcode, true);
    device->topic.frame = watch->probe = (vlcm_frame){0};
}

/* One write in 65536 ends in its own CRC by chance. So that is a guess, unless it is a host's first frame
 * or the one before had another CRC. */
static void check_unwanted_crc(Device *device, Bytes body, bool was_probing)
{
    CrcWatch *watch = &wire_of(device)->crc;
    if (!wire_ends_in_crc(body) || !commands_fit_exactly(device, without_crc(body))) {
        watch->has_seen_plain_frame = true;
        watch->last_crc = 0;
        return;
    }
    if (watch->last_crc && watch->last_crc != sent_crc(body))
        watch->has_seen_plain_frame = false;
    if (is_read(body))
        report_read_in_other_mode(device, body, was_probing);
    else if (!watch->has_seen_plain_frame)
        report_disagreement(device, body.data[0], false);
    else
        report_as_note(device, D_BAD_CHECKSUM,
                       "0x%02X may end in a CRC, which is written as data because the module has CRC off",
                       body.data[0]);
    watch->last_crc = sent_crc(body);
    watch->explains_length = true;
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

static void refuse_bad_crc(Device *device, Bytes body, bool was_probing)
{
    bool could_be_plain = commands_fit_exactly(device, body);
    bool could_have_crc = body.size > CRC_BYTES && commands_fit_exactly(device, without_crc(body));
    if (could_be_plain && is_read(body)) {
        report_read_in_other_mode(device, body, was_probing);
    } else if (body.size <= CRC_BYTES || (could_be_plain && !could_have_crc)) {
        report_disagreement(device, body.data[0], is_read(body));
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
    bool was_probing = watch->is_probing;
    watch->explains_length = watch->is_probing = false;
    watch->probe = (vlcm_frame){0};
    if (!device->port.has_checksum)
        check_unwanted_crc(device, body, was_probing);
    else if (command.size == body.size)
        refuse_bad_crc(device, body, was_probing);
    return !device->port.has_checksum || command.size < body.size;
}
