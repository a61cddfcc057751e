#include "check.h"

#include "tests/mcs51/assembler.h"

/* 1024 - 206438400 / (64 * 115200) is 3E4. It takes 12 clocks. */
#define UART2_AT_115200(control) MOV(ADCON, 0x80), MOV(SREL0H, 0x03), MOV(SREL0L, 0xE4), MOV(SCON0, control)

enum { BYTE_TIME = T5L_CLOCK_RATE / 11520 };

TEST(a_byte_leaves_after_ten_bits_at_the_programs_rate)
{
    FINISH(START(UART2_AT_115200(0x40), MOV(SBUF0, 0x5A), WAIT_FOR(SCON0, 1), CLR(SCON0, 1), MOV(SBUF0, 0xA5),
                 HALT),
           99999, "uart2 5A 115200 @17935;uart2 A5 115200 @35864;");
    FINISH(START(UART2_AT_115200(0x40), MOV(PCON, 0x80), MOV(SBUF0, 1), HALT), 99999,
           "uart2 01 230400 @8978;");
    FINISH(START(MOV(TMOD, 0x20), MOV(TH1, 256 - 56), MOV(SCON0, 0x40), MOV(SBUF0, 2), HALT), 999999,
           "uart2 02 9600 @215052;");
    FINISH(START(MOV(SREL1H, 0x03), MOV(SREL1L, 0xC8), MOV(SBUF1, 3), HALT), 99999,
           "uart3 03 115200 @17929;");
    FINISH(START(MOV(BODE2_DIV_L, 224), MOV(SCON2T, 0x80), MOV(SBUF2_TX, 4), HALT), 99999,
           "uart4 04 115200 @17929;");
    FINISH(START(MOV(BODE3_DIV_H, 0x0A), MOV(BODE3_DIV_L, 0x80), MOV(SCON3T, 0x80), MOV(SBUF3_TX, 5), HALT),
           999999, "uart5 05 9600 @215052;");
}

TEST(a_sender_that_is_off_only_sets_its_flag)
{
    Board *board = START(MOV(BODE2_DIV_L, 224), MOV(SBUF2_TX, 4), HALT);
    run_for(board, BYTE_TIME);
    assert_true(mcs51_uart(board->chip, 4).sending);
    run_for(board, 10);
    assert_int_equal(sfr(board, SCON2T), 1);
    FINISH(board, 0, "");
}

TEST(a_byte_that_does_not_wait_replaces_the_one_before)
{
    FINISH(START(UART2_AT_115200(0x40), MOV(SBUF0, 1), MOV(SBUF0, 2), HALT), 99999,
           "overrun 000F 0002 @18;uart2 02 115200 @17938;");
}

/* Enables the receiver when P1.0 is high, and while P1.1 is high copies what comes to 40 and on. Like real
 * programs, it clears RI before it reads the byte. */
static Board *start_listener(bool loses_early_bytes)
{
    return board_create(
        (Mcs51Options){.loses_early_bytes = loses_early_bytes},
        BYTES(UART2_AT_115200(0x40), 0x78, 0x40, WAIT_FOR(P1, 0), SETB(SCON0, 4),
              FOREVER(WAIT_FOR(P1, 1), WAIT_FOR(SCON0, 0), CLR(SCON0, 0), 0xA6, SBUF0, 0x08)));
}

static unsigned heard(Board *board)
{
    return ram(board, 0x40) << 16 | ram(board, 0x41) << 8 | ram(board, 0x42);
}

TEST(bytes_arrive_at_the_programs_pace)
{
    for (int loses = 0; loses < 2; loses++) {
        Board *board = start_listener(loses);
        run_for(board, 100);
        Mcs51Uart uart = mcs51_uart(board->chip, 2);
        assert_true(uart.receiving && uart.baud == 115200 && uart.set_at == 17);
        mcs51_receive(board->chip, 2, BYTES(1, 2, 3));
        run_for(board, 3 * BYTE_TIME - 10);
        assert_int_equal(heard(board), 0x010200);
        run_for(board, 60);
        assert_int_equal(heard(board), 0x010203);
        FINISH(board, 0, "");
    }
}

TEST(early_bytes_wait_or_are_lost)
{
    for (int loses = 0; loses < 2; loses++) {
        for (int busy_pin = 0; busy_pin < 2; busy_pin++) {
            Board *board = start_listener(loses);
            mcs51_set_pin(board->chip, 1, busy_pin, false);
            run_for(board, 100);
            mcs51_receive(board->chip, 2, BYTES(1, 2, 3));
            run_for(board, 10 * BYTE_TIME);
            assert_int_equal(mcs51_uart(board->chip, 2).waiting, loses ? 0 : 3 - busy_pin);
            mcs51_set_pin(board->chip, 1, busy_pin, true);
            run_for(board, 10 * BYTE_TIME);
            assert_int_equal(heard(board), !loses ? 0x010203 : busy_pin ? 0x010000 : 0);
            assert_int_equal(mcs51_uart(board->chip, 2).lost, loses ? 3 - busy_pin : 0);
            FINISH(board, 0, "");
        }
    }
}

TEST(the_other_uarts_receive_in_their_own_registers)
{
    Board *board = START(MOV(SCON1, 0x90), MOV(BODE2_DIV_L, 1), MOV(SCON2R, 0x80), MOV(BODE3_DIV_L, 1),
                         MOV(SCON3R, 0x80), HALT);
    for (uint8_t uart = 3; uart <= 5; uart++)
        mcs51_receive(board->chip, uart, &uart, 1);
    run_for(board, 400000);
    assert_true(sfr(board, SBUF1) == 3 && sfr(board, SBUF2_RX) == 4 && sfr(board, SBUF3_RX) == 5);
    assert_true(sfr(board, SCON1) == 0x95 && sfr(board, SCON2R) == 0x81 && sfr(board, SCON3R) == 0x81);
    FINISH(board, 0, "");
}

TEST(in_nine_bit_mode_the_stop_bit_lands_in_rb8)
{
    Board *board = START(MOV(BODE2_DIV_L, 1), MOV(SCON2T, 0xC0), MOV(SCON2R, 0x80), MOV(BODE3_DIV_L, 1),
                         MOV(SCON3T, 0xC0), MOV(SCON3R, 0x80), HALT);
    for (uint8_t uart = 4; uart <= 5; uart++)
        mcs51_receive(board->chip, uart, &uart, 1);
    run_for(board, 1000);
    assert_int_equal(sfr(board, SCON2R), 0xA1);
    assert_int_equal(sfr(board, SCON3R), 0xA1);
    FINISH(board, 0, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_byte_leaves_after_ten_bits_at_the_programs_rate),
        cmocka_unit_test(a_sender_that_is_off_only_sets_its_flag),
        cmocka_unit_test(a_byte_that_does_not_wait_replaces_the_one_before),
        cmocka_unit_test(bytes_arrive_at_the_programs_pace),
        cmocka_unit_test(early_bytes_wait_or_are_lost),
        cmocka_unit_test(the_other_uarts_receive_in_their_own_registers),
        cmocka_unit_test(in_nine_bit_mode_the_stop_bit_lands_in_rb8),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
