#include "storage/clones.h"

#include "base/file.h"

#include <stdlib.h>

/* DWIN's editor also writes .tft files, so the ending alone does not tell. */
static const char tjc_files[] = "tjc*.tft";
static const char dacai_files[] = "*.zico truefont.ini firmware.zlib dcboot.bin";
static const char dacai_folders[] = "icon image truefont";

const char *clone_maker_of_file(const CardFile *file)
{
    return card_file_matches(file, dacai_files) ? "DACAI" : card_file_matches(file, tjc_files) ? "TJC" : NULL;
}

static bool is_named(const Card *card, const char *patterns)
{
    return card_file_matches(&(CardFile){.name = (char *)path_name(card->folder)}, patterns);
}

/* Cameras also make a folder named PRIVATE, and people rename DACAI's. */
static bool is_dacai_folder(const Card *card)
{
    if (card_find(card, dacai_files))
        return true;
    if (is_named(card, "private") && card_find(card, "config.txt icon image truefont") &&
        !card_find(card, "[0-9]*"))
        return true;
    bool found = false;
    for (const CardFile *file = card->files.items; file < card->files.items + card->files.count; file++) {
        Card inner = {0};
        found |= file->is_folder && card_file_matches(file, dacai_folders) &&
                 card_open_folder(&inner, file->path, NULL) && card_find(&inner, dacai_files);
        card_close(&inner);
    }
    return found;
}

/* Its numbered JPEGs would pass for a T5UIC1's card. */
static bool lies_in_dacai_folder(const Card *card)
{
    if (!is_named(card, dacai_folders))
        return false;
    char *path = path_folder(card->folder);
    Card parent;
    bool found = card_open_folder(&parent, path, NULL) && is_dacai_folder(&parent);
    card_close(&parent);
    free(path);
    return found;
}

const char *clone_maker_of_card(const Card *card)
{
    if (!card->folder ||
        card_find(card, "T5UIC1.CFG T5LCFG*.CFG [0-9]*.ICO [0-9]*.ICL [0-9]*.BMP [0-9]*.HZK [0-9]*.BIN"))
        return NULL;
    if (is_named(card, "TJC_SET*") || card_find(card, tjc_files))
        return "TJC";
    return is_dacai_folder(card) || lies_in_dacai_folder(card) ? "DACAI" : NULL;
}

char *clone_describe(const char *maker, const char *path)
{
    return xformat("%s is for a %s screen, a look-alike whose files are not DWIN's; give the DWIN_SET folder "
                   "of the same release",
                   path, maker);
}
