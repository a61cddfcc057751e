/* The 14 file, which holds the display controls, and the 13 file, which holds the touch controls. */
#pragma once

#include "base/error.h"
#include "storage/dgus/controls.h"

enum { DGUS_TOUCH_SLOT = 13, DGUS_DISPLAY_SLOT = 14, DGUS_VARIABLES_SLOT = 22, DGUS_FILE_BYTES = 256 * 1024 };
enum { DGUS_LAST_PAGE_AT = 8, DGUS_INDEX_AT = 0x10, DGUS_RECORDS_AT = 0x4000, DGUS_TOUCH_PAGES = 1024 };

#define DGUS_DISPLAY_MAGIC "\024DGUS_2\020"

typedef struct DgusRecord {
    const DgusRow *row;
    int page;
    int number;  /* in the file, from 0 */
    int ordinal; /* on its page, from 1, as 0x00B0 counts: a basic button is not counted, and has 0 */
    uint8_t bytes[DGUS_LONGEST_RECORD];
} DgusRecord;

/* The usable records, by page and then in the file's order. A zeroed one is empty. */
typedef struct DgusFile {
    LIST(DgusRecord) records;
    int last_page;
} DgusFile;

typedef enum DgusTrouble {
    DGUS_DAMAGED,      /* the record, or the rest of its page or file, is left out */
    DGUS_UNKNOWN_TYPE, /* the record is left out; a later kernel may know it */
    DGUS_ODD_VALUE /* a field is outside the manual's range, as on some working cards; the record is kept */
} DgusTrouble;

/* The message names the record, whose number is DGUS_NONE if the trouble is the whole file's. */
typedef void DgusComplaint(void *context, DgusTrouble trouble, int number, const char *message);

/* Whatever follows the file's own end is ignored, so the bytes may be all that flash holds from the slot on.
 * Each replaces `*file`, and is false if anything was damaged. `complain` may be NULL. */
bool dgus_read_displays(const uint8_t *data, size_t size, DgusFile *file, DgusComplaint *complain,
                        void *context);
bool dgus_read_touches(const uint8_t *data, size_t size, DgusFile *file, DgusComplaint *complain,
                       void *context);
void dgus_file_free(DgusFile *file);

/* The records of a page, which follow each other. */
DgusRecord *dgus_page_records(const DgusFile *file, int page, size_t *count);

bool dgus_has_display_magic(const uint8_t *data, size_t size);

typedef struct DgusIndexEntry {
    size_t count, offset;
} DgusIndexEntry;

/* Of a 14 file that has its whole index. */
static inline DgusIndexEntry dgus_index_entry(const uint8_t *data, int page)
{
    const uint8_t *entry = data + DGUS_INDEX_AT + 4 * page;
    return (DgusIndexEntry){entry[0], big_endian(entry + 1, 3)};
}

/* With its FE blocks. 0 at the end mark, or if less than a block is left. */
size_t dgus_touch_record_size(const uint8_t *data, size_t size);
