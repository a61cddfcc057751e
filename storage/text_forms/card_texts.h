/* The texts that stand for the four files of DGUS II in a card's folder. */
#pragma once

#include "storage/card.h"

typedef struct DgusCardText {
    const char *format;
    const char *text_pattern, *file_pattern;
    const char *text_name, *file_name; /* the usual ones */
    int slot;                          /* NO_NUMBER for the CFG file */
} DgusCardText;

enum { DGUS_CONFIG_TEXT, DGUS_TOUCH_TEXT, DGUS_DISPLAY_TEXT, DGUS_VARIABLES_TEXT, DGUS_CARD_TEXTS };
extern const DgusCardText dgus_card_texts[DGUS_CARD_TEXTS];

/* What a .txt file's `format` line says that it is, whatever its name; or NULL. */
const DgusCardText *dgus_text_by_format(const CardFile *file);
/* What its name says that it is; or NULL. */
const DgusCardText *dgus_text_by_name(const CardFile *file);
/* Which of the four files it is by its name; or NULL. */
const DgusCardText *dgus_file_by_name(const CardFile *file);
/* The first text whose name and `format` line are both of that kind, or NULL. */
const CardFile *dgus_find_text(const Card *card, const DgusCardText *kind);
/* If it has, a folder of that number only holds the file's sources. */
bool dgus_slot_has_file(const Card *card, int slot);
/* The error names the text and its line. */
bool dgus_compile_text(const CardFile *text, Buffer *file, Error *error);
