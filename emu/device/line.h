/* The wire between the host and the port. With instant timing it passes everything straight on. With real
 * timing, bytes and commands take their time, and frames wait in the module's queue. Faults act here too. */
#pragma once

#include "base/buffer.h"
#include "device/clock.h"
#include "device/stray_bytes.h"

#define MAX_UNREAD_REPLIES MIB
#define MAX_BYTES_ON_THE_WAY (64 * MIB)

typedef struct Queued {
    vlcm_frame frame;
    Buffer bytes;
    size_t sent;     /* of a reply */
    unsigned baud;   /* at which it goes */
    bool new_sender; /* of a turn */
    Time ready;      /* NEVER while the command that made the reply is still running */
} Queued;

/* First in, first out. */
typedef struct Queue {
    LIST(Queued) entries;
    size_t first, bytes;
} Queue;

typedef struct Line {
    bool is_timed;
    unsigned host_baud; /* 0 where the link carries none */
    vlcm_faults faults;
    uint64_t incoming_chance, outgoing_chance; /* random states, one for each direction */

    Arrivals arrivals;
    Buffer incoming;
    size_t arrived; /* how much of that has */
    /* A new sender or rate counts from the next byte that is written, and not for those still on their way.
     * So it waits as a turn, whose frame.offset is the number of bytes that arrive before it. */
    Queue turns;
    uint64_t ever_arrived;
    unsigned written_baud, arriving_baud;
    bool sender_changed;
    Queue frames, replies;
    Timer next_byte_in, next_byte_out, command_done, start_done;
    vlcm_frame running; /* without its bytes */
    const char *running_name;
    Time running_for;
    uint64_t dropped_frames;
    bool command_deafens;
    Time deaf_until;
    uint64_t deafening_frame;

    Buffer delivered; /* for the host to read */
    size_t taken;
} Line;

void line_receive(Device *device, Bytes bytes);
/* The next bytes come from another sender. */
void line_hang_up(Line *line);
/* From the port: a whole frame, to be run when its turn comes. */
void line_submit(Device *device, vlcm_frame frame);
/* From the port: `wire` is sent, and `command` is the part of it that an event tells of. */
void line_send(Device *device, Bytes wire, Bytes command);
/* From a handler: under real timing, frames are lost until the command is done and its reply has left. */
void line_deafen(Line *line);
size_t line_take(Line *line, void *out, size_t size);

void line_set_faults(Line *line, const vlcm_faults *faults);
/* What is in the module is lost, and it is deaf for a while. Bytes on their way to it keep coming. */
void line_restart(Device *device);
void line_free(Line *line);

size_t queue_length(const Queue *queue);
bool line_is_busy(const Device *device);
