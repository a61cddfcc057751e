/* Lays the same text out for a terminal, or as the source of a man page. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

typedef struct Typesetter {
    FILE *out;
    bool is_man_page;
} Typesetter;

/* Each line of `text` is a paragraph. */
void typeset_paragraphs(Typesetter setter, const char *text);
/* What comes before a list or a run of lines. */
void typeset_label(Typesetter setter, const char *label);
/* Lines that are indented, and otherwise stand as they are. */
void typeset_lines(Typesetter setter, const char *lines);
/* One of a list. `value` follows the name, and may be NULL. On a terminal the text begins at `column`. */
void typeset_item(Typesetter setter, const char *name, const char *value, const char *text, int column);
/* Only a man page has these. `macro` is "SH" or "SS". */
void typeset_heading(Typesetter setter, const char *macro, const char *title);

/* For a terminal whose line has reached `column`: wraps the first line of `text`, and ends it. Further lines
 * begin at `indent`. */
void typeset_rest_of_line(FILE *out, const char *text, int column, int indent);
