/* The frames of the command-set screens: AA, an opcode and its data, perhaps a checksum, and CC 33 C3 3C. */
#pragma once

#include "device/device.h"
#include "kernels/command_set/framer.h"

typedef enum FrameCheck {
    CHECK_NONE,
    CHECK_CRC_EITHER_ORDER, /* CRC-16/MODBUS of opcode and data; replies follow the host's byte order */
    CHECK_CRC_WITH_HEADER,  /* the same over the header too, low byte first */
    CHECK_SUM               /* the sum of opcode and data, high byte first; a wrong one gets no answer */
} FrameCheck;

typedef struct Checking {
    FrameCheck check;
    bool crc_high_first;
} Checking;

typedef struct CommandSetPort {
    Framer framer;
    Checking checking;
    Timer patience;         /* with a frame that stays open */
    uint64_t awaited_frame; /* the position after that frame's header */
} CommandSetPort;

extern const Framing command_set_framing;

static inline CommandSetPort *command_set_port(const Device *device)
{
    return device->port.framer;
}

void command_set_configure(Device *device, unsigned baud, FrameCheck check);

/* These are the framing's members of the same names. */
/* checksums.c */
Bytes command_set_command_in(const Device *device, Bytes body);
bool command_set_admits(Device *device, Bytes body, Bytes command);
void command_set_wrap(const Device *device, Bytes command, Buffer *out);
bool command_set_ends_in_checksum(Bytes command);
/* missing_tails.c. What only may be a frame raises a note. */
bool command_set_report_swallowed_frame(Device *device, const Match *match, Bytes data);
/* wrong_tails.c */
void command_set_explain_stray_bytes(Bytes bytes, Buffer *out);

/* Appends a clause if the bytes hold something that was meant as a tail. */
bool explain_wrong_tail(Bytes bytes, Buffer *out);
