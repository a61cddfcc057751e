/* Taking a module's libraries apart. */
#pragma once

#include "storage/packing.h"

/* Reads `data` in place, which must outlive it. */
Memory *memory_over(const uint8_t *data, size_t size);

/* From the contents alone. A T5L's folder container counts as an .ICL. */
bool library_format_of(const uint8_t *data, size_t size, LibraryFormat *format);

/* Gets each picture or sound as an ordinary file, and is false to stop. */
typedef bool ImageVisitor(void *context, size_t number, const uint8_t *file, size_t size, Error *error);

/* False if the library is damaged, after the pictures that come before the damage. */
bool unpack_library(LibraryFormat format, const uint8_t *data, size_t size, ImageVisitor *visit,
                    void *context, Error *error);
