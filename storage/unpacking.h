/* Taking a module's picture libraries apart. */
#pragma once

#include "storage/packing.h"

/* From the contents alone. A T5L's folder container counts as an .ICL. */
bool library_format_of(const uint8_t *data, size_t size, LibraryFormat *format);

/* Gets each picture as an ordinary file, and is false to stop. */
typedef bool ImageVisitor(void *context, size_t number, const uint8_t *file, size_t size, Error *error);

/* False if the library is damaged, after the pictures that come before the damage. */
bool unpack_library(LibraryFormat format, const uint8_t *data, size_t size, ImageVisitor *visit,
                    void *context, Error *error);
