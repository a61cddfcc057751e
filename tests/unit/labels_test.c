#include "check.h"

#include "device/labels.h"

#include <string.h>

static const Size page_size = {200, 200}, cell = {8, 16};

static void write_at(Labels *labels, int x, int y, const char *text)
{
    labels_start_string(labels);
    for (; *text; text++, x += cell.width)
        labels_add(labels, rect_at((Point){x, y}, cell), ENCODING_GB2312, (Code)*text);
}

static void cover(Labels *labels, Rect area, Coverage coverage)
{
    labels_cover(labels, &(Paint){.area = area, .coverage = coverage});
}

/* On a striped page, so that no cell counts as erased. */
static Buffer spelled(const Labels *labels)
{
    Surface *page = surface_create(page_size);
    for (int y = 0; y < page_size.height; y += 2)
        surface_fill(page, (Rect){0, y, page_size.width - 1, y}, WHITE);
    TextList list = {0};
    Buffer all = {0};
    labels_read(labels, page, &list);
    for (size_t i = 0; i < list.count; i++)
        buffer_printf(&all, "%d,%d %s;", list.items[i].box.xs, list.items[i].box.ys, list.items[i].text);
    text_list_free(&list);
    surface_release(page);
    return all;
}

static void assert_reads(const Labels *labels, const char *expected)
{
    Buffer all = spelled(labels);
    assert_string_equal(buffer_text(&all), expected);
    buffer_free(&all);
}

TEST(strings_are_trimmed_and_come_in_reading_order)
{
    Labels labels = {0};
    write_at(&labels, 0, 40, "last");
    write_at(&labels, 100, 0, "  two words ");
    write_at(&labels, 0, 20, "   ");
    write_at(&labels, 0, 0, "first");
    assert_reads(&labels, "0,0 first;116,0 two words;0,40 last;");
    labels_free(&labels);
}

TEST(a_character_goes_once_more_than_half_of_it_is_covered)
{
    Labels labels = {0};
    write_at(&labels, 0, 0, "abcde");
    cover(&labels, (Rect){0, 0, 99, 99}, COVERS_LITTLE);
    cover(&labels, (Rect){16, 0, 23, 5}, COVERS_ALL);
    cover(&labels, (Rect){16, 0, 23, 5}, COVERS_ALL);
    assert_reads(&labels, "0,0 abcde;");
    cover(&labels, (Rect){16, 10, 23, 15}, COVERS_ALL);
    assert_reads(&labels, "0,0 ab;24,0 de;");
    labels_free(&labels);
}

TEST(a_keyed_picture_covers_only_where_it_has_no_holes)
{
    Labels labels = {0};
    write_at(&labels, 50, 50, "abcd");
    Surface *picture = surface_create((Size){32, 16});
    surface_fill(picture, (Rect){0, 0, 15, 15}, WHITE);
    labels_cover(&labels, &(Paint){{50, 50, 81, 65}, COVERS_KEYED, picture, {50, 50}, {BLACK, BLACK}});
    assert_reads(&labels, "66,50 cd;");
    surface_release(picture);
    labels_free(&labels);
}

TEST(a_scroll_splits_a_string_that_crosses_its_edge)
{
    const Rect area = {0, 0, 79, 15};
    Labels wrapped = {0}, lost = {0};
    write_at(&wrapped, 0, 0, "abcd");
    labels_copy(&lost, &wrapped);
    labels_roll(&wrapped, area, -16, 0, true);
    labels_roll(&lost, area, -16, 0, false);
    assert_reads(&wrapped, "0,0 cd;64,0 ab;");
    assert_reads(&lost, "0,0 cd;");
    labels_free(&wrapped);
    labels_free(&lost);
}

TEST(a_string_that_has_wrapped_all_the_way_round_is_whole_again)
{
    Labels labels = {0};
    write_at(&labels, 0, 0, "abcd");
    for (int step = 0; step < 10; step++)
        labels_roll(&labels, (Rect){0, 0, 79, 15}, -8, 0, true);
    assert_reads(&labels, "0,0 abcd;");
    labels_free(&labels);
}

TEST(a_turn_carries_the_boxes_with_the_pixels)
{
    Labels labels = {0};
    write_at(&labels, 10, 20, "ab");
    labels_turn(&labels, page_size, 1);
    assert_reads(&labels, "164,10 ab;");
    labels_turn(&labels, page_size, 3);
    assert_reads(&labels, "10,20 ab;");
    labels_free(&labels);
}

TEST(redrawing_one_field_for_ever_neither_grows_the_list_nor_loses_a_title)
{
    Labels labels = {0};
    write_at(&labels, 0, 0, "title");
    for (int i = 0; i < 3 * MAX_LABELS; i++) {
        cover(&labels, (Rect){0, 20, 63, 35}, COVERS_ALL);
        write_at(&labels, 0, 20, i % 2 ? "12345678" : "87654321");
    }
    assert_reads(&labels, "0,0 title;0,20 12345678;");
    assert_true(labels.cells.capacity < MAX_LABELS);
    labels_free(&labels);
}

TEST(text_that_is_never_erased_stays_within_the_bound)
{
    Labels labels = {0};
    for (int i = 0; i < MAX_LABELS + 100; i++) {
        write_at(&labels, i % 100, i / 100, "x");
        assert_true(labels.labels.count <= MAX_LABELS);
    }
    labels_free(&labels);
}

TEST(a_row_is_the_same_as_its_characters_one_by_one)
{
    Labels rows = {0}, singles = {0};
    for (int i = 0; i < 2 * MAX_LABELS; i++) {
        const char *text = &"many letters"[i % 12];
        Point at = {i % 90, i % 180};
        Bytes bytes = {(const uint8_t *)text, strlen(text)};
        labels_start_string(&rows);
        labels_add_row(&rows, rect_at(at, (Size){cell.width * (int)bytes.size, cell.height}), ENCODING_GB2312,
                       bytes);
        write_at(&singles, at.x, at.y, text);
        assert_int_equal(rows.labels.count, singles.labels.count);
    }
    cover(&rows, (Rect){30, 0, 70, 150}, COVERS_ALL);
    cover(&singles, (Rect){30, 0, 70, 150}, COVERS_ALL);
    Buffer expected = spelled(&singles);
    assert_true(expected.size > MAX_LABELS);
    assert_reads(&rows, buffer_text(&expected));
    buffer_free(&expected);
    labels_free(&rows);
    labels_free(&singles);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(strings_are_trimmed_and_come_in_reading_order),
        cmocka_unit_test(a_character_goes_once_more_than_half_of_it_is_covered),
        cmocka_unit_test(a_keyed_picture_covers_only_where_it_has_no_holes),
        cmocka_unit_test(a_scroll_splits_a_string_that_crosses_its_edge),
        cmocka_unit_test(a_string_that_has_wrapped_all_the_way_round_is_whole_again),
        cmocka_unit_test(a_turn_carries_the_boxes_with_the_pixels),
        cmocka_unit_test(redrawing_one_field_for_ever_neither_grows_the_list_nor_loses_a_title),
        cmocka_unit_test(text_that_is_never_erased_stays_within_the_bound),
        cmocka_unit_test(a_row_is_the_same_as_its_characters_one_by_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
