#include "kernels/slots/slots.h"

#include "fonts/font_lengths.h"

static const FactoryFont *factory_font_in(const Device *device, int slot)
{
    const SlotPlan *plan = slot_plan(device);
    if (slot == 0)
        return factory_sets[device->choices.fonts].font_0[plan->factory_font_0];
    const FactoryFont *const fonts[STANDARD_FONTS] = {&factory_gbk_12, &factory_gbk_16, &factory_gb2312_24,
                                                      &factory_gb2312_32};
    for (size_t i = 0; i < STANDARD_FONTS; i++)
        if (plan->standard_fonts[i] == slot)
            return fonts[i];
    return NULL;
}

void slots_manufacture(Device *device)
{
    const SlotPlan *plan = slot_plan(device);
    for (int slot = 0; slot < plan->slot_count; slot++)
        if (factory_font_in(device, slot))
            store_preset_font(&device->store, SLOT_MEMORY, plan->slot_start(slot),
                              factory_font_in(device, slot));
}

size_t slot_file_length(const Device *device, int slot)
{
    const FactoryFont *factory = factory_font_in(device, slot);
    return settings_read(device, SETTING_FILE_LENGTHS + (unsigned)slot,
                         factory ? (uint32_t)factory->size : 0);
}

size_t slot_intact_length(const Device *device, int slot)
{
    const SlotPlan *plan = slot_plan(device);
    size_t start = plan->slot_start(slot), length = slot_file_length(device, slot);
    while (++slot < plan->slot_count && plan->slot_start(slot) < start + length) {
        /* One that ends with it is its own last part, from a download in several pieces. */
        size_t inner = slot_file_length(device, slot);
        if (inner && plan->slot_start(slot) + inner != start + length)
            return plan->slot_start(slot) - start;
    }
    return length;
}

int slot_owner(const Device *device, int slot)
{
    const SlotPlan *plan = slot_plan(device);
    for (int first = slot; first >= 0; first--)
        if (plan->slot_start(first) + slot_file_length(device, first) > plan->slot_start(slot))
            return first;
    return NO_NUMBER;
}

void slot_note_file(Device *device, int slot, size_t length)
{
    const SlotPlan *plan = slot_plan(device);
    size_t end = plan->slot_start(slot) + length;
    settings_write(device, SETTING_FILE_LENGTHS + (unsigned)slot, (uint32_t)length);
    while (++slot < plan->slot_count && plan->slot_start(slot) < end)
        settings_write(device, SETTING_FILE_LENGTHS + (unsigned)slot, 0);
}

void slot_note_raw_write(Device *device, int slot)
{
    device->card.is_vetted[slot] = false;
    if (slot && slot_file_length(device, slot)) /* font 0's length tells its layout */
        slot_note_file(device, slot, 0);
}

size_t slots_place_file(Device *device, Download *download, const CardFile *file, size_t length)
{
    const SlotPlan *plan = slot_plan(device);
    size_t end = plan->slot_start(file->number) + length;
    for (int slot = file->number + 1; slot < plan->slot_count && plan->slot_start(slot) < end; slot++)
        if (factory_font_in(device, slot) && !memory_was_changed(download->memory, plan->slot_start(slot)))
            report(device, D_FLASH_OVERLAP,
                   "it runs on into slot %d and overwrites the factory's font there; renumber it", slot);
    /* The TA manual suggests keeping only the small sizes of font 0, which come first. */
    bool is_shortened_font_0 = plan->factory_font_0 == ASCII_61_SIZES && !file->number &&
                               ascii_layout_of(length) == ASCII_61_SIZES && length < ASCII_61_SIZES_BYTES;
    if (card_file_matches(file, "*.HZK *.DZK") && is_shortened_font_0)
        report_as_note(device, D_BAD_FONT,
                       "it has %zu of font 0's 3082752 bytes, so the larger sizes are missing", length);
    else if (card_file_matches(file, "*.HZK *.DZK") && !is_font_length(length, file->number))
        report(device, D_BAD_FONT,
               "%zu bytes is the length of no %s; copy it again, or make one with `vlcm font`", length,
               file->number ? "font in any size and encoding" : "font 0, which has 131072 or 3082752");
    slot_note_file(device, file->number, length);
    return download_place(device, download, file, length);
}
