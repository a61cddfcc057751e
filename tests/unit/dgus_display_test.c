/* What a library's caller can tell of DGUS II's drawing beside the pixels: changes, authors and timers. */
#include "base/file.h"
#include "check.h"
#include "kernels/dgus2/display/display.h"
#include "vlcm.h"

#include <stdlib.h>
#include <string.h>

#define WRITE(lcd, bytes) vlcm_write_frame(lcd, "\x82" bytes, sizeof(bytes))

static const char controls[] = "format = dgus2-display\npage 0\n"
                               "number vp=0x1000 at=10,10 width=8 digits=3 sp=0x5000\n"
                               "progress vp=0x1001 box=10,40,19,49 values=0..1000 no-border\n"
                               "rolling-text vp=0x2000 box=10,60,49,79 size=16x16 fixed-pitch\n"
                               "clock at=10,90 width=8 pattern=\"H:Q\"\n";

static vlcm_device *create(bool has_clock)
{
    char *folder = folder_make_unique("/tmp/vlcm-"), *path = path_join(folder, "14.txt");
    size_t size = has_clock ? strlen(controls) : (size_t)(strstr(controls, "clock") - controls);
    assert_true(file_replace(path, controls, size, NULL));
    vlcm_options options = {
        .model = "dgus2", .cards = (const char *[]){folder}, .card_count = 1, .track_authors = true};
    vlcm_device *lcd = vlcm_create(&options, NULL);
    folder_remove_with_contents(folder);
    free(folder);
    free(path);
    assert_non_null(lcd);
    return lcd;
}

static uint64_t changes(const vlcm_device *lcd)
{
    return vlcm_get_state(lcd).changes;
}

TEST(only_a_write_that_changes_the_picture_changes_the_glass)
{
    vlcm_device *lcd = create(false);
    WRITE(lcd, "\x10\x00\x00\x07\x01\xF4");
    uint64_t before = changes(lcd);
    WRITE(lcd, "\x10\x00\x00\x07");         /* the same value */
    WRITE(lcd, "\x10\x01\x01\xF5");         /* less than a pixel of the bar */
    WRITE(lcd, "\x50\x01\x00\x0A\x00\x0A"); /* the same place */
    WRITE(lcd, "\x30\x00\x12\x34");         /* no control's variable */
    assert_true(vlcm_shows_text(lcd, "7"));
    assert_int_equal(changes(lcd), before);
    WRITE(lcd, "\x10\x00\x00\x08");
    assert_int_not_equal(changes(lcd), before);
    vlcm_destroy(lcd);
}

static void keep_area(void *area, const vlcm_event *event)
{
    if (event->kind == VLCM_EVENT_DONE)
        *(Rect *)area = event->area;
}

TEST(a_frame_is_credited_with_the_digit_that_it_changed)
{
    vlcm_device *lcd = create(false);
    Rect area;
    vlcm_set_listener(lcd, keep_area, &area);
    WRITE(lcd, "\x10\x00\x00\x7B");
    WRITE(lcd, "\x10\x00\x00\x7C");
    assert_memory_equal(&area, (&(Rect){26, 10, 33, 25}), sizeof area);
    WRITE(lcd, "\x10\x01\x03\xE8");
    assert_int_equal(vlcm_last_author(lcd, (Rect){10, 10, 25, 25})->number, 1);
    assert_int_equal(vlcm_last_author(lcd, (Rect){10, 10, 33, 25})->number, 2);
    assert_int_equal(vlcm_last_author(lcd, (Rect){10, 40, 19, 49})->number, 3);
    assert_null(vlcm_last_author(lcd, (Rect){100, 0, 799, 479}));
    vlcm_destroy(lcd);
}

TEST(a_timer_runs_only_while_something_moves)
{
    vlcm_device *lcd = create(false);
    WRITE(lcd, "\x20\x03short");
    vlcm_advance(lcd, 5000000);
    assert_int_equal(vlcm_next_activity(lcd), VLCM_NEVER);
    WRITE(lcd, "\x20\x03longer");
    assert_int_equal(vlcm_next_activity(lcd), 20000);
    uint64_t before = changes(lcd);
    vlcm_advance(lcd, (uint64_t)3600 * 1000000);
    assert_in_range(changes(lcd) - before, 1, 2);
    WRITE(lcd, "\x20\x05\0\0");
    assert_int_equal(vlcm_next_activity(lcd), VLCM_NEVER);
    vlcm_destroy(lcd);
}

TEST(a_clock_changes_the_glass_only_when_its_digits_do)
{
    vlcm_device *lcd = create(true);
    uint64_t before = changes(lcd);
    for (int second = 1; second < 60; second++)
        vlcm_advance(lcd, 1000000);
    assert_int_equal(changes(lcd), before);
    vlcm_advance(lcd, 1000000);
    assert_true(vlcm_shows_text(lcd, "00:01"));
    vlcm_destroy(lcd);
}

TEST(each_control_keeps_the_box_that_it_last_drew)
{
    vlcm_device *lcd = create(false);
    DrawnControl drawn;
    WRITE(lcd, "\x10\x00\x00\x2A");
    WRITE(lcd, "\x50\x01\x00\x64\x00\xC8");
    assert_true(drawing_control(lcd, 0, &drawn));
    assert_memory_equal(&drawn.box, (&(Rect){100, 200, 115, 215}), sizeof drawn.box);
    WRITE(lcd, "\x50\x00\xFF\x00");
    assert_true(drawing_control(lcd, 0, &drawn) && rect_is_empty(drawn.box));
    assert_false(drawing_control(lcd, 3, &drawn));
    vlcm_destroy(lcd);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_write_that_changes_the_picture_changes_the_glass),
        cmocka_unit_test(a_frame_is_credited_with_the_digit_that_it_changed),
        cmocka_unit_test(a_timer_runs_only_while_something_moves),
        cmocka_unit_test(a_clock_changes_the_glass_only_when_its_digits_do),
        cmocka_unit_test(each_control_keeps_the_box_that_it_last_drew),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
