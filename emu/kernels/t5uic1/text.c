/* What is drawn from the font memory: text, numbers, QR codes and barcodes. */
#include "base/unicode.h"
#include "fonts/t5uic1_font.h"
#include "kernels/checks/bounds.h"
#include "kernels/lettering/lettering.h"
#include "kernels/lettering/numerals.h"
#include "kernels/t5uic1/t5uic1.h"
#include "render/barcodes.h"

#include <string.h>

enum { SIZE_LARGE_DIGITS = 10, SIZE_SMALL_DIGITS = 11, SIZE_10X20 = 2, MAX_QR_BYTES = 154 };

typedef struct Style {
    int size_code;
    TwoTone colours;
    bool proportional;
} Style;

static bool font_is_from_factory(const Device *device)
{
    return !memory_was_changed(device->store.memories[T5UIC1_FONT], 0);
}

static bool load_big_digit(const Device *device, int size_code, Code code, Glyph *glyph)
{
    int index = (int)(strchr(T5UIC1_BIG_DIGIT_ORDER, code) - T5UIC1_BIG_DIGIT_ORDER);
    Size cell = size_code == SIZE_LARGE_DIGITS ? T5UIC1_LARGE_DIGIT_CELL : T5UIC1_SMALL_DIGIT_CELL;
    if (size_code == SIZE_LARGE_DIGITS || !font_is_from_factory(device))
        return font_read_glyph((FontBlock){device->store.memories[T5UIC1_FONT], T5UIC1_BIG_DIGITS, cell},
                               index, glyph);
    glyph->size = cell;
    const FactoryFont *font = factory_sets[device->choices.fonts].t5uic1_small_digits;
    memcpy(glyph->bits, font->data + (size_t)index * glyph_bytes(cell), glyph_bytes(cell));
    return true;
}

static bool load_glyph(const Device *device, int size_code, Code code, Glyph *glyph)
{
    if (size_code >= T5UIC1_ASCII_SIZES)
        return load_big_digit(device, size_code, code, glyph);
    const Memory *font = device->store.memories[T5UIC1_FONT];
    Size cell = t5uic1_ascii_cell(size_code);
    if (code < 0x80)
        return font_read_glyph((FontBlock){font, t5uic1_ascii_start(size_code), cell}, code, glyph);

    int index = encoding_glyph_index(ENCODING_GB2312, code);
    bool found = font_read_glyph((FontBlock){font, T5UIC1_GB2312, T5UIC1_CHINESE_CELL},
                                 index < T5UIC1_GB2312_GLYPHS ? index : -1, glyph);
    glyph_scale(glyph, (Size){cell.height, cell.height});
    return found;
}

static void report_missing(Device *device, Code code, Size cell)
{
    const char *font = !font_is_from_factory(device) ? "the installed 0T5UIC1.HZK"
                       : code < ' ' ? "the factory font (MarlinUI's symbols come with its own 0T5UIC1.HZK)"
                                    : "the factory font";
    report_missing_glyph(device, ENCODING_GB2312, code, cell, font);
}

/* Returns the box around the characters that have ink. */
static Rect draw_text(Device *device, Point at, const Style *style, Bytes text)
{
    bool well_encoded = check_encoding(device, ENCODING_GB2312, text);
    Rect inked = NO_RECT;
    Glyph glyph;
    for (size_t next = 0; next < text.size; at.x += glyph.size.width) {
        Code code;
        next += encoding_next(ENCODING_GB2312, text.data + next, text.size - next, &code);
        bool found = load_glyph(device, style->size_code, code, &glyph);
        if (!found && well_encoded)
            report_missing(device, code, glyph.size);
        if (style->proportional && code < 0x80)
            glyph_trim(&glyph);
        if (found)
            inked = rect_union(inked, rect_at(at, glyph.size));
        page_glyph(device->screen.back, at, &glyph, style->colours, ENCODING_GB2312, code);
    }
    return inked;
}

/* A quicker way for nearly all that printers send: ASCII in whole cells, on the screen and clear of other
 * text. It draws nothing and is false for any other string. */
static bool draw_simple_text(Device *device, Point at, const Style *style, Bytes text)
{
    if (style->proportional || style->size_code >= T5UIC1_ASCII_SIZES || !is_all_ascii(text.data, text.size))
        return false;
    const FontBlock font = {device->store.memories[T5UIC1_FONT], t5uic1_ascii_start(style->size_code),
                            t5uic1_ascii_cell(style->size_code)};
    Rect box = rect_at(at, (Size){font.cell.width * (int)text.size, font.cell.height});
    if (!page_claim_string(device->screen.back, box, &style->colours, ENCODING_GB2312, text))
        return false;
    Rows cell = surface_rows(device_canvas(device)->surface, rect_at(at, font.cell));
    Glyph spare;
    for (size_t i = 0; i < text.size; i++, cell.first += cell.width) {
        Bitmap dots;
        bool has_ink = font_view_glyph(&font, text.data[i], &spare, &dots);
        if (!has_ink && text.data[i] != ' ')
            report_missing(device, text.data[i], font.cell);
        if (has_ink || style->colours.draw_background)
            spans->expand(&cell, &dots, (Point){0, 0}, &style->colours);
    }
    return true;
}

static void draw_string(Device *device, Point at, const Style *style, Bytes text, int last_size_code)
{
    if (style->size_code > last_size_code) {
        report(device, D_OUT_OF_RANGE, "the size is %d and must be 0 to %d, so the frame is ignored",
               style->size_code, last_size_code);
        return;
    }
    labels_start_string(&device->screen.back->labels);
    if (!draw_simple_text(device, at, style, text))
        check_text_on_screen(device, draw_text(device, at, style, text), ENCODING_GB2312, text);
}

void t5uic1_text(Device *device, Reader *in)
{
    unsigned mode = read_bits(in);
    Style style = {
        (int)(mode & 0x0F), {.draw_foreground = true, .draw_background = bit(mode, 6)}, bit(mode, 7)};
    style.colours.foreground = read_colour(in);
    style.colours.background = read_colour(in);
    Point at = read_point(in);
    draw_string(device, at, &style, read_rest(in), T5UIC1_ASCII_SIZES - 1);
}

void t5uic1_number(Device *device, Reader *in)
{
    NumberCommand number;
    if (read_number_command(device, in, &number))
        draw_string(device, number.at, &(Style){.size_code = number.size_code, .colours = number.colours},
                    (Bytes){(const uint8_t *)number.text, number.length}, SIZE_SMALL_DIGITS);
}

static bool font_has_qr_tables(const Device *device)
{
    uint8_t magic[sizeof T5UIC1_QR_MAGIC - 1];
    memory_read(device->store.memories[T5UIC1_FONT], T5UIC1_QR_TEMPLATE, magic, sizeof magic);
    return memcmp(magic, T5UIC1_QR_MAGIC, sizeof magic) == 0;
}

void t5uic1_qr_code(Device *device, Reader *in)
{
    Point at = read_point(in);
    int scale = read_byte(in);
    Bytes data = read_rest(in);
    if (data.size > MAX_QR_BYTES) {
        report(device, D_OUT_OF_RANGE, "%zu bytes do not fit a code that holds %d, so the frame is ignored",
               data.size, MAX_QR_BYTES);
        return;
    }
    if (!font_has_qr_tables(device))
        report(device, D_MISSING_QR_TABLES,
               "the installed 0T5UIC1.HZK has no QR tables, and owners report broken codes with such a font; "
               "install the stock font, or one from `vlcm font`");
    int side = (qr_modules(T5UIC1_QR_VERSION) + 1) * scale;
    Rect area = rect_at(at, (Size){side, side});
    check_on_screen(device, area, "the code");
    canvas_fill(device_canvas(device), area, WHITE);
    draw_qr(device_canvas(device), at, scale, T5UIC1_QR_VERSION, data.data, data.size);
}

void t5uic1_barcode(Device *device, Reader *in)
{
    t5uic1_check_kernel_is_v22(device);
    Point at = read_point(in);
    uint8_t digits[EAN13_DIGITS];
    for (int i = 0; i < EAN13_DIGITS - 1; i++) {
        digits[i] = (uint8_t)read_byte(in);
        if (digits[i] > 9) {
            report(device, D_OUT_OF_RANGE,
                   "digit %d is 0x%02X and must be 0x00 to 0x09%s, so the frame is ignored", i + 1, digits[i],
                   digits[i] >= '0' && digits[i] <= '9' ? ", not ASCII" : "");
            return;
        }
    }
    if (at.x % 2 || at.y % 2)
        report(device, D_OUT_OF_RANGE, "(%d,%d) must be even; it is drawn there all the same", at.x, at.y);
    digits[EAN13_DIGITS - 1] = ean13_check_digit(digits);
    check_on_screen(device, rect_at(at, (Size){EAN13_WIDTH, EAN13_HEIGHT}), "the barcode");
    draw_ean13_bars(device_canvas(device), at, digits);

    labels_start_string(&device->screen.back->labels);
    for (int i = 0; i < EAN13_DIGITS; i++) {
        uint8_t character = (uint8_t)('0' + digits[i]);
        Style style = {.size_code = SIZE_10X20, .colours = {.foreground = BLACK, .draw_foreground = true}};
        draw_text(device, ean13_digit_position(at, i), &style, (Bytes){&character, 1});
    }
}
