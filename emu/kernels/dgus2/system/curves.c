/* Appending to the eight curve buffers. */
#include "kernels/dgus2/system/actions.h"

enum { MOST_BLOCKS = 8 };

static void append(Device *device, unsigned channel, Reader values)
{
    unsigned state = VARIABLE_CURVE_STATES + 2 * channel, buffer = (unsigned)dgus_curve_buffer((int)channel);
    unsigned next = dgus_word(device, state) % DGUS_CURVE_WORDS;
    size_t valid = dgus_word(device, state + 1) + values.left / 2;
    for (; values.left; next = (next + 1) % DGUS_CURVE_WORDS)
        dgus_store(device, buffer + next, read_bytes(&values, 2));
    dgus_store_word(device, state, next);
    dgus_store_word(device, state + 1, (unsigned)min_size(valid, DGUS_CURVE_WORDS));
}

void system_extend_curves(Device *device, Reader *in)
{
    int blocks = read_byte(in);
    read_byte(in);
    if (blocks > MOST_BLOCKS) {
        report(device, D_OUT_OF_RANGE, "0x0311 gives %d blocks and must give 1 to 8, so none is added",
               blocks);
        return;
    }
    for (int block = 1; block <= blocks; block++) {
        bool has_head = in->left;
        unsigned channel = read_bits(in);
        size_t size = 2 * (size_t)read_bits(in);
        Bytes values = read_bytes(in, size);
        if (channel >= DGUS_CURVES) {
            report(device, D_OUT_OF_RANGE,
                   "block %d at 0x0310 is for channel %u and the last is 7, so it and the rest are left out",
                   block, channel);
            return;
        }
        append(device, channel, (Reader){values.data, values.size});
        if (!has_head || values.size < size) {
            report(
                device, D_OUT_OF_RANGE,
                "block %d at 0x0310 runs past 0x037F, and what lies beyond is left out; send 109 values at "
                "most",
                block);
            return;
        }
    }
}
