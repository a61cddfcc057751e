/* What a T5L takes from an SD card. */
#include "kernels/common/download.h"
#include "kernels/common/jpeg_rules.h"
#include "kernels/t5l/t5l.h"
#include "render/image.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROOT_TABLES_BYTES = 8 * 32768 };

static const char rule[] =
    "it takes T5LCFG*.CFG, and .ICL, .WAE, .BIN, .HZK and .DZK files whose names begin with a slot's number; "
    "pictures go in a library, or in a numbered folder such as 32_pages";

T5lConfig t5l_stored_config(const Device *device)
{
    uint8_t stored[T5L_CONFIG_BYTES];
    memory_read(device->memories[T5L_CONFIG], 0, stored, sizeof stored);
    T5lConfig config = {.backlight = 0x40};
    t5l_config_parse(stored, sizeof stored, &config, NULL);
    config.baud = config.baud ? config.baud : 115200;
    config.touch_divisor = config.touch_divisor ? config.touch_divisor : 0x28;
    return config;
}

static void check_config(Device *device, const T5lConfig *config)
{
    if (config->panel.width && !is_possible_panel(config->panel))
        report(device, D_BAD_CONFIG, "a panel of %dx%d is not possible; correct bytes 0x16 and 0x1B",
               config->panel.width, config->panel.height);
    if (config->is_aiot ? config->baud < 5400 || config->baud > 11059200 : !config->baud)
        report(device, D_BAD_CONFIG, "it gives %u baud; for 115200, %s", config->baud,
               config->is_aiot ? "bytes 0x0C to 0x0E are 01 C2 00" : "bytes 0x0A and 0x0B are 00 1C");
    if (!config->is_aiot && (config->page_library < 16 || config->page_library > 48))
        report(device, D_BAD_CONFIG, "byte 8, the slot of the pages, is %d and must be 16 to 48",
               config->page_library);
    if (config->backlight > 0x40)
        report(device, D_BAD_CONFIG,
               "the backlight is 0x%02X and full is 0x40, so this may be a DGUS project's file, whose bits "
               "mean other things",
               config->backlight);
}

static void format_flash(Device *device)
{
    const Dialect *dialect = t5l_dialect(device);
    memory_erase(device->memories[HMI_SLOTS], 0, memory_size(device->memories[HMI_SLOTS]));
    for (int slot = 0; slot < dialect->slot_count; slot++)
        hmi_note_file(device, dialect, slot, 0);
    report(device, D_FLASH_FORMATTED, "it formats the flash, which erases the factory's fonts too");
}

static bool load_config(Device *device, const CardFile *file, Error *error)
{
    Buffer contents = {0};
    T5lConfig config;
    Error reason;
    if (!card_file_read(file, &contents, error)) {
        buffer_free(&contents);
        return false;
    }
    if (!t5l_config_parse(contents.data, contents.size, &config, &reason)) {
        report(device, D_BAD_CONFIG, "%s, so the module ignores it", reason.message);
    } else if (config.is_aiot != device_is(device, AIOT)) {
        report(device, D_BAD_CONFIG, "it is for model %s, so %s ignores it", config.is_aiot ? "aiot" : "ta",
               device->model->name);
    } else {
        check_config(device, &config);
        uint8_t stored[T5L_CONFIG_BYTES] = {0};
        memcpy(stored, contents.data, min_size(contents.size, sizeof stored));
        if (!config.panel.width &&
            t5l_stored_config(device).panel.width) /* a file without a panel leaves the old one */
            memory_read(device->memories[T5L_CONFIG], T5L_PANEL_FIELDS, stored + T5L_PANEL_FIELDS,
                        T5L_PANEL_FIELD_BYTES);
        memory_write(device->memories[T5L_CONFIG], 0, stored, sizeof stored);
        if (config.formats_flash)
            format_flash(device);
    }
    buffer_free(&contents);
    return true;
}

static void check_page_size(Device *device, Bytes file, const char *what)
{
    T5lConfig config = t5l_stored_config(device);
    Size panel = device_panel_for(device, config.panel), size = image_size(file.data, file.size);
    if (size.width && !size_equal(size, panel))
        check_picture_size(device, size, size_turned(panel, (int)(config.system & T5L_TURNS)), what);
}

static void check_library(Device *device, const Library *library, int number, size_t length)
{
    Buffer file = {0};
    Error error;
    LibraryPicture picture;
    Clip clip;
    if ((library->kind == LIBRARY_ICL || library->kind == LIBRARY_WAE) &&
        !library_check_header(library, length, &error))
        report(device, D_DAMAGED_LIBRARY, "%s; copy it again, or make it again with `vlcm card pack`",
               error.message);
    for (size_t i = 0; i < library->pictures; i++) {
        char what[32];
        snprintf(what, sizeof what, "picture %zu", i);
        if (!library_picture(library, i, &picture))
            continue;
        if (picture.address + picture.size > library->start + length) {
            report(device, D_DAMAGED_LIBRARY, "%s lies past the end of the file; copy it again", what);
        } else if (!library_read_picture(library, picture, &file, &error)) {
            report(device, D_DAMAGED_PICTURE, "%s is damaged: %s; make the library again", what,
                   error.message);
        } else if (t5l_check_picture(device, library, (Bytes){file.data, file.size}, what) &&
                   number == t5l_page_library(device)) {
            check_page_size(device, (Bytes){file.data, file.size}, what);
        }
    }
    for (size_t i = 0; i < library->sounds; i++)
        if (library_has_sound(library, i) && !library_sound(library, i, &clip, &error))
            report(device, D_DAMAGED_SOUND, "sound %zu cannot be played: %s", i, error.message);
    buffer_free(&file);
}

static void check_contents(Device *device, const CardFile *file, const Library *library, size_t length)
{
    if (library->kind == LIBRARY_WAV)
        report(device, D_EMULATOR_ONLY, "a plain WAV file plays here, but a real module wants a .WAM");
    if (library->kind != LIBRARY_NONE)
        check_library(device, library, file->number, length);
    else if (card_file_matches(file, "*.ICL *.WAE *.WAV"))
        report(device, D_DAMAGED_LIBRARY,
               "it does not begin as such a file does; copy it again, or make one with `vlcm card pack`");
    else if (card_file_matches(file, "*.ICM *.WAM *.GTF"))
        report(device, D_UNKNOWN_LAYOUT,
               "its layout is not public, so it is stored but not used; put the %s in a folder numbered %d "
               "in its place",
               card_file_matches(file, "*.WAM") ? "sounds, as 0.wav and so on,"
                                                : "pictures, as 0.jpg and so on,",
               file->number);
}

static void report_uif(Device *device)
{
    report(device, D_UNKNOWN_LAYOUT,
           "its layout is not public, so it is not used; give the buttons as 13_touch.bin, and the rest as "
           "--page-library and --boot-page");
}

/* Where things go: the slots of flash, or the card's own memory for files that play from there. */
typedef struct Loading {
    Download slots;
    size_t root_used;
} Loading;

static bool store(Device *device, Loading *loading, const CardFile *file, const Card *folder, Error *error)
{
    size_t length = folder ? folder_library_size(folder) : file->size, start = loading->root_used;
    bool plays_from_card = file->number >= FIRST_ROOT_FILE;
    Memory *memory = plays_from_card ? device->memories[T5L_CARD_ROOT] : loading->slots.memory;
    if (plays_from_card) {
        loading->root_used += length;
        memory_erase(memory, start, length);
    } else {
        start = hmi_place_file(device, t5l_dialect(device), &loading->slots, file, length);
        device->is_vetted[file->number] = true;
    }
    if (!(folder ? folder_library_write(folder, memory, start, error)
                 : card_file_copy(file, memory, start, error)))
        return false;
    Library library = library_at(memory, start);
    check_contents(device, file, &library, length);
    for (int is_sound = 0; plays_from_card && is_sound < 2; is_sound++)
        if (is_sound ? library.sounds : library.pictures)
            t5l_note_root_file(device, file->number, is_sound, start);
    return true;
}

static bool store_folder(Device *device, Loading *loading, const CardFile *file, Error *error)
{
    Card folder;
    bool readable = card_open_folder(&folder, file->path, error);
    report_folder_as_library(device);
    for (size_t i = 1; readable && i < folder.files.count; i++) {
        const CardFile *item = &folder.files.items[i], *before = item - 1;
        if (item->number != NO_NUMBER && item->number == before->number &&
            card_file_matches(item, "*.wav") == card_file_matches(before, "*.wav"))
            report(device, D_FLASH_OVERLAP,
                   "%s and %s are both number %d, and the first is lost; remove or renumber one",
                   before->name, item->name, item->number);
    }
    readable = readable && store(device, loading, file, &folder, error);
    card_close(&folder);
    return readable;
}

static bool load_file(Device *device, Loading *loading, const Card *card, const CardFile *file, Error *error)
{
    bool has_slot = file->number >= 0 && file->number < loading->slots.slot_count;
    bool plays_from_card =
        file->number >= FIRST_ROOT_FILE && file->number <= UINT16_MAX && device_is(device, AIOT);
    if (!file->is_folder && card_file_matches(file, "T5LCFG*.CFG"))
        return load_config(device, file, error);
    if (card_file_matches(file, "T5L*.BIN")) {
        report(device, D_CODE_NOT_RUN, "this program is not run; `--model` chooses the kernel");
        memory_erase(device->memories[T5L_CODE], 0, memory_size(device->memories[T5L_CODE]));
        return card_file_copy(file, device->memories[T5L_CODE], 0, error);
    }
    if ((has_slot || plays_from_card) && file->is_folder)
        return store_folder(device, loading, file, error);
    if (has_slot && card_file_matches(file, "*.UIF")) {
        report_uif(device);
        if (card_find(card, "13*.bin"))
            return true;
        bool readable = store(device, loading, file, NULL, error);
        hmi_note_file(device, t5l_dialect(device), file->number, 1); /* too short for a touch record */
        return readable;
    }
    if ((has_slot || plays_from_card) &&
        card_file_matches(file, "*.ICL *.ICM *.WAE *.WAM *.WAV *.GTF *.BIN *.HZK *.DZK"))
        return store(device, loading, file, NULL, error);
    report_ignored_file(device, file, rule);
    return true;
}

bool t5l_load_card(Device *device, const Card *card, Error *error)
{
    const Dialect *dialect = t5l_dialect(device);
    Loading loading = {{.memory = device->memories[HMI_SLOTS],
                        .slot_count = dialect->slot_count,
                        .slot_start = dialect->slot_start},
                       ROOT_TABLES_BYTES};
    /* The card before this one is no longer in the socket. */
    memory_erase(device->memories[T5L_CARD_ROOT], 0, ROOT_TABLES_BYTES);
    const CardFile *touch_file = NULL;
    bool readable = true;
    for (size_t i = 0; readable && i < card->files.count; i++) {
        const CardFile *file = &card->files.items[i];
        device->subject = file->name;
        readable = load_file(device, &loading, card, file, error);
        touch_file = file->number == T5L_TOUCH_SLOT && card_file_matches(file, "*.BIN") ? file : touch_file;
    }
    if (readable && touch_file) {
        device->subject = touch_file->name;
        hmi_check_touch_file(device, dialect, device_panel_for(device, t5l_stored_config(device).panel));
    }
    free(loading.slots.placed.items);
    return readable;
}
