/* The help of each command, and the man page that is made from the same texts. */
#pragma once

#include <stdio.h>

typedef struct Help {
    const char *name; /* "run", or "card check" */
    unsigned bit;     /* of its options */
    const char *usage, *summary;
    const char *about;    /* a line for each paragraph */
    const char *examples; /* a line for each */
} Help;

/* `part` may be NULL, and counts only if the command has such a part. NULL if there is no such command. */
const Help *help_named(const char *command, const char *part);
void print_overview(FILE *stream);
void print_help(const Help *help);
void print_man_page(void);
