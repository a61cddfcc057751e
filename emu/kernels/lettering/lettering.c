#include "kernels/lettering/lettering.h"

#include "base/unicode.h"

#include <string.h>

bool font_view_glyph(const FontBlock *block, int index, Glyph *spare, Bitmap *dots)
{
    *dots = (Bitmap){spare->bits, block->cell, bitmap_stride(block->cell.width)};
    if (index >= 0) {
        size_t bytes = glyph_bytes(block->cell), address = block->start + (size_t)index * bytes;
        dots->bits = memory_view(block->memory, address, bytes, spare->bits);
        /* Erased flash reads as a solid block, and means that the file ended before this glyph. */
        bool erased = bitmap_is_all(dots, 0xFF) && memory_is_blank(block->memory, address, 2 * bytes);
        if (!erased && !bitmap_is_all(dots, 0))
            return true;
    }
    glyph_clear(spare, block->cell);
    dots->bits = spare->bits;
    return false;
}

bool font_read_glyph(FontBlock block, int index, Glyph *glyph)
{
    Bitmap dots;
    bool found = font_view_glyph(&block, index, glyph, &dots);
    glyph->size = block.cell;
    memmove(glyph->bits, dots.bits, glyph_bytes(block.cell));
    return found;
}

void say_missing_glyph(Device *device, Reporter *say, Encoding encoding, Code code, Size cell,
                       const char *font)
{
    if (code == ' ')
        return;
    if (code == 0) {
        report(device, D_NUL_IN_TEXT, "the text includes a 00, which takes a blank cell");
        return;
    }
    Buffer shown = {0};
    encoding_append_utf8(encoding, &code, 1, &shown);
    uint32_t character;
    utf8_decode(shown.data, shown.size, &character);
    if (character != 0x3000 && character != 0xA0) /* the wide and the no-break space */
        say(device, D_MISSING_GLYPH, "%s has no %dx%d glyph for code %0*X (%s)", font, cell.width,
            cell.height, code > 0xFF ? 4 : 2, code, buffer_text(&shown));
    buffer_free(&shown);
}

void report_missing_glyph(Device *device, Encoding encoding, Code code, Size cell, const char *font)
{
    say_missing_glyph(device, report, encoding, code, cell, font);
}

void check_converter(Device *device, Encoding encoding)
{
    Error error;
    if (!encoding_is_available(encoding, &error))
        report(device, D_MISSING_CONVERTER, "text beyond ASCII cannot be read or looked up: %s",
               error.message);
}

void check_readable(Device *device, Encoding encoding, Bytes text)
{
    if (!is_all_ascii(text.data, text.size))
        check_converter(device, encoding);
}

bool judge_encoding(Device *device, Reporter *say, Encoding encoding, Bytes text)
{
    check_readable(device, encoding, text);
    TextOrigin origin = encoding_judge(encoding, text.data, text.size);
    if (origin == TEXT_AS_DECLARED)
        return true;
    Buffer meant = {0}, drawn = {0};
    const char *name = encoding_name(encoding);
    encoding_text_to_utf8(encoding, text.data, text.size, &drawn);
    if (origin == TEXT_IS_UTF8) {
        append_printable(&meant, text.data, text.size, "");
        say(device, D_UTF8_TEXT, "\"%s\" is UTF-8, but the module reads %s and draws \"%s\"",
            buffer_text(&meant), name, buffer_text(&drawn));
    } else if (origin == TEXT_IS_LATIN1) {
        encoding_text_to_utf8(ENCODING_8BIT, text.data, text.size, &meant);
        say(device, D_LATIN1_TEXT, "\"%s\" looks like Latin-1, but the module reads %s and draws \"%s\"",
            buffer_text(&meant), name, buffer_text(&drawn));
    } else {
        say(device, D_INVALID_TEXT, "\"%s\" holds bytes that are not %s, or ends in half a character",
            buffer_text(&drawn), name);
    }
    buffer_free(&meant);
    buffer_free(&drawn);
    return false;
}

bool check_encoding(Device *device, Encoding encoding, Bytes text)
{
    return judge_encoding(device, report, encoding, text);
}

bool describe_text_off_screen(const Device *device, Rect inked, Encoding encoding, Bytes text, Buffer *out)
{
    Rect screen = screen_bounds(&device->screen);
    if (rect_is_empty(inked) || rect_contains(screen, inked))
        return false;
    bool right = inked.xe > screen.xe;
    int excess = right ? inked.xe - screen.xe : inked.ye - screen.ye;
    buffer_byte(out, '"');
    encoding_text_to_utf8(encoding, text.data, text.size, out);
    buffer_printf(out, "\" at (%d,%d) runs %d pixel%s off the %s edge", inked.xs, inked.ys, excess,
                  plural((uint64_t)excess), right ? "right" : "bottom");
    return true;
}

void check_text_on_screen(Device *device, Rect inked, Encoding encoding, Bytes text)
{
    Buffer fault = {0};
    if (describe_text_off_screen(device, inked, encoding, text, &fault))
        report(device, D_TEXT_OFF_SCREEN, "%s; it is cut here, and a real panel may wrap it round",
               buffer_text(&fault));
    buffer_free(&fault);
}
