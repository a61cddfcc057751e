#include "device/factory_fonts.h"

#include "device/device.h"

void device_preset_font(Device *device, size_t memory, size_t address, const FactoryFont *font)
{
    memory_preset(device->memories[memory], address, font->data, font->size);
    device->factory_fonts_checksum ^= font->checksum;
}
