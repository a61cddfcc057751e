/* The shared variables, CAN, the multiplier and divider, and the pins. */
#include "check.h"

#include "tests/mcs51/assembler.h"

#define TRANSFER SETB(RAMMODE, 6)

TEST(a_request_reads_and_writes_cells_in_turn)
{
    Board *board =
        START(MOV(ADR_M, 0x08), MOV(ADR_L, 0xFF), MOV(ADR_INC, 1), MOV(RAMMODE, 0xAF), WAIT_FOR(RAMMODE, 4),
              TRANSFER, MOV(RAMMODE, 0x8C), TRANSFER, MOV(RAMMODE, 0x81), TRANSFER, MOV(RAMMODE, 0x10), HALT);
    memcpy(board->cells[0x8FF], BYTES(1, 2, 3, 4));
    run_for(board, 100);
    assert_true(sfr(board, RAMMODE) == 0 && sfr(board, ADR_L) == 2);
    FINISH(board, 0, "cell 0900=01020000;cell 0901=00000004;released @31;");
}

TEST(a_release_is_told_of_only_if_it_matters_or_is_awaited)
{
    Board *board = START(FOREVER(MOV(RAMMODE, 0xCF), MOV(RAMMODE, 0)));
    mcs51_run(board->chip, 8003);
    assert_true(mcs51_holds_request(board->chip));
    mcs51_await_release(board->chip);
    FINISH(board, T5L_CLOCK_RATE, "released @8006;");
}

TEST(a_request_that_is_never_released_is_reported)
{
    FINISH(START(NOP, MOV(RAMMODE, 0xAF), FOREVER(MOV(RAMMODE, 0xEF), NOP)), T5L_CLOCK_RATE,
           "held 0001 0000 @41287684;");
}

TEST(can_has_its_own_cells_and_no_bus)
{
    Board *board = START(MOV(CAN_CR, 0xA4), MOV(ADR_H, 0xFF), MOV(ADR_L, 0x6B), MOV(DATA0, 7),
                         MOV(RAMMODE, 0xCF), MOV(DATA0, 0), MOV(RAMMODE, 0xEF), COPY(0x40, DATA0), INC(ADR_L),
                         MOV(RAMMODE, 0xCF), MOV(RAMMODE, 0xEF), MOV(RAMMODE, 0), HALT);
    run_for(board, 100);
    assert_true(sfr(board, CAN_CR) == 0x80 && ram(board, 0x40) == 7 && sfr(board, DATA0) == 0);
    FINISH(board, 0, "");
}

typedef struct Operands {
    int64_t a, b, c;
} Operands;

/* The program reads the results back into RAM at 40. */
static void expect_calculation(uint8_t control, uint8_t value, Operands given, Operands expected)
{
    uint8_t bytes[24];
    put_big_endian(bytes, 8, (uint64_t)given.a);
    put_big_endian(bytes + 8, 8, (uint64_t)given.b);
    put_big_endian(bytes + 16, 8, (uint64_t)given.c);
    Buffer code = {0};
    for (size_t i = 0; i < sizeof bytes; i++)
        buffer_append(&code, BYTES(MOV(EXDATA, bytes[i])));
    buffer_append(&code, BYTES(MOV(control, value), MOV(EXADR, 0)));
    for (size_t i = 0; i < sizeof bytes; i++)
        buffer_append(&code, BYTES(COPY((uint8_t)(0x40 + i), EXDATA)));
    buffer_append(&code, BYTES(HALT));
    Board *board = board_create((Mcs51Options){0}, code.data, code.size);
    run_for(board, 1000);
    uint64_t results[3] = {0};
    for (unsigned i = 0; i < sizeof bytes; i++)
        results[i / 8] = results[i / 8] << 8 | ram(board, 0x40 + i);
    assert_int_equal(results[0], expected.a);
    assert_int_equal(results[1], expected.b);
    assert_int_equal(results[2], expected.c);
    assert_int_equal(sfr(board, control), value & 0x7F);
    buffer_free(&code);
    FINISH(board, 0, "");
}

static void expect_product(uint8_t mode, int64_t a, int64_t b, int64_t c, int64_t result)
{
    expect_calculation(MAC_CN, mode, (Operands){a, b, c}, (Operands){a, b, result});
}

static void expect_quotient(uint8_t mode, int64_t c, int64_t a, int64_t quotient, int64_t remainder)
{
    expect_calculation(DIV_CN, mode, (Operands){a, 99, c}, (Operands){quotient, remainder, c});
}

TEST(the_multiplier_has_two_widths_and_two_signs)
{
    expect_product(0xC8, 0x1234, 0x5678, -0x2000, 0x0625E060); /* the guide's example */
    expect_product(0x88, 0x77FFFFFFFE, 3, 99, -6);
    expect_product(0x80, 0x77FFFFFFFE, 3, 99, 0x2FFFFFFFA);
    expect_product(0x98, -0x100000000, 3, 99, -0x300000000);
    expect_product(0xD0, 0x100000001, 0x100000001, 1, 0x200000002);
    expect_product(0x40, 2, 3, 99, 99);
}

TEST(the_divider_truncates_or_rounds)
{
    expect_quotient(0x80, 17, 5, 3, 2);
    expect_quotient(0x80, -1, 2, INT64_MAX, 1);
    expect_quotient(0x88, -17, 5, -3, -2);
    expect_quotient(0x88, 17, -5, -3, 2);
    expect_quotient(0xC0, 17, 5, 3, 2);
    expect_quotient(0xC0, 18, 5, 4, 3);
    expect_quotient(0xC8, -15, 6, -3, -3);
    expect_quotient(0x88, INT64_MIN, -1, INT64_MIN, 0);
    expect_quotient(0x88, -17, 0, -1, -17);
}

TEST(a_pin_reads_its_latch_only_while_its_output_is_on)
{
    Board *board =
        START(MOV(P1MDOUT, 0x0F), MOV(P1, 0x55), COPY(0x40, P1), ORL(P1, 0x02), 0xB2, P1 + 6, HALT);
    mcs51_set_pin(board->chip, 1, 0, false);
    mcs51_set_pin(board->chip, 1, 6, false);
    run_for(board, 100);
    assert_int_equal(ram(board, 0x40), 0xB5);
    assert_int_equal(sfr(board, P1), 0x17);
    assert_int_equal(mcs51_pins(board->chip, 1), 0xB7);
    FINISH(board, 0, "");
}

TEST(an_exchange_reads_the_pins_and_writes_the_latch)
{
    Board *board = START(MOV(ACC, 0x33), 0xC5, P1, HALT);
    mcs51_set_pin(board->chip, 1, 7, false);
    run_for(board, 100);
    assert_int_equal(sfr(board, ACC), 0x7F);
    assert_int_equal(sfr(board, P1), 0x33);
    FINISH(board, 0, "");
}

TEST(an_edge_interrupts_once_and_a_level_for_as_long_as_it_lasts)
{
    Board *board = START(LJMP(0x30), INC(0x40), RETI, [0x13] = INC(0x41), RETI, [0x30] = MOV(TCON, IT0),
                         MOV(IEN0, 0x85), HALT);
    for (int step = 0; step < 3; step++) {
        mcs51_set_pin(board->chip, 3, 0, step != 1);
        mcs51_set_pin(board->chip, 3, 1, step != 1);
        run_for(board, 1100);
    }
    assert_int_equal(ram(board, 0x40), 1);
    assert_in_range(ram(board, 0x41), 99, 100); /* a turn is 11 clocks */
    FINISH(board, 0, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_request_reads_and_writes_cells_in_turn),
        cmocka_unit_test(a_release_is_told_of_only_if_it_matters_or_is_awaited),
        cmocka_unit_test(a_request_that_is_never_released_is_reported),
        cmocka_unit_test(can_has_its_own_cells_and_no_bus),
        cmocka_unit_test(the_multiplier_has_two_widths_and_two_signs),
        cmocka_unit_test(the_divider_truncates_or_rounds),
        cmocka_unit_test(a_pin_reads_its_latch_only_while_its_output_is_on),
        cmocka_unit_test(an_exchange_reads_the_pins_and_writes_the_latch),
        cmocka_unit_test(an_edge_interrupts_once_and_a_level_for_as_long_as_it_lasts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
