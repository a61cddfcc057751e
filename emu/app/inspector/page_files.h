/* The files of assets/web, which travel inside the program. The build makes the table. */
#pragma once

#include <stdint.h>

typedef struct PageFile {
    const char *name; /* such as "shared/look.css"; NULL ends the table */
    const uint8_t *start, *end;
} PageFile;

extern const PageFile page_files[];
