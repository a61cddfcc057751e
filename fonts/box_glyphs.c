#include "fonts/box_glyphs.h"

enum { LEFT = 1, RIGHT = 2, UP = 4, DOWN = 8 };

static void fill(Glyph *glyph, Rect area)
{
    for (int y = area.ys; y <= area.ye; y++)
        for (int x = area.xs; x <= area.xe; x++)
            glyph_set(glyph, x, y);
}

bool draw_box_glyph(Code code, Size cell, Glyph *glyph)
{
    static const unsigned arms_of[] = {RIGHT | DOWN, LEFT | DOWN, RIGHT | UP,
                                       LEFT | UP,    UP | DOWN,   LEFT | RIGHT};
    if (code < FIRST_BOX_CODE || code > LAST_BOX_CODE)
        return false;
    unsigned arms = arms_of[code - FIRST_BOX_CODE];
    int weight = max_int(1, min_int(cell.width, cell.height / 2) / 16);
    Rect joint =
        rect_at((Point){(cell.width - weight + 1) / 2, (cell.height - weight) / 2}, (Size){weight, weight});
    Rect level = joint, upright = joint;
    level.xs = arms & LEFT ? 0 : joint.xs;
    level.xe = arms & RIGHT ? cell.width - 1 : joint.xe;
    upright.ys = arms & UP ? 0 : joint.ys;
    upright.ye = arms & DOWN ? cell.height - 1 : joint.ye;
    glyph_clear(glyph, cell);
    fill(glyph, level);
    fill(glyph, upright);
    return true;
}
