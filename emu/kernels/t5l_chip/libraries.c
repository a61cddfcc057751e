/* Finds pictures in the libraries, and decodes them through the cache. */
#include "kernels/checks/bounds.h"
#include "kernels/checks/inventory.h"
#include "kernels/checks/jpeg_rules.h"
#include "kernels/t5l_chip/chip.h"
#include "render/image.h"

#include <stdio.h>
#include <stdlib.h>

enum { AS_ICON = 4 }; /* cache variants 0 to 3 are pages in each direction */
enum { DEFAULT_PAGE_LIBRARY = 32, KEY_MARGIN = 8, LONGEST_ICON_SIDE = 1023, JPEG_BLOCK_SIDE = 16 };

int t5l_page_library(const Device *device)
{
    int chosen =
        device->choices.page_library ? device->choices.page_library : t5l_stored_config(device).page_library;
    return chosen ? chosen : DEFAULT_PAGE_LIBRARY;
}

/* The card's memory begins with two tables of addresses, for videos and for sounds. */
static size_t root_entry(int number, bool is_sound)
{
    return 4 * (2 * (size_t)(number - FIRST_ROOT_FILE) + is_sound);
}

void t5l_note_root_file(Device *device, int number, bool is_sound, size_t address)
{
    uint8_t entry[4];
    put_big_endian(entry, sizeof entry, address);
    memory_write(device->store.memories[T5L_CARD_ROOT], root_entry(number, is_sound), entry, sizeof entry);
}

Library t5l_library(const Device *device, int number, bool for_sound)
{
    const SlotPlan *plan = slot_plan(device);
    if (number < FIRST_ROOT_FILE)
        return number < plan->slot_count
                   ? library_at(device->store.memories[SLOT_MEMORY], plan->slot_start(number))
                   : (Library){0};
    uint8_t entry[4];
    memory_read(device->store.memories[T5L_CARD_ROOT], root_entry(number, for_sound), entry, sizeof entry);
    return library_at(device->store.memories[T5L_CARD_ROOT], big_endian(entry, sizeof entry));
}

Size t5l_stored_panel(const Device *device)
{
    T5lConfig config = t5l_stored_config(device);
    if (device_is(device, DGUS2) && !is_possible_panel(config.panel) &&
        !settings_read(device, SETTING_PANEL, 0)) {
        Library pages = t5l_library(device, t5l_page_library(device), false);
        config.panel = size_turned(library_commonest_size(&pages), (int)(config.system & T5L_TURNS));
    }
    return display_panel_for(device, config.panel);
}

bool t5l_has_picture(Device *device, int number)
{
    Library pages = t5l_library(device, t5l_page_library(device), false);
    LibraryPicture picture;
    return library_picture(&pages, (size_t)number, &picture);
}

static void check_jpeg_bytes(Device *device, size_t size, const char *what)
{
    if (size <= T5L1_JPEG_BYTES)
        return;
    size_t limit = t5l_jpeg_limit(t5l_stored_panel(device));
    if (size > T5L2_JPEG_BYTES)
        report(
            device, D_PICTURE_TOO_LARGE,
            "%s has %zu bytes, and even a T5L2 decodes only %d KB; save it at a lower quality, to fit %zu KB",
            what, size, T5L2_JPEG_BYTES / 1024, limit / KIB);
    else if (size > limit)
        report(device, D_PICTURE_TOO_LARGE,
               "%s has %zu bytes, and a T5L1 decodes only %zu KB; save it at a lower quality, unless the "
               "module's chip is a T5L2",
               what, size, limit / KIB);
}

bool t5l_check_picture(Device *device, const Library *library, Bytes file, const char *what)
{
    JpegHeader header;
    Error error;
    if (library->kind == LIBRARY_FOLDER && image_format(file.data, file.size) != IMAGE_JPEG &&
        image_format(file.data, file.size))
        return true;
    if (!jpeg_inspect(file.data, file.size, &header, &error)) {
        report(device, D_DAMAGED_PICTURE, "%s is not a usable JPEG: %s%s", what, error.message,
               library->kind == LIBRARY_NONE ? "" : "; make the library again");
        return false;
    }
    if (header.size.width > MAX_SURFACE_SIDE || header.size.height > MAX_SURFACE_SIDE) {
        report(device, D_WRONG_PICTURE_SIZE,
               "%s declares %dx%d pixels, and the limit is 4096x4096; make it smaller", what,
               header.size.width, header.size.height);
        return false;
    }
    check_jpeg_bytes(device, file.size, what);
    check_jpeg_kind(device, &header, what);
    return true;
}

Surface *t5l_decode(Device *device, const Library *library, LibraryPicture picture, bool complains,
                    const char *what)
{
    Buffer file = {0};
    Error error;
    Surface *surface = NULL;
    JpegHeader header = {0};
    if (!library_read_picture(library, picture, &file, &error)) {
        report(device, D_DAMAGED_PICTURE, "%s is damaged: %s", what, error.message);
    } else if (library->kind == LIBRARY_FOLDER && !jpeg_has_signature(file.data, file.size)) {
        if (!(surface = image_decode(file.data, file.size, &error)))
            report(device, D_DAMAGED_PICTURE, "%s is damaged: %s", what, error.message);
    } else if (!complains || t5l_check_picture(device, library, (Bytes){file.data, file.size}, what)) {
        jpeg_inspect(file.data, file.size, &header, NULL);
        if (!header.progressive)
            surface = decode_and_report(device, (Bytes){file.data, file.size}, DEPTH_24, what);
    }
    buffer_free(&file);
    return surface;
}

void t5l_report_missing(Device *device, DiagnosticCode code, int missing_library, int missing, bool is_sound)
{
    const char *item = is_sound ? "sound" : "picture", *items = is_sound ? "sounds" : "pictures";
    Library library = t5l_library(device, missing_library, is_sound);
    Inventory present = {0};
    LibraryPicture picture;
    if (is_sound ? library.sounds : library.pictures) {
        for (size_t number = 0; number < (is_sound ? library.sounds : library.pictures); number++)
            if (is_sound ? library_has_sound(&library, number) : library_picture(&library, number, &picture))
                inventory_add(&present, (int)number);
        report(device, code, "library %d has no %s %d; it has %s", missing_library, item, missing,
               inventory_spell(&present, item, items));
    } else if (missing_library >= FIRST_ROOT_FILE) {
        report(device, code, "the card's root has no file of %s numbered %d", items, missing_library);
    } else {
        for (int slot = 0; slot < slot_plan(device)->slot_count; slot++)
            if (library = t5l_library(device, slot, is_sound), is_sound ? library.sounds : library.pictures)
                inventory_add(&present, slot);
        report(device, code, "library %d holds no %s; flash has %s%s", missing_library, items,
               inventory_spell(&present, "library", "libraries"),
               code == D_MISSING_PICTURE && present.count ? ", and --page-library says which holds the pages"
                                                          : "");
    }
}

/* Real projects have pages of 480x270 on a panel of 480x272. */
bool t5l_page_nearly_fits(Size size, Size screen)
{
    return abs(size.width - screen.width) < JPEG_BLOCK_SIDE &&
           abs(size.height - screen.height) < JPEG_BLOCK_SIDE;
}

void t5l_check_page_size(Device *device, Size size, Size screen, const char *what)
{
    if (!t5l_page_nearly_fits(size, screen))
        check_picture_size(device, size, screen, what);
    else if (!size_equal(size, screen))
        report_as_note(device, D_WRONG_PICTURE_SIZE,
                       "%s is %dx%d and the panel is %dx%d, so its edges may look wrong; resize the file",
                       what, size.width, size.height, screen.width, screen.height);
}

/* A page may be stored as the host sees it or as the panel lies; its shape tells which. */
static Surface *as_page(Device *device, Surface *picture, bool complains, const char *what)
{
    Size screen = rect_size(screen_bounds(&device->screen));
    if (device_is(device, DGUS2)) /* which never turns one, and checks their sizes at power-on */
        return surface_fit(picture, screen);
    if (!size_equal(picture->size, screen) && size_equal(picture->size, device->display.panel))
        return surface_turn(picture, device->screen.quarter_turns);
    if (complains)
        t5l_check_page_size(device, picture->size, screen, what);
    return surface_fit(picture, screen);
}

/* What fetching it adds to the cost of drawing it. The TA manual's time for a pixel is the whole of it. */
static Time picture_read_time(const Device *device, size_t size)
{
    return device_is(device, AIOT) ? min_size(size, MIB) * SECOND / (35 * MIB) : 0;
}

static Surface *find(Device *device, int slot, int number, int variant)
{
    Library library = t5l_library(device, slot, false);
    LibraryPicture picture;
    if (!library_picture(&library, (size_t)number, &picture)) {
        t5l_report_missing(device, variant == AS_ICON ? D_MISSING_ICON : D_MISSING_PICTURE, slot, number,
                           false);
        return NULL;
    }
    device->dispatch.spent += picture_read_time(device, picture.size);
    PictureSource source = {library.memory, picture.address, picture.size, variant};
    Surface *surface = picture_cache_find(&device->store.pictures, source);
    if (surface)
        return surface;
    char what[48];
    snprintf(what, sizeof what, "picture %d of library %d", number, slot);
    bool complains = !device->card.is_vetted[slot];
    surface = t5l_decode(device, &library, picture, complains, what);
    if (surface && variant != AS_ICON)
        surface = as_page(device, surface, complains, what);
    return surface ? picture_cache_add(&device->store.pictures, source, surface) : NULL;
}

Surface *t5l_find_picture(Device *device, int number)
{
    return find(device, t5l_page_library(device), number, device->screen.quarter_turns);
}

/* Many a page is shown only once, and keeping it would take time and megabytes. So the first time it
 * goes straight to the screen, unless there may be something to say about it. */
static bool draw_new_page(Device *device, int number)
{
    int slot = t5l_page_library(device);
    Library library = t5l_library(device, slot, false);
    LibraryPicture picture;
    if (!library_picture(&library, (size_t)number, &picture) || !device->card.is_vetted[slot])
        return false;
    PictureSource source = {library.memory, picture.address, picture.size, device->screen.quarter_turns};
    if (picture_cache_knows(&device->store.pictures, source))
        return false;
    const Canvas *canvas = device_canvas(device);
    uint64_t painted = device->screen.painted;
    Buffer file = {0};
    JpegHeader header;
    bool is_drawn = library_read_picture(&library, picture, &file, NULL) &&
                    jpeg_inspect(file.data, file.size, &header, NULL) && !header.progressive &&
                    jpeg_fill_canvas(canvas, file.data, file.size, DEPTH_24);
    buffer_free(&file);
    if (is_drawn) {
        device->dispatch.spent += picture_read_time(device, picture.size);
        picture_cache_hold_place(&device->store.pictures, source, header.size);
    } else {
        device->screen.painted = painted; /* the module takes the time for those pixels only once */
    }
    return is_drawn;
}

bool t5l_draw_page(Device *device, int number)
{
    if (draw_new_page(device, number))
        return true;
    const Surface *page = t5l_find_picture(device, number);
    if (page)
        canvas_copy(device_canvas(device), (Point){0, 0}, page, surface_bounds(page));
    return page != NULL;
}

Surface *t5l_find_icon(Device *device, int library, int number, ColourKey *key)
{
    Surface *icon = find(device, library, number, AS_ICON);
    if (icon && max_int(icon->size.width, icon->size.height) > LONGEST_ICON_SIDE)
        report_as_note(device, D_WRONG_PICTURE_SIZE,
                       "icon %d of library %d is %dx%d, and the manual promises only 1023x1023, so a real "
                       "module may not draw it; make it smaller",
                       number, library, icon->size.width, icon->size.height);
    *key = key_around(icon ? icon->pixels[0] : BLACK, KEY_MARGIN);
    return icon;
}

void t5l_draw_jpeg(Device *device, Bytes bytes, Point at, Size window)
{
    const char *what = "the picture in the buffer";
    JpegHeader header;
    if (!t5l_check_picture(device, &(Library){0}, bytes, what) ||
        !jpeg_inspect(bytes.data, bytes.size, &header, NULL) || header.progressive)
        return;
    Surface *picture = decode_and_report(device, bytes, DEPTH_24, what);
    if (!picture)
        return;
    Rect shown = rect_intersection(surface_bounds(picture), rect_at((Point){0, 0}, window));
    check_on_screen(device, rect_moved(shown, at.x, at.y), "the picture");
    canvas_copy(device_canvas(device), at, picture, shown);
    surface_release(picture);
}
