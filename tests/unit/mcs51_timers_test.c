/* The timers and the watchdog. */
#include "check.h"

#include "tests/mcs51/assembler.h"

/* The clocks between the tenth and the eleventh time that a flag is set. Destroys the board. */
static Clocks period_of(Board *board)
{
    while (ram(board, 0x40) < 10)
        run_for(board, 1);
    Clocks start = mcs51_now(board->chip);
    while (ram(board, 0x40) < 11)
        run_for(board, 1);
    Clocks period = mcs51_now(board->chip) - start;
    board_destroy(board);
    return period;
}

/* Polling has a jitter of one JNB. */
#define EXPECT_PERIOD(clocks, sfr, number, ...)                                                              \
    assert_in_range(                                                                                         \
        period_of(START(__VA_ARGS__, FOREVER(WAIT_FOR(sfr, number), CLR(sfr, number), INC(0x40)))),          \
        (clocks)-4, (clocks) + 4)

TEST(each_mode_has_its_period)
{
    EXPECT_PERIOD(12 * 8192, TCON, 5, MOV(TMOD, 0x00), MOV(TCON, TR0));
    EXPECT_PERIOD(12 * 65536, TCON, 7, MOV(TMOD, 0x10), MOV(TCON, TR1));
    EXPECT_PERIOD(12 * 100, TCON, 5, MOV(TMOD, 0x02), MOV(TH0, 156), MOV(TCON, TR0));
    EXPECT_PERIOD(12 * 56, TCON, 7, MOV(TMOD, 0x20), MOV(TH1, 200), MOV(TCON, TR1));
    EXPECT_PERIOD(12 * 256, TCON, 5, MOV(TMOD, 0x03), MOV(TH0, 200), MOV(TCON, TR0));
    EXPECT_PERIOD(12 * 256, TCON, 7, MOV(TMOD, 0x23), MOV(TH1, 200), MOV(TCON, TR1));
    EXPECT_PERIOD(24 * 256, IRCON, 6, MOV(TRL2H, 0xFF), MOV(T2CON, 0xF1));
}

TEST(the_guides_square_wave_has_500_hertz)
{
    Board *board =
        START(LJMP(0x30), [0x2B] = CLR(IRCON, 6), 0xB2, P1, RETI, [0x30] = MOV(P1MDOUT, 1), MOV(TRL2H, 0xBC),
              MOV(TRL2L, 0xCD), MOV(TH2, 0xBC), MOV(TL2, 0xCD), MOV(T2CON, 0x71), MOV(IEN0, 0xA0), HALT);
    for (unsigned millisecond = 0; millisecond < 1000; millisecond++) {
        mcs51_run(board->chip, (Clocks)T5L_CLOCK_RATE * (2 * millisecond + 1) / 2000);
        assert_int_equal(mcs51_pins(board->chip, 1), millisecond % 2 ? 0xFE : 0xFF);
    }
    FINISH(board, 0, "");
}

TEST(a_count_is_right_long_after_its_flag_was_set)
{
    Board *board = START(MOV(TMOD, 0x01), MOV(TCON, TR0), WAIT_FOR(TCON, 5), HALT);
    mcs51_run(board->chip, 12 * (5 * 65536 + 0x1234) + 6);
    assert_int_equal(sfr(board, TH0) << 8 | sfr(board, TL0), 0x1234);
    FINISH(board, 0, "");
}

TEST(a_program_reads_the_count_as_it_runs)
{
    /* 200 turns of DJNZ are 600 clocks. */
    Board *board = START(MOV(TMOD, 0x01), MOV(TCON, TR0), 0x78, 200, 0xD8, 0xFE, COPY(0x40, TL0), HALT);
    run_for(board, 5000);
    assert_int_equal(ram(board, 0x40), (3 + 3 + 2 + 600 + 3) / 12);
    FINISH(board, 0, "");
}

TEST(a_gated_timer_measures_a_pulse_and_a_counter_stands_still)
{
    Board *board = START(MOV(TMOD, 0x59), MOV(TCON, TR0 | TR1), HALT);
    mcs51_set_pin(board->chip, 3, 0, false);
    run_for(board, 1200);
    mcs51_set_pin(board->chip, 3, 0, true);
    run_for(board, 12 * 77);
    mcs51_set_pin(board->chip, 3, 0, false);
    run_for(board, 1200);
    assert_int_equal(sfr(board, TL0), 77);
    assert_int_equal(sfr(board, TL1), 0);
    FINISH(board, 0, "");
}

TEST(an_overflow_is_not_lost_to_a_write_of_another_bit)
{
    Board *board = START(LJMP(0x30), [0x0B] = INC(0x40), RETI, [0x30] = MOV(TMOD, 0x02), MOV(TCON, TR0),
                         MOV(IEN0, 0x82), FOREVER(0x63, TCON, IT1));
    mcs51_run(board->chip, 100 * 12 * 256 + 100);
    assert_int_equal(ram(board, 0x40), 100);
    FINISH(board, 0, "");
}

TEST(the_watchdog_restarts_the_chip_a_second_after_its_last_feed)
{
    Board *board = START(MOV_DPTR(0x8000), MOVX_READ, INC_A, MOVX_WRITE, ORL(MUX_SEL, 2), ORL(MUX_SEL, 1),
                         NOP, NOP, HALT);
    run_for(board, 1000);
    assert_int_equal(sfr(board, MUX_SEL), 2);
    assert_int_equal(mcs51_run(board->chip, 3ULL * T5L_CLOCK_RATE), T5L_CLOCK_RATE + 16);
    assert_int_equal(sfr(board, MUX_SEL), 0);
    run_for(board, 1000);
    assert_int_equal(mcs51_peek(board->chip, MCS51_XRAM, 0x8000), 2);
    FINISH(board, 0, "watchdog 000E 0000 @206438416;restart;");
}

TEST(a_watchdog_that_is_fed_or_off_stays_quiet)
{
    FINISH(START(ORL(MUX_SEL, 2), FOREVER(ORL(MUX_SEL, 1))), 10ULL * T5L_CLOCK_RATE, "");
    FINISH(START(ORL(MUX_SEL, 2), ANL(MUX_SEL, 0xFD), HALT), 10ULL * T5L_CLOCK_RATE, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_mode_has_its_period),
        cmocka_unit_test(the_guides_square_wave_has_500_hertz),
        cmocka_unit_test(a_count_is_right_long_after_its_flag_was_set),
        cmocka_unit_test(a_program_reads_the_count_as_it_runs),
        cmocka_unit_test(a_gated_timer_measures_a_pulse_and_a_counter_stands_still),
        cmocka_unit_test(an_overflow_is_not_lost_to_a_write_of_another_bit),
        cmocka_unit_test(the_watchdog_restarts_the_chip_a_second_after_its_last_feed),
        cmocka_unit_test(a_watchdog_that_is_fed_or_off_stays_quiet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
