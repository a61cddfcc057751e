/* The promises that vlcm.h makes, checked through that header alone. */
#include "check.h"
#include "vlcm.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define TAIL "\xCC\x33\xC3\x3C"
#define WRITE(lcd, bytes) vlcm_write(lcd, bytes, sizeof(bytes) - 1)
#define FRAME(lcd, command) vlcm_write_frame(lcd, command, sizeof(command) - 1)

#define CLEAR_RED "\x01\xF8\x00"
#define BLUE_BLOT "\x05\x01\x00\x1F\x00\x0A\x00\x0A\x00\x13\x00\x0E" /* 50 pixels, (10,10)-(19,14) */
#define TEXT_AT(y) "\x11\x41\xFF\xFF\x00\x00\x00\x10\x00" y

static vlcm_device *create(const char *model)
{
    vlcm_device *lcd = vlcm_create(&(vlcm_options){.model = model, .track_authors = true}, NULL);
    assert_non_null(lcd);
    return lcd;
}

static void assert_rect(vlcm_rect actual, vlcm_rect expected)
{
    assert_memory_equal(&actual, &expected, sizeof actual);
}

TEST(creation_fails_with_the_reason)
{
    const char *const cards[] = {"no-such-card"};
    const struct {
        vlcm_options options;
        const char *reason;
    } cases[] = {
        {{.model = NULL}, "no model"},
        {{.model = "nonesuch"}, "nonesuch"},
        {{.model = "t5uic1", .width = 320}, "320x0"},
        {{.model = "t5uic1", .width = -1, .height = -1}, "-1x-1"},
        {{.model = "t5uic1", .cards = cards, .card_count = 1}, "no-such-card"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        vlcm_error error;
        assert_null(vlcm_create(&cases[i].options, NULL));
        assert_null(vlcm_create(&cases[i].options, &error));
        assert_non_null(strstr(error.message, cases[i].reason));
    }
    vlcm_destroy(NULL);
}

TEST(every_model_in_the_catalogue_starts_black_and_quiet)
{
    vlcm_model_info model;
    size_t count = 0;
    for (; vlcm_model_at(count, &model); count++) {
        vlcm_device *lcd = create(model.name);
        vlcm_image screen = vlcm_screen(lcd);
        assert_string_equal(vlcm_get_state(lcd).model, model.name);
        assert_int_equal(screen.width * screen.height, model.width * model.height);
        assert_int_equal(screen.pixels[screen.width * screen.height - 1], 0);
        assert_int_equal(vlcm_diagnostic_count(lcd, NULL), 0);
        vlcm_destroy(lcd);
    }
    assert_true(count >= 2);
}

TEST(bytes_go_in_and_come_out_in_any_pieces)
{
    static const char request[] = "\xAA\x00" TAIL;
    vlcm_device *lcd = create("t5uic1");
    char reply[16];
    vlcm_write(lcd, NULL, 0);
    for (size_t i = 0; i < sizeof request - 1; i++) {
        assert_int_equal(vlcm_read(lcd, reply, sizeof reply), 0);
        vlcm_write(lcd, request + i, 1);
    }
    assert_int_equal(vlcm_read(lcd, reply, 3), 3);
    assert_int_equal(vlcm_read(lcd, reply + 3, sizeof reply - 3), 5);
    assert_memory_equal(reply, "\xAA\x00OK" TAIL, 8);
    vlcm_destroy(lcd);
}

TEST(devices_share_nothing)
{
    vlcm_device *one = create("t5uic1"), *other = create("t5uic1");
    WRITE(one, "\xAA" CLEAR_RED);
    FRAME(other, "\x77");
    WRITE(one, TAIL);
    assert_int_equal(vlcm_pixel(other, 0, 0), 0);
    vlcm_destroy(other);
    assert_int_equal(vlcm_pixel(one, 0, 0), 0xFF0000);
    assert_int_equal(vlcm_diagnostic_count(one, NULL), 0);
    vlcm_destroy(one);
}

TEST(pixels_outside_the_screen_are_zero)
{
    vlcm_device *lcd = create("t5uic1");
    FRAME(lcd, CLEAR_RED);
    assert_int_equal(vlcm_pixel(lcd, 479, 271), 0xFF0000);
    assert_int_equal(vlcm_pixel(lcd, 480, 0) | vlcm_pixel(lcd, 0, 272), 0);
    assert_int_equal(vlcm_pixel(lcd, -1, 1) | vlcm_pixel(lcd, 0, -1), 0);
    vlcm_destroy(lcd);
}

TEST(every_16_bit_colour_survives_the_round_trip)
{
    assert_int_equal(vlcm_rgb565(0xFFFF), 0xFFFFFF);
    for (unsigned colour = 0; colour <= UINT16_MAX; colour++)
        assert_int_equal(vlcm_to_rgb565(vlcm_rgb565((uint16_t)colour)), colour);
}

TEST(visible_text_runs_from_the_top_without_its_padding)
{
    vlcm_device *lcd = create("t5uic1");
    FRAME(lcd, TEXT_AT("\x40") "\xCE\xC2");
    FRAME(lcd, TEXT_AT("\x20") " Ready ");
    const vlcm_text *strings;
    assert_int_equal(vlcm_visible_text(lcd, &strings), 2);
    assert_string_equal(strings[0].text, "Ready");
    assert_rect(strings[0].box, (vlcm_rect){24, 32, 63, 47});
    assert_string_equal(strings[1].text, "\u6E29");
    assert_true(vlcm_shows_text(lcd, "ead"));
    FRAME(lcd, CLEAR_RED);
    assert_false(vlcm_shows_text(lcd, "ead"));
    vlcm_destroy(lcd);
}

TEST(time_moves_only_when_told_and_never_wraps)
{
    vlcm_device *lcd = create("t5uic1");
    FRAME(lcd, CLEAR_RED);
    assert_int_equal(vlcm_get_state(lcd).microseconds, 0);
    vlcm_advance(lcd, 1500);
    assert_int_equal(vlcm_get_state(lcd).microseconds, 1500);
    assert_int_equal(vlcm_next_activity(lcd), VLCM_NEVER);
    vlcm_advance(lcd, vlcm_next_activity(lcd));
    assert_true(vlcm_get_state(lcd).microseconds >= 1500);
    vlcm_destroy(lcd);
}

TEST(ending_the_input_names_drawing_that_was_never_shown)
{
    vlcm_device *lcd = create("ender3v2");
    FRAME(lcd, CLEAR_RED);
    assert_true(vlcm_get_state(lcd).drawing_pending);
    vlcm_end_input(lcd);
    assert_int_equal(vlcm_diagnostic_count(lcd, "not-shown"), 1);
    uint64_t changes = vlcm_get_state(lcd).changes;
    FRAME(lcd, "\x3D");
    assert_true(vlcm_get_state(lcd).changes > changes);
    assert_false(vlcm_get_state(lcd).drawing_pending);
    vlcm_destroy(lcd);
}

TEST(a_hang_up_ends_the_open_frame)
{
    vlcm_device *lcd = create("t5uic1");
    WRITE(lcd, "\xAA\x05\x01");
    vlcm_hang_up(lcd);
    FRAME(lcd, CLEAR_RED);
    assert_int_equal(vlcm_pixel(lcd, 0, 0), 0xFF0000);
    vlcm_destroy(lcd);
}

TEST(an_unreadable_card_changes_nothing_and_a_power_cycle_clears_the_glass)
{
    vlcm_device *lcd = create("t5uic1");
    FRAME(lcd, CLEAR_RED);
    assert_false(vlcm_load_card(lcd, "no-such-card", NULL));
    assert_int_equal(vlcm_pixel(lcd, 0, 0), 0xFF0000);
    vlcm_power_cycle(lcd);
    assert_int_equal(vlcm_pixel(lcd, 0, 0), 0);
    vlcm_destroy(lcd);
}

TEST(a_t5uic1_has_a_second_port_and_no_touch_panel)
{
    vlcm_device *lcd = create("t5uic1");
    char bytes[16];
    assert_false(vlcm_touch(lcd, 1, 1, true));
    FRAME(lcd, "\x39G28");
    assert_int_equal(vlcm_aux_read(lcd, bytes, sizeof bytes), 3);
    assert_memory_equal(bytes, "G28", 3);
    assert_true(vlcm_aux_write(lcd, "k", 1));
    assert_int_equal(vlcm_read(lcd, bytes, sizeof bytes), 8);
    assert_memory_equal(bytes, "\xAA\x3A\x01k" TAIL, 8);
    vlcm_destroy(lcd);
}

TEST(diagnostics_are_counted_by_code_and_notes_are_no_warnings)
{
    vlcm_device *lcd = create("t5uic1");
    FRAME(lcd, "\x3D");
    FRAME(lcd, "\x77");
    FRAME(lcd, "\x77");
    assert_int_equal(vlcm_diagnostic_count(lcd, "needless-show"), 1);
    assert_int_equal(vlcm_diagnostic_count(lcd, NULL), 2);
    const vlcm_diagnostic *unknown = vlcm_diagnostic_at(lcd, 1);
    assert_string_equal(unknown->code, "unknown-command");
    assert_int_equal(unknown->frame, 2);
    assert_int_equal(unknown->offset, 6);
    assert_int_equal(unknown->count, 2);
    assert_null(vlcm_diagnostic_at(lcd, 2));
    vlcm_clear_diagnostics(lcd);
    assert_null(vlcm_diagnostic_at(lcd, 0));
    FRAME(lcd, "\x77");
    assert_int_equal(vlcm_diagnostic_count(lcd, NULL), 1);
    vlcm_destroy(lcd);
}

static void note_event(void *log, const vlcm_event *event)
{
    char *end = strchr(log, 0);
    if (event->kind <= VLCM_EVENT_DIAGNOSTIC)
        *end = "FRD"[event->kind];
}

TEST(a_listener_hears_each_frame_before_what_it_causes)
{
    char log[16] = "";
    vlcm_options options = {.model = "t5uic1", .listener = note_event, .listener_data = log};
    vlcm_device *lcd = vlcm_create(&options, NULL);
    WRITE(lcd, "\xAA\x00" TAIL "\xAA\x77" TAIL "\xAA\x77" TAIL);
    assert_string_equal(log, "FRFDFD");
    vlcm_destroy(lcd);
}

TEST(the_last_author_of_a_box_can_be_decoded)
{
    vlcm_device *lcd = create("t5uic1");
    FRAME(lcd, CLEAR_RED);
    FRAME(lcd, BLUE_BLOT);
    assert_string_equal(vlcm_decode(lcd, vlcm_last_author(lcd, (vlcm_rect){0, 0, 10, 10}), NULL, NULL),
                        "rectangle");
    assert_int_equal(vlcm_last_author(lcd, (vlcm_rect){-5, -5, 9, 999})->number, 1);
    assert_null(vlcm_last_author(lcd, (vlcm_rect){500, 0, 600, 9}));
    vlcm_destroy(lcd);
}

TEST(a_comparison_gives_the_count_and_the_box_of_what_differs)
{
    char path[] = "golden-XXXXXX";
    close(mkstemp(path));
    vlcm_device *lcd = create("t5uic1");
    vlcm_difference difference;
    vlcm_error error;
    assert_true(vlcm_save_png(lcd, path, NULL));
    assert_true(vlcm_compare_png(lcd, path, NULL, NULL, NULL));

    FRAME(lcd, BLUE_BLOT);
    assert_false(vlcm_compare_png(lcd, path, NULL, &difference, &error));
    assert_int_equal(difference.pixels, 50);
    assert_rect(difference.box, (vlcm_rect){10, 10, 19, 14});
    assert_non_null(strstr(error.message, "50 pixels"));
    const vlcm_rect region = {0, 0, 99, 11}, mask = {-9, -9, 17, 99};
    vlcm_comparison how = {.region = &region, .masks = &mask, .mask_count = 1, .tolerance = 4};
    assert_true(vlcm_compare_png(lcd, path, &how, &difference, NULL));
    assert_rect(difference.box, (vlcm_rect){18, 10, 19, 11});

    unlink(path);
    assert_false(vlcm_compare_png(lcd, path, NULL, &difference, &error));
    assert_non_null(strstr(error.message, path));
    vlcm_destroy(lcd);
}

#define ASSERT_REPLIES(lcd, expected)                                                                        \
    do {                                                                                                     \
        uint8_t heard[64];                                                                                   \
        assert_int_equal(vlcm_read(lcd, heard, sizeof heard), sizeof(expected) - 1);                         \
        assert_memory_equal(heard, expected, sizeof(expected) - 1);                                          \
    } while (0)

TEST(a_touch_a_tap_on_text_and_a_key_are_uploaded)
{
    vlcm_device *lcd = create("m600");
    assert_true(vlcm_touch(lcd, 1, 258, true));
    ASSERT_REPLIES(lcd, "\xAA\x73\x00\x01\x01\x02" TAIL);
    assert_true(vlcm_touch(lcd, 1, 258, false));
    ASSERT_REPLIES(lcd, "\xAA\x72\x00\x01\x01\x02" TAIL);

    FRAME(lcd, "\x54\x00\x10\x00\x20Go"); /* (16,32)-(31,47) */
    assert_false(vlcm_tap_text(lcd, "Stop", NULL));
    assert_true(vlcm_tap_text(lcd, "Go", NULL));
    ASSERT_REPLIES(lcd, "\xAA\x73\x00\x17\x00\x27" TAIL "\xAA\x72\x00\x17\x00\x27" TAIL);

    assert_true(vlcm_key(lcd, 5, true));
    ASSERT_REPLIES(lcd, "\xAA\x71\x05" TAIL);
    vlcm_destroy(lcd);
}

TEST(busy_is_on_while_the_queue_is_full)
{
    vlcm_device *lcd = vlcm_create(&(vlcm_options){.model = "k600plus", .real_timing = true}, NULL);
    vlcm_advance(lcd, 600000);
    for (int i = 0; i < 60; i++)
        FRAME(lcd, "\x52");
    assert_false(vlcm_get_state(lcd).busy);
    vlcm_advance(lcd, 31000);
    assert_true(vlcm_get_state(lcd).busy);
    vlcm_advance(lcd, 10000000);
    assert_false(vlcm_get_state(lcd).busy);
    vlcm_destroy(lcd);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(creation_fails_with_the_reason),
        cmocka_unit_test(every_model_in_the_catalogue_starts_black_and_quiet),
        cmocka_unit_test(bytes_go_in_and_come_out_in_any_pieces),
        cmocka_unit_test(devices_share_nothing),
        cmocka_unit_test(a_touch_a_tap_on_text_and_a_key_are_uploaded),
        cmocka_unit_test(busy_is_on_while_the_queue_is_full),
        cmocka_unit_test(pixels_outside_the_screen_are_zero),
        cmocka_unit_test(every_16_bit_colour_survives_the_round_trip),
        cmocka_unit_test(visible_text_runs_from_the_top_without_its_padding),
        cmocka_unit_test(time_moves_only_when_told_and_never_wraps),
        cmocka_unit_test(ending_the_input_names_drawing_that_was_never_shown),
        cmocka_unit_test(a_hang_up_ends_the_open_frame),
        cmocka_unit_test(an_unreadable_card_changes_nothing_and_a_power_cycle_clears_the_glass),
        cmocka_unit_test(a_t5uic1_has_a_second_port_and_no_touch_panel),
        cmocka_unit_test(diagnostics_are_counted_by_code_and_notes_are_no_warnings),
        cmocka_unit_test(a_listener_hears_each_frame_before_what_it_causes),
        cmocka_unit_test(the_last_author_of_a_box_can_be_decoded),
        cmocka_unit_test(a_comparison_gives_the_count_and_the_box_of_what_differs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
