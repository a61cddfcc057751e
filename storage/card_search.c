#include "storage/card_search.h"

#include "base/file.h"
#include "base/numbers.h"
#include "base/os/text.h"
#include "storage/clones.h"
#include "storage/dgus/generation.h"

#include <stdlib.h>
#include <string.h>

/* A home folder may be given by mistake, and the answer must still come at once. */
enum { MAX_FOLDERS_SEARCHED = 2000, MAX_CARDS_NAMED = 3 };

static const char archives[] = "*.zip *.rar *.7z *.tar *.tgz *.gz *.xz *.bz2 *.zst";

bool check_not_foreign_file(const char *path, Error *error)
{
    if (!path_exists(path) || path_is_folder(path))
        return true;
    CardFile file = {.name = (char *)path_name(path)};
    if (clone_maker_of_file(&file)) {
        char *sentence = clone_describe(clone_maker_of_file(&file), path);
        error_set(error, "%s", sentence);
        free(sentence);
        return false;
    }
    return !card_file_matches(&file, archives) ||
           FAIL(error, "%s is an archive; unpack it, and give the folder that is, or holds, DWIN_SET", path);
}

/* People keep copies such as DWIN_SET_v2. */
static bool is_named_as_card(const char *path)
{
    return same_start_ignoring_case(path_name(path), "DWIN_SET", strlen("DWIN_SET"));
}

static void add_folders_in(const char *folder, Names *folders)
{
    Names names = {0};
    folder_list(folder, &names, NULL);
    for (size_t i = 0; i < names.count && folders->count < MAX_FOLDERS_SEARCHED; i++) {
        char *path = path_join(folder, names.items[i]);
        if (path_is_folder(path))
            LIST_ADD(*folders, xstrdup(path));
        free(path);
    }
    names_free(&names);
}

/* The nearest come first. */
static Names find_below(const Card *card, bool in_numbered_folders, bool (*is_wanted)(const char *path))
{
    Names folders = {0}, found = {0};
    for (const CardFile *file = card->files.items; file < card->files.items + card->files.count; file++)
        if (file->is_folder && !file->is_in_root && (in_numbered_folders || file->number == NO_NUMBER))
            LIST_ADD(folders, xstrdup(file->path));
    for (size_t i = 0; i < folders.count; i++) {
        if (is_wanted(folders.items[i]))
            LIST_ADD(found, xstrdup(folders.items[i]));
        else if (folders.count < MAX_FOLDERS_SEARCHED)
            add_folders_in(folders.items[i], &folders);
    }
    names_free(&folders);
    return found;
}

/* One that is written as text is seldom called DWIN_SET. */
static bool is_dgus_card(const char *path)
{
    Card card;
    bool found = card_open_folder(&card, path, NULL) && dgus_generation_of_card(&card) == DGUS_II;
    card_close(&card);
    return found;
}

char *card_look_further(const Card *card, const char *path, bool is_empty)
{
    if (!is_empty && (card->is_in_dwin_set || is_named_as_card(path)))
        return NULL;
    Names found = find_below(card, is_empty, is_named_as_card);
    if (!found.count && is_empty) {
        names_free(&found);
        found = find_below(card, true, is_dgus_card);
    }
    const CardFile *archive = is_empty ? card_find(card, archives) : NULL;
    Buffer clause = {0};
    for (size_t i = 0; i < min_size(found.count, MAX_CARDS_NAMED); i++)
        buffer_printf(&clause, i ? ", or %s" : "the card may be further down: give %s", found.items[i]);
    if (found.count > MAX_CARDS_NAMED)
        buffer_printf(&clause, ", or one of %zu more", found.count - MAX_CARDS_NAMED);
    if (!found.count && archive)
        buffer_printf(&clause, "%s is an archive, so unpack it first", archive->name);
    names_free(&found);
    return clause.size ? buffer_text(&clause) : NULL;
}

static const char *clone_maker_at(const char *path)
{
    Card card;
    const char *maker = card_open_folder(&card, path, NULL) ? clone_maker_of_card(&card) : NULL;
    card_close(&card);
    return maker;
}

static bool is_clone(const char *path)
{
    return clone_maker_at(path) != NULL;
}

char *card_look_for_clone(const Card *card, const char *path, bool is_empty)
{
    const char *maker = clone_maker_of_card(card);
    if (maker)
        return clone_describe(maker, path);
    if (!is_empty && (card->is_in_dwin_set || is_named_as_card(path)))
        return NULL;
    Names cards = find_below(card, is_empty, is_named_as_card), clones = find_below(card, is_empty, is_clone);
    bool has_dwin_set = false;
    for (size_t i = 0; i < cards.count; i++)
        has_dwin_set |= !is_clone(cards.items[i]);
    maker = clones.count && !has_dwin_set ? clone_maker_at(clones.items[0]) : NULL;
    char *sentence = maker ? clone_describe(maker, clones.items[0]) : NULL;
    names_free(&cards);
    names_free(&clones);
    return sentence;
}
