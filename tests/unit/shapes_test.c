#include "check.h"

#include "render/shapes.h"

#include <math.h>
#include <stdlib.h>

static const Size size = {40, 30};
static const Rect clip = {3, 2, 35, 26};

static Point random_point(uint64_t *seed, int reach)
{
    int x = (int)random_below(seed, (unsigned)(size.width + 2 * reach)) - reach;
    return (Point){x, (int)random_below(seed, (unsigned)(size.height + 2 * reach)) - reach};
}

static Canvas clipped_canvas(void)
{
    Canvas canvas = canvas_on(surface_create(size));
    canvas.clip = clip;
    return canvas;
}

static void plot(Surface *surface, Point point)
{
    if (rect_has_point(clip, point))
        *surface_at(surface, point.x, point.y) = WHITE;
}

static void assert_same_and_release(Surface *actual, Surface *expected)
{
    assert_memory_equal(actual->pixels, expected->pixels, surface_bytes(expected));
    surface_release(actual);
    surface_release(expected);
}

static int part_way(int from, int to, int step, int steps)
{
    return from + (int)floor((double)(to - from) * step / max_int(steps, 1) + 0.5);
}

static void check_line(Point from, Point to)
{
    Surface *expected = surface_create(size);
    int steps = max_int(abs(to.x - from.x), abs(to.y - from.y));
    for (int step = 0; step <= steps; step++)
        plot(expected, (Point){part_way(from.x, to.x, step, steps), part_way(from.y, to.y, step, steps)});
    Canvas canvas = clipped_canvas();
    draw_line(&canvas, from, to, WHITE);
    assert_same_and_release(canvas.surface, expected);
}

TEST(every_short_line_rounds_halves_up_in_both_directions)
{
    const Point centre = {20, 15};
    for (int y = centre.y - 8; y <= centre.y + 8; y++) {
        for (int x = centre.x - 8; x <= centre.x + 8; x++) {
            check_line(centre, (Point){x, y});
            check_line((Point){x, y}, centre);
        }
    }
}

TEST(clipping_moves_no_pixel_of_a_line_however_far_it_reaches)
{
    uint64_t seed = 1;
    for (int round = 0; round < 1000; round++) {
        Point from = random_point(&seed, 20), to = random_point(&seed, round % 50 ? 40 : 65000);
        check_line(from, to);
    }
    check_line((Point){-65535, -65534}, (Point){65535, 65535});
}

TEST(an_outline_is_the_border_of_its_rectangle)
{
    uint64_t seed = 2;
    for (int round = 0; round < 300; round++) {
        Point corner = random_point(&seed, 5);
        Rect rect = rect_between(corner, random_point(&seed, 5));
        Surface *expected = surface_create(size);
        for (int y = rect.ys; y <= rect.ye; y++)
            for (int x = rect.xs; x <= rect.xe; x++)
                if (x == rect.xs || x == rect.xe || y == rect.ys || y == rect.ye)
                    plot(expected, (Point){x, y});
        Canvas canvas = clipped_canvas();
        draw_outline(&canvas, rect, WHITE);
        assert_same_and_release(canvas.surface, expected);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_short_line_rounds_halves_up_in_both_directions),
        cmocka_unit_test(clipping_moves_no_pixel_of_a_line_however_far_it_reaches),
        cmocka_unit_test(an_outline_is_the_border_of_its_rectangle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
