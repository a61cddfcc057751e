#include "kernels/common/download.h"

void download_file(Device *device, Download *download, const CardFile *file, Bytes contents, size_t start,
                   size_t slot_bytes)
{
    size_t end = start + divide_up(contents.size, slot_bytes) * slot_bytes;
    for (size_t i = 0; i < download->placed.count; i++) {
        const Placement *other = &download->placed.items[i];
        if (other->start >= end || start >= other->end)
            continue;
        if (other->start == start)
            report(device, D_FLASH_OVERLAP,
                   "it overlaps %s, which is also numbered %d and is lost; remove or renumber one",
                   other->file->name, file->number);
        else
            report(device, D_FLASH_OVERLAP,
                   "it overlaps %s, which has %zu bytes and runs on into slot %d; renumber one, or make that "
                   "one smaller",
                   other->file->name, other->end - other->start, file->number);
    }
    size_t capacity = memory_size(download->memory);
    if (start + contents.size > capacity)
        report(device, D_FLASH_OVERFLOW,
               "its last %zu bytes lie past the end of flash and are lost; give it a lower number, or make "
               "it smaller",
               start + contents.size - capacity);

    memory_erase(download->memory, start, end - start);
    memory_write(download->memory, start, contents.data, contents.size);
    LIST_ADD(download->placed, (Placement){file, start, start + contents.size});
}

void report_ignored_file(Device *device, const CardFile *file, const char *rule)
{
    bool looks_meant =
        card_file_matches(file, "*.jpg *.jpeg *.bmp *.png *.ico *.icl *.hzk *.dzk *.cfg *.cfg.* "
                                "*.wav *.wae config.txt config.txt.*");
    if (file->number != NO_NUMBER || looks_meant)
        report(device, D_IGNORED_FILE, "the module ignores this %s; %s", file->is_folder ? "folder" : "file",
               rule);
    else
        report(device, D_OTHER_FILE, "the module ignores this %s", file->is_folder ? "folder" : "file");
}
