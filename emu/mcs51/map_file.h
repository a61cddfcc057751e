/* Which function an address lies in, from a linker's map: SDCC's .map, or Keil's .M51 or .MAP. */
#pragma once

#include "base/alloc.h"

#include <stdint.h>

typedef struct MapEntry {
    uint32_t start, size;
    char *name;
} MapEntry;

/* A zeroed one knows no names. */
typedef struct MapFile {
    LIST(MapEntry) areas;   /* of code. One that is a single function has its name, and any other NULL */
    LIST(MapEntry) symbols; /* which have no size */
} MapFile;

/* Adds what the text says to the map. False if the map then names no code, as when the text is something
 * else. */
bool map_file_read(MapFile *map, const uint8_t *text, size_t size);
void map_file_free(MapFile *map);

/* The name as C spells it, in printable ASCII, or NULL. SDCC lists static functions only under --debug;
 * without it, their code passes for the end of the function before them. */
const char *map_file_function(const MapFile *map, unsigned address);
