#include "check.h"

#include "render/jpeg.h"

static const Size picture_size = {37, 21};

static Buffer encode_pattern(void)
{
    Surface *pattern = surface_create(picture_size);
    for (size_t i = 0; i < rect_area(surface_bounds(pattern)); i++)
        pattern->pixels[i] = (Pixel)(i * 0x030507) & WHITE;
    Buffer file = {0};
    jpeg_encode(pattern, 90, true, &file);
    surface_release(pattern);
    return file;
}

static void add_area(void *total, const Paint *paint)
{
    *(size_t *)total += rect_area(paint->area);
}

TEST(filling_a_canvas_gives_the_pixels_of_decoding)
{
    Buffer file = encode_pattern();
    bool damaged;
    size_t painted = 0;
    Surface *drawn = surface_create(picture_size);
    Canvas canvas = {drawn, surface_bounds(drawn), add_area, &painted};
    assert_true(jpeg_fill_canvas(&canvas, file.data, file.size, DEPTH_24));
    assert_int_equal(painted, rect_area(canvas.clip));
    Surface *expected = jpeg_decode(file.data, file.size, DEPTH_24, &damaged, NULL);
    assert_memory_equal(drawn->pixels, expected->pixels, surface_bytes(expected));

    assert_false(jpeg_fill_canvas(&canvas, file.data, file.size - 50, DEPTH_24));
    surface_release(expected);
    surface_release(drawn);
    buffer_free(&file);
}

static void assert_paints_nothing(const Buffer *file, size_t length, Size canvas_size, Size clip)
{
    size_t painted = 0;
    Surface *drawn = surface_create(canvas_size);
    Canvas canvas = {drawn, rect_at((Point){0, 0}, clip), add_area, &painted};
    assert_false(jpeg_fill_canvas(&canvas, file->data, length, DEPTH_24));
    assert_int_equal(painted, 0);
    assert_true(surface_is_plain(drawn, surface_bounds(drawn)));
    surface_release(drawn);
}

TEST(a_file_that_cannot_fill_the_canvas_paints_nothing)
{
    Buffer file = encode_pattern();
    const Size other_sizes[] = {{50, 30}, {20, 30}, {37, 10}};
    for (size_t i = 0; i < COUNT(other_sizes); i++)
        assert_paints_nothing(&file, file.size, other_sizes[i], other_sizes[i]);
    assert_paints_nothing(&file, file.size, picture_size, (Size){37, 10});
    assert_paints_nothing(&file, 100, picture_size, picture_size);
    buffer_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(filling_a_canvas_gives_the_pixels_of_decoding),
        cmocka_unit_test(a_file_that_cannot_fill_the_canvas_paints_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
