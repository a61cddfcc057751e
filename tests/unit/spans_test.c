/* The loops that this processor runs give the same pixels as the plain ones. */
#include "check.h"
#include "render/spans.h"

#include <string.h>

enum { FIRST_REDUCTION = 8, OPERATIONS = 10, STRIDE = 320, ROWS = 3, PIXELS = STRIDE * ROWS };

static uint32_t state = 1;

/* Few values in each channel, so that many pixels lie on a key's edges. */
static Pixel next_pixel(void)
{
    state = state * 1664525 + 1013904223;
    return state >> 31 ? state >> 7 & WHITE : 0x7E7E7E + (state >> 9 & 0x030303);
}

static void apply(const Spans *loops, int operation, Rows target, Rows source)
{
    ColourDepth depth = operation % 2 ? DEPTH_16 : DEPTH_24;
    if (operation == 0)
        loops->fill(target, 0x123456);
    else if (operation == 1)
        loops->exclusive_or(target, 0xF0F0F0);
    else if (operation == 2)
        loops->copy(target, source);
    else if (operation == 3)
        loops->copy_keyed(target, source, (ColourKey){0x7F7E7F, 0x808081});
    else if (operation < FIRST_REDUCTION)
        loops->expand(
            &target, &(Bitmap){(const uint8_t *)source.first, {STRIDE, ROWS + 1}, 41},
            (Point){(int)target.width % 11, 1},
            &(TwoTone){0xFF0000, 0x0000FF, bit((unsigned)operation, 0), bit((unsigned)operation, 1)});
    else
        loops->reduce(target.first, source.first, target.width, depth);
}

static void every_width_and_alignment_agrees(void **unused)
{
    (void)unused;
    if (spans == &plain_spans)
        skip();
    Pixel source[PIXELS], plain[PIXELS], fast[PIXELS];
    for (size_t width = 0; width < 300; width++) {
        for (int trial = 0; trial < OPERATIONS * 8; trial++) {
            for (size_t i = 0; i < PIXELS; i++) {
                source[i] = next_pixel() | (trial % OPERATIONS >= FIRST_REDUCTION ? 0xFF000000 : 0);
                plain[i] = fast[i] = next_pixel();
            }
            Rows from = {source + 1, STRIDE - 3, width, ROWS};
            apply(&plain_spans, trial % OPERATIONS, (Rows){plain + trial / OPERATIONS, STRIDE, width, ROWS},
                  from);
            apply(spans, trial % OPERATIONS, (Rows){fast + trial / OPERATIONS, STRIDE, width, ROWS}, from);
            assert_memory_equal(plain, fast, sizeof plain);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_width_and_alignment_agrees)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
