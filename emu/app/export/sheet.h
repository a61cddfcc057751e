/* A contact sheet: small pictures that flow in rows, under headings. */
#pragma once

#include "base/error.h"
#include "render/surface.h"

typedef struct Sheet Sheet;

Sheet *sheet_create(void);
void sheet_free(Sheet *sheet); /* takes NULL */
void sheet_heading(Sheet *sheet, const char *text);
/* A large picture is reduced. Either the picture or the label may be NULL. */
void sheet_add(Sheet *sheet, const Surface *picture, const char *label);
bool sheet_save(const Sheet *sheet, const char *path, Error *error);
