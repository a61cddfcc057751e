/* Hosts that were written for DGUS I, for the kernel that answers no write, or for no DGUS at all. */
#include "kernels/dgus2/usage.h"
#include "kernels/dgus2/wire/wire.h"

#include <string.h>

/* What that register of DGUS I did, and where that went. */
static const char *successor_of(unsigned dgus_1_register)
{
    static const struct {
        unsigned number;
        const char *advice;
    } registers[] = {
        {0x00, "the version is variable 0x000F"},
        {0x01, "the backlight is variable 0x0082"},
        {0x02, "the buzzer is variable 0x00A0"},
        {0x03, "the page is turned at variable 0x0084 and read at 0x0014"},
        {0x1F, "the clock is set at variable 0x009C"},
        {0x20, "the clock is variable 0x0010"},
        {0x4F, "a touch is simulated at variable 0x00D4"},
        {0xEE, "the reset is variable 0x0004"},
    };
    for (size_t i = 0; i < COUNT(registers); i++)
        if (registers[i].number == dgus_1_register)
            return registers[i].advice;
    return "the system variables, below 0x1000, take the place of its registers";
}

/* DGUS I names a register with one byte, where DGUS II has a page and a register. */
bool wire_refuse_dgus_1(Device *device, Bytes command)
{
    enum { CURVE = 0x84, PAGE_REGISTER = 0x03 };
    unsigned opcode = command.data[0];
    if (opcode == CURVE) {
        report(
            device, D_UNKNOWN_COMMAND,
            "0x84 is not a command of dgus2; the frame may be meant for DGUS I, and here curves are written "
            "to variable 0x0310");
        return true;
    }
    if ((opcode != WRITE_REGISTERS && opcode != READ_REGISTERS) || command.size < 3)
        return false;
    unsigned first = command.data[1];
    if (command.size == 3 || first >= REGISTER_PAGES) {
        report(
            device, command.size == 3 ? D_SHORT_FRAME : D_OUT_OF_RANGE,
            "0x%02X needs a page of 0 to 8, a register and %s, so the frame is ignored; it may be meant for "
            "DGUS I, and here %s",
            opcode, opcode == WRITE_REGISTERS ? "data" : "a count", successor_of(first));
        return true;
    }
    if (opcode == WRITE_REGISTERS && first == PAGE_REGISTER && command.size == 4 && !command.data[2])
        report_as_note(device, D_OTHER_DGUS,
                       "80 03 00 %02X only stores a byte; it may be meant for DGUS I, and here %s",
                       command.data[3], successor_of(first));
    return false;
}

static void suspect_ack(Device *device, const char *evidence)
{
    report(
        device, D_UNEXPECTED_ACK,
        "%s, so it may take the write's answer, 82 4F 4B, for the read's; have it skip that frame, or give "
        "--no-ack if its module is silent",
        evidence);
}

/* Two bytes of 5A A5 03 82 4F 4B, or those that it pushes to where a read's one word belongs. */
static bool is_out_of_ack(int word)
{
    return word == 0xA503 || word == 0x0382 || word == 0x824F || word == 0x4F4B || word == 0xA506;
}

enum { TRIES_THAT_TELL = 3, ONE_WORD_WRITE = 5 };

static void watch_write(Device *device, AckWatch *watch, Bytes command)
{
    bool follows_read = watch->write_size && watch->reads_since_write == 1;
    if (follows_read && command.size == ONE_WORD_WRITE && is_out_of_ack(word_at(command.data + 3)))
        suspect_ack(device, "after a write and a read, the host writes back bytes of the wrong answer");

    bool is_again = follows_read && command.size == watch->write_size &&
                    !memcmp(command.data, watch->write, command.size) &&
                    word_at(watch->read + 1) == word_at(command.data + 1);
    watch->rewrites = is_again ? watch->rewrites + 1 : 0;
    if (watch->rewrites == TRIES_THAT_TELL)
        suspect_ack(device, "the host keeps writing a value, reading it back and writing it again");

    if (watch->reads_since_write)
        watch->rereads = watch->repeats == 1 ? watch->rereads + 1 : 0;
    if (watch->reads_since_write && watch->rereads == TRIES_THAT_TELL)
        suspect_ack(device, "the host sends a read twice whenever it follows a write");

    memcpy(watch->write, command.data, watch->write_size = command.size);
    watch->reads_since_write = watch->repeats = 0;
}

static void watch_read(AckWatch *watch, Bytes command)
{
    if (!watch->reads_since_write++)
        memcpy(watch->read, command.data, sizeof watch->read);
    else if (watch->reads_since_write == watch->repeats + 2 &&
             !memcmp(watch->read, command.data, sizeof watch->read))
        watch->repeats++;
}

/* Only the host's frames can tell, so each of these is a guess. */
void wire_watch_for_unexpected_ack(Device *device, Bytes command)
{
    AckWatch *watch = &wire_of(device)->ack;
    bool is_write = command.data[0] == WRITE_VARIABLES, is_read = command.data[0] == READ_VARIABLES;
    if (device->choices.no_ack || (!is_write && !is_read) || command.size < sizeof watch->read)
        return;
    if (watch->write_size && word_at(command.data + 1) == 0x4F4B && !usage_has_control_at(device, 0x4F4B))
        report(device, D_UNEXPECTED_ACK,
               "the host names variable 0x4F4B, which no control uses, so it may take the answer 82 4F 4B "
               "for an upload; have it skip that frame, or give --no-ack if its module is silent");
    if (is_write)
        watch_write(device, watch, command);
    else if (watch->write_size)
        watch_read(watch, command);
}

void wire_explain_stray_bytes(Bytes bytes, Buffer *out)
{
    if (bytes_hold(bytes, "\xCC\x33\xC3\x3C"))
        buffer_puts(out,
                    "frames that end CC 33 C3 3C are for DWIN's command-set screens, and this model's begin "
                    "5A A5");
    else if (bytes_hold(bytes, "\x5A\xC2\xA5"))
        buffer_puts(out, "that is a frame encoded as UTF-8, so write it as bytes and not as a string");
    else if (bytes_hold(bytes, "\x5A\xA5"))
        buffer_puts(out, "the length byte promises more bytes than came");
    else if (bytes_hold(bytes, "\xA5\x5A"))
        buffer_puts(out, "the header is sent as A5 5A, and must be 5A A5");
    else
        buffer_puts(out, "a frame begins 5A A5, so this may be the wrong baud rate or another protocol");
}
