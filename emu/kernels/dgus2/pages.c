/* The pictures of pages and icons, and which page shows. */
#include "kernels/dgus2/dgus2.h"

static bool is_stored(Device *device, int slot, int number)
{
    Library library = t5l_library(device, slot, false);
    LibraryPicture picture;
    return number >= 0 && library_picture(&library, (size_t)number, &picture);
}

const Surface *dgus_page_picture(Device *device, int page)
{
    if (is_stored(device, t5l_page_library(device), page))
        return t5l_find_picture(device, page);
    report_as_note(device, D_MISSING_PICTURE, "library %d has no picture %d", t5l_page_library(device), page);
    return NULL;
}

const Surface *dgus_icon(Device *device, int library, int number)
{
    if (is_stored(device, library, number))
        return t5l_find_icon(device, library, number, &(ColourKey){0});
    report_as_note(device, D_MISSING_ICON, "library %d has no icon %d, so nothing is drawn", library, number);
    return NULL;
}

bool dgus_turn_page(Device *device, int page)
{
    if (!is_stored(device, t5l_page_library(device), page))
        return false;
    device->display.page = page;
    dgus(device)->page_turns++;
    dgus(device)->page_shown_at = device->clock.now;
    dgus_store_word(device, VARIABLE_CURRENT_PAGE, (unsigned)page);
    return true;
}
