/* What a test or a tool sees of the variables. */
#include "kernels/dgus2/inspection/inspection.h"

#include "kernels/dgus2/system/system.h"
#include "kernels/dgus2/usage.h"

#include <string.h>

static void write_variables(Device *device, unsigned address, Bytes data)
{
    system_before_read(device, (Words){address, (unsigned)divide_up(data.size, 2)});
    dgus_write(device, address, data);
    usage_check_write(device, address, data);
    dgus_settle(device);
}

static void read_variables(Device *device, unsigned address, uint8_t *bytes, size_t size)
{
    if (!program_runs(device)) /* which would see that somebody had looked */
        system_before_read(device, (Words){address, (unsigned)divide_up(size, 2)});
    memcpy(bytes, dgus_bytes(device, address, size).data, size);
}

const Inspection dgus_inspection = {
    .models = DGUS2,
    .variable_size = 2,
    .write = write_variables,
    .read = read_variables,
    .variable_name = system_variable_name,
    .visit_controls = inspect_controls,
    .annotate = inspect_frame,
};
