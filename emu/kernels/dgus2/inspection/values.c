/* What a display makes of its variable, in a few words. */
#include "kernels/dgus2/inspection/inspection.h"

static int part_of(const DgusControl *display, Bytes bytes)
{
    return display->part == DGUS_HIGH_BYTE  ? bytes.data[0]
           : display->part == DGUS_LOW_BYTE ? bytes.data[1]
                                            : (int16_t)word_at(bytes.data);
}

void inspect_value(const DgusControl *display, Bytes bytes, Buffer *out)
{
    if (bytes.size < 2)
        return;
    switch (display->row->id) {
    case DGUS_SLIDER:
    case DGUS_NEEDLE:
    case DGUS_PROGRESS:
        buffer_printf(out, "%d of %d..%d", part_of(display, bytes), display->values.from, display->values.to);
        break;
    default:
        break;
    }
}
