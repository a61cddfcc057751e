/* `vlcm card list`: the slot map, the variables, and the contact sheets. */
#include "app/cli/card/card.h"

#include "app/console/describe.h"
#include "app/console/progress.h"
#include "app/console/terminal.h"
#include "app/export/outputs.h"
#include "app/export/sheet.h"
#include "base/os/text.h"
#include "base/unicode.h"
#include "render/image.h"
#include "storage/t5l_library.h"
#include "storage/text_forms/card_texts.h"
#include "storage/unpacking.h"

#include <stdlib.h>
#include <string.h>

enum { MAP_COLUMNS = 64, MAP_LIMIT = 512 };

typedef struct Listing {
    Card card; /* for the names that the user gave the files */
    cJSON *json_files;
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
                               : file->size == stored->size || dgus_text_by_format(file) ||
                                     same_ignoring_case(path_extension(file->name), extension) ||
                                     (file->is_folder && strcmp(extension, "HZK") != 0);
        bool is_backup = card_file_matches(file, "*.bak *.old *.orig *~");
        if (file->number == stored->first_slot && fits && !is_backup)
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

static void add_pictures(void *context, const vlcm_stored *stored)
{
    Listing *listing = context;
    LibraryFormat format;
    if (!stored->area || !stored->name || stored->from_factory)
        return;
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
}

static bool is_dgus(const vlcm_device *device)
{
    return strcmp(vlcm_get_state(device).model, "dgus2") == 0;
}

static Size panel_of(const vlcm_device *device)
{
    vlcm_state state = vlcm_get_state(device);
    return size_turned((Size){state.width, state.height}, state.rotation / 90);
}

static void print_listing(Listing *listing, vlcm_device *device, const char *path)
{
    vlcm_state state = vlcm_get_state(device);
    printf("%s, %dx%d", state.model, panel_of(device).width, panel_of(device).height);
    if (is_dgus(device) && state.rotation)
        printf(", turned by %d degrees to %dx%d", state.rotation, state.width, state.height);
    if (is_dgus(device))
        printf(", %u baud%s", state.baud, state.checksum ? " with CRC" : "");
    putchar('\n');
    vlcm_visit_flash(device, on_stored, listing);
    print_area(listing);
    if (listing->loose.size)
        puts(buffer_text(&listing->loose));
    if (is_dgus(device))
        variable_map_print(device);
    if (path_is_folder(path) && vlcm_diagnostic_count(device, NULL))
        printf("\nThis card has faults%s; `vlcm card check` names them.\n",
               is_dgus(device) ? ", or parts that vlcm cannot run" : "");
}

static void add_json_file(void *context, const vlcm_stored *stored)
{
    Listing *listing = context;
    if (!stored->name)
        return;
    cJSON *file = cJSON_CreateObject();
    char *name = printable(stored->area ? name_on_card(listing, stored) : stored->name);
    cJSON_AddStringToObject(file, "name", name);
    free(name);
    cJSON_AddNumberToObject(file, "bytes", (double)stored->size);
    cJSON_AddBoolToObject(file, "factory", stored->from_factory);
    if (stored->area) {
        cJSON_AddStringToObject(file, "area", stored->area);
        cJSON_AddItemToObject(file, "slots",
                              cJSON_CreateIntArray((int[]){stored->first_slot, stored->last_slot}, 2));
    }
    cJSON_AddItemToArray(listing->json_files, file);
}

static void print_json(Listing *listing, vlcm_device *device)
{
    cJSON *json = panel_as_json(device);
    listing->json_files = cJSON_AddArrayToObject(json, "files");
    vlcm_visit_flash(device, add_json_file, listing);
    if (is_dgus(device))
        cJSON_AddItemToObject(json, "variables", variable_map_as_json(device));
    Buffer line = {0};
    append_json_line(&line, json);
    fputs(buffer_text(&line), stdout);
    buffer_free(&line);
}

static bool save_pictures(Listing *listing, vlcm_device *device, const char *path, Error *error)
{
    listing->sheet = sheet_create();
    vlcm_visit_flash(device, add_pictures, listing);
    progress_end();
    bool saved = sheet_save(listing->sheet, path, error);
    sheet_free(listing->sheet);
    return saved;
}

/* The pages of DGUS fill a sheet, so its libraries get a second one. */
static bool save_dgus_sheets(Listing *listing, vlcm_device *device, const Options *options, Error *error)
{
    const char *pages = options->sheet, *extension = path_extension(pages);
    int stem = (int)(strlen(pages) - (*extension ? strlen(extension) + 1 : 0));
    char *libraries = xformat("%.*s-libraries%s", stem, pages, pages + stem);
    bool saved = output_is_free(libraries, options->force, error) && page_sheet_save(device, pages, error) &&
                 save_pictures(listing, device, libraries, error);
    if (saved)
        tell("wrote the pages to %s, and the libraries to %s", pages, libraries);
    free(libraries);
    return saved;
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
    Listing listing = {0};
    card_open(&listing.card, path, NULL);
    if (options->json || (options->format && same_ignoring_case(options->format, "json")))
        print_json(&listing, device);
    else
        print_listing(&listing, device, path);
    bool written =
        !options->sheet || (is_dgus(device) ? save_dgus_sheets(&listing, device, options, &error)
                                            : save_pictures(&listing, device, options->sheet, &error));
    card_close(&listing.card);
    buffer_free(&listing.map);
    buffer_free(&listing.rows);
    buffer_free(&listing.loose);
    vlcm_destroy(device);
    return written ? STATUS_OK : refuse("%s", error.message);
}
