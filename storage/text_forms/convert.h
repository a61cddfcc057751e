/* Tables and configuration files, to and from text. docs/cards.md has the syntax. */
#pragma once

#include "storage/text_forms/forms.h"

/* Each is NULL if there is no such form. */
const TextForm *text_form_named(const char *name);
const TextForm *text_form_of_file(int number, const uint8_t *data, size_t size);
/* The form that a file of this name has on a DGUS II card. */
const TextForm *dgus_form_of_name(const char *name);

/* Whether it begins with a `format` line. */
bool text_tells_its_form(const Buffer *text);
/* The form that such a line names, or NULL. */
const TextForm *text_form_told(const Buffer *text);
/* `form` may be NULL if the text has a `format` line. Changes `text`. */
bool file_from_text(const TextForm *form, Buffer *text, Buffer *file, Error *error);
/* The text gives back the same bytes. `*patched` counts those that no field could hold. */
bool file_to_text(const TextForm *form, const uint8_t *data, size_t size, Buffer *text, size_t *patched,
                  Error *error);
