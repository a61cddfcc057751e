/* Telling what a host meant, when its bytes make no frame. */
#include "kernels/command_set/framing.h"

#include <string.h>

bool explain_wrong_tail(Bytes bytes, Buffer *out)
{
    for (size_t at = 0; at + FRAME_TAIL_BYTES <= bytes.size; at++) {
        const uint8_t *four = bytes.data + at;
        int in_place = 0, present = 0;
        for (size_t i = 0; i < FRAME_TAIL_BYTES; i++) {
            in_place += four[i] == (uint8_t)FRAME_TAIL[i];
            present += memchr(four, FRAME_TAIL[i], FRAME_TAIL_BYTES) != NULL;
        }
        if (in_place == FRAME_TAIL_BYTES || (present < FRAME_TAIL_BYTES && in_place < FRAME_TAIL_BYTES - 1))
            continue;
        buffer_puts(out, "the tail is sent as ");
        buffer_hex(out, four, FRAME_TAIL_BYTES);
        buffer_puts(out, present == FRAME_TAIL_BYTES ? ", with its bytes swapped, and must be CC 33 C3 3C"
                                                     : ", and must be CC 33 C3 3C");
        return true;
    }
    return false;
}

void command_set_explain_stray_bytes(Bytes bytes, Buffer *out)
{
    bool has_header = bytes.data[0] == FRAME_HEADER, has_tail = bytes_hold(bytes, FRAME_TAIL);
    if (bytes_hold(bytes, "\x5A\xA5") && !has_tail && !has_header)
        buffer_puts(out, "frames that begin 5A A5 are for DWIN's DGUS screens, and this model's begin AA; "
                         "use --model dgus2");
    else if (bytes_hold(bytes, "\xC2\xAA") && bytes_hold(bytes, "\xC3\x8C\x33\xC3\x83\x3C"))
        buffer_puts(out, "that is a frame encoded as UTF-8, so write it as bytes and not as a string");
    else if (has_tail)
        buffer_puts(out, has_header ? "the frame is too long" : "the header AA is missing");
    else if (!explain_wrong_tail(bytes, out))
        buffer_puts(out, has_header ? "the tail CC 33 C3 3C is missing"
                                    : "a frame begins AA and ends CC 33 C3 3C, so this may be the wrong "
                                      "direction, the wrong baud rate or another protocol");
}
