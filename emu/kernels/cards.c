#include "kernels/cards.h"

#include "kernels/models.h"
#include "kernels/slots/download.h"
#include "kernels/slots/slots.h"
#include "storage/card_search.h"
#include "storage/clones.h"
#include "storage/dgus/generation.h"
#include "storage/t5uic1_formats.h"
#include "storage/tables.h"
#include "storage/unpacking.h"

#include <stdlib.h>

const Model *model_told_by_card(const Card *card)
{
    if (clone_maker_of_card(card)) /* DACAI's config.txt looks just like a classic one */
        return NULL;
    const Model *model, *told = dgus2_kernel.recognise_card(card); /* first, since its CFG looks like TA's */
    for (size_t i = 0; !told && (model = model_at(i)); i += model->kernel->model_count)
        told = model->kernel->recognise_card(card);
    return told;
}

static bool has_classic_library(const Card *card)
{
    const CardFile *file = card_find(card, "[0-9]*.ICO");
    Buffer contents = {0};
    LibraryFormat format;
    bool found = file && card_file_read(file, &contents, NULL) &&
                 library_format_of(contents.data, contents.size, &format) && format == FORMAT_CLASSIC_ICO;
    buffer_free(&contents);
    return found;
}

const Model *model_suggested_by_card(const Card *card)
{
    const Model *told = model_told_by_card(card);
    if (told || clone_maker_of_card(card))
        return told;
    if (card_find(card, "14_display.txt"))
        return model_named("dgus2");
    if (card_find(card, "[0-9]*.ICL"))
        return model_named("ta");
    if (card_find(card, "[0-9]*.WAE"))
        return model_named("aiot");
    if (card_find(card, "[0-9]*.BMP") || has_classic_library(card))
        return model_named("k600plus");
    const CardFile *first = card_find(card, "[0-9]*.JPG [0-9]*.ICO 0T5UIC1.HZK");
    return first && first->number < T5UIC1_SLOTS ? model_named("t5uic1") : NULL;
}

static void check_folder(Device *device, const Card *card, const char *path)
{
    /* A folder of nothing but misnamed files is the card, and each of them has been named. */
    bool is_empty = device->card.ignored_files == card->files.count &&
                    (!card->files.count || device->card.misnamed_files < card->files.count);
    char *other_place = card_look_further(card, path, is_empty);
    /* A folder such as 1.0.4 passes for a library, so that something was loaded does not make it a card. */
    bool has_dwin_files = device->card.ignored_files < card->files.count && model_suggested_by_card(card);
    char *clone = card_look_for_clone(card, path, !has_dwin_files);
    if (clone)
        (has_dwin_files ? report_as_note : report)(device, D_CLONE_CARD, "%s", clone);
    if (is_empty && clone)
        report(device, D_EMPTY_CARD, "nothing is loaded, since %s", clone);
    else if (is_empty)
        report(device, D_EMPTY_CARD, "%s holds nothing that %s loads; %s", path, device->model->name,
               other_place ? other_place : "give the folder that is, or holds, DWIN_SET");
    else if (other_place)
        report(device, D_CARD_FURTHER_DOWN, "%s is loaded as a card, but %s", path, other_place);
    free(other_place);
    free(clone);
}

/* Only a note, because a host that takes touches as coordinates needs no touch file. */
static void check_touch_file_name(Device *device, const Card *card)
{
    int slot = device->kernel->slot_plan ? slot_plan(device)->touch_slot : NO_NUMBER;
    const CardFile *unnumbered = NULL, *numbered = NULL;
    for (const CardFile *file = card->files.items; file < card->files.items + card->files.count; file++) {
        unnumbered = is_editors_touch_file(file) ? file : unnumbered;
        numbered = file->number == slot && card_file_matches(file, "*.BIN *.UIF") ? file : numbered;
    }
    if (!unnumbered)
        return;
    device->topic.subject = unnumbered->name;
    if (slot == NO_NUMBER)
        report(device, D_OTHER_FILE,
               "this is the touch file of DWIN's editor, and a T5UIC1 has no touch panel");
    else if (numbered)
        report(device, D_OTHER_FILE, "the module ignores this touch file of DWIN's editor, and takes %s",
               numbered->name);
    else
        report_as_note(device, D_IGNORED_FILE,
                       "this is the touch file of DWIN's editor, and the module ignores it under this name; "
                       "rename it to %d_touch.bin",
                       slot);
    device->topic.subject = NULL;
}

/* DGUS II tells of its own relatives, and of a T5L card without a 14 file. */
static void check_family(Device *device, const Card *card, bool has_complaints)
{
    bool is_dgus = device->kernel == &dgus2_kernel;
    DgusGeneration generation = is_dgus ? NOT_DGUS : dgus_generation_of_card(card);
    if (generation != NOT_DGUS) {
        report(device, D_OTHER_FAMILY, "the card's files look meant %s, and not for %s; %s",
               dgus_generation_name(generation), device->model->name,
               generation == DGUS_I || generation == DGUS_II_ON_T5 ? "vlcm has no model of that"
                                                                   : "try --model dgus2");
        return;
    }
    const Model *meant =
        !has_complaints || device->kernel->recognise_card(card) ? NULL : model_suggested_by_card(card);
    if (meant && meant->kernel != device->kernel && !(is_dgus && meant == model_named("ta")))
        report(device, D_OTHER_FAMILY,
               "the card's files look meant for the %s family, and not for %s; try --model %s",
               meant->kernel->name, device->model->name, meant->name);
}

static uint64_t count_complaints(const Diagnostics *diagnostics)
{
    uint64_t count = 0;
    for (size_t i = 0; i < diagnostics->in_order.count; i++)
        count +=
            diagnostics->in_order.items[i]->severity == VLCM_NOTE ? 0 : diagnostics->in_order.items[i]->count;
    return count;
}

bool load_card(Device *device, const char *path, Error *error)
{
    Card card;
    if (!card_open(&card, path, error))
        return false;
    uint64_t complaints = count_complaints(&device->events.diagnostics);
    device->card.ignored_files = device->card.misnamed_files = 0;
    bool loaded = device->kernel->load_card(device, &card, error);
    device->topic.subject = NULL;
    if (loaded) {
        check_touch_file_name(device, &card);
        check_folder(device, &card, path);
    }
    if (loaded)
        check_family(device, &card, count_complaints(&device->events.diagnostics) > complaints);
    card_close(&card);
    return store_try_saving(device, loaded ? error : NULL) && loaded;
}
