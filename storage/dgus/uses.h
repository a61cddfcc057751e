/* What a control needs: variables, pages, icons and fonts, and a place on the page. */
#pragma once

#include "storage/dgus/files.h"

/* A run of words, pages or icons, or one font. */
struct DgusUse {
    DgusKind kind; /* DGUS_IS_VARIABLE, DGUS_IS_PAGE, DGUS_IS_ICON or DGUS_IS_FONT */
    const DgusField *field;
    int first, count;
    int library; /* of icons; of pages too, where 0 is the page library */

    unsigned mask;      /* the bits that it uses of each word */
    bool is_written;    /* by the control; otherwise it is only read */
    bool is_open;       /* the contents tell the length, and `count` is the least */
    bool is_descriptor; /* the record's own copy */
};

typedef struct DgusUses {
    DgusUse items[12];
    size_t count;
} DgusUses;

/* Leaves out what the control's settings switch off. No variable runs past the last word. */
void dgus_list_uses(const DgusControl *control, DgusUses *uses);

/* Its box. Where the size comes from icons or glyphs, the pixel that it starts at or turns about, or the line
 * that a slider moves along. Empty for a control that has no place. */
Rect dgus_place(const DgusControl *control);

typedef struct DgusWhere {
    char text[96];
} DgusWhere;

/* For messages: "the icon at 10,20 on page 3 (record 7)". */
DgusWhere dgus_where(const DgusRecord *record);
