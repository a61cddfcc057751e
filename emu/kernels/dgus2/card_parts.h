/* What the parts of card loading share. */
#pragma once

#include "kernels/dgus2/dgus2.h"
#include "storage/dgus/uses.h"

/* card_leftovers.c: the files that a module passes over. */
/* Whether it is a picture, a sound or a folder of them that a library of the card was made from. */
bool dgus_is_source(const Card *card, const CardFile *file);
/* One diagnostic for all of those. */
void dgus_report_sources(Device *device, const Card *card);
void dgus_report_ignored(Device *device, const Card *card, const CardFile *file);

/* card_addresses.c: slips in the texts that stand for the 13 and 14 files, and for the 22 file. */
void dgus_check_typed_controls(Device *device, const DgusFile *file);
void dgus_check_typed_values(Device *device, Bytes file);

/* One thing that a control needs. */
typedef struct Need {
    DgusUse use;
    const DgusRecord *record;
    int vp; /* the control's own */
} Need;

typedef LIST(Need) Needs;

/* There is at least one need. They are in order of their library, and then of where they begin. */
/* card_gaps.c: pages, icons and fonts that flash lacks. */
void dgus_check_pictures(Device *device, const Needs *needs);
void dgus_check_fonts(Device *device, const Needs *needs);
/* card_overlaps.c */
void dgus_check_overlaps(Device *device, const Needs *needs);

/* card_checks.c: all that is checked once every card is in flash. `variables` is the 22 file's part. */
void dgus_check_flash(Device *device, Bytes variables);
