#include "render/bmp.h"

#include "render/alpha.h"

#include <string.h>

enum { FILE_HEADER = 14, OS2_HEADER = 12, WINDOWS_HEADER = 40 };
enum { PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS = 6 };

typedef struct Bmp {
    Size size;
    bool top_down;
    unsigned bits, compression;
    uint32_t masks[3], alpha_mask;
    Pixel palette[256];
    const uint8_t *pixels;
    size_t pixel_bytes;
} Bmp;

static void read_colours(Bmp *bmp, const uint8_t *data, size_t size, size_t header)
{
    static const uint32_t masks_555[] = {0x7C00, 0x03E0, 0x001F}, masks_888[] = {0xFF0000, 0xFF00, 0xFF};
    const size_t masks = FILE_HEADER + WINDOWS_HEADER;
    bool has_masks = bmp->compression >= BIT_FIELDS && size >= masks + sizeof bmp->masks;
    for (size_t i = 0; i < 3; i++)
        bmp->masks[i] =
            has_masks ? little_endian(data + masks + 4 * i, 4) : (bmp->bits == 16 ? masks_555 : masks_888)[i];
    bool has_alpha_mask = has_masks && size >= masks + 16 &&
                          (bmp->compression == ALPHA_BIT_FIELDS || header >= WINDOWS_HEADER + 16);
    bmp->alpha_mask = has_alpha_mask                  ? little_endian(data + masks + 12, 4)
                      : !has_masks && bmp->bits == 32 ? 0xFF000000
                                                      : 0;
    size_t entry = header == OS2_HEADER ? 3 : 4;
    for (size_t i = 0, at = FILE_HEADER + header; i < COUNT(bmp->palette) && at + 3 <= size; i++, at += entry)
        bmp->palette[i] = little_endian(data + at, 3);
}

static bool read_header(Bmp *bmp, const uint8_t *data, size_t size, Error *error)
{
    if (size < FILE_HEADER + OS2_HEADER || memcmp(data, "BM", 2) != 0)
        return FAIL(error, "it is not a BMP file");
    size_t header = little_endian(data + FILE_HEADER, 4), start = little_endian(data + 10, 4);
    bool os2 = header == OS2_HEADER;
    if ((!os2 && header < WINDOWS_HEADER) || header > size - FILE_HEADER || start > size)
        return FAIL(error, "its header is damaged or cut short");
    int64_t width = os2 ? (int64_t)little_endian(data + 18, 2) : (int32_t)little_endian(data + 18, 4);
    int64_t height = os2 ? (int64_t)little_endian(data + 20, 2) : (int32_t)little_endian(data + 22, 4);
    bmp->top_down = height < 0;
    height = bmp->top_down ? -height : height;
    if (width < 1 || height < 1 || width > MAX_SURFACE_SIDE || height > MAX_SURFACE_SIDE)
        return FAIL(error, "it declares %lldx%lld pixels, and each side is from 1 to %d", (long long)width,
                    (long long)height, MAX_SURFACE_SIDE);
    bmp->size = (Size){(int)width, (int)height};
    bmp->bits = little_endian(data + (os2 ? 24 : 28), 2);
    bmp->compression = os2 ? PLAIN : little_endian(data + 30, 4);
    bmp->pixels = data + start;
    bmp->pixel_bytes = size - start;
    bool known_depth = bmp->bits == 24 || (bmp->bits && bmp->bits <= 32 && !(bmp->bits & (bmp->bits - 1)));
    if (!known_depth || (bmp->compression > BIT_FIELDS && bmp->compression != ALPHA_BIT_FIELDS))
        return FAIL(error, "it has %u bits a pixel and compression %u; save it as a 24-bit BMP", bmp->bits,
                    bmp->compression);
    read_colours(bmp, data, size, header);
    return true;
}

/* The masked bits, repeated until they make eight. */
static Pixel channel(uint32_t value, uint32_t mask)
{
    if (!mask)
        return 0;
    int width = 32 - count_leading_zeros(mask) - count_trailing_zeros(mask);
    uint32_t top = (value & mask) << count_leading_zeros(mask);
    for (int filled = width; filled < 8; filled *= 2)
        top |= top >> filled;
    return top >> 24;
}

static Pixel pixel_in_row(const Bmp *bmp, const uint8_t *row, size_t x)
{
    size_t position = x * bmp->bits;
    if (bmp->bits <= 8)
        return bmp->palette[(unsigned)row[position / 8] >> (8 - bmp->bits - position % 8) &
                            ((1U << bmp->bits) - 1)];
    if (bmp->bits == 24)
        return little_endian(row + position / 8, 3);
    uint32_t value = little_endian(row + position / 8, bmp->bits / 8);
    Pixel colour = channel(value, bmp->masks[0]) << 16 | channel(value, bmp->masks[1]) << 8 |
                   channel(value, bmp->masks[2]);
    return bmp->alpha_mask ? pixel_over_black(colour, channel(value, bmp->alpha_mask)) : colour;
}

/* Many programs leave the alpha at zero throughout, and mean an opaque picture. */
static bool uses_alpha(const Bmp *bmp, size_t stride)
{
    size_t bytes = bmp->bits / 8;
    for (size_t y = 0; bmp->alpha_mask && y < (size_t)bmp->size.height; y++)
        for (size_t x = 0; x < (size_t)bmp->size.width; x++)
            if (little_endian(bmp->pixels + y * stride + x * bytes, bytes) & bmp->alpha_mask)
                return true;
    return false;
}

static Pixel *row_of(const Bmp *bmp, const Surface *picture, size_t stored_row)
{
    return surface_at(picture, 0, bmp->top_down ? (int)stored_row : bmp->size.height - 1 - (int)stored_row);
}

/* False if the data ends before its end mark. */
static bool read_runs(Bmp *bmp, Surface *picture)
{
    enum { END_OF_ROW, END_OF_PICTURE, SKIP };
    size_t x = 0, y = 0;
    bmp->bits = bmp->compression == RLE8 ? 8 : 4;
    for (size_t at = 0; at + 2 <= bmp->pixel_bytes && y < (size_t)bmp->size.height;) {
        const uint8_t *pair = bmp->pixels + at;
        bool literal = !pair[0] && pair[1] > SKIP;
        size_t count = literal ? pair[1] : pair[0];
        at += 2 + (literal ? divide_up(count * bmp->bits, 16) * 2 : !count && pair[1] == SKIP ? 2 : 0);
        if (at > bmp->pixel_bytes || (!count && pair[1] == END_OF_PICTURE))
            return at <= bmp->pixel_bytes;
        for (size_t i = 0; i < count && x < (size_t)bmp->size.width; i++)
            row_of(bmp, picture, y)[x++] =
                literal ? pixel_in_row(bmp, pair + 2, i) : pixel_in_row(bmp, pair + 1, i % (8 / bmp->bits));
        if (!count) {
            x = pair[1] == END_OF_ROW ? 0 : x + pair[2];
            y += pair[1] == END_OF_ROW ? 1 : pair[3];
        }
    }
    return y >= (size_t)bmp->size.height;
}

Surface *bmp_decode(const uint8_t *data, size_t size, Error *error)
{
    Bmp bmp = {0};
    if (!read_header(&bmp, data, size, error))
        return NULL;
    size_t width = (size_t)bmp.size.width, height = (size_t)bmp.size.height;
    size_t stride = divide_up(width * bmp.bits, 32) * 4;
    bool has_runs = bmp.compression == RLE8 || bmp.compression == RLE4;
    bool whole = has_runs || stride * (height - 1) + divide_up(width * bmp.bits, 8) <= bmp.pixel_bytes;
    if (whole && !has_runs && !uses_alpha(&bmp, stride))
        bmp.alpha_mask = 0;
    Surface *picture = whole ? surface_create(bmp.size) : NULL;
    for (size_t y = 0; whole && !has_runs && y < height; y++) {
        Pixel *row = row_of(&bmp, picture, y);
        for (size_t x = 0; x < width; x++)
            row[x] = pixel_in_row(&bmp, bmp.pixels + y * stride, x);
    }
    if (whole && (!has_runs || read_runs(&bmp, picture)))
        return picture;
    surface_release(picture);
    error_set(error, "it is cut short");
    return NULL;
}

void bmp_encode(const Surface *picture, Buffer *out)
{
    const size_t start = FILE_HEADER + WINDOWS_HEADER;
    size_t width = (size_t)picture->size.width, height = (size_t)picture->size.height;
    size_t stride = divide_up(width * 3, 4) * 4, size = start + stride * height;
    uint8_t *file = memset(buffer_extend(out, size), 0, size);
    const size_t words[][2] = {{0, 'B' | 'M' << 8}, {2, size},    {10, start},        {14, WINDOWS_HEADER},
                               {18, width},         {22, height}, {26, 1 | 24 << 16}, {34, stride * height}};
    for (size_t i = 0; i < COUNT(words); i++)
        put_little_endian(file + words[i][0], 4, words[i][1]);
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++)
            put_little_endian(file + start + (height - 1 - y) * stride + x * 3, 3,
                              picture->pixels[y * width + x]);
}
