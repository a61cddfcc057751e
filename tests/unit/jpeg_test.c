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

static void assert_same_as_a_copy(const Buffer *file, size_t length, Size canvas_size)
{
    bool damaged;
    size_t painted = 0;
    Surface *drawn = surface_create(canvas_size);
    Canvas canvas = {drawn, surface_bounds(drawn), add_area, &painted};
    Surface *kept = jpeg_decode_onto(&canvas, file->data, length, DEPTH_24, &damaged, NULL);
    assert_int_equal(damaged, length < file->size);
    assert_int_equal(painted, rect_area(rect_intersection(canvas.clip, surface_bounds(kept))));

    Surface *expected = jpeg_decode(file->data, length, DEPTH_24, &damaged, NULL);
    assert_memory_equal(kept->pixels, expected->pixels, surface_bytes(expected));
    expected = surface_fit(expected, canvas_size);
    assert_memory_equal(drawn->pixels, expected->pixels, surface_bytes(expected));
    surface_release(expected);
    surface_release(kept);
    surface_release(drawn);
}

TEST(decoding_onto_a_canvas_is_the_same_as_a_copy_afterwards)
{
    Buffer file = encode_pattern();
    const Size canvas_sizes[] = {picture_size, {50, 30}, {20, 30}, {50, 10}};
    for (size_t i = 0; i < COUNT(canvas_sizes); i++) {
        assert_same_as_a_copy(&file, file.size, canvas_sizes[i]);
        assert_same_as_a_copy(&file, file.size - 50, canvas_sizes[i]);
    }
    buffer_free(&file);
}

TEST(a_file_that_cannot_be_decoded_paints_nothing)
{
    Buffer file = encode_pattern();
    bool damaged;
    size_t painted = 0;
    Surface *drawn = surface_create(picture_size);
    Canvas canvas = {drawn, surface_bounds(drawn), add_area, &painted};
    assert_null(jpeg_decode_onto(&canvas, file.data, 100, DEPTH_24, &damaged, NULL));
    assert_int_equal(painted, 0);
    surface_release(drawn);
    buffer_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decoding_onto_a_canvas_is_the_same_as_a_copy_afterwards),
        cmocka_unit_test(a_file_that_cannot_be_decoded_paints_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
