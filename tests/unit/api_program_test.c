/* What vlcm.h promises about a program on the 8051, checked through that header alone. */
#include "check.h"
#include "vlcm.h"

#include <stdio.h>
#include <string.h>

static vlcm_device *create_running(const uint8_t *code, size_t size)
{
    vlcm_device *lcd = vlcm_create(&(vlcm_options){.model = "dgus2"}, NULL);
    assert_false(vlcm_runs_program(lcd) || vlcm_port_is_raw(lcd));
    vlcm_write_variables(lcd, 0x8000, code, size, NULL);
    vlcm_write_variables(lcd, 0x8000 + 0xFA / 2, "DWINT5", 6, NULL);
    vlcm_write_variables(lcd, 0x0006, "\x5A\xA5\x80\x00", 4, NULL);
    assert_true(vlcm_runs_program(lcd) && vlcm_port_is_raw(lcd));
    return lcd;
}

static bool level_soon(vlcm_device *lcd, int port, int pin)
{
    bool high = false;
    vlcm_advance(lcd, 10);
    assert_true(vlcm_get_pin(lcd, port, pin, &high, NULL));
    return high;
}

static void a_pin_follows_another(void **state)
{
    (void)state;
    /* P1MDOUT = 1, and then P1.0 = P2.7 for ever. */
    const uint8_t code[] = {0x75, 0xBC, 0x01, 0xA2, 0xA7, 0x92, 0x90, 0x80, 0xFA};
    vlcm_device *lcd = create_running(code, sizeof code);
    assert_true(level_soon(lcd, 1, 0));
    assert_true(vlcm_set_pin(lcd, 2, 7, false, NULL));
    assert_false(level_soon(lcd, 1, 0));
    vlcm_power_cycle(lcd);
    assert_false(level_soon(lcd, 1, 0));
    assert_false(vlcm_set_pin(lcd, 4, 0, true, NULL) || vlcm_set_pin(lcd, 0, 8, true, NULL));
    vlcm_destroy(lcd);

    vlcm_error error;
    lcd = vlcm_create(&(vlcm_options){.model = "ta"}, NULL);
    assert_false(vlcm_set_pin(lcd, 0, 0, true, &error));
    assert_non_null(strstr(error.message, "runs none"));
    vlcm_destroy(lcd);
}

static void list_register(void *listing, const vlcm_field *field)
{
    sprintf(strchr(listing, 0), " %s=%X", field->name, field->value);
}

static void a_program_at_rest_shows_its_registers_and_lets_the_caller_sleep(void **state)
{
    (void)state;
    const uint8_t code[] = {0x74, 0x5A, 0x90, 0x12, 0x34, 0x80, 0xFE}; /* A = 5A, DPTR = 1234 */
    vlcm_device *lcd = create_running(code, sizeof code);
    assert_false(vlcm_get_state(lcd).idle);
    vlcm_advance(lcd, 201000);
    assert_true(vlcm_get_state(lcd).idle);
    assert_int_equal(vlcm_next_activity(lcd), 19000);
    char listing[400] = "";
    vlcm_visit_registers(lcd, list_register, listing);
    assert_non_null(strstr(listing, " pc=5 a=5A b=0 psw=0 sp=7 dptr=1234 "));
    vlcm_destroy(lcd);
}

static void list_burst(void *listing, const vlcm_event *event)
{
    if (event->kind == VLCM_EVENT_BYTES || event->kind == VLCM_EVENT_REPLY)
        sprintf(strchr(listing, 0), "%c%.*s", event->kind == VLCM_EVENT_BYTES ? '>' : '<',
                (int)event->frame.size, (const char *)event->frame.command);
}

static void bytes_without_a_pause_make_one_event(void **state)
{
    (void)state;
    /* Opens UART2 at 115200 baud, and sends back each byte. */
    const uint8_t code[] = {0x75, 0xD8, 0x80, 0x75, 0xBA, 0x03, 0x75, 0xAA, 0xE4,
                            0x75, 0x98, 0x50, 0x30, 0x98, 0xFD, 0xC2, 0x98, 0x85,
                            0x99, 0x99, 0x30, 0x99, 0xFD, 0xC2, 0x99, 0x80, 0xF1};
    vlcm_device *lcd = create_running(code, sizeof code);
    char listing[40] = "";
    vlcm_set_listener(lcd, list_burst, listing);
    vlcm_write(lcd, "ab", 2);
    vlcm_write(lcd, "c", 1);
    vlcm_advance(lcd, 1000);
    vlcm_write(lcd, "de", 2);
    vlcm_advance(lcd, 1000);
    assert_string_equal(listing, ">abc<abc>de<de");
    vlcm_destroy(lcd);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pin_follows_another),
        cmocka_unit_test(a_program_at_rest_shows_its_registers_and_lets_the_caller_sleep),
        cmocka_unit_test(bytes_without_a_pause_make_one_event)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
