/* A touch control's variable. */
#include "kernels/dgus2/touch/handlers.h"

static unsigned lowest_bit(unsigned mask)
{
    return mask & (~mask + 1);
}

int control_value(const Device *device, const DgusControl *control)
{
    unsigned mask = dgus_part_mask(control->part), word = dgus_word(device, (unsigned)control->vp);
    return mask == 0xFFFF ? (int16_t)word : (int)((word & mask) / lowest_bit(mask));
}

void control_set(Device *device, const DgusControl *control, int value)
{
    unsigned address = (unsigned)control->vp, mask = dgus_part_mask(control->part);
    dgus_write_word(device, address,
                    (dgus_word(device, address) & ~mask) | ((unsigned)value * lowest_bit(mask) & mask));
    control_upload(device, control, address, 1);
}

void control_upload(Device *device, const DgusControl *control, unsigned address, unsigned words)
{
    enum { MOST_IN_A_FRAME = 124 };
    if (!control->silent)
        dgus_upload(device, address, (unsigned)min_size(words, MOST_IN_A_FRAME));
}
