/* The inner loops, eight pixels at a time. Where doing a pixel twice is harmless, a row ends in a step that
 * overlaps the one before it. */
#include "render/spans.h"

#ifdef MAY_HAVE_AVX2
#include <immintrin.h>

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
        for (size_t i = 0; i < last; i += STEP)
            store(target.first + i, load(source.first + i));
        store(target.first + last, load(source.first + last));
    }
}

/* A channel is outside the key where either saturating subtraction leaves something. */
FOR_AVX2 static inline void copy_eight_keyed(Pixel *target, const Pixel *source, __m256i low, __m256i high)
{
    __m256i above = load(source);
    __m256i outside = _mm256_or_si256(_mm256_subs_epu8(low, above), _mm256_subs_epu8(above, high));
    __m256i hidden = _mm256_cmpeq_epi32(outside, _mm256_setzero_si256());
    store(target, _mm256_blendv_epi8(above, load(target), hidden));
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
        for (size_t i = 0; i < last; i += STEP)
            copy_eight_keyed(target.first + i, source.first + i, low, high);
        copy_eight_keyed(target.first + last, source.first + last, low, high);
    }
}

FOR_AVX2 static void expand(Rows target, Bitmap bitmap, Point corner, TwoTone colours)
{
    if (target.width < STEP) {
        plain_spans.expand(target, bitmap, corner, colours);
        return;
    }
    const __m256i places = _mm256_setr_epi32(128, 64, 32, 16, 8, 4, 2, 1);
    __m256i foreground = eight_of(colours.foreground), background = eight_of(colours.background);
    for (size_t next = 0; next < target.width; next += STEP) {
        size_t i = min_size(next, target.width - STEP), column = (size_t)corner.x + i, shift = column % 8;
        const uint8_t *bits = bitmap.bits + (size_t)corner.y * bitmap.stride + column / 8;
        Pixel *pixels = target.first + i;
        for (size_t row = 0; row < target.count; row++, bits += bitmap.stride, pixels += target.stride) {
            __m256i dots = eight_of((Pixel)(bits[0] << 8 | bits[shift != 0]) >> (8 - shift));
            __m256i is_set = _mm256_cmpeq_epi32(_mm256_and_si256(dots, places), places);
            store(pixels, _mm256_blendv_epi8(colours.draw_background ? background : load(pixels),
                                             colours.draw_foreground ? foreground : load(pixels), is_set));
        }
    }
}

FOR_AVX2 static void reduce(Pixel *pixels, size_t count, ColourDepth depth)
{
    __m256i kept = eight_of(depth == DEPTH_16 ? 0xF8FCF8 : WHITE);
    __m256i red_and_blue = eight_of(depth == DEPTH_16 ? 0x070007 : 0),
            green = eight_of(depth == DEPTH_16 ? 0x000300 : 0);
    size_t i = 0;
    for (; i + STEP <= count; i += STEP) {
        __m256i eight = load(pixels + i);
        __m256i repeated = _mm256_or_si256(_mm256_and_si256(_mm256_srli_epi32(eight, 5), red_and_blue),
                                           _mm256_and_si256(_mm256_srli_epi32(eight, 6), green));
        store(pixels + i, _mm256_or_si256(_mm256_and_si256(eight, kept), repeated));
    }
    plain_spans.reduce(pixels + i, count - i, depth);
}

const Spans avx2_spans = {fill, exclusive_or, copy, copy_keyed, expand, reduce};
#endif
