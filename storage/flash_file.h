/* The flash file: pages of named memories, in SQLite. docs/formats.md has the format. */
#pragma once

#include "base/error.h"

enum { FLASH_FILE_VERSION = 1, MEMORY_PAGE = 4096 };

typedef struct FlashFile FlashFile;

typedef enum FlashAccess {
    FLASH_OWN, /* created if it is missing, and locked against other emulators */
    FLASH_COPY /* a private copy, which is forgotten */
} FlashAccess;

/* A file that is not ours, is newer, is damaged or is in use is refused and left untouched. */
FlashFile *flash_file_open(const char *path, FlashAccess access, Error *error);
/* Room on disk for pages that need not last. NULL if there is none. */
FlashFile *flash_file_scratch(void);
void flash_file_close(FlashFile *file); /* takes NULL */

/* NULL for a new file, until flash_file_claim. */
const char *flash_file_model(const FlashFile *file);
bool flash_file_claim(FlashFile *file, const char *model, Error *error);

typedef void PageVisitor(void *context, size_t page, bool is_erased);
void flash_file_list(FlashFile *file, const char *memory, PageVisitor *visit, void *context);
bool flash_file_read(FlashFile *file, const char *memory, size_t page, uint8_t bytes[MEMORY_PAGE]);

/* NULL bytes mean erased. A failure shows at the commit. */
void flash_file_write(FlashFile *file, const char *memory, size_t page, const uint8_t *bytes);
/* All writes since the last commit reach the disk, or none does. */
bool flash_file_commit(FlashFile *file, Error *error);
