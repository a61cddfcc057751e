/* An SD card: the files of a DWIN_SET folder. Nothing on it is ever written. */
#pragma once

#include "base/buffer.h"
#include "storage/memory.h"

enum { NO_NUMBER = -1 };

typedef struct CardFile {
    char *path;
    char *name; /* as UTF-8, for messages */
    int number; /* the name's leading digits, or NO_NUMBER */
    size_t size;
    bool is_folder;
    bool is_in_root; /* beside DWIN_SET, and numbered to be played from there */
} CardFile;

typedef struct Card {
    LIST(CardFile) files; /* by number, then by name */
    char *folder;         /* where they lie, as an absolute path */
    bool is_in_dwin_set;
} Card;

/* The slot that a name gives, or NO_NUMBER. */
int leading_number(const char *name);

/* `path` is a DWIN_SET folder under any name, or the folder that holds one. Leaves out the files that
 * Windows and macOS scatter. */
bool card_open(Card *card, const char *path, Error *error);
/* The files of a numbered folder. If none has a number, as with frame_001.jpg, they are numbered in order. */
bool card_open_folder(Card *card, const char *path, Error *error);
void card_close(Card *card);

bool card_file_read(const CardFile *file, Buffer *contents, Error *error);
/* In pieces, so that a long video takes no more memory than a short one. */
bool card_file_copy(const CardFile *file, Memory *memory, size_t address, Error *error);
/* Whether the name fits one of the space-separated shell patterns, in any letter case. */
bool card_file_matches(const CardFile *file, const char *patterns);
const CardFile *card_find(const Card *card, const char *patterns);
