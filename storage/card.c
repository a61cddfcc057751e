#include "storage/card.h"

#include "base/file.h"
#include "base/numbers.h"
#include "base/os/text.h"
#include "base/unicode.h"
#include "render/image.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_CARD_FILE (128 * MIB)

int leading_number(const char *name)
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
    return a->number != b->number ? a->number - b->number : compare_naturally(a->name, b->name);
}

static bool is_clutter(const char *name)
{
    return same_ignoring_case(name, "Thumbs.db") || same_ignoring_case(name, "desktop.ini") ||
           strcmp(name, "__MACOSX") == 0;
}

static bool list_files(Card *card, const char *folder, bool is_root, Error *error)
{
    const int first_played_from_root = 32768;
    Names names = {0};
    if (!folder_list(folder, &names, error))
        return false;
    if (!is_root)
        card->folder = path_seen_from(NULL, folder);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (is_clutter(name) || (is_root && leading_number(name) < first_played_from_root))
            continue;
        char *path = path_join(folder, name);
        FileFacts facts = path_facts(path);
        LIST_ADD(card->files, (CardFile){path, name_as_utf8(name), leading_number(name), (size_t)facts.size,
                                         facts.kind == FILE_FOLDER, is_root});
    }
    names_free(&names);
    if (card->files.count)
        qsort(card->files.items, card->files.count, sizeof(CardFile), compare_files);
    return true;
}

bool card_open(Card *card, const char *path, Error *error)
{
    Card given = {0};
    *card = (Card){0};
    if (!list_files(&given, path, false, error))
        return false;
    const CardFile *inner = card_find(&given, "DWIN_SET");
    if (inner && inner->is_folder) {
        bool listed = list_files(card, inner->path, false, error) && list_files(card, path, true, error);
        card->is_in_dwin_set = true;
        card_close(&given);
        return listed;
    }
    *card = given;
    char *real = path_resolved(path), *name = real ? strrchr(real, '/') : NULL;
    if (name && same_ignoring_case(name, "/DWIN_SET")) {
        card->is_in_dwin_set = true;
        name[1] = 0;
        list_files(card, real, true, NULL);
    }
    free(real);
    return true;
}

bool card_open_folder(Card *card, const char *path, Error *error)
{
    *card = (Card){0};
    if (!list_files(card, path, false, error))
        return false;
    bool has_numbers = card->files.count && card->files.items[card->files.count - 1].number != NO_NUMBER;
    for (size_t i = 0, number = 0; !has_numbers && i < card->files.count; i++)
        if (card_file_matches(&card->files.items[i], IMAGE_PATTERNS " *.wav"))
            card->files.items[i].number = (int)number++;
    return true;
}

void card_close(Card *card)
{
    for (size_t i = 0; i < card->files.count; i++) {
        free(card->files.items[i].path);
        free(card->files.items[i].name);
    }
    free(card->files.items);
    free(card->folder);
    *card = (Card){0};
}

static bool check_ordinary(const CardFile *file, Error *error)
{
    FileKind kind = path_facts(file->path).kind;
    return kind == FILE_ABSENT || kind == FILE_ORDINARY ||
           FAIL(error, "cannot read %s: it is not an ordinary file", file->path);
}

bool card_file_read(const CardFile *file, Buffer *contents, Error *error)
{
    contents->size = 0;
    return check_ordinary(file, error) && file_read(file->path, MAX_CARD_FILE, contents, error);
}

bool card_file_copy(const CardFile *file, Memory *memory, size_t address, Error *error)
{
    if (!check_ordinary(file, error))
        return false;
    OpenedFile source = file_open_to_read(file->path);
    uint8_t bytes[16 * MEMORY_PAGE];
    size_t wanted = min_size(file->size, memory_size(memory) - min_size(address, memory_size(memory)));
    long got = source == NO_FILE ? -1 : 1;
    for (size_t done = 0; got > 0 && done < wanted; done += (size_t)got)
        if ((got = file_read_some(source, bytes, min_size(sizeof bytes, wanted - done))) > 0)
            memory_write(memory, address + done, bytes, (size_t)got);
    bool copied = got >= 0 || FAIL(error, "cannot read %s: %s", file->path, strerror(errno));
    if (source != NO_FILE)
        file_close(source);
    return copied;
}

bool card_file_matches(const CardFile *file, const char *patterns)
{
    while (*patterns) {
        char pattern[32];
        int length = (int)strcspn(patterns, " ");
        snprintf(pattern, sizeof pattern, "%.*s", length, patterns);
        if (fits_pattern(file->name, pattern, true))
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
