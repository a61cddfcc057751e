/* What passes on the port, for people. A program's bytes may be anything, and are often DGUS frames. */
#pragma once

#include "base/buffer.h"
#include "vlcm.h"

/* The start of some bytes, read as a frame that begins with 5A A5. */
typedef struct LeadingFrame {
    size_t size;        /* on the wire; 0 if no whole frame is there */
    bool is_unfinished; /* more bytes may make one */
    bool has_crc;
    vlcm_frame inside; /* without that CRC */
} LeadingFrame;

enum { LONGEST_DGUS_FRAME = 3 + UINT8_MAX };

LeadingFrame leading_frame(const uint8_t *bytes, size_t size);

bool is_from_host(const vlcm_event *event);
bool is_traffic(const vlcm_event *event);
/* Appends a line for each frame in such an event, and for each run of other bytes. Each begins with `margin`,
 * and shows at most `limit` bytes in hex. */
void describe_traffic(vlcm_device *device, const vlcm_event *event, const char *margin, size_t limit,
                      Buffer *out);
