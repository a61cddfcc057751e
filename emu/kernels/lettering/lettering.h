/* Glyphs from a module's font memory, and the checks on text that every kernel makes. */
#pragma once

#include "device/device.h"

/* `report`, or `report_as_note` where the text is a working card's own. */
typedef void Reporter(Device *device, DiagnosticCode code, const char *format, ...) PRINTF_LIKE(3);

/* A run of glyphs of one size in a memory. */
typedef struct FontBlock {
    const Memory *memory;
    size_t start;
    Size cell;
} FontBlock;

/* False, with a blank glyph, where the font has none. `index` may be -1. */
bool font_read_glyph(FontBlock block, int index, Glyph *glyph);
/* The same without a copy, where the memory allows. The dots last as long as a memory_view. */
bool font_view_glyph(const FontBlock *block, int index, Glyph *spare, Bitmap *dots);

/* For a character whose glyph is blank; quiet if it should be. */
void say_missing_glyph(Device *device, Reporter *say, Encoding encoding, Code code, Size cell,
                       const char *font);
void report_missing_glyph(Device *device, Encoding encoding, Code code, Size cell, const char *font);
/* Each reports a converter that this system lacks: for the encoding, or if this text needs it. */
void check_converter(Device *device, Encoding encoding);
void check_readable(Device *device, Encoding encoding, Bytes text);
/* False if the text is not in its encoding, which makes any complaint about its glyphs beside the point. */
bool judge_encoding(Device *device, Reporter *say, Encoding encoding, Bytes text);
bool check_encoding(Device *device, Encoding encoding, Bytes text);
/* `inked` is the box around the text's characters, leaving out spaces. */
void check_text_on_screen(Device *device, Rect inked, Encoding encoding, Bytes text);
/* Appends the first half of that diagnostic, and is false if the text fits. */
bool describe_text_off_screen(const Device *device, Rect inked, Encoding encoding, Bytes text, Buffer *out);
