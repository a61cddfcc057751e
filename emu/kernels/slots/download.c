#include "kernels/slots/download.h"

#include "storage/clones.h"

void report_same_number(Device *device, const CardFile *lost)
{
    report(device, D_FLASH_OVERLAP,
           "it overlaps %s, which is also numbered %d; only one can stay, and here that one is lost; remove "
           "or renumber one",
           lost->name, lost->number);
}

size_t download_place(Device *device, Download *download, const CardFile *file, size_t size)
{
    size_t start = download->slot_start(file->number), capacity = download->slot_start(download->slot_count);
    int next_free = file->number + 1;
    while (next_free < download->slot_count && download->slot_start(next_free) < start + size)
        next_free++;
    size_t end = download->slot_start(next_free);

    for (size_t i = 0; i < download->placed.count; i++) {
        const Placement *other = &download->placed.items[i];
        if (other->start == start)
            report_same_number(device, other->file);
        else if (other->start < end && start < other->end)
            report(device, D_FLASH_OVERLAP,
                   "it overlaps %s, which has %zu bytes and runs on into slot %d; renumber one, or make that "
                   "one smaller",
                   other->file->name, other->end - other->start, file->number);
    }
    if (start + size > capacity)
        report(device, D_FLASH_OVERFLOW,
               "its last %zu bytes lie past the end of flash and are lost; give it a lower number, or make "
               "it smaller",
               start + size - capacity);
    memory_erase(download->memory, start, end - start);
    LIST_ADD(download->placed, (Placement){file, start, start + size});
    return start;
}

void report_folder_as_library(Device *device)
{
    report(device, D_EMULATOR_ONLY,
           "this folder stands for a library here, but a real module ignores it; `vlcm card pack` makes the "
           "file");
}

bool pack_folder(Device *device, const CardFile *folder, LibraryFormat format, Buffer *library)
{
    Card images;
    Error error;
    bool packed = card_open_folder(&images, folder->path, &error) &&
                  pack_library(&(Packer){.jpeg_limit = 32 * KIB}, format, &images, library, &error);
    if (packed)
        report_folder_as_library(device);
    else
        report(device, D_DAMAGED_LIBRARY, "%s", error.message);
    card_close(&images);
    return packed;
}

bool is_editors_touch_file(const CardFile *file)
{
    return !file->is_folder && card_file_matches(file, "HMIConfig*.bin");
}

/* False for a file that its name does not explain. */
static bool explain_by_name(Device *device, const CardFile *file)
{
    const char *maker = clone_maker_of_file(file);
    if (maker)
        report_as_note(device, D_CLONE_CARD, "the module ignores this file, which is for a %s screen", maker);
    else if (card_file_matches(file, "*.hmi *.tft"))
        report(device, D_OTHER_FILE, "the module ignores this project file of a screen editor");
    else if (card_file_matches(file, "DWIN_PY*.BIN"))
        report(device, D_OTHER_FILE,
               "a classic module takes this pinyin lexicon only under a name that begins with 1, such as "
               "1_pinyin.bin");
    else if (card_file_matches(file, "DWINOS*.BIN DWIN_OS*.BIN"))
        report(device, D_OTHER_FILE, "this is a DWIN OS program for a DGUS kernel, and is not run");
    else if (card_file_matches(file, "T5*.BIN DGUS*.BIN [HKM]600*.BIN"))
        report(device, D_FIRMWARE_FILE, "a kernel upgrade is not run");
    else
        return false;
    return true;
}

void report_ignored_file(Device *device, const CardFile *file, const char *rule)
{
    bool looks_meant =
        file->number != NO_NUMBER ||
        card_file_matches(file, "*.jpg *.jpeg *.bmp *.png *.ico *.icl *.hzk *.dzk *.cfg *.cfg.* "
                                "*.wav *.wae config.txt config.txt.*");
    const char *kind = file->is_folder ? "folder" : "file";
    device->card.ignored_files++;
    if (file->is_in_root || is_editors_touch_file(file) || card_file_matches(file, "T5L51*.MAP T5L51*.M51"))
        return;
    /* A numbered .zico stands where the module's own library should. */
    if (!card_file_matches(file, "[0-9]*.zico") && explain_by_name(device, file))
        return;
    device->card.misnamed_files += looks_meant && !clone_maker_of_file(file);
    if (clone_maker_of_file(file))
        report(device, D_IGNORED_FILE,
               "the module ignores this icon library, which is for a DACAI screen; %s", rule);
    else if (looks_meant)
        report(device, D_IGNORED_FILE, "the module ignores this %s; %s", kind, rule);
    else if (card_file_matches(file, "*.BIN"))
        report(device, D_OTHER_FILE,
               "it is not loaded; if it is a font or a table, begin its name with its slot's number");
    else
        report(device, D_OTHER_FILE, "the module ignores this %s", kind);
}
