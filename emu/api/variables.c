/* vlcm.h: variables, without the port. */
#include "vlcm.h"

#include "kernels/program/program.h"

size_t vlcm_variable_size(const vlcm_device *device)
{
    const Inspection *inspection = device->kernel->inspection;
    return inspection && device_is(device, inspection->models) ? inspection->variable_size : 0;
}

static bool check_range(const Device *device, unsigned address, size_t size, Error *error)
{
    size_t unit = vlcm_variable_size(device);
    if (!unit)
        return FAIL(error, "%s has no variables; only dgus2 and aiot have them", device->model->name);
    if (address >= VARIABLE_ADDRESSES)
        return FAIL(error, "there is no variable 0x%X; the last is 0xFFFF", address);
    size_t room = (VARIABLE_ADDRESSES - address) * unit;
    return size <= room ||
           FAIL(error, "%zu bytes from 0x%04X on run past the last variable, 0xFFFF; there is room for %zu",
                size, address, room);
}

bool vlcm_write_variables(vlcm_device *device, unsigned address, const void *bytes, size_t size,
                          vlcm_error *error)
{
    if (!check_range(device, address, size, error))
        return false;
    if (size)
        program_give_input(device, (Input){INPUT_VARIABLES, .address = address, .bytes = {bytes, size}});
    return true;
}

bool vlcm_read_variables(vlcm_device *device, unsigned address, void *bytes, size_t size, vlcm_error *error)
{
    if (!check_range(device, address, size, error))
        return false;
    if (size)
        device->kernel->inspection->read(device, address, bytes, size);
    program_show_waiting_writes(device, address, bytes, size);
    return true;
}

const char *vlcm_variable_name(const vlcm_device *device, unsigned address)
{
    return vlcm_variable_size(device) ? device->kernel->inspection->variable_name(address) : NULL;
}
