/* What a classic module takes from an SD card. */
#include "kernels/checks/jpeg_rules.h"
#include "kernels/classic/classic.h"
#include "kernels/slots/download.h"
#include "render/image.h"

#include <stdlib.h>

static const char rule[] =
    "it takes CONFIG.TXT, numbered .BMP pictures, and .BIN, .HZK, .DZK and .ICO files numbered from 0 to 59";

static void complain_of_line(void *device, int line, const char *text)
{
    report(device, D_BAD_CONFIG,
           "line %d, \"%.40s\", is skipped; a setting is written as R1=07, with two hex digits", line, text);
}

static void load_config(Device *device, Buffer *contents)
{
    ConfigText config = config_text_parse(contents, complain_of_line, device);
    int *registers = config.registers;
    size_t unset = 0;
    while (unset < CONFIG_REGISTERS && registers[unset] == REGISTER_UNSET)
        unset++;
    if (unset == CONFIG_REGISTERS)
        report_as_note(device, D_BAD_CONFIG, "it sets nothing; write one setting a line, such as R1=07");
    if (registers[R_BAUD] > (int)classic_last_baud_code(device)) {
        report(device, D_BAD_CONFIG, "R1 is %02X, and the baud codes of %s are 00 to %02X; it is skipped",
               registers[R_BAUD], device->model->name, classic_last_baud_code(device));
        registers[R_BAUD] = REGISTER_UNSET;
    }
    for (unsigned number = 0; number <= R_DIVISOR_LOW; number++)
        if (registers[number] != REGISTER_UNSET)
            settings_write(device, SETTING_REGISTERS + number, (uint32_t)registers[number]);
    if (registers[R_BAUD] == 0x11 && !classic_register(device, R_DIVISOR_HIGH) &&
        !classic_register(device, R_DIVISOR_LOW))
        report(device, D_BAD_CONFIG,
               "R1=11 takes its rate from R5 and R9; set them to 6250000 divided by the baud rate");
    if (registers[R_BRIGHT] > 0x40 || registers[R_DIM] > 0x40)
        report(device, D_BAD_CONFIG,
               "R6 and R7 are levels from 00 to 40; a higher one is taken as full here");
    if (registers[R_PARA2] != REGISTER_UNSET && registers[R_PARA2] != 0xFF && !device_is(device, SINCE_H600))
        report(device, D_BAD_CONFIG, "R3 sets Para2, which %s lacks; remove it, or choose h600 or k600plus",
               device->model->name);
}

static void load_picture(Device *device, const CardFile *file, Bytes contents, Size panel)
{
    Error error;
    Surface *picture = image_decode(contents.data, contents.size, &error);
    if (!picture) {
        report(device, D_DAMAGED_PICTURE, "%s; save it again as a 24-bit BMP", error.message);
        return;
    }
    if (image_format(contents.data, contents.size) != IMAGE_BMP || contents.size < 30 ||
        little_endian(contents.data + 28, 2) != 24)
        report(device, D_EMULATOR_ONLY,
               "it is loaded here, but a real module wants a 24-bit BMP; `vlcm card pack` converts it");
    check_picture_size(device, picture->size, panel, "the picture");
    picture = surface_fit(picture, panel);
    classic_store_picture(device, file->number, picture);
    surface_release(picture);
}

static void load_sound(Device *device, const CardFile *file, Bytes contents)
{
    Memory *sounds = device->store.memories[CLASSIC_SOUNDS];
    size_t start = (size_t)file->number * SOUND_SLOT_BYTES, size = min_size(contents.size, SOUND_SLOT_BYTES);
    memory_erase(sounds, start, SOUND_SLOT_BYTES);
    memory_write(sounds, start, contents.data, size);
    Clip clip;
    Error error;
    if (!clip_from_wav(sounds, start, size, &clip, &error))
        report(device, D_DAMAGED_SOUND, "%s", error.message);
}

static void check_library(Device *device, int slot, size_t length)
{
    const Memory *slots = device->store.memories[SLOT_MEMORY];
    size_t start = classic_slot_start(slot);
    if (!classic_is_library(slots, start, length)) {
        report(device, D_DAMAGED_LIBRARY,
               "it is not a K600+ icon library, or has no icons; make one with `vlcm card pack`");
        return;
    }
    for (size_t number = 0; number < CLASSIC_ICONS; number++) {
        uint8_t entry[CLASSIC_ICON_ENTRY_BYTES];
        ClassicIcon icon;
        memory_read(slots, start + number * sizeof entry, entry, sizeof entry);
        if (classic_icon_parse(entry, &icon) && icon.offset + rgb565_bytes(icon.size) > length) {
            report(device, D_DAMAGED_LIBRARY,
                   "the file is cut short, inside or before icon %zu; copy it again", number);
            return;
        }
    }
}

static void check_key_file(Device *device)
{
    size_t length = slot_file_length(device, SLOT_KEYS);
    uint8_t bytes[KEY_RECORD_BYTES];
    for (size_t index = 0, at = 0; at < length; index++, at += sizeof bytes) {
        memory_read(device->store.memories[SLOT_MEMORY], classic_slot_start(SLOT_KEYS) + at, bytes,
                    sizeof bytes);
        KeyRecord record = key_record_in(bytes);
        int picture = record.next_page >> 8 == KEY_PASTES ? record.cutting.picture : record.next_page;
        if (is_none(record.page))
            return;
        if (at + sizeof bytes > length)
            report(device, D_BAD_TABLE, "it is cut short: record %zu has %zu of its 22 bytes; copy it again",
                   index, length - at);
        else if (!is_none(picture) && !classic_has_picture(device, picture))
            report(device, D_BAD_TABLE,
                   "record %zu shows picture %d, which is missing; add the picture, or correct the record",
                   index, picture);
    }
}

static bool load_into_slot(Device *device, Download *download, const CardFile *file, Error *error)
{
    if (!card_file_copy(file, download->memory, slots_place_file(device, download, file, file->size), error))
        return false;
    if (card_file_matches(file, "*.ICO"))
        check_library(device, file->number, file->size);
    return true;
}

static bool load_icon_folder(Device *device, Download *download, const CardFile *folder)
{
    Buffer library = {0};
    if (pack_folder(device, folder, FORMAT_CLASSIC_ICO, &library))
        memory_write(download->memory, slots_place_file(device, download, folder, library.size), library.data,
                     library.size);
    buffer_free(&library);
    return true;
}

static bool load_file(Device *device, Download *download, const CardFile *file, Size panel, Error *error)
{
    bool numbered = file->number != NO_NUMBER && !file->is_folder;
    bool is_config = card_file_matches(file, "CONFIG.TXT");
    bool is_picture = numbered && card_file_matches(file, IMAGE_PATTERNS);
    bool is_sound = numbered && file->number <= UINT8_MAX && card_file_matches(file, "*.WAV");
    if (file->number >= 0 && file->number < CLASSIC_SLOTS &&
        (file->is_folder || card_file_matches(file, "*.BIN *.HZK *.DZK *.ICO")))
        return file->is_folder ? load_icon_folder(device, download, file)
                               : load_into_slot(device, download, file, error);
    if (!is_config && !is_picture && !is_sound) {
        report_ignored_file(device, file, rule);
        return true;
    }
    Buffer contents = {0};
    bool readable = card_file_read(file, &contents, error);
    if (readable && is_config)
        load_config(device, &contents);
    else if (readable && is_picture)
        load_picture(device, file, (Bytes){contents.data, contents.size}, panel);
    else if (readable)
        load_sound(device, file, (Bytes){contents.data, contents.size});
    buffer_free(&contents);
    return readable;
}

bool classic_load_card(Device *device, const Card *card, Error *error)
{
    Size panel = display_panel_for(device, (Size){0, 0});
    Download download = {.memory = device->store.memories[SLOT_MEMORY],
                         .slot_count = CLASSIC_SLOTS,
                         .slot_start = classic_slot_start};
    const CardFile *last_picture = NULL;
    bool readable = true;
    for (const CardFile *file = card->files.items; readable && file < card->files.items + card->files.count;
         file++) {
        device->topic.subject = file->name;
        if (file->number != NO_NUMBER && card_file_matches(file, IMAGE_PATTERNS)) {
            if (last_picture && last_picture->number == file->number)
                report_same_number(device, last_picture);
            last_picture = file;
        }
        readable = load_file(device, &download, file, panel, error);
    }
    for (size_t i = 0; readable && i < download.placed.count; i++) {
        const CardFile *file = download.placed.items[i].file;
        device->topic.subject = file->name;
        if (file->number == SLOT_TOUCH && card_file_matches(file, "*.BIN"))
            check_touch_file(device, &classic_traits, panel);
        if (file->number == SLOT_KEYS && card_file_matches(file, "*.BIN"))
            check_key_file(device);
    }
    free(download.placed.items);
    return readable;
}
