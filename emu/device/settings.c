#include "device/settings.h"

#include "device/device.h"

uint32_t settings_read(const Device *device, unsigned setting, uint32_t fallback)
{
    uint8_t bytes[4];
    memory_read(device->store.settings, setting * sizeof bytes, bytes, sizeof bytes);
    return all_bytes_are(bytes, sizeof bytes, 0xFF) ? fallback : big_endian(bytes, sizeof bytes);
}

void settings_write(Device *device, unsigned setting, uint32_t value)
{
    uint8_t bytes[4];
    put_big_endian(bytes, sizeof bytes, value);
    memory_write(device->store.settings, setting * sizeof bytes, bytes, sizeof bytes);
}
