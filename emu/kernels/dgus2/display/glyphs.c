#include "kernels/dgus2/display/glyphs.h"

#include "fonts/ascii_fonts.h"
#include "kernels/dgus2/display/text_value.h"

enum { NARROWEST = 4, WIDEST_IN_FONT_0 = 64, WIDEST = 127 };

static Typeface narrow_face(int font, int width)
{
    width = clamp_int(width, NARROWEST, font ? WIDEST : WIDEST_IN_FONT_0);
    return (Typeface){ENCODING_8BIT, font, {width, 2 * width}};
}

Lettering lettering_of_width(int font, int width, int colour)
{
    Typeface face = narrow_face(font, width);
    return (Lettering){ENCODING_8BIT, face, face, .colour = pixel_from_rgb565((unsigned)colour)};
}

Lettering lettering_of_text(int encoding, int font, int second_font, Size size, int colour)
{
    Lettering lettering = lettering_of_width(font, size.height / 2, colour);
    lettering.encoding = text_encoding(encoding);
    lettering.wide =
        (Typeface){lettering.encoding, second_font, {max_int(size.width, 1), max_int(size.height, 1)}};
    if (lettering.encoding == ENCODING_8BIT || lettering.encoding == ENCODING_UNICODE)
        lettering.narrow = second_font ? lettering.wide : narrow_face(0, size.height / 2);
    return lettering;
}

static bool is_in_flash(const Device *device, Typeface face)
{
    return face.slot < slot_plan(device)->slot_count;
}

/* Cards keep further files of font 0's kind in other slots. */
static bool has_every_size(const Device *device, Typeface face, AsciiBlock *block)
{
    return face.slot && face.encoding == ENCODING_8BIT &&
           slot_file_length(device, face.slot) == ASCII_61_SIZES_BYTES &&
           ascii_block_for(ASCII_61_SIZES, face.cell, block);
}

static bool load(const Device *device, Typeface face, Code code, Glyph *glyph)
{
    AsciiBlock block;
    if (!is_in_flash(device, face) || (face.slot == 0 && face.encoding != ENCODING_8BIT)) {
        glyph_clear(glyph, face.cell);
        return false;
    }
    if (!has_every_size(device, face, &block))
        return typeface_load_glyph(device, face, code, glyph);
    FontBlock font = {device->store.memories[SLOT_MEMORY],
                      slot_plan(device)->slot_start(face.slot) + block.start, face.cell};
    return font_read_glyph(font, code < ASCII_GLYPHS ? code : -1, glyph);
}

Letter letter_of(const Device *device, const Lettering *lettering, Code code)
{
    Typeface face = code > 0xFF ? lettering->wide : lettering->narrow;
    Glyph glyph;
    Letter letter = {face, code, 0, face.cell, load(device, face, code, &glyph)};
    int first, last;
    if (lettering->is_trimmed && letter.has_ink && glyph_inked_columns(&glyph, &first, &last)) {
        letter.skipped = max_int(first - 1, 0);
        letter.size.width = last + 1 - letter.skipped;
    } else if (lettering->is_trimmed) {
        letter.size.width = max_int(face.cell.width / 2, 1);
    }
    return letter;
}

void letter_check(Device *device, Reporter *say, const Lettering *lettering, const Letter *letter)
{
    Typeface face = letter->face;
    AsciiBlock block;
    if (letter->code == ' ' || letter->code == 0)
        return;
    if (!is_in_flash(device, face))
        say(device, D_MISSING_FONT, "there is no font slot %d, so its characters are blank; the last is %d",
            face.slot, slot_plan(device)->slot_count - 1);
    else if (face.slot == 0 && face.encoding != ENCODING_8BIT)
        say(device, D_MISSING_FONT,
            "its second font is 0, which has only ASCII, so other characters are blank; put a %dx%d %s font "
            "on the card and name its slot",
            face.cell.width, face.cell.height, encoding_name(face.encoding));
    else if (face.slot && !has_every_size(device, face, &block))
        /* Far into an empty slot, the ink is another file's. */
        typeface_judge_glyph(device, say, face, letter->code,
                             letter->has_ink && !font_slot_is_empty(device, face.slot));
    else if (!letter->has_ink && letter->code >= ASCII_GLYPHS)
        say_missing_glyph(device, say, lettering->encoding, letter->code, face.cell, "an ASCII font");
    else if (!face.slot) /* working cards blank some of its glyphs on purpose */
        typeface_judge_glyph(device, report_as_note, face, letter->code, letter->has_ink);
}

void glyph_draw(const Device *device, const Canvas *canvas, Point at, Typeface face, Code code, Pixel colour)
{
    Glyph glyph;
    if (load(device, face, code, &glyph))
        canvas_bitmap(canvas, at, glyph_bitmap(&glyph),
                      (TwoTone){.foreground = colour, .draw_foreground = true});
}

int glyphs_width(const Device *device, const Lettering *lettering, Bytes text)
{
    int width = 0;
    for (size_t at = 0; at < text.size;) {
        Code code;
        at += encoding_next(lettering->encoding, text.data + at, text.size - at, &code);
        width += letter_of(device, lettering, code).size.width + lettering->gap;
    }
    return max_int(width - lettering->gap, 0);
}

void glyphs_draw(const Device *device, Page *page, const Canvas *canvas, const Lettering *lettering, Point at,
                 Bytes text)
{
    labels_start_string(&page->labels);
    for (size_t next = 0; next < text.size;) {
        Code code;
        next += encoding_next(lettering->encoding, text.data + next, text.size - next, &code);
        Letter letter = letter_of(device, lettering, code);
        Rect cell = rect_intersection(rect_at(at, letter.size), canvas->clip);
        if (!rect_is_empty(cell)) {
            glyph_draw(device, canvas, (Point){at.x - letter.skipped, at.y}, letter.face, code,
                       lettering->colour);
            labels_add(&page->labels, cell, lettering->encoding, code);
        }
        at.x += letter.size.width + lettering->gap;
    }
}
