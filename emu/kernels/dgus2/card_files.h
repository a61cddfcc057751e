/* What the parts of card loading share. */
#pragma once

#include "kernels/dgus2/dgus2.h"

/* card_leftovers.c: the files that a module passes over. */
/* Whether it is a picture, a sound or a folder of them that a library of the card was made from. */
bool dgus_is_source(const Card *card, const CardFile *file);
/* One diagnostic for all of those. */
void dgus_report_sources(Device *device, const Card *card);
void dgus_report_ignored(Device *device, const Card *card, const CardFile *file);
