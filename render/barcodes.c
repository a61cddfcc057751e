#include "render/barcodes.h"

#include "base/alloc.h"

#include <errno.h>
#include <qrencode.h>

/* What libqrencode says about each module. */
enum { QR_DARK = 0x01, QR_NOT_DATA = 0x80 };

static bool qr_mask_inverts(unsigned mask, int x, int y)
{
    const int conditions[8] = {(x + y) % 2,
                               y % 2,
                               x % 3,
                               (x + y) % 3,
                               (y / 2 + x / 3) % 2,
                               x * y % 2 + x * y % 3,
                               (x * y % 2 + x * y % 3) % 2,
                               ((x + y) % 2 + x * y % 3) % 2};
    return conditions[mask] == 0;
}

static void set_module(QRcode *code, int x, int y, bool dark)
{
    uint8_t *module = &code->data[y * code->width + x];
    *module = (uint8_t)((*module & ~QR_DARK) | dark);
}

/* libqrencode picks the best mask and has no public way to ask for one, so exchange its choice for 0. */
static void force_mask_0(QRcode *code)
{
    const unsigned level_l_mask_0 = 0x77C4;
    int side = code->width;
    const uint8_t *format_row = code->data + (ptrdiff_t)8 * side;
    unsigned chosen = ((format_row[2] & 1U) << 2 | (format_row[3] & 1U) << 1 | (format_row[4] & 1U)) ^ 5;

    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++)
            if (!(code->data[y * side + x] & QR_NOT_DATA))
                code->data[y * side + x] ^= qr_mask_inverts(chosen, x, y) != qr_mask_inverts(0, x, y);

    for (int i = 0; i < 15; i++) {
        bool dark = bit(level_l_mask_0, (unsigned)i);
        if (i < 8) {
            set_module(code, side - 1 - i, 8, dark);
            set_module(code, 8, i < 6 ? i : i + 1, dark);
        } else {
            set_module(code, 8, side - 15 + i, dark);
            set_module(code, i == 8 ? 7 : 14 - i, 8, dark);
        }
    }
}

static QRcode *encode(int version, const uint8_t *data, size_t size)
{
    errno = 0;
    QRcode *code = QRcode_encodeData((int)size, data, version, QR_ECLEVEL_L);
    if (!code && errno == ENOMEM)
        out_of_memory();
    if (code && code->version == version) {
        force_mask_0(code);
        return code;
    }
    QRcode_free(code);
    return NULL;
}

bool draw_qr(const Canvas *canvas, Point at, int scale, int version, const uint8_t *data, size_t size)
{
    QRcode *code = encode(version, data, size);
    if (!code)
        return false;
    canvas_fill(canvas, rect_at(at, (Size){code->width * scale, code->width * scale}), WHITE);
    for (int y = 0; y < code->width; y++)
        for (int x = 0; x < code->width; x++)
            if (code->data[y * code->width + x] & QR_DARK)
                canvas_mark(canvas,
                            rect_at((Point){at.x + x * scale, at.y + y * scale}, (Size){scale, scale}),
                            (Ink){.colour = BLACK});
    QRcode_free(code);
    return true;
}

void qr_template(int version, QrModule *modules)
{
    QRcode *code = encode(version, (const uint8_t *)"0", 1);
    for (int i = 0; code && i < code->width * code->width; i++) {
        bool fixed = code->data[i] & QR_NOT_DATA;
        modules[i] = (QrModule){.is_data = !fixed, .dark = fixed && (code->data[i] & QR_DARK)};
    }
    QRcode_free(code);
}

/* Across the symbol, in modules of two pixels. */
enum {
    EAN_LEFT_GUARD = 9,
    EAN_LEFT_HALF = 12,
    EAN_MIDDLE_GUARD = 54,
    EAN_RIGHT_HALF = 59,
    EAN_RIGHT_GUARD = 101
};
enum { EAN_TOP = 4, EAN_DIGITS_TOP = EAN13_HEIGHT - EAN13_DIGIT_HEIGHT };

uint8_t ean13_check_digit(const uint8_t digits[EAN13_DIGITS - 1])
{
    int sum = 0;
    for (int i = 0; i < EAN13_DIGITS - 1; i++)
        sum += digits[i] * (i % 2 ? 3 : 1);
    return (uint8_t)((10 - sum % 10) % 10);
}

static int ean13_module_of(int index)
{
    return index == 0 ? 1 : index <= 6 ? EAN_LEFT_HALF + (index - 1) * 7 : EAN_RIGHT_HALF + (index - 7) * 7;
}

static void draw_pattern(const Canvas *canvas, Point at, int module, const char *pattern, int bottom)
{
    for (int x = at.x + module * 2; *pattern; pattern++, x += 2)
        if (*pattern == '1')
            canvas_mark(canvas, (Rect){x, at.y + EAN_TOP, x + 1, at.y + bottom}, (Ink){.colour = BLACK});
}

void draw_ean13_bars(const Canvas *canvas, Point at, const uint8_t digits[EAN13_DIGITS])
{
    static const char right_patterns[10][8] = {"1110010", "1100110", "1101100", "1000010", "1011100",
                                               "1001110", "1010000", "1000100", "1001000", "1110100"};
    /* The first digit has no bars. It chooses, for each of the next six, the inverse (L) or the mirror
     * image (G) of the pattern that the right half uses. */
    static const char sets[10][7] = {"LLLLLL", "LLGLGG", "LLGGLG", "LLGGGL", "LGLLGG",
                                     "LGGLLG", "LGGGLL", "LGLGLG", "LGLGGL", "LGGLGL"};

    canvas_fill(canvas, rect_at(at, (Size){EAN13_WIDTH, EAN13_HEIGHT}), WHITE);
    draw_pattern(canvas, at, EAN_LEFT_GUARD, "101", EAN_DIGITS_TOP + 9);
    draw_pattern(canvas, at, EAN_MIDDLE_GUARD, "01010", EAN_DIGITS_TOP + 9);
    draw_pattern(canvas, at, EAN_RIGHT_GUARD, "101", EAN_DIGITS_TOP + 9);
    for (int index = 1; index < EAN13_DIGITS; index++) {
        const char *right = right_patterns[digits[index]];
        int set = index <= 6 ? sets[digits[0]][index - 1] : 'R';
        char pattern[8] = {0};
        for (int i = 0; i < 7; i++)
            pattern[i] = (char)(set == 'G' ? right[6 - i] : set == 'L' ? right[i] ^ 1 : right[i]);
        draw_pattern(canvas, at, ean13_module_of(index), pattern, EAN_DIGITS_TOP - 1);
    }
}

Point ean13_digit_position(Point at, int index)
{
    return (Point){at.x + ean13_module_of(index) * 2 + 2, at.y + EAN_DIGITS_TOP};
}
