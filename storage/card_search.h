/* Finding the card that was meant, when a path leads to something else. */
#pragma once

#include "storage/card.h"

/* A clause for the caller to free, which names the DWIN_SET folders further down, or with `is_empty` an
 * archive that may hold one. NULL if there is none, or if the card is a DWIN_SET itself. */
char *card_look_further(const Card *card, const char *path, bool is_empty);
/* A sentence for the caller to free, if the card is a look-alike screen's, or holds such a card further down
 * and no DWIN_SET. Otherwise NULL. */
char *card_look_for_clone(const Card *card, const char *path, bool is_empty);
/* False, with the cure, for an archive and for a look-alike screen's file. */
bool check_not_foreign_file(const char *path, Error *error);
