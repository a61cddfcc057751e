#include "storage/card.h"

#include "base/file.h"
#include "base/numbers.h"
#include "base/unicode.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define MAX_CARD_FILE (512 * MIB)

static int leading_number(const char *name)
{
    if (!isdigit((unsigned char)*name))
        return NO_NUMBER;
    int number = 0;
    for (; isdigit((unsigned char)*name); name++)
        number = min_int(number * 10 + *name - '0', 99999999);
    return number;
}

/* Archives made on Chinese Windows unpack with GBK names. */
static char *name_as_utf8(const char *name)
{
    Buffer converted = {0};
    size_t size = strlen(name);
    if (utf8_is_valid((const uint8_t *)name, size) ||
        !convert_charset("GBK", "UTF-8", name, size, &converted))
        buffer_puts(&converted, name);
    return buffer_text(&converted);
}

static int compare_files(const void *first, const void *second)
{
    const CardFile *a = first, *b = second;
    return a->number != b->number ? a->number - b->number : strcmp(a->name, b->name);
}

static bool list_files(Card *card, const char *folder, Error *error)
{
    Names names = {0};
    if (!folder_list(folder, &names, error))
        return false;
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (strcasecmp(name, "Thumbs.db") == 0 || strcasecmp(name, "desktop.ini") == 0 ||
            strcmp(name, "__MACOSX") == 0)
            continue;
        char *path = path_join(folder, name);
        LIST_ADD(card->files,
                 (CardFile){path, name_as_utf8(name), leading_number(name), path_is_folder(path)});
    }
    names_free(&names);
    if (card->files.count)
        qsort(card->files.items, card->files.count, sizeof(CardFile), compare_files);
    return true;
}

bool card_open(Card *card, const char *path, Error *error)
{
    Card root = {0};
    *card = (Card){0};
    if (!list_files(&root, path, error))
        return false;
    const CardFile *inner = card_find(&root, "DWIN_SET");
    if (!inner || !inner->is_folder) {
        *card = root;
        return true;
    }
    bool listed = list_files(card, inner->path, error);
    card_close(&root);
    return listed;
}

void card_close(Card *card)
{
    for (size_t i = 0; i < card->files.count; i++) {
        free(card->files.items[i].path);
        free(card->files.items[i].name);
    }
    free(card->files.items);
    *card = (Card){0};
}

bool card_file_read(const CardFile *file, Buffer *contents, Error *error)
{
    struct stat status;
    contents->size = 0;
    if (stat(file->path, &status) == 0 && !S_ISREG(status.st_mode))
        return FAIL(error, "cannot read %s: it is not an ordinary file", file->path);
    return file_read(file->path, MAX_CARD_FILE, contents, error);
}

bool card_file_matches(const CardFile *file, const char *patterns)
{
    while (*patterns) {
        char pattern[32];
        int length = (int)strcspn(patterns, " ");
        snprintf(pattern, sizeof pattern, "%.*s", length, patterns);
        if (fnmatch(pattern, file->name, FNM_CASEFOLD) == 0)
            return true;
        patterns += length + (patterns[length] == ' ');
    }
    return false;
}

const CardFile *card_find(const Card *card, const char *patterns)
{
    for (size_t i = 0; i < card->files.count; i++)
        if (card_file_matches(&card->files.items[i], patterns))
            return &card->files.items[i];
    return NULL;
}
