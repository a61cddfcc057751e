/* The numbered slots of flash, and the length of the file in each. */
#include "kernels/hmi/hmi.h"

static const FactoryFont *factory_font_in(const Device *device, const Dialect *dialect, int slot)
{
    if (slot == 0)
        return factory_sets[device->choices.fonts].font_0[dialect->factory_font_0];
    const FactoryFont *const fonts[STANDARD_FONTS] = {&factory_gbk_12, &factory_gbk_16, &factory_gb2312_24,
                                                      &factory_gb2312_32};
    for (size_t i = 0; i < STANDARD_FONTS; i++)
        if (dialect->standard_fonts[i] == slot)
            return fonts[i];
    return NULL;
}

void hmi_manufacture(Device *device, const Dialect *dialect)
{
    for (int slot = 0; slot < dialect->slot_count; slot++)
        if (factory_font_in(device, dialect, slot))
            device_preset_font(device, HMI_SLOTS, dialect->slot_start(slot),
                               factory_font_in(device, dialect, slot));
}

size_t hmi_file_length(const Device *device, const Dialect *dialect, int slot)
{
    const FactoryFont *factory = factory_font_in(device, dialect, slot);
    return settings_read(device, SETTING_FILE_LENGTHS + (unsigned)slot,
                         factory ? (uint32_t)factory->size : 0);
}

void hmi_note_file(Device *device, const Dialect *dialect, int slot, size_t length)
{
    size_t end = dialect->slot_start(slot) + length;
    settings_write(device, SETTING_FILE_LENGTHS + (unsigned)slot, (uint32_t)length);
    while (++slot < dialect->slot_count && dialect->slot_start(slot) < end)
        settings_write(device, SETTING_FILE_LENGTHS + (unsigned)slot, 0);
}

void hmi_note_raw_write(Device *device, int slot)
{
    device->is_vetted[slot] = false;
    if (slot && hmi_file_length(device, hmi(device)->dialect, slot)) /* font 0's length tells its layout */
        hmi_note_file(device, hmi(device)->dialect, slot, 0);
}

size_t hmi_place_file(Device *device, const Dialect *dialect, Download *download, const CardFile *file,
                      size_t length)
{
    size_t end = dialect->slot_start(file->number) + length;
    for (int slot = file->number + 1; slot < dialect->slot_count && dialect->slot_start(slot) < end; slot++)
        if (factory_font_in(device, dialect, slot) &&
            !memory_was_changed(download->memory, dialect->slot_start(slot)))
            report(device, D_FLASH_OVERLAP,
                   "it runs on into slot %d and overwrites the factory's font there; renumber it", slot);
    /* The TA manual suggests keeping only the small sizes of font 0, which come first. */
    bool is_shortened_font_0 = dialect->is_t5l && !file->number &&
                               ascii_layout_of(length) == ASCII_61_SIZES && length < ASCII_61_SIZES_BYTES;
    if (card_file_matches(file, "*.HZK *.DZK") && is_shortened_font_0)
        report_as_note(device, D_BAD_FONT,
                       "it has %zu of font 0's 3082752 bytes, so the larger sizes are missing", length);
    else if (card_file_matches(file, "*.HZK *.DZK") && !hmi_is_font_length(length, file->number))
        report(device, D_BAD_FONT,
               "%zu bytes is the length of no %s; copy it again, or make one with `vlcm font`", length,
               file->number ? "font in any size and encoding" : "font 0, which has 131072 or 3082752");
    hmi_note_file(device, dialect, file->number, length);
    return download_place(device, download, file, length);
}
