/* `vlcm card list`: the slot map, and the contact sheet. */
#include "app/cli/card/card.h"

#include "app/console/progress.h"
#include "app/console/terminal.h"
#include "app/export/outputs.h"
#include "app/export/sheet.h"
#include "base/os/text.h"
#include "base/unicode.h"
#include "render/image.h"
#include "storage/t5l_library.h"
#include "storage/unpacking.h"

#include <stdlib.h>
#include <string.h>

enum { MAP_COLUMNS = 64, MAP_LIMIT = 512 };

typedef struct Listing {
    Card card; /* for the names that the user gave the files */
    Sheet *sheet;
    bool has_picture_heading;
    size_t pictures;

    const char *area;
    Buffer map, rows, loose;
    size_t files, free_slots, free_bytes;
} Listing;

static void append_size(Buffer *out, size_t bytes)
{
    if (bytes < 10 * KIB)
        buffer_printf(out, "%6zu B ", bytes);
    else
        buffer_printf(out, bytes < 10 * MIB ? "%6zu KB" : "%6zu MB",
                      divide_up(bytes, bytes < 10 * MIB ? KIB : MIB));
}

static void print_area(Listing *listing)
{
    if (!listing->area)
        return;
    Buffer room = {0};
    append_size(&room, listing->free_bytes);
    printf("\n%s: %zu of %zu slot%s free", listing->area, listing->free_slots, listing->map.size,
           plural(listing->map.size));
    printf(listing->free_slots ? ", %s\n" : "\n", buffer_text(&room) + strspn(buffer_text(&room), " "));
    for (size_t at = 0; listing->map.size > 1 && at < min_size(listing->map.size, MAP_LIMIT);
         at += MAP_COLUMNS)
        if (!at || buffer_text(&listing->map)[at + strspn(buffer_text(&listing->map) + at, ".")])
            printf("%11zu  %.*s\n", at, MAP_COLUMNS, buffer_text(&listing->map) + at);
    fputs(buffer_text(&listing->rows), stdout);
    buffer_free(&room);
    listing->area = NULL;
    listing->map.size = listing->rows.size = listing->files = listing->free_slots = listing->free_bytes = 0;
}

static const char *name_on_card(const Listing *listing, const vlcm_stored *stored)
{
    const char *extension = path_extension(stored->name), *name = stored->name;
    bool is_picture = image_format(stored->data, stored->size) != IMAGE_UNKNOWN;
    for (size_t i = 0; !stored->from_factory && i < listing->card.files.count; i++) {
        const CardFile *file = &listing->card.files.items[i];
        bool fits = is_picture ? card_file_matches(file, IMAGE_PATTERNS)
                               : file->size == stored->size ||
                                     same_ignoring_case(path_extension(file->name), extension) ||
                                     (file->is_folder && strcmp(extension, "HZK") != 0);
        if (file->number == stored->first_slot && fits)
            name = file->name;
    }
    return name;
}

static bool add_to_sheet(void *context, size_t number, const uint8_t *file, size_t size, Error *error)
{
    Listing *listing = context;
    char label[32];
    Surface *picture = image_decode(file, size, error);
    snprintf(label, sizeof label, picture ? "%zu" : "%zu damaged", number);
    sheet_add(listing->sheet, picture, label);
    surface_release(picture);
    progress_show("drawing the sheet", ++listing->pictures, 0);
    return true;
}

static void add_pictures(Listing *listing, const vlcm_stored *stored)
{
    LibraryFormat format;
    if (image_format(stored->data, stored->size) != IMAGE_UNKNOWN) {
        if (!listing->has_picture_heading)
            sheet_heading(listing->sheet, "Pictures");
        listing->has_picture_heading = true;
        add_to_sheet(listing, (size_t)stored->first_slot, stored->data, stored->size, NULL);
    } else if (library_format_of(stored->data, stored->size, &format) && format != FORMAT_WAE) {
        char heading[32];
        snprintf(heading, sizeof heading, "Library %d", stored->first_slot);
        sheet_heading(listing->sheet, heading);
        listing->has_picture_heading = false;
        if (!unpack_library(format, stored->data, stored->size, add_to_sheet, listing, NULL))
            sheet_add(listing->sheet, NULL, "the rest is damaged");
    }
}

static void append_sounds(Buffer *out, const vlcm_stored *stored)
{
    Memory *memory = memory_over(stored->data, stored->size);
    Library library = library_at(memory, 0);
    for (size_t number = 0; library.kind == LIBRARY_WAE && number < library.sounds; number++) {
        Clip clip;
        if (!library_has_sound(&library, number))
            continue;
        if (library_sound(&library, number, &clip, NULL) && !clip.is_cut_short)
            buffer_printf(out, "%28ssound %zu, %.2f s\n", "", number, (double)clip.frames / clip.rate);
        else
            buffer_printf(out, "%28ssound %zu, damaged\n", "", number);
    }
    memory_destroy(memory);
}

static void add_row(Listing *listing, const vlcm_stored *stored)
{
    int letter = stored->name ? 'A' + (int)(listing->files++ % 26) : '.';
    char slots[24];
    size_t count = (size_t)(stored->last_slot - stored->first_slot) + 1;
    memset(buffer_extend(&listing->map, count), letter, count);
    snprintf(slots, sizeof slots, count > 1 ? "%d-%d" : "%d", stored->first_slot, stored->last_slot);
    buffer_printf(&listing->rows, "%11s  %c ", slots, letter);
    append_size(&listing->rows, stored->size);
    char *name = printable(!stored->name          ? "free"
                           : stored->from_factory ? "the factory's font"
                                                  : name_on_card(listing, stored));
    buffer_printf(&listing->rows, "  %s\n", name);
    free(name);
    if (stored->name)
        append_sounds(&listing->rows, stored);
    listing->free_slots += stored->name ? 0 : count;
    listing->free_bytes += stored->name ? 0 : stored->size;
}

static void on_stored(void *context, const vlcm_stored *stored)
{
    Listing *listing = context;
    if (stored->area != listing->area)
        print_area(listing);
    listing->area = stored->area;
    if (!stored->area) {
        buffer_printf(&listing->loose, "%s%s", listing->loose.size ? ", " : "\nAlso: ", stored->name);
        return;
    }
    add_row(listing, stored);
    if (listing->sheet && stored->name && !stored->from_factory)
        add_pictures(listing, stored);
    progress_end();
}

int card_list(Options *options, const char *path)
{
    Error error;
    vlcm_device *device = !options->sheet || output_is_free(options->sheet, options->force, &error)
                              ? card_load(options, path, &error)
                              : NULL;
    if (!device || !check_cards_loaded(device, &error)) {
        vlcm_destroy(device);
        return refuse("%s", error.message);
    }
    Listing listing = {.sheet = options->sheet ? sheet_create() : NULL};
    card_open(&listing.card, path, NULL);
    vlcm_state state = vlcm_get_state(device);
    Size panel = size_turned((Size){state.width, state.height}, state.rotation / 90);
    printf("%s, %dx%d\n", state.model, panel.width, panel.height);
    vlcm_visit_flash(device, on_stored, &listing);
    print_area(&listing);
    if (listing.loose.size)
        puts(buffer_text(&listing.loose));
    if (path_is_folder(path) && vlcm_diagnostic_count(device, NULL))
        puts("\nThis card has faults; `vlcm card check` names them.");
    bool written = !listing.sheet || sheet_save(listing.sheet, options->sheet, &error);
    sheet_free(listing.sheet);
    card_close(&listing.card);
    buffer_free(&listing.map);
    buffer_free(&listing.rows);
    buffer_free(&listing.loose);
    vlcm_destroy(device);
    return written ? STATUS_OK : refuse("%s", error.message);
}
