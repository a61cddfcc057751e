/* What s51 cannot vouch for: clocks, the T5L's memory, interrupts and faults. */
#include "check.h"

#include "tests/mcs51/assembler.h"

TEST(every_opcode_takes_the_clocks_in_the_guide)
{
    /* Table 3.10, laid out by opcode. A5 is not in it. */
    static const char grid[16][17] = {
        "1231122211111111", "4231122211111111", "4241222211111111", "4241222211111111",
        "3223222211111111", "3223222211111111", "3223222211111111", "3223232222222222",
        "2223432222222222", "3223222211111111", "2221412222222222", "2222445544444444",
        "2221122211111111", "2221142233333333", "3233122211111111", "3233121111111111",
    };
    for (unsigned opcode = 0; opcode <= 0xFF; opcode++) {
        for (uint8_t operand = 0; operand < 2; operand++) {
            Board *board = START((uint8_t)opcode, operand, operand, 0);
            assert_int_equal(opcode << 8 | mcs51_run(board->chip, 1),
                             opcode << 8 | (unsigned)(grid[opcode / 16][opcode % 16] - '0'));
            board_destroy(board);
        }
    }
}

TEST(only_an_image_with_the_signature_is_signed)
{
    uint8_t image[0x100] = {[0xFA] = 'D', 'W', 'I', 'N', 'T', '5'};
    assert_true(mcs51_is_signed(image, sizeof image));
    assert_false(mcs51_is_signed(image, sizeof image - 1));
    image[0xFF] = '6';
    assert_false(mcs51_is_signed(image, sizeof image));
}

TEST(registers_start_at_their_reset_values)
{
    Board *board = START(HALT);
    for (unsigned address = 0x80; address <= 0xFF; address++)
        assert_int_equal(sfr(board, address), address == SP ? 7 : (address & 0xCF) == P0 ? 0xFF : 0);
    assert_int_equal(mcs51_peek(board->chip, MCS51_CODE, 2), 0xFF);
    FINISH(board, 100, "");
}

TEST(the_registers_show_the_bank_in_use_and_the_parity)
{
    Board *board = START(MOV(PSW, 0x10), 0x7B, 0x42, MOV(ACC, 7), MOV(B, 9), MOV_DPTR(0x1234), HALT);
    run_for(board, 100);
    Mcs51Registers r = mcs51_registers(board->chip);
    assert_true(r.pc == 14 && r.a == 7 && r.b == 9 && r.psw == 0x11 && r.dptr == 0x1234 && r.r[3] == 0x42);
    assert_int_equal(ram(board, 0x13), 0x42);
    FINISH(board, 0, "");
}

TEST(dpc_steps_the_pointer_up_or_down)
{
    Board *board = START(MOV(DPC, 1), MOV_DPTR(0x80FF), INC_A, MOVX_WRITE, INC_A, MOVX_WRITE, MOV(DPC, 3),
                         MOVX_READ, MOVX_READ, COPY(0x30, ACC), MOVX_READ, HALT);
    run_for(board, 100);
    assert_int_equal(ram(board, 0x30), 2);
    assert_int_equal(sfr(board, ACC), 1);
    assert_int_equal(mcs51_registers(board->chip).dptr, 0x80FE);
    FINISH(board, 0, "");
}

TEST(low_xram_is_the_same_memory_and_is_reported_once)
{
    Board *board = START(MOV_DPTR(0x0123), INC_A, MOVX_WRITE, MOVX_WRITE, HALT);
    run_for(board, 100);
    assert_int_equal(mcs51_peek(board->chip, MCS51_XRAM, 0x8123), 1);
    FINISH(board, 0, "low 0004 0123 @7;");
}

TEST(each_fault_gives_the_address_of_its_cause)
{
    FINISH(START(NOP, LJMP(0x4000)), 100, "erased 0001 4000 @5;");
    FINISH(START(NOP, NOP), 100, "erased 0001 0002 @3;");
    FINISH(START(LJMP(3), 0xFF, 0xFF, 0xFF, 0xFF, HALT), 100, "erased 0000 0003 @4;");
    FINISH(START(0xFF, 0xFF, HALT), 100, "");
    FINISH(START(NOP, LCALL(1)), 1000, "overflow 0001 0000 @376;");
    FINISH(START(MOV(SP, 1), 0xD0, 0x30, 0xD0, 0x30, HALT), 100, "underflow 0005 0000 @7;");
    FINISH(START(NOP, 0xA5, HALT), 100, "undefined 0001 0000 @2;");
    FINISH(START(NOP, MOV(DPS, 1), HALT), 100, "dptr 0001 0000 @4;");
}

static bool stop_at_write(void *context, unsigned cell, const uint8_t bytes[4], unsigned enables)
{
    mcs51_stop(((Board *)context)->chip);
    return board_write_cell(context, cell, bytes, enables);
}

TEST(a_callback_can_end_the_run)
{
    Board *board = board_create((Mcs51Options){.module.write_cell = stop_at_write},
                                BYTES(NOP, MOV(RAMMODE, 0xCF), HALT));
    assert_int_equal(mcs51_run(board->chip, 100), 4);
    assert_int_equal(mcs51_run(board->chip, 100), 100);
    FINISH(board, 0, "");
}

TEST(a_restart_begins_at_the_given_count_and_keeps_xram)
{
    Board *board = START(MOV_DPTR(0x8000), MOVX_READ, INC_A, MOVX_WRITE, HALT);
    run_for(board, 100);
    mcs51_restart(board->chip, 5000);
    assert_int_equal(mcs51_run(board->chip, 5007), 5007);
    assert_int_equal(sfr(board, ACC), 2);
    FINISH(board, 0, "");
}

/* The guide lists them in 3.9.2. */
static const struct {
    uint8_t vector, flags, flag;
} sources[] = {{0x03, TCON, IE0}, {0x83, SCON1, 1},  {0x0B, TCON, TF0},  {0x4B, CAN_IR, 0x40},
               {0x13, TCON, IE1}, {0x53, SCON2T, 1}, {0x1B, TCON, TF1},  {0x5B, SCON2R, 1},
               {0x23, SCON0, 2},  {0x63, SCON3T, 1}, {0x2B, IRCON, TF2}, {0x6B, SCON3R, 1}};

/* Raises all twelve at once. Each handler adds its vector to a list at 40. */
static void expect_order(uint8_t ip1, uint8_t ip0, const char *expected)
{
    uint8_t image[0x140] = {LJMP(0x100),       [0x100] = 0x78,  0x40,
                            MOV(IP1, ip1),     MOV(IP0, ip0),   MOV(TCON, 0xAF),
                            MOV(SCON0, 2),     MOV(SCON1, 1),   MOV(SCON2T, 1),
                            MOV(SCON2R, 1),    MOV(SCON3T, 1),  MOV(SCON3R, 1),
                            MOV(CAN_IR, 0x40), MOV(IRCON, TF2), MOV(IEN1, 0x3E),
                            MOV(IEN2, 1),      MOV(IEN0, 0xBF), HALT};
    for (size_t i = 0; i < COUNT(sources); i++) {
        uint8_t kept = sources[i].flags == TCON ? 0xFF : (uint8_t)~sources[i].flag;
        memcpy(image + sources[i].vector,
               BYTES(0x76, sources[i].vector, 0x08, ANL(sources[i].flags, kept), RETI));
    }
    Board *board = board_create((Mcs51Options){0}, image, sizeof image);
    run_for(board, 1000);
    for (unsigned address = 0x40; ram(board, address); address++)
        buffer_printf(&board->log, "%02X ", ram(board, address));
    FINISH(board, 0, expected);
}

TEST(levels_and_then_weights_decide_which_interrupt_goes_first)
{
    expect_order(0x00, 0x00, "03 83 0B 4B 13 53 1B 5B 23 63 2B 6B ");
    expect_order(0x24, 0x28, "2B 6B 13 53 1B 5B 03 83 0B 4B 23 63 ");
}

TEST(only_a_higher_level_breaks_into_a_handler)
{
    for (uint8_t level = 0; level < 2; level++) {
        Board *board =
            START(LJMP(0x30), [0x0B] = HALT, [0x1B] = SETB(TCON, 5),
                  HALT, [0x30] = MOV(IP0, (uint8_t)(level << 1)), MOV(IEN0, 0x8A), SETB(TCON, 7), HALT);
        run_for(board, 100);
        assert_int_equal(mcs51_registers(board->chip).interrupt_depth, 1 + level);
        assert_int_equal(mcs51_registers(board->chip).pc, level ? 0x0B : 0x1D);
        FINISH(board, 0, "");
    }
}

TEST(one_instruction_runs_after_an_enable_and_after_each_reti)
{
    /* TF2 is never cleared. A turn is entry 3, INC 2, RETI 4, and one INC A of the main program. */
    Board *board = START(LJMP(0x30), [0x2B] = INC(0x40), RETI, [0x30] = MOV(IRCON, TF2), MOV(IEN0, 0xA0),
                         INC_A, INC_A, INC_A, INC_A, HALT);
    assert_int_equal(mcs51_run(board->chip, 9 + 1 + 3 * 10), 40);
    assert_int_equal(ram(board, 0x40), 3);
    assert_int_equal(sfr(board, ACC), 4);
    FINISH(board, 0, "");
}

/* By the addresses in 3.9.1, since our own names could be wrong. */
TEST(no_handler_starts_straight_after_a_write_to_an_enable_or_priority_register)
{
    static const uint8_t registers[] = {0xB8, 0x9A, 0xD1, 0xA9, 0xB9};
    for (size_t i = 0; i < COUNT(registers); i++) {
        Board *board = START(LJMP(0x30), [0x2B] = HALT, [0x30] = MOV(0xC0, 0x40), MOV(0xA8, 0xA0),
                             MOV(registers[i], 0), INC_A, INC_A, HALT);
        run_for(board, 100);
        assert_int_equal(registers[i] * 256U + sfr(board, ACC), registers[i] * 256U + 1);
        FINISH(board, 0, "");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_opcode_takes_the_clocks_in_the_guide),
        cmocka_unit_test(only_an_image_with_the_signature_is_signed),
        cmocka_unit_test(registers_start_at_their_reset_values),
        cmocka_unit_test(the_registers_show_the_bank_in_use_and_the_parity),
        cmocka_unit_test(dpc_steps_the_pointer_up_or_down),
        cmocka_unit_test(low_xram_is_the_same_memory_and_is_reported_once),
        cmocka_unit_test(each_fault_gives_the_address_of_its_cause),
        cmocka_unit_test(a_callback_can_end_the_run),
        cmocka_unit_test(a_restart_begins_at_the_given_count_and_keeps_xram),
        cmocka_unit_test(levels_and_then_weights_decide_which_interrupt_goes_first),
        cmocka_unit_test(only_a_higher_level_breaks_into_a_handler),
        cmocka_unit_test(one_instruction_runs_after_an_enable_and_after_each_reti),
        cmocka_unit_test(no_handler_starts_straight_after_a_write_to_an_enable_or_priority_register),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
