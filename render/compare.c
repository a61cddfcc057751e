#include "render/compare.h"

#include <string.h>

static Rect compared_region(const vlcm_comparison *how, Size size)
{
    Rect whole = rect_at((Point){0, 0}, size);
    return how->region ? rect_intersection(*how->region, whole) : whole;
}

static bool is_masked(const vlcm_comparison *how, Point point)
{
    for (size_t i = 0; i < how->mask_count; i++)
        if (rect_has_point(how->masks[i], point))
            return true;
    return false;
}

bool comparison_sees_pixels(const vlcm_comparison *how, Size size)
{
    Rect region = compared_region(how, size);
    for (int y = region.ys; y <= region.ye; y++)
        for (int x = region.xs; x <= region.xe; x++)
            if (!is_masked(how, (Point){x, y}))
                return true;
    return false;
}

static void draw_faded(vlcm_image image, const vlcm_comparison *how, Rect region, Pixel *marks)
{
    const Pixel pale_grey = 0xB8B8B8, pale_blue = 0x7090C0;
    for (int y = 0, i = 0; y < image.height; y++) {
        for (int x = 0; x < image.width; x++, i++) {
            bool compared = rect_has_point(region, (Point){x, y}) && !is_masked(how, (Point){x, y});
            marks[i] = (compared ? pale_grey : pale_blue) + (image.pixels[i] >> 10 & 0x3F) * 0x010101;
        }
    }
}

vlcm_difference compare_pictures(vlcm_image expected, vlcm_image actual, const vlcm_comparison *how,
                                 Pixel *marks)
{
    vlcm_difference difference = {.box = NO_RECT};
    Rect region = compared_region(how, (Size){actual.width, actual.height});
    if (marks)
        draw_faded(actual, how, region, marks);
    if (rect_is_empty(region))
        return difference;
    for (int y = region.ys; y <= region.ye; y++) {
        ptrdiff_t row = (ptrdiff_t)y * actual.width;
        if (memcmp(expected.pixels + row + region.xs, actual.pixels + row + region.xs,
                   (size_t)rect_width(region) * sizeof(Pixel)) == 0)
            continue;
        for (int x = region.xs; x <= region.xe; x++) {
            if (expected.pixels[row + x] == actual.pixels[row + x] || is_masked(how, (Point){x, y}))
                continue;
            difference.pixels++;
            difference.box = rect_union(difference.box, (Rect){x, y, x, y});
            if (marks)
                marks[row + x] = 0xFF0030;
        }
    }
    return difference;
}
