/* The pages, icons and fonts that controls name, and flash lacks. Each library or font gets one note. */
#include "kernels/checks/inventory.h"
#include "kernels/dgus2/card_parts.h"

static Inventory libraries_in_flash(const Device *device)
{
    Inventory present = {0};
    for (int slot = 0; slot < slot_plan(device)->slot_count; slot++)
        if (t5l_library(device, slot, false).pictures)
            inventory_add(&present, slot);
    return present;
}

static void report_absent_library(Device *device, const Need *need)
{
    Inventory present = libraries_in_flash(device);
    const char *others = inventory_spell(&present, "library", "libraries");
    if (need->use.library == t5l_page_library(device))
        report_as_note(device, D_MISSING_PICTURE,
                       "the pages are to be in library %d, and flash has %s, so the screen stays black; the "
                       "CFG file's byte 8, or --page-library, says which holds them",
                       need->use.library, others);
    else
        report_as_note(device, D_MISSING_ICON,
                       "%s needs library %d, and flash has %s; add %d.ICL, or change the control",
                       dgus_where(need->record).text, need->use.library, others, need->use.library);
}

/* The needs are all for one library. However they overlap, each number is looked up once. */
static void check_library(Device *device, const Need *needs, const Need *end)
{
    Library library = t5l_library(device, needs->use.library, false);
    if (!library.pictures) {
        report_absent_library(device, needs);
        return;
    }
    Inventory missing = {0};
    const Need *first = NULL;
    LibraryPicture picture;
    int number = 0;
    for (const Need *need = needs; need < end; need++) {
        for (number = max_int(number, need->use.first); number < need->use.first + need->use.count;
             number++) {
            if (library_picture(&library, (size_t)number, &picture))
                continue;
            inventory_add(&missing, number);
            first = first ? first : need;
        }
    }
    if (!first)
        return;
    bool is_page = first->use.kind == DGUS_IS_PAGE;
    bool is_one = missing.count == 1;
    report_as_note(device, is_page ? D_MISSING_PICTURE : D_MISSING_ICON,
                   "library %d lacks %s; %s needs %s, so add the picture or change the control",
                   needs->use.library,
                   inventory_spell(&missing, is_page ? "page" : "icon", is_page ? "pages" : "icons"),
                   dgus_where(first->record).text, is_one ? "it" : "the first");
}

void dgus_check_pictures(Device *device, const Needs *needs)
{
    const Need *end = needs->items + needs->count;
    for (const Need *first = needs->items, *next = first; first < end; first = next) {
        while (next < end && next->use.library == first->use.library)
            next++;
        check_library(device, first, next);
    }
}

void dgus_check_fonts(Device *device, const Needs *needs)
{
    for (size_t i = 0; i < needs->count; i++) {
        const Need *need = &needs->items[i];
        int slot = need->use.first;
        if (need > needs->items && need[-1].use.first == slot)
            continue;
        if (slot >= slot_plan(device)->slot_count || !slot_file_length(device, slot) ||
            t5l_library(device, slot, false).kind != LIBRARY_NONE)
            report_as_note(
                device, D_MISSING_FONT,
                "%s needs font %d, and no font begins in that slot; add one, which `vlcm font` makes",
                dgus_where(need->record).text, slot);
    }
}
