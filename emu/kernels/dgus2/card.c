/* What DGUS II takes from a card. */
#include "kernels/dgus2/card_parts.h"
#include "kernels/models.h"
#include "render/image.h"
#include "storage/dgus/generation.h"
#include "storage/text_forms/card_texts.h"

#include <string.h>

/* One of the four files that describe a screen. */
typedef struct Description {
    const CardFile *file; /* NULL if the card has none */
    bool is_text;
    Buffer contents;
} Description;

/* The relatives of DGUS II count too, so that their owners learn what they have. */
const Model *dgus_recognise_card(const Card *card)
{
    DgusGeneration generation = dgus_generation_of_card(card);
    bool may_be_ta = generation == DGUS_II_SCRAMBLED && card_find(card, "T5LCFG*.CFG");
    return generation == NOT_DGUS || may_be_ta ? NULL : dgus2_kernel.models;
}

/* Of several, the first by name counts, but a 14 file that can be read comes before one that cannot. */
static bool read_description(const Card *card, const DgusCardText *kind, Description *description,
                             Error *error)
{
    if ((description->file = dgus_find_text(card, kind))) {
        description->is_text = true;
        return dgus_compile_text(description->file, &description->contents, error);
    }
    if (kind->slot == DGUS_DISPLAY_SLOT)
        description->file = dgus_display_file(card);
    for (size_t i = 0; !description->file && i < card->files.count; i++)
        if (dgus_file_by_name(&card->files.items[i]) == kind)
            description->file = &card->files.items[i];
    return !description->file || card_file_read(description->file, &description->contents, error);
}

static bool has_contents(const CardFile *file, const Buffer *contents)
{
    Buffer own = {0};
    bool is_same = card_file_read(file, &own, NULL) && own.size == contents->size &&
                   (!own.size || memcmp(own.data, contents->data, own.size) == 0);
    buffer_free(&own);
    return is_same;
}

/* Says what a real module may load in its place. */
static void check_rivals(Device *device, const Card *card, const DgusCardText *kind, const Description *used)
{
    bool has_binary = false;
    for (const CardFile *file = card->files.items; file < card->files.items + card->files.count; file++) {
        bool is_binary = dgus_file_by_name(file) == kind;
        has_binary |= is_binary;
        if (!is_binary || file == used->file || has_contents(file, &used->contents))
            continue;
        if (used->is_text)
            report(device, D_FLASH_OVERLAP,
                   "it counts here, but a real module loads %s, which differs; `vlcm card pack` makes that "
                   "again from the text",
                   file->name);
        else
            report_as_note(device, kind->slot == NO_NUMBER ? D_BAD_CONFIG : D_FLASH_OVERLAP,
                           "it counts here, but a real module may load %s, which differs; remove one",
                           file->name);
    }
    if (!has_binary)
        report(device, D_EMULATOR_ONLY,
               "this text stands for %s here, but a real module ignores it; `vlcm card pack` makes the file",
               kind->file_name);
}

typedef struct Complaints {
    Device *device;
    DiagnosticCode damage;
    bool is_text;
} Complaints;

static void complain(void *context, DgusTrouble trouble, int number, const char *message)
{
    const Complaints *complaints = context;
    (void)number;
    if (trouble == DGUS_DAMAGED)
        report(complaints->device, complaints->damage, "%s; %s", message,
               complaints->is_text ? "correct the text" : "copy the file again, or generate it again");
    else
        report(complaints->device, trouble == DGUS_ODD_VALUE ? D_ODD_CONTROL : D_UNKNOWN_LAYOUT, "%s",
               message);
}

static void check_records(Device *device, const Card *card, int slot, const Description *description)
{
    const Buffer *file = &description->contents;
    DgusFile records = {0};
    Complaints complaints = {device, slot == DGUS_TOUCH_SLOT ? D_BAD_TOUCH_FILE : D_BAD_DISPLAY_FILE,
                             description->is_text};
    bool is_of_other_form =
        file->size >= DGUS_DISPLAY_BYTES && !dgus_has_display_magic(file->data, file->size);
    if (slot == DGUS_TOUCH_SLOT)
        dgus_read_touches(file->data, file->size, &records, complain, &complaints);
    else if (!is_of_other_form)
        dgus_read_displays(file->data, file->size, &records, complain, &complaints);
    else
        report(device, D_OTHER_DGUS,
               "it %s, so no control is shown; vlcm reads the form that begins 14 \"DGUS_2\" 10",
               dgus_generation_of_card(card) == DGUS_II_FIXED_SIZE
                   ? "is in the fixed-size form, which has no index"
                   : "may be scrambled, damaged or no 14 file of DGUS II");
    if (description->is_text)
        dgus_check_typed_controls(device, &records);
    dgus_file_free(&records);
}

static void load_description(Device *device, T5lLoading *loading, const DgusCardText *kind,
                             const Description *description)
{
    Bytes contents = {description->contents.data, description->contents.size};
    device->topic.subject = description->file->name;
    check_rivals(device, loading->card, kind, description);
    if (kind->slot == NO_NUMBER)
        t5l_store_config(device, contents);
    else
        t5l_store_bytes(device, loading, description->file, contents);
    if (kind->slot == DGUS_TOUCH_SLOT || kind->slot == DGUS_DISPLAY_SLOT)
        check_records(device, loading->card, kind->slot, description);
    else if (kind->slot == DGUS_VARIABLES_SLOT && description->is_text)
        dgus_check_typed_values(device, contents);
}

static bool load_database(Device *device, const CardFile *file, Error *error)
{
    enum { PART_BYTES = 4 * KIB, PARTS = 80 };
    CardFile fitting = *file;
    fitting.size = min_size(file->size, (size_t)max_int(0, PARTS - file->number) * PART_BYTES);
    if (fitting.size < file->size)
        report(
            device, D_FLASH_OVERFLOW,
            "its last %zu bytes lie past the end of the database, whose parts of 4 KB are 0 to 79; give it "
            "a lower number",
            file->size - fitting.size);
    return !fitting.size || card_file_copy(&fitting, device->store.memories[T5L_ON_CHIP],
                                           (size_t)file->number * PART_BYTES, error);
}

static bool holds_items(const CardFile *folder)
{
    Card items;
    bool found = card_open_folder(&items, folder->path, NULL) && card_find(&items, IMAGE_PATTERNS " *.wav");
    card_close(&items);
    return found;
}

static bool load_other_file(Device *device, T5lLoading *loading, const CardFile *file, Error *error)
{
    bool is_numbered = file->number != NO_NUMBER,
         has_slot = is_numbered && file->number < loading->slots.slot_count;
    device->topic.subject = file->name;
    if (dgus_file_by_name(file) || dgus_is_source(loading->card, file))
        return true;
    if (file->is_folder ? has_slot && holds_items(file)
                        : card_file_matches(file, "T5L*.BIN") ||
                              (has_slot && card_file_matches(file, "*.ICL *.WAE *.BIN *.HZK *.DZK")))
        return t5l_load_file(device, loading, file, error);
    if (!file->is_folder && is_numbered && card_file_matches(file, "*.LIB"))
        return load_database(device, file, error);
    if (card_file_matches(file, "DWINOS*.BIN"))
        report(device, D_CODE_NOT_RUN,
               "this DWIN OS program is not run, so whatever it does is missing here");
    else if (is_numbered && card_file_matches(file, "*.UIC"))
        report(device, D_UNKNOWN_LAYOUT, "the layout of an assembly file is not public, so it is not used");
    else
        dgus_report_ignored(device, loading->card, file);
    return true;
}

static bool load_files(Device *device, const Card *card, const Description *descriptions, Error *error)
{
    T5lLoading loading = t5l_begin_loading(device, card);
    bool readable = true;
    for (const CardFile *file = card->files.items; readable && file < card->files.items + card->files.count;
         file++) {
        size_t kind = 0;
        while (kind < DGUS_CARD_TEXTS && descriptions[kind].file != file)
            kind++;
        if (kind < DGUS_CARD_TEXTS)
            load_description(device, &loading, &dgus_card_texts[kind], &descriptions[kind]);
        else
            readable = load_other_file(device, &loading, file, error);
    }
    t5l_end_loading(&loading);
    if (readable)
        dgus_report_sources(device, card);
    /* What the controls need may be on a later card, so power-on checks that. */
    device->card.is_vetted[DGUS_DISPLAY_SLOT] = false;
    return readable;
}

static bool refuses_generation(Device *device, const Card *card)
{
    DgusGeneration generation = dgus_generation_of_card(card);
    /* A T5L's project looks like a T5's until its pictures have been packed. */
    bool is_guess = generation == DGUS_II_ON_T5 && !card_find(card, "T5UID*");
    if ((generation != DGUS_I && generation != DGUS_II_ON_T5) ||
        (is_guess && t5l_library(device, t5l_page_library(device), false).pictures))
        return false;
    const char *verb = is_guess ? "may be" : "is", *name = dgus_generation_name(generation);
    const char *cure = is_guess
                           ? "if it is for a T5L, its pictures must be packed into a library such as 32.ICL"
                           : "vlcm runs only DGUS II on the T5L, whose cards have .ICL libraries";
    report(device, D_OTHER_DGUS, "the card %s %s; %s", verb, name, cure);
    report(device, D_EMPTY_CARD, "nothing is loaded, since the card %s %s", verb, name);
    return true;
}

bool dgus_load_card(Device *device, const Card *card, Error *error)
{
    if (refuses_generation(device, card))
        return true;
    Description descriptions[DGUS_CARD_TEXTS] = {0};
    bool readable = true;
    for (size_t i = 0; readable && i < DGUS_CARD_TEXTS; i++) /* so that a typing error leaves flash alone */
        readable = read_description(card, &dgus_card_texts[i], &descriptions[i], error);
    readable = readable && load_files(device, card, descriptions, error);
    for (size_t i = 0; i < DGUS_CARD_TEXTS; i++)
        buffer_free(&descriptions[i].contents);
    return readable;
}
