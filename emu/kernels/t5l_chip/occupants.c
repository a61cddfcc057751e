/* What lies in the slots already, and would be lost under a card's file. */
#include "kernels/t5l_chip/chip.h"

/* The factory's 12*.BIN. Its layout is not public, so vlcm has none, and knows it by its length. */
enum { QR_SLOT = 12, QR_TABLES_KB = 173 };

static bool is_length_of_qr_tables(size_t length)
{
    return length > (QR_TABLES_KB - 1) * KIB && length < (QR_TABLES_KB + 1) * KIB;
}

static bool has_qr_tables(const Device *device)
{
    const Memory *slots = device->store.memories[SLOT_MEMORY];
    size_t start = slot_plan(device)->slot_start(QR_SLOT);
    uint32_t length = settings_read(device, SETTING_FILE_LENGTHS + QR_SLOT, UINT32_MAX);
    if (length == UINT32_MAX) /* no card has reached the slot, though a command may have */
        return memory_is_blank(slots, start, QR_TABLES_KB * KIB);
    return is_length_of_qr_tables(length) && library_at(slots, start).kind == LIBRARY_NONE;
}

void t5l_check_qr_tables(Device *device)
{
    if (!has_qr_tables(device))
        report(device, D_MISSING_QR_TABLES,
               "the factory's QR tables in slot 12 were overwritten or erased; the code is drawn here, but a "
               "real module needs them; keep that slot for DWIN's 12*.BIN");
}

/* Whether a file that starts in the slot `first` has some of its bytes in `slot`. */
static bool reaches(const SlotPlan *plan, int first, size_t length, int slot)
{
    return first <= slot && plan->slot_start(first) + length > plan->slot_start(slot);
}

bool t5l_has_library_over_font_0(const Device *device)
{
    if (memory_was_changed(device->store.memories[SLOT_MEMORY], 0)) /* a card's own font 0 is still used */
        return t5l_library(device, 0, false).pictures;
    for (int slot = 1; reaches(slot_plan(device), 0, ASCII_61_SIZES_BYTES, slot); slot++)
        if (t5l_library(device, slot, false).pictures)
            return true;
    return false;
}

void t5l_check_factory_files(Device *device, const CardFile *file, size_t length)
{
    const SlotPlan *plan = slot_plan(device);
    /* The Ender-3 V3 SE shows text beside icons from libraries 0 and 4, so its letters lie elsewhere. */
    bool spares_font_0 =
        device_is(device, ENDER3V3SE) && (file->is_folder || card_file_matches(file, "*.ICL"));
    for (int font = spares_font_0; font < file->number; font++)
        if (reaches(plan, font, slot_file_length(device, font), file->number) &&
            !memory_was_changed(device->store.memories[SLOT_MEMORY], plan->slot_start(font)))
            report(device, D_FLASH_OVERLAP,
                   "it overwrites part of the factory's font %d, which runs on into slot %d; renumber it",
                   font, file->number);
    if (device_is(device, DGUS2)) /* whose slot 12 is for an input method */
        return;
    bool is_tables =
        file->number == QR_SLOT && card_file_matches(file, "*.BIN") && is_length_of_qr_tables(length);
    if (!is_tables && reaches(plan, file->number, length ? length : 1, QR_SLOT) && has_qr_tables(device))
        report_as_note(
            device, D_FLASH_OVERLAP,
            "it overwrites the factory's QR tables in slot 12; renumber it if the host draws QR codes");
}

static bool is_from_this_card(const Download *download, int slot)
{
    for (size_t i = 0; i < download->placed.count; i++)
        if (download->placed.items[i].file->number == slot)
            return true;
    return false;
}

bool t5l_has_room_for_wav(Device *device, const Download *download, const CardFile *file)
{
    const SlotPlan *plan = slot_plan(device);
    for (int slot = 0; slot < plan->slot_count; slot++) {
        size_t length =
            slot == QR_SLOT && has_qr_tables(device) ? QR_TABLES_KB * KIB : slot_file_length(device, slot);
        bool collides = length && (reaches(plan, slot, length, file->number) ||
                                   reaches(plan, file->number, file->size, slot));
        if (!collides ||
            (t5l_library(device, slot, true).kind == LIBRARY_WAV && !is_from_this_card(download, slot)))
            continue;
        report(device, D_FLASH_OVERLAP,
               "it would overwrite the file in slot %d, and a real module loads no WAV file, so it is passed "
               "over; renumber it to hear it here",
               slot);
        return false;
    }
    return true;
}
