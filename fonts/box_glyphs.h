/* Codes 01 to 06 of a factory font draw a box: top left, top right, bottom left, bottom right, upright and
 * level. They join up at the cell's edges, so they are drawn for each cell, never centred or scaled. */
#pragma once

#include "fonts/encoding.h"
#include "fonts/glyph.h"

enum { FIRST_BOX_CODE = 1, LAST_BOX_CODE = 6 };

/* False, with the glyph untouched, for any other code. */
bool draw_box_glyph(Code code, Size cell, Glyph *glyph);
