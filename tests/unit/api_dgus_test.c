/* What vlcm.h promises about variables and controls, checked through that header alone. */
#include "check.h"
#include "vlcm.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *const texts[][2] = {
    {"14.txt", "format = dgus2-display\n"
               "page 0\nnumber vp=0x1000 at=10,20 width=8 digits=3 decimals=1 sp=0x5000\n"
               "page 1\nprogress vp=0x1000 box=1,2,30,40 values=0..500\n"},
    {"13.txt", "format = dgus2-touch\n"
               "page 0\npopup box=0,60,49,79 vp=0x1001 keypad-page=1 keypad-box=0,0,49,49 keypad-at=100,10\n"
               "page 1\nbutton box=5,5,20,20 key=7\n"}};

static vlcm_device *create_with_card(void)
{
    char folder[] = "card-XXXXXX", paths[2][32];
    assert_non_null(mkdtemp(folder));
    for (size_t i = 0; i < 2; i++) {
        snprintf(paths[i], sizeof paths[i], "%s/%s", folder, texts[i][0]);
        FILE *file = fopen(paths[i], "w");
        fputs(texts[i][1], file);
        fclose(file);
    }
    vlcm_device *lcd = vlcm_create_with(
        &(vlcm_options){.model = "dgus2", .cards = (const char *[]){folder}, .card_count = 1},
        (const char *[]){"no-ack", NULL}, NULL);
    assert_int_equal(unlink(paths[0]) + unlink(paths[1]) + rmdir(folder), 0);
    assert_non_null(lcd);
    return lcd;
}

enum { LISTING_BYTES = 400 };

static void list_control(void *listing, const vlcm_control *control)
{
    char *end = strchr(listing, 0);
    vlcm_rect box = vlcm_control_box(control);
    end += sprintf(end, "%s%s p%d (%d,%d)", vlcm_control_is_touch(control) ? "touch " : "",
                   vlcm_control_kind(control), vlcm_control_page(control), box.xs, box.ys);
    unsigned address, count;
    const char *field;
    for (size_t i = 0; (field = vlcm_control_variables(control, i, &address, &count)); i++)
        end += sprintf(end, " %s=%04X+%u", field, address, count);
    sprintf(end, " %s;", vlcm_control_value(control) ? vlcm_control_value(control) : "-");
}

static void assert_controls(vlcm_device *lcd, int page, const char *expected)
{
    char listing[LISTING_BYTES] = "";
    vlcm_visit_controls(lcd, page, list_control, listing);
    assert_string_equal(listing, expected);
}

TEST(variables_are_written_and_read_up_to_the_last)
{
    vlcm_device *lcd = create_with_card();
    vlcm_error error;
    uint8_t bytes[16];
    assert_int_equal(vlcm_variable_size(lcd), 2);
    assert_true(vlcm_write_variables(lcd, 0x1000, "\x00\xD7", 2, &error));
    assert_true(vlcm_shows_text(lcd, "21.5"));
    vlcm_write_frame(lcd, "\x82\xFF\xFF\x12\x34", 5);
    assert_int_equal(vlcm_read(lcd, bytes, sizeof bytes), 0);
    assert_false(vlcm_write_variables(lcd, 0xFFFF, "abc", 3, &error));
    assert_non_null(strstr(error.message, "past the last"));
    assert_false(vlcm_read_variables(lcd, 0x10000, bytes, 1, NULL));
    assert_false(vlcm_read_variables(lcd, 1, bytes, SIZE_MAX, NULL));
    assert_true(vlcm_read_variables(lcd, 0xFFFF, bytes, 2, NULL));
    assert_memory_equal(bytes, "\x12\x34", 2);
    assert_string_equal(vlcm_variable_name(lcd, 0x0085), "page turn");
    assert_null(vlcm_variable_name(lcd, 0x1000));
    vlcm_destroy(lcd);
}

TEST(another_model_has_no_variables_and_no_controls)
{
    vlcm_device *lcd = vlcm_create(&(vlcm_options){.model = "ta"}, NULL);
    vlcm_error error;
    assert_int_equal(vlcm_variable_size(lcd), 0);
    assert_false(vlcm_write_variables(lcd, 0x1000, "ab", 2, &error));
    assert_non_null(strstr(error.message, "ta has no variables"));
    assert_null(vlcm_variable_name(lcd, 0x0022));
    assert_controls(lcd, VLCM_EVERY_PAGE, "");
    vlcm_destroy(lcd);
}

TEST(a_frame_too_long_for_its_length_byte_is_not_sent)
{
    vlcm_device *lcd = create_with_card();
    uint8_t command[256] = {0x82, 0x10, 0x00}, frame[sizeof command + VLCM_FRAME_OVERHEAD];
    assert_int_equal(vlcm_wrap(lcd, command, 255, frame), 258);
    assert_int_equal(vlcm_wrap(lcd, command, 256, frame), 0);
    vlcm_write_frame(lcd, command, 256);
    assert_int_equal(vlcm_diagnostic_count(lcd, "frame-too-long"), 1);
    assert_int_equal(vlcm_get_state(lcd).frames, 0);
    vlcm_destroy(lcd);
}

TEST(controls_follow_their_descriptors_and_an_open_popup)
{
    vlcm_device *lcd = create_with_card();
    vlcm_write_variables(lcd, 0x1000, "\x00\xD7", 2, NULL);
    assert_controls(lcd, 1, "progress p1 (1,2) vp=1000+1 215 of 0..500;touch button p1 (5,5) -;");
    vlcm_write_variables(lcd, 0x5000, "\x10\x02\x00\x1E", 4, NULL);
    assert_controls(lcd, VLCM_LIVE_PAGE,
                    "number p0 (30,20) vp=1002+1 sp=5000+13 0.0;touch popup p0 (0,60) vp=1001+1 -;");
    vlcm_touch(lcd, 5, 65, true);
    vlcm_touch(lcd, 5, 65, false);
    assert_controls(lcd, VLCM_LIVE_PAGE,
                    "number p0 (30,20) vp=1002+1 sp=5000+13 0.0;touch button p1 (105,15) -;");

    char listing[LISTING_BYTES] = "";
    vlcm_visit_controls_using(lcd, 0x0FFF, 3, list_control, listing);
    assert_string_equal(listing,
                        "progress p1 (1,2) vp=1000+1 215 of 0..500;touch popup p0 (0,60) vp=1001+1 -;");
    vlcm_destroy(lcd);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(variables_are_written_and_read_up_to_the_last),
        cmocka_unit_test(another_model_has_no_variables_and_no_controls),
        cmocka_unit_test(a_frame_too_long_for_its_length_byte_is_not_sent),
        cmocka_unit_test(controls_follow_their_descriptors_and_an_open_popup),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
