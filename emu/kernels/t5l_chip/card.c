/* What a T5L takes from an SD card. */
#include "kernels/program/program.h"
#include "kernels/slots/download.h"
#include "kernels/t5l_chip/chip.h"

#include <stdlib.h>
#include <string.h>

enum { ROOT_TABLES_BYTES = 8 * 32768 };
#define USER_PROGRAM "T5L51*.BIN"

static const char rule[] =
    "it takes T5LCFG*.CFG, and .ICL, .WAE, .BIN, .HZK and .DZK files whose names begin with a slot's number; "
    "pictures go in a library, or in a numbered folder such as 32_pages";

static void format_flash(Device *device)
{
    const SlotPlan *plan = slot_plan(device);
    memory_erase(device->store.memories[SLOT_MEMORY], 0, memory_size(device->store.memories[SLOT_MEMORY]));
    for (int slot = 0; slot < plan->slot_count; slot++)
        slot_note_file(device, slot, 0);
    report(device, D_FLASH_FORMATTED, "it formats the flash, which erases the factory's fonts too");
}

void t5l_store_config(Device *device, Bytes contents)
{
    T5lConfig config;
    Error reason;
    if (!t5l_config_parse(contents.data, contents.size, &config, &reason)) {
        report(device, D_BAD_CONFIG, "%s, so the module ignores it", reason.message);
    } else if (config.is_aiot != device_is(device, AIOT)) {
        report(device, D_BAD_CONFIG, "it is for model %s, so %s ignores it", config.is_aiot ? "aiot" : "ta",
               device->model->name);
    } else {
        uint8_t stored[T5L_CONFIG_BYTES] = {0};
        memcpy(stored, contents.data, min_size(contents.size, sizeof stored));
        t5l_check_config(device, &config, stored);
        if (!config.panel.width &&
            t5l_stored_config(device).panel.width) /* a file without a panel leaves the old one */
            memory_read(device->store.memories[T5L_CONFIG], T5L_PANEL_FIELDS, stored + T5L_PANEL_FIELDS,
                        T5L_PANEL_FIELD_BYTES);
        memory_write(device->store.memories[T5L_CONFIG], 0, stored, sizeof stored);
        if (config.formats_flash)
            format_flash(device);
    }
}

static bool load_config(Device *device, const CardFile *file, Error *error)
{
    Buffer contents = {0};
    bool readable = card_file_read(file, &contents, error);
    if (readable)
        t5l_store_config(device, (Bytes){contents.data, contents.size});
    buffer_free(&contents);
    return readable;
}

static size_t place_in_slots(Device *device, T5lLoading *loading, const CardFile *file, size_t length)
{
    t5l_check_factory_files(device, file, length);
    device->card.is_vetted[file->number] = true;
    if (!device_is(device, DGUS2) || !file->number)
        return slots_place_file(device, &loading->slots, file, length);
    /* A control of DGUS II gives its own cell, so a font may have any length. */
    slot_note_file(device, file->number, length);
    return download_place(device, &loading->slots, file, length);
}

void t5l_store_bytes(Device *device, T5lLoading *loading, const CardFile *file, Bytes contents)
{
    size_t start = place_in_slots(device, loading, file, contents.size);
    size_t room = loading->slots.slot_start(loading->slots.slot_count) - start;
    memory_write(loading->slots.memory, start, contents.data, min_size(contents.size, room));
}

static size_t place_on_card(Device *device, T5lLoading *loading, const CardFile *file, size_t length)
{
    if (!file->is_in_root)
        report(device, D_EMULATOR_ONLY,
               "it plays here, but a real module looks for numbers from 32768 on beside DWIN_SET, not in it");
    size_t start = loading->root_used;
    loading->root_used += length;
    memory_erase(device->store.memories[T5L_CARD_ROOT], start, length);
    return start;
}

static bool store(Device *device, T5lLoading *loading, const CardFile *file, const Card *folder, Error *error)
{
    size_t length = folder ? folder_library_size(folder) : file->size;
    bool plays_from_card = file->number >= FIRST_ROOT_FILE;
    Memory *memory = plays_from_card ? device->store.memories[T5L_CARD_ROOT] : loading->slots.memory;
    size_t end = plays_from_card ? memory_size(memory) : loading->slots.slot_start(loading->slots.slot_count);
    if (plays_from_card && length > end - loading->root_used)
        return FAIL(error, "cannot load %s: vlcm takes 4 GB of files from a card's root", file->path);
    size_t start = (plays_from_card ? place_on_card : place_in_slots)(device, loading, file, length);
    if (!(folder ? folder_library_write(folder, memory, start, error)
                 : card_file_copy(file, memory, start, error)))
        return false;
    if (start + length > end) /* TA's flash ends before the memory does */
        memory_erase(memory, end, start + length - end);
    Library library = library_at(memory, start);
    if (library.kind == LIBRARY_WAV)
        library_limit_wav(memory, start, length);
    t5l_check_contents(device, file, &library, min_size(length, end - start));
    for (int is_sound = 0; plays_from_card && is_sound < 2; is_sound++)
        if (is_sound ? library.sounds : library.pictures)
            t5l_note_root_file(device, file->number, is_sound, start);
    return true;
}

const CardFile *t5l_touch_file(const Card *card)
{
    const CardFile *found = NULL;
    for (size_t i = 0; i < card->files.count; i++)
        if (card->files.items[i].number == T5L_TOUCH_SLOT &&
            card_file_matches(&card->files.items[i], "*.BIN"))
            found = &card->files.items[i];
    return found;
}

static bool store_uif(Device *device, T5lLoading *loading, const Card *card, const CardFile *file,
                      Error *error)
{
    report(device, D_UNKNOWN_LAYOUT,
           "its layout is not public, so it is not used; give the buttons as 13_touch.bin, and the rest as "
           "--page-library and --boot-page");
    if (file->number == T5L_TOUCH_SLOT && t5l_touch_file(card))
        return true;
    bool readable = store(device, loading, file, NULL, error);
    slot_note_file(device, file->number, 1); /* too short for a touch record */
    return readable;
}

static bool store_folder(Device *device, T5lLoading *loading, const CardFile *file, Error *error)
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

/* DWIN's own program for the second core takes the place of a user's from an earlier card. */
static bool load_program(Device *device, const Card *card, const CardFile *file, Error *error)
{
    Memory *code = device->store.memories[T5L_CODE];
    bool is_users = card_file_matches(file, USER_PROGRAM);
    if (is_users || (card_file_matches(file, "T5L_OS*") && !card_find(card, USER_PROGRAM)))
        memory_erase(code, 0, memory_size(code));
    if (!is_users) {
        report_as_note(device, D_CODE_NOT_RUN, "a kernel upgrade is not run; `--model` chooses the kernel");
        return true;
    }
    if (!card_file_copy(file, code, 0, error))
        return false;
    program_find_map(device, card, file);
    program_check_code(device);
    return true;
}

static bool is_plain_wav(const CardFile *file)
{
    return !file->is_folder && card_file_matches(file, "*.WAV");
}

/* No module loads one. On AIoT it stands for a .WAM, wherever it does no harm. */
static bool load_wav(Device *device, T5lLoading *loading, const CardFile *file, Error *error)
{
    if (!device_is(device, AIOT))
        report_as_note(device, D_IGNORED_FILE, "the module ignores this file; this kernel plays no sounds");
    else if (file->number >= FIRST_ROOT_FILE || t5l_has_room_for_wav(device, &loading->slots, file))
        return store(device, loading, file, NULL, error);
    device->card.ignored_files++;
    device->card.misnamed_files += device_is(device, AIOT);
    return true;
}

bool t5l_load_file(Device *device, T5lLoading *loading, const CardFile *file, Error *error)
{
    const Card *card = loading->card;
    bool has_slot = file->number >= 0 && file->number < loading->slots.slot_count;
    bool plays_from_card =
        file->number >= FIRST_ROOT_FILE && file->number <= UINT16_MAX && device_is(device, AIOT);
    if (!file->is_folder && card_file_matches(file, "T5LCFG*.CFG"))
        return load_config(device, file, error);
    if (card_file_matches(file, "T5L*.BIN"))
        return load_program(device, card, file, error);
    if (is_plain_wav(file) &&
        (has_slot || plays_from_card || (!device_is(device, AIOT) && !file->is_in_root)))
        return load_wav(device, loading, file, error);
    if ((has_slot || plays_from_card) && file->is_folder)
        return store_folder(device, loading, file, error);
    if (has_slot && card_file_matches(file, "*.UIF"))
        return store_uif(device, loading, card, file, error);
    if ((has_slot || plays_from_card) &&
        card_file_matches(file, "*.ICL *.ICM *.WAE *.WAM *.GTF *.BIN *.HZK *.DZK"))
        return store(device, loading, file, NULL, error);
    report_ignored_file(device, file, rule);
    return true;
}

T5lLoading t5l_begin_loading(Device *device, const Card *card)
{
    const SlotPlan *plan = slot_plan(device);
    /* The card before this one is no longer in the socket. */
    memory_erase(device->store.memories[T5L_CARD_ROOT], 0, ROOT_TABLES_BYTES);
    return (T5lLoading){card,
                        {.memory = device->store.memories[SLOT_MEMORY],
                         .slot_count = plan->slot_count,
                         .slot_start = plan->slot_start},
                        ROOT_TABLES_BYTES};
}

void t5l_end_loading(T5lLoading *loading)
{
    free(loading->slots.placed.items);
}

bool t5l_load_files(Device *device, const Card *card, Error *error)
{
    T5lLoading loading = t5l_begin_loading(device, card);
    bool readable = true;
    for (int wavs = 0; wavs < 2; wavs++) { /* WAV files come last, since they take only what is left */
        for (size_t i = 0; readable && i < card->files.count; i++) {
            const CardFile *file = &card->files.items[i];
            device->topic.subject = file->name;
            readable = is_plain_wav(file) != wavs || t5l_load_file(device, &loading, file, error);
        }
    }
    t5l_end_loading(&loading);
    return readable;
}
