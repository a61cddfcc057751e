/* Records in words: as the text form writes them, in complaints, and in the reference. */
#pragma once

#include "base/buffer.h"
#include "storage/dgus/fields.h"

/* Whether the text form names the field on a control's line. */
bool dgus_is_spelled(const DgusField *field);

/* `number vp=0x1000 at=10,20 width=16 digits=3`, from which the same bytes can be made again. With `columns`
 * other than 0, it is indented and wrapped as in a file. */
void dgus_spell_record(const DgusRow *row, const uint8_t *record, size_t columns, Buffer *out);
void dgus_spell_values(const DgusField *field, DgusValues values, Buffer *out);
/* "0 to 63", or "left, right or centre". */
void dgus_spell_valid_values(const DgusField *field, Buffer *out);
/* As between double quotes, with \r, \n, \t, \", \\ and \xNN. */
void dgus_spell_bytes(const uint8_t *bytes, size_t size, Buffer *out);

/* reference.c. Every control and term in Markdown, under headings of the second level. */
void dgus_write_reference(Buffer *out);
