/* An SD card: the files of a DWIN_SET folder. Nothing on it is ever written. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

enum { NO_NUMBER = -1 };

typedef struct CardFile {
    char *path;
    char *name; /* as UTF-8, for messages */
    int number; /* the name's leading digits, or NO_NUMBER */
    bool is_folder;
} CardFile;

typedef struct Card {
    LIST(CardFile) files; /* by number, then by name */
} Card;

/* `path` is a DWIN_SET folder under any name, or the folder that holds one. Leaves out the files that
 * Windows and macOS scatter. */
bool card_open(Card *card, const char *path, Error *error);
void card_close(Card *card);

bool card_file_read(const CardFile *file, Buffer *contents, Error *error);
/* Whether the name fits one of the space-separated shell patterns, in any letter case. */
bool card_file_matches(const CardFile *file, const char *patterns);
const CardFile *card_find(const Card *card, const char *patterns);
