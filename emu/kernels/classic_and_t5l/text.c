/* Laying text out: sizes, spacing, wrapping and backgrounds. */
#include "kernels/classic_and_t5l/shared.h"
#include "kernels/lettering/lettering.h"

#include <limits.h>

/* The two-byte modes count their size codes from FIRST_SQUARE. */
enum { FIRST_SQUARE = 9, LAST_CLASSIC_TWO_BYTE_SIZE = 0x0F, LAST_SIZE = SIZE_CODES - 1 };
enum { LAST_T5L_FONT = 0x3F };

typedef struct Paragraph {
    Typeface face;
    TwoTone colours;
    bool vertical, proportional;
    Rect frame; /* where it wraps */
    Point pen;
} Paragraph;

/* Working hosts leave it to a panel that cuts text to shorten their file names. */
void check_text_fits(Device *device, Rect inked, Encoding encoding, Bytes text)
{
    Buffer fault = {0};
    if (!shared(device)->traits->cuts_text || inked.ye > screen_bounds(&device->screen).ye)
        check_text_on_screen(device, inked, encoding, text);
    else if (describe_text_off_screen(device, inked, encoding, text, &fault))
        report_as_note(device, D_TEXT_OFF_SCREEN, "%s, where this panel cuts it", buffer_text(&fault));
    buffer_free(&fault);
}

/* A character of which the right edge leaves less than half is drawn, but cannot be read. */
static void draw_character(Page *page, Point at, const Glyph *glyph, TwoTone colours, Encoding encoding,
                           Code code)
{
    if (2 * (page->canvas.clip.xe + 1 - at.x) >= glyph->size.width)
        page_glyph(page, at, glyph, colours, encoding, code);
    else
        canvas_bitmap(&page->canvas, at, glyph_bitmap(glyph), colours);
}

void write_label(Device *device, Page *page, Point at, Typeface face, TwoTone colours, Bytes text)
{
    Glyph glyph;
    check_readable(device, face.encoding, text);
    labels_start_string(&page->labels);
    for (size_t next = 0; next < text.size; at.x += glyph.size.width) {
        Code code;
        next += encoding_next(face.encoding, text.data + next, text.size - next, &code);
        typeface_load_glyph(device, face, code, &glyph);
        draw_character(page, at, &glyph, colours, face.encoding, code);
    }
}

static void carriage_return(Paragraph *text)
{
    if (text->vertical)
        text->pen.y = text->frame.ys;
    else
        text->pen.x = text->frame.xs;
}

static void line_feed(Paragraph *text, Size gap)
{
    if (text->vertical)
        text->pen.x += text->face.cell.width + gap.width;
    else
        text->pen.y += text->face.cell.height + gap.height;
}

/* Where the next character goes. */
static Rect take_cell(Paragraph *text, Size size, Size gap)
{
    Rect cell = rect_at(text->pen, size), frame = text->frame;
    if (text->vertical ? cell.ye > frame.ye && cell.ys > frame.ys
                       : cell.xe > frame.xe && cell.xs > frame.xs) {
        carriage_return(text);
        line_feed(text, gap);
        cell = rect_at(text->pen, size);
    }
    if (text->vertical)
        text->pen.y += size.height + gap.height;
    else
        text->pen.x += size.width + gap.width;
    return cell;
}

/* Wrapping would bring such text back into view, and hide the mistake. */
static void check_start(Device *device, const Paragraph *text)
{
    if (text->vertical ? text->pen.y > text->frame.ye : text->pen.x > text->frame.xe)
        report(device, D_TEXT_OFF_SCREEN, "the text starts at (%d,%d), past the %s edge, so it wraps at once",
               text->pen.x, text->pen.y, text->vertical ? "bottom" : "right");
}

static void draw_paragraph(Device *device, Paragraph text, Bytes bytes)
{
    const SharedState *state = shared(device);
    Page *page = device->screen.back;
    Encoding encoding = text.face.encoding;
    bool well_encoded = check_encoding(device, encoding, bytes);
    if (encoding == ENCODING_UNICODE && bytes.size % 2)
        report(device, D_INVALID_TEXT,
               "UNICODE takes two bytes a character, high byte first; the lone last byte is drawn as one");
    text.frame = rect_has_point(state->text_box, text.pen) ? state->text_box : screen_bounds(&device->screen);
    if (state->traits->cuts_text)
        text.frame.xe = INT_MAX;
    check_start(device, &text);
    text.colours.draw_background &= !state->text_restores_background;

    Rect inked = NO_RECT;
    labels_start_string(&page->labels);
    for (size_t next = 0; next < bytes.size;) {
        Code code;
        next += encoding_next(encoding, bytes.data + next, bytes.size - next, &code);
        if (code == '\r' || code == '\n') {
            code == '\r' ? carriage_return(&text) : line_feed(&text, state->text_gap);
            labels_start_string(&page->labels);
            continue;
        }
        Glyph glyph;
        bool found = typeface_load_glyph(device, text.face, code, &glyph);
        if (well_encoded)
            typeface_check_glyph(device, text.face, code, found);
        if (text.proportional)
            glyph_trim(&glyph);
        Rect cell = take_cell(&text, glyph.size, state->text_gap);
        if (state->text_restores_background)
            restore_page_background(device, cell);
        draw_character(page, rect_corner(cell), &glyph, text.colours, encoding, code);
        inked = found ? rect_union(inked, cell) : inked;
    }
    check_text_fits(device, inked, encoding, bytes);
}

static void draw_in_palette(Device *device, Reader *in, Typeface face)
{
    Paragraph text = {.face = face,
                      .colours = {shared(device)->foreground, shared(device)->background, true, true},
                      .pen = read_point(in)};
    draw_paragraph(device, text, read_rest(in));
}

static void draw_standard(Device *device, Reader *in, int font)
{
    Typeface face = {font < 2 ? ENCODING_GBK : ENCODING_GB2312, slot_plan(device)->standard_fonts[font],
                     size_code_cells[FIRST_SQUARE + font]};
    draw_in_palette(device, in, face);
}

void shared_text_8x8(Device *device, Reader *in)
{
    draw_in_palette(device, in, (Typeface){ENCODING_8BIT, 0, size_code_cells[0]});
}

void shared_text_12(Device *device, Reader *in)
{
    draw_standard(device, in, 0);
}

void shared_text_16(Device *device, Reader *in)
{
    draw_standard(device, in, 1);
}

void shared_text_24(Device *device, Reader *in)
{
    draw_standard(device, in, 2);
}

void shared_text_32(Device *device, Reader *in)
{
    draw_standard(device, in, 3);
}

static bool choose_typeface(Device *device, int slot, unsigned encoding, int size, Typeface *face)
{
    const Traits *traits = shared(device)->traits;
    bool two_byte = encoding != ENCODING_8BIT && encoding != ENCODING_UNICODE;
    int last_size = !two_byte        ? LAST_SIZE
                    : traits->is_t5l ? LAST_SIZE - FIRST_SQUARE
                                     : LAST_CLASSIC_TWO_BYTE_SIZE;
    if (encoding > ENCODING_UNICODE)
        report(device, D_OUT_OF_RANGE, "the encoding is %u and must be 0 to 5, so the frame is ignored",
               encoding);
    else if (size > last_size)
        report(device, D_OUT_OF_RANGE, "the size is %d and must be 0 to %d in %s, so the frame is ignored",
               size, last_size, encoding_name((Encoding)encoding));
    else if (slot >= slot_plan(device)->slot_count)
        report(device, D_OUT_OF_RANGE, "the font is %d and must be 0 to %d, so the frame is ignored", slot,
               slot_plan(device)->slot_count - 1);
    else {
        if (traits->is_t5l && slot > LAST_T5L_FONT)
            report(device, D_OUT_OF_RANGE,
                   "the font is %d, and the manual promises only 0 to %d; it is used all the same", slot,
                   LAST_T5L_FONT);
        size = two_byte ? FIRST_SQUARE + max_int(size, traits->smallest_two_byte_size) : size;
        /* The two manuals disagree on which way up the last size is. */
        *face = (Typeface){(Encoding)encoding, slot,
                           size_turned(size_code_cells[size], traits->is_t5l && size == LAST_SIZE)};
        return true;
    }
    return false;
}

static bool grant_proportional_spacing(Device *device, Typeface face)
{
    if (face.encoding == ENCODING_8BIT)
        report(device, D_ROTATED_FONT,
               "mode bit 4 wants a font that is stored rotated; vlcm reads font %d in rows, so a real module "
               "may draw it otherwise",
               face.slot);
    else
        report(device, D_LACKING_FEATURE,
               "mode bit 4 spaces only 8-bit fonts, so this %s text is drawn in whole cells; clear the bit, "
               "or use encoding 0",
               encoding_name(face.encoding));
    return face.encoding == ENCODING_8BIT;
}

void shared_text(Device *device, Reader *in)
{
    Paragraph text = {.pen = read_point(in)};
    int slot = read_byte(in);
    unsigned mode = read_bits(in);
    if (!choose_typeface(device, slot, mode & 0x0F, read_byte(in), &text.face))
        return;
    if (shared(device)->traits->is_t5l)
        mode = (mode & 0x40) | 0x80;
    if (!(mode & 0xC0))
        report(device, D_INVISIBLE_TEXT,
               "mode 0x%02X draws neither the characters nor their background; set bit 7", mode);
    text.colours = (TwoTone){.draw_foreground = bit(mode, 7), .draw_background = bit(mode, 6)};
    text.colours.foreground = read_colour(in);
    text.colours.background = read_colour(in);
    text.vertical = bit(mode, 5);
    text.proportional = bit(mode, 4) && grant_proportional_spacing(device, text.face);
    draw_paragraph(device, text, read_rest(in));
}

Encoding shared_text_encoding(Bytes command)
{
    const size_t mode_position = 6;
    if (command.data[0] == 0x98 && command.size > mode_position &&
        (command.data[mode_position] & 0x0F) <= ENCODING_UNICODE)
        return (Encoding)(command.data[mode_position] & 0x0F);
    return command.data[0] == 0x53 ? ENCODING_8BIT : ENCODING_GBK;
}
