#pragma once

/* The letter shapes of a module's factory fonts. */
typedef enum FontSet { FONTS_TERMINUS, FONTS_SONG, FONT_SETS } FontSet;

static inline const char *font_set_name(FontSet set)
{
    return set == FONTS_SONG ? "song" : "terminus";
}
