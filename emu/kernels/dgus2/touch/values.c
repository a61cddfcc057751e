/* A touch control's variable. */
#include "kernels/dgus2/touch/handlers.h"

int control_value(const Device *device, const DgusControl *control)
{
    return dgus_part_value(control->part, dgus_word(device, (unsigned)control->vp));
}

void control_set(Device *device, const DgusControl *control, int value)
{
    unsigned address = (unsigned)control->vp;
    dgus_write_word(device, address, dgus_with_part(control->part, dgus_word(device, address), value));
    control_upload(device, control, address, 1);
}

void control_upload(Device *device, const DgusControl *control, unsigned address, unsigned words)
{
    if (!control->silent)
        dgus_upload(device, address, words);
}
