/* The cards of DACAI's and TJC's screens, which printers carry in place of DWIN's. */
#pragma once

#include "storage/card.h"

/* "DACAI" or "TJC", for a file that only that maker's cards have; otherwise NULL. */
const char *clone_maker_of_file(const CardFile *file);
/* The same for the card's own folder, unless that also has files which only a DWIN module takes. */
const char *clone_maker_of_card(const Card *card);
/* Says what `path` is, and what to give in its place. The caller frees it. */
char *clone_describe(const char *maker, const char *path);
