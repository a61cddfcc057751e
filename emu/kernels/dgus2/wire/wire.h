/* The frames of DGUS: 5A A5, a length, an opcode and its data, and perhaps a CRC. */
#pragma once

#include "base/checksum.h"
#include "kernels/dgus2/dgus2.h"

enum { HEAD_BYTES = 3, CRC_BYTES = 2, LONGEST_BODY = UINT8_MAX };
enum { WRITE_REGISTERS = 0x80, READ_REGISTERS, WRITE_VARIABLES, READ_VARIABLES };

typedef enum Stage { OUTSIDE, AFTER_5A, AFTER_HEADER, INSIDE } Stage;
/* A sender who finds a frame open may go on with it, or begin with a header. */
typedef enum Newcomer { NO_NEWCOMER, NEWCOMER_DUE, NEWCOMER_SENT_5A } Newcomer;

/* A frame's body is kept with the noise that follows it, because that is where a wrong length shows. */
typedef struct Gathering {
    uint64_t position;
    Stage stage;
    Newcomer newcomer;
    vlcm_frame frame;    /* the number and the offset of the latest */
    size_t length, size; /* of its body: as promised, and so far */
    uint64_t noise;      /* how many bytes have followed it */
    uint32_t last_four;  /* of those */
    bool noise_has_aa;
    uint8_t bytes[2 * LONGEST_BODY + HEAD_BYTES];

    Timer patience;
    uint64_t awaited; /* one more than the offset of what that waits for */
} Gathering;

typedef struct CrcWatch {
    bool has_seen_plain_frame;
    uint16_t last_crc; /* of a frame that should have had none; 0 if the last frame had none */
    bool is_probing;   /* the last frame was a read in the other mode */
    vlcm_frame probe;  /* its number and offset, until that has been a warning */
    uint8_t probe_opcode;
    bool explains_length; /* of the frame that is running */
} CrcWatch;

typedef struct AckWatch {
    uint8_t write[LONGEST_BODY], read[4]; /* the latest of each */
    size_t write_size;
    unsigned reads_since_write, repeats; /* repeats of the first of those */
    unsigned rereads, rewrites;          /* in a row */
} AckWatch;

typedef struct Wire {
    Gathering gathering;
    CrcWatch crc;
    AckWatch ack;
} Wire;

static inline Wire *wire_of(const Device *device)
{
    return device->port.framer;
}

static inline bool wire_ends_in_crc(Bytes body)
{
    return body.size > CRC_BYTES && !crc16_modbus(CRC16_START, body.data, body.size);
}

/* crc.c */
/* These two are the framing's members of the same names. */
Bytes wire_command_in(const Device *device, Bytes body);
void wire_wrap(const Device *device, Bytes command, Buffer *out);
/* Whether the module would run the frame. Says so if the two ends differ about the CRC. */
bool wire_check_crc(Device *device, Bytes body, Bytes command);
/* At the end of the input. */
void wire_report_last_probe(Device *device);

/* lengths.c. Each is true if it has said that the length byte is wrong. */
/* `bytes` is a body of that length, and then all that came before the next header. */
bool wire_explain_leftovers(Device *device, Bytes bytes, size_t length);
/* Where the body ends in whole frames. What only may be one raises a note. */
bool wire_explain_swallowed_frames(Device *device, Bytes body, bool is_faulty);
/* Appends what the length byte should be, for a frame that has only these bytes so far. */
void wire_explain_open_frame(Bytes body, Buffer *out);

/* other_hosts.c: hosts that were written for another module or kernel. */
/* True if the frame is ignored for being DGUS I's, which it says. */
bool wire_refuse_dgus_1(Device *device, Bytes command);
void wire_watch_for_unexpected_ack(Device *device, Bytes command);
void wire_explain_stray_bytes(Bytes bytes, Buffer *out);
