/* DGUS II's byte stream and touches, on cards that between them have every kind of control. */
#include "base/numbers.h"
#include "fuzz.h"

/* A frame whose opcode is EE stands for a touch, a wait or another sender. Where `wraps` is set, frames get
 * their CRC here, since a fuzzer would never find it. */
static void send_piece(vlcm_device *device, const uint8_t *piece, size_t size, bool wraps)
{
    enum { HEAD_BYTES = 3, NEW_SENDER = 2 };
    bool is_frame = size > HEAD_BYTES && piece[0] == 0x5A;
    if (is_frame && size == HEAD_BYTES + 4 && piece[3] == 0xEE && piece[4] % 8 == NEW_SENDER)
        vlcm_hang_up(device);
    else if (is_frame && size == HEAD_BYTES + 4 && piece[3] == 0xEE)
        fuzz_act(device, piece[4] % 8, piece[5], piece[6]);
    else if (is_frame && wraps)
        vlcm_write_frame(device, piece + HEAD_BYTES, size - HEAD_BYTES);
    else
        vlcm_write(device, piece, size);
}

void fuzz_dgus2(unsigned choice, const uint8_t *data, size_t size)
{
    vlcm_device *device = fuzz_dgus_device(choice, bit(choice, 0) ? "dgus-crc" : NULL);
    for (size_t piece; size; data += piece, size -= piece) {
        piece = size > 2 && data[0] == 0x5A && data[1] == 0xA5 ? min_size(3 + (size_t)data[2], size) : 1;
        send_piece(device, data, piece, bit(choice, 1));
    }
    fuzz_finish(device);
}
