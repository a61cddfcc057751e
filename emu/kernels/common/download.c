#include "kernels/common/download.h"

void report_same_number(Device *device, const CardFile *lost)
{
    report(device, D_FLASH_OVERLAP,
           "it overlaps %s, which is also numbered %d and is lost; remove or renumber one", lost->name,
           lost->number);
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

void report_ignored_file(Device *device, const CardFile *file, const char *rule)
{
    bool looks_meant =
        card_file_matches(file, "*.jpg *.jpeg *.bmp *.png *.ico *.icl *.hzk *.dzk *.cfg *.cfg.* "
                                "*.wav *.wae config.txt config.txt.*");
    device->ignored_files++;
    if (file->is_in_root)
        return;
    device->misnamed_files += file->number != NO_NUMBER || looks_meant;
    if (file->number != NO_NUMBER || looks_meant)
        report(device, D_IGNORED_FILE, "the module ignores this %s; %s", file->is_folder ? "folder" : "file",
               rule);
    else if (card_file_matches(file, "*.BIN"))
        report(device, D_FIRMWARE_FILE, "a kernel upgrade is not run");
    else
        report(device, D_OTHER_FILE, "the module ignores this %s", file->is_folder ? "folder" : "file");
}
