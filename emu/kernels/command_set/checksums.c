/* The three checksums that a frame may have before its tail. */
#include "base/checksum.h"
#include "kernels/command_set/framing.h"

enum { CHECK_BYTES = 2 };

void command_set_configure(Device *device, unsigned baud, FrameCheck check)
{
    CommandSetPort *port = command_set_port(device);
    device->port.baud = baud;
    device->port.has_checksum = check != CHECK_NONE;
    port->checking.check = check;
    port->framer.body_limit = 1 + device->kernel->max_data + (check == CHECK_NONE ? 0 : CHECK_BYTES);
}

/* The two bytes as they go on the wire, read as a big-endian word. */
static unsigned check_word(Checking checking, Bytes command)
{
    const uint8_t header = FRAME_HEADER;
    if (checking.check == CHECK_SUM)
        return sum16(command.data, command.size);
    uint16_t crc = crc16_modbus(CRC16_START, &header, checking.check == CHECK_CRC_WITH_HEADER);
    crc = crc16_modbus(crc, command.data, command.size);
    return checking.crc_high_first ? crc : swap_bytes16(crc);
}

void command_set_wrap(const Device *device, Bytes command, Buffer *out)
{
    Checking checking = command_set_port(device)->checking;
    buffer_byte(out, FRAME_HEADER);
    buffer_append(out, command.data, command.size);
    if (checking.check != CHECK_NONE)
        buffer_word(out, check_word(checking, command));
    buffer_append(out, FRAME_TAIL, FRAME_TAIL_BYTES);
}

static unsigned last_word(Bytes body)
{
    return big_endian(body.data + body.size - CHECK_BYTES, CHECK_BYTES);
}

static Bytes without_checksum(Checking checking, Bytes body)
{
    if (checking.check == CHECK_NONE || body.size <= CHECK_BYTES)
        return body;
    Bytes command = {body.data, body.size - CHECK_BYTES};
    unsigned expected = check_word(checking, command);
    bool swapped =
        checking.check == CHECK_CRC_EITHER_ORDER && last_word(body) == swap_bytes16((uint16_t)expected);
    return last_word(body) == expected || swapped ? command : body;
}

Bytes command_set_command_in(const Device *device, Bytes body)
{
    return without_checksum(command_set_port(device)->checking, body);
}

bool command_set_ends_in_checksum(Bytes command)
{
    for (FrameCheck check = CHECK_CRC_EITHER_ORDER; check <= CHECK_SUM; check++)
        if (without_checksum((Checking){.check = check}, command).size < command.size)
            return true;
    return false;
}

static void refuse_bad_check(Device *device, Checking checking, Bytes body)
{
    if (body.size <= CHECK_BYTES || commands_fit_exactly(device, body)) {
        report(device, D_BAD_CHECKSUM,
               "0x%02X: the module expects a checksum before the tail, and finds none that is right",
               body.data[0]);
    } else {
        unsigned expected = check_word(checking, (Bytes){body.data, body.size - CHECK_BYTES});
        report(device, D_BAD_CHECKSUM, "0x%02X: the checksum is %02X %02X, and should be %02X %02X",
               body.data[0], last_word(body) >> 8, last_word(body) & 0xFF, expected >> 8, expected & 0xFF);
    }
    if (checking.check != CHECK_SUM)
        REPLY(device, 0xFF, 0x01);
}

bool command_set_admits(Device *device, Bytes body, Bytes command)
{
    Checking *checking = &command_set_port(device)->checking;
    if (!body.size) {
        report(device, D_SHORT_FRAME, "there is no opcode between the header and the tail");
        return false;
    }
    if (checking->check != CHECK_NONE && command.size == body.size) {
        refuse_bad_check(device, *checking, body);
        return false;
    }
    if (checking->check == CHECK_CRC_EITHER_ORDER)
        checking->crc_high_first ^= last_word(body) != check_word(*checking, command);
    return true;
}
