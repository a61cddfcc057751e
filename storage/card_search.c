#include "storage/card_search.h"

#include "base/file.h"
#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

/* A home folder may be given by mistake, and the answer must still come at once. */
enum { MAX_FOLDERS_SEARCHED = 2000, MAX_CARDS_NAMED = 3 };

static const char archives[] = "*.zip *.rar *.7z *.tar *.tgz *.gz *.xz *.bz2 *.zst";

bool check_not_archive(const char *path, Error *error)
{
    return !path_exists(path) || path_is_folder(path) ||
           !card_file_matches(&(CardFile){.name = (char *)path_name(path)}, archives) ||
           FAIL(error, "%s is an archive; unpack it, and give the folder that is, or holds, DWIN_SET", path);
}

/* People keep copies such as DWIN_SET_v2. */
static bool is_named_as_card(const char *path)
{
    return strncasecmp(path_name(path), "DWIN_SET", strlen("DWIN_SET")) == 0;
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
static Names find_cards_below(const Card *card, bool in_numbered_folders)
{
    Names folders = {0}, found = {0};
    for (const CardFile *file = card->files.items; file < card->files.items + card->files.count; file++)
        if (file->is_folder && !file->is_in_root && (in_numbered_folders || file->number == NO_NUMBER))
            LIST_ADD(folders, xstrdup(file->path));
    for (size_t i = 0; i < folders.count; i++) {
        if (is_named_as_card(folders.items[i]))
            LIST_ADD(found, xstrdup(folders.items[i]));
        else if (folders.count < MAX_FOLDERS_SEARCHED)
            add_folders_in(folders.items[i], &folders);
    }
    names_free(&folders);
    return found;
}

char *card_look_further(const Card *card, const char *path, bool is_empty)
{
    if (!is_empty && (card->is_in_dwin_set || is_named_as_card(path)))
        return NULL;
    Names found = find_cards_below(card, is_empty);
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
