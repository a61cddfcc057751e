/* Which of the free typefaces each factory glyph comes from, and at what size. */
#pragma once

#include "fonts/fitter/typeface.h"

enum {
    FACE_TERMINUS,
    FACE_TERMINUS_BOLD,
    FACE_UMING,
    FACE_MICROHEI,
    FACE_MINCHO,
    FACE_FIXED_5X8,
    FACE_FIXED_4X6,
    FACE_COUNT
};

typedef struct Faces {
    Typeface *of[FACE_COUNT];
} Faces;

bool faces_open(Faces *faces, char *const paths[FACE_COUNT], Error *error);
void faces_close(Faces *faces);

void draw_chinese(const Faces *faces, uint32_t character, Size cell, Glyph *glyph);

/* For a FontMaker whose context is the Faces. */
GlyphDrawer draw_terminus, draw_song;
