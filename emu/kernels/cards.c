#include "kernels/cards.h"

#include "kernels/models.h"
#include "storage/card_search.h"
#include "storage/t5uic1_formats.h"
#include "storage/unpacking.h"

#include <stdlib.h>

const Model *model_told_by_card(const Card *card)
{
    const Model *model, *told = NULL;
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
    if (told)
        return told;
    if (card_find(card, "[0-9]*.ICL"))
        return model_named("ta");
    if (card_find(card, "[0-9]*.BMP") || has_classic_library(card))
        return model_named("k600plus");
    const CardFile *first = card_find(card, "[0-9]*.JPG [0-9]*.ICO 0T5UIC1.HZK");
    return first && first->number < T5UIC1_SLOTS ? model_named("t5uic1") : NULL;
}

static void check_folder(Device *device, const Card *card, const char *path)
{
    /* A folder of nothing but misnamed files is the card, and each of them has been named. */
    bool is_empty = device->ignored_files == card->files.count &&
                    (!card->files.count || device->misnamed_files < card->files.count);
    char *other_place = card_look_further(card, path, is_empty);
    if (is_empty)
        report(device, D_EMPTY_CARD, "%s holds nothing that %s loads; %s", path, device->model->name,
               other_place ? other_place : "give the folder that is, or holds, DWIN_SET");
    else if (other_place)
        report(device, D_CARD_FURTHER_DOWN, "%s is loaded as a card, but %s", path, other_place);
    free(other_place);
}

static void check_family(Device *device, const Card *card)
{
    const Model *meant = device->kernel->recognise_card(card) ? NULL : model_suggested_by_card(card);
    if (meant && meant->kernel != device->kernel)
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
    uint64_t complaints = count_complaints(&device->diagnostics);
    device->ignored_files = device->misnamed_files = 0;
    bool loaded = device->kernel->load_card(device, &card, error);
    device->subject = NULL;
    if (loaded)
        check_folder(device, &card, path);
    if (loaded && count_complaints(&device->diagnostics) > complaints)
        check_family(device, &card);
    card_close(&card);
    return device_try_saving_flash(device, loaded ? error : NULL) && loaded;
}
