/* The inner loops, eight pixels at a time. Where doing a pixel twice is harmless, a row ends in a step that
 * overlaps the one before it. */
#include "render/spans.h"

#ifdef MAY_HAVE_AVX2
#include <immintrin.h>
#include <string.h>

enum { STEP = 8, LONG_ROW = 256 };

FOR_AVX2 static inline __m256i load(const Pixel *pixels)
{
    return _mm256_loadu_si256((const void *)pixels);
}

FOR_AVX2 static inline void store(Pixel *pixels, __m256i eight)
{
    _mm256_storeu_si256((void *)pixels, eight);
}

FOR_AVX2 static inline __m256i eight_of(Pixel pixel)
{
    return _mm256_set1_epi32((int)pixel);
}

/* From 1 to STEP. A store that crosses no cache line is quicker. */
static inline size_t pixels_to_alignment(const Pixel *row)
{
    return STEP - (uintptr_t)row / sizeof(Pixel) % STEP;
}

FOR_AVX2 static void fill(Rows target, Pixel colour)
{
    if (target.width < STEP) {
        plain_spans.fill(target, colour);
        return;
    }
    __m256i eight = eight_of(colour);
    for (Pixel *row = target.first; target.count--; row += target.stride) {
        store(row, eight);
        UNROLLED_FOUR_TIMES
        for (size_t i = pixels_to_alignment(row); i < target.width - STEP; i += STEP)
            store(row + i, eight);
        store(row + target.width - STEP, eight);
    }
}

FOR_AVX2 static void exclusive_or(Rows target, Pixel colour)
{
    __m256i eight = eight_of(colour);
    for (Pixel *row = target.first; target.count--; row += target.stride) {
        size_t i = 0;
        for (; i + STEP <= target.width; i += STEP)
            store(row + i, _mm256_xor_si256(load(row + i), eight));
        for (; i < target.width; i++)
            row[i] ^= colour;
    }
}

FOR_AVX2 static void copy(Rows target, Rows source)
{
    if (target.width < STEP || target.width >= LONG_ROW) {
        plain_spans.copy(target, source);
        return;
    }
    size_t last = target.width - STEP;
    for (; target.count--; target.first += target.stride, source.first += source.stride) {
        store(target.first, load(source.first));
        UNROLLED_FOUR_TIMES
        for (size_t i = pixels_to_alignment(target.first); i < last; i += STEP)
            store(target.first + i, load(source.first + i));
        store(target.first + last, load(source.first + last));
    }
}

/* A channel is outside the key where either saturating subtraction leaves something. */
FOR_AVX2 static inline __m256i keyed(const Pixel *target, const Pixel *source, __m256i low, __m256i high)
{
    __m256i above = load(source);
    __m256i outside = _mm256_or_si256(_mm256_subs_epu8(low, above), _mm256_subs_epu8(above, high));
    __m256i hidden = _mm256_cmpeq_epi32(outside, _mm256_setzero_si256());
    return _mm256_blendv_epi8(above, load(target), hidden);
}

FOR_AVX2 static void copy_keyed(Rows target, Rows source, ColourKey key)
{
    if (target.width < STEP) {
        plain_spans.copy_keyed(target, source, key);
        return;
    }
    __m256i low = eight_of(key.low), high = eight_of(key.high);
    size_t last = target.width - STEP;
    for (; target.count--; target.first += target.stride, source.first += source.stride) {
        /* Read first, since a load waits long for a store that it overlaps in part. */
        __m256i end = keyed(target.first + last, source.first + last, low, high);
        for (size_t i = 0; i < last; i += STEP)
            store(target.first + i, keyed(target.first + i, source.first + i, low, high));
        store(target.first + last, end);
    }
}

/* Eight dots, from `skipped` bits into a byte, each in the sign of its pixel. The next byte is read only if
 * it has some of them. */
FOR_AVX2 static inline __m256 eight_dots(const uint8_t *bits, size_t skipped)
{
    /* Repeated across a pixel, the first byte is in bits 23 to 16, with the second below it. */
    __m256i shifts =
        _mm256_add_epi32(_mm256_setr_epi32(8, 9, 10, 11, 12, 13, 14, 15), eight_of((Pixel)skipped));
    int16_t pair = 0;
    if (skipped)
        memcpy(&pair, bits, sizeof pair);
    __m256i repeated = skipped ? _mm256_set1_epi16(pair) : _mm256_set1_epi8((char)bits[0]);
    return _mm256_castsi256_ps(_mm256_sllv_epi32(repeated, shifts));
}

FOR_AVX2 static inline __m256i choose(__m256 dots, __m256i if_set, __m256i if_clear)
{
    return _mm256_castps_si256(
        _mm256_blendv_ps(_mm256_castsi256_ps(if_clear), _mm256_castsi256_ps(if_set), dots));
}

FOR_AVX2 static void expand(const Rows *rows, const Bitmap *bitmap, Point corner, const TwoTone *colours)
{
    const Rows target = *rows; /* so that no store can be thought to change it */
    if (target.width < STEP || !colours->draw_foreground) {
        plain_spans.expand(rows, bitmap, corner, colours);
        return;
    }
    const __m256i foreground = eight_of(colours->foreground), background = eight_of(colours->background);
    const bool is_opaque = colours->draw_background;
    const size_t stride = bitmap->stride;
    for (size_t next = 0; next < target.width; next += STEP) {
        size_t i = min_size(next, target.width - STEP), column = (size_t)corner.x + i;
        const uint8_t *bits = bitmap->bits + (size_t)corner.y * stride + column / 8;
        Pixel *pixels = target.first + i;
        for (size_t row = 0; row < target.count; row++, bits += stride, pixels += target.stride)
            store(pixels,
                  choose(eight_dots(bits, column % 8), foreground, is_opaque ? background : load(pixels)));
    }
}

FOR_AVX2 static inline __m256i reduced(__m256i eight, ColourDepth depth)
{
    if (depth == DEPTH_24)
        return _mm256_and_si256(eight, eight_of(WHITE));
    __m256i repeated = _mm256_or_si256(_mm256_and_si256(_mm256_srli_epi32(eight, 5), eight_of(0x070007)),
                                       _mm256_and_si256(_mm256_srli_epi32(eight, 6), eight_of(0x000300)));
    return _mm256_or_si256(_mm256_and_si256(eight, eight_of(0xF8FCF8)), repeated);
}

FOR_AVX2 static void reduce(Pixel *target, const Pixel *source, size_t count, ColourDepth depth)
{
    size_t i = 0;
    UNROLLED_FOUR_TIMES
    for (; i + STEP <= count; i += STEP)
        store(target + i, reduced(load(source + i), depth));
    plain_spans.reduce(target + i, source + i, count - i, depth);
}

const Spans avx2_spans = {fill, exclusive_or, copy, copy_keyed, expand, reduce};
#endif
