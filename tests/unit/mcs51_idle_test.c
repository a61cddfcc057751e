/* Neither skipping idle loops nor the way that time is cut may alter a result. */
#include "check.h"

#include "tests/mcs51/assembler.h"
#include "tests/mcs51/trial.h"

enum { RATE = 100000, LENGTH = 4 * RATE };

/* Timer 2 counts at 40, UART2 echoes, and P3.0 counts at 41. The main program is at 50. */
#define WITH_INTERRUPTS(...)                                                                                 \
    BYTES(LJMP(0x30), INC(0x41), RETI, [0x23] = LJMP(0xF0), [0x2B] = CLR(IRCON, 6), INC(0x40), RETI,         \
          MOV(TRL2H, 0xF8), MOV(TH2, 0xF8), MOV(T2CON, 0x71), MOV(TCON, IT0), MOV(SCON0, 0x90),              \
          MOV(IEN0, 0xB1), [0x50] = __VA_ARGS__, [0xF0] = CLR(SCON0, 1), 0x10, SCON0, 1, RETI,               \
          COPY(SBUF0, SBUF0), RETI)

/* Returns the percentage of the time that was skipped. */
static Clocks compare(const uint8_t *image, size_t size)
{
    enum { SEEDS = 6 };
    Clocks total = 0, skipped;
    for (uint64_t seed = 0; seed < SEEDS; seed++, total += skipped)
        assert_true(trial_agrees((Trial){image, size, RATE, LENGTH, seed}, &skipped));
    return 100 * total / SEEDS / LENGTH;
}

TEST(loops_that_change_nothing_are_skipped)
{
    assert_true(compare(WITH_INTERRUPTS(HALT)) > 80);
    assert_true(compare(WITH_INTERRUPTS(FOREVER(ORL(MUX_SEL, 3), CLR(IEN0, 7), SETB(IEN0, 7)))) > 80);
    assert_true(compare(WITH_INTERRUPTS(FOREVER(0x78, 20, 0xD8, 0xFE))) > 80);
    /* It copies cell 0 to cell 1. */
    assert_true(compare(WITH_INTERRUPTS(FOREVER(MOV(ADR_L, 0), MOV(RAMMODE, 0xEF), INC(ADR_L),
                                                MOV(RAMMODE, 0xCF), MOV(RAMMODE, 0)))) > 80);
    /* It changes XRAM and puts it back. */
    assert_true(compare(WITH_INTERRUPTS(MOV_DPTR(0x8000), FOREVER(0xF4, MOVX_WRITE))) > 80);
    /* It feeds the watchdog until a pin of port 3 falls. */
    assert_true(compare(BYTES(FOREVER(ORL(MUX_SEL, 3), 0x78, 200, 0xD8, 0xFE, 0xE5, P3, 0xB4, 0xFF, 0xFD))) >
                50);
    /* The watchdog fires, and a request is held. */
    assert_true(compare(WITH_INTERRUPTS(MOV(MUX_SEL, 2), MOV(RAMMODE, 0x80), HALT)) > 80);
}

TEST(loops_that_differ_only_outside_the_registers_are_not)
{
    assert_int_equal(
        compare(BYTES(MOV_DPTR(0x8000), FOREVER(MOVX_READ, INC_A, MOVX_WRITE, 0xA3, MOV(ACC, 0)))), 0);
    assert_int_equal(compare(BYTES(FOREVER(MOV(RAMMODE, 0xEF), INC(DATA0), MOV(RAMMODE, 0xCF), MOV(DATA0, 0),
                                           MOV(RAMMODE, 0)))),
                     0);
    /* It waits for the count to reach 80. */
    assert_int_equal(compare(BYTES(MOV(TCON, TR0), FOREVER(0xE5, TH0, 0x54, 0x80, 0x60, 2, INC(0x40)))), 0);
}

TEST(a_counter_in_xram_keeps_counting)
{
    compare(WITH_INTERRUPTS(MOV_DPTR(0x8000), FOREVER(MOVX_READ, INC_A, MOVX_WRITE, MOV(ACC, 0))));
}

static void add_random_step(Buffer *code, uint64_t *seed)
{
    static const uint8_t registers[] = {
        TCON,  TMOD,    TL0,     TH0, TL1,     TH1,    T2CON,  IRCON,  TH2,      TRL2H,       IEN0,
        IEN0,  IEN1,    IP0,     IP1, SCON0,   SBUF0,  SCON2T, SCON2R, SBUF2_TX, BODE2_DIV_L, RAMMODE,
        DATA3, ADR_INC, MUX_SEL, P3,  P3MDOUT, EXDATA, MAC_CN, DIV_CN, ACC,      PSW,         DPC};
    static const uint8_t opcodes[] = {0x75, 0x75, 0x43, 0x53, 0x63};
    uint8_t address = registers[random_below(seed, COUNT(registers))],
            value = (uint8_t)random_below(seed, 256);
    if (random_below(seed, 4))
        buffer_append(code, BYTES(opcodes[random_below(seed, COUNT(opcodes))], address, value));
    else
        buffer_append(code, BYTES(0xE5, address, value % 2 ? MOVX_WRITE : NOP));
}

/* Each program writes to registers at random: first once, then in a loop, and in every handler. */
TEST(random_programs_agree)
{
    int skipping = 0;
    for (uint64_t number = 0; number < 300; number++) {
        uint64_t seed = number;
        Buffer code = {0};
        buffer_append(&code, BYTES(LJMP(0x8B)));
        while (code.size < 0x8B) {
            add_random_step(&code, &seed);
            buffer_append(&code, BYTES(ANL(SCON0, 0xFC), RETI, NOP));
        }
        for (int i = 0; i < 30; i++)
            add_random_step(&code, &seed);
        size_t loop = code.size;
        for (unsigned i = random_below(&seed, 6); i; i--)
            add_random_step(&code, &seed);
        buffer_append(&code, BYTES(LJMP(loop)));
        Clocks skipped;
        if (!trial_agrees((Trial){code.data, code.size, 20000, 60000, number}, &skipped))
            fail_msg("program %d", (int)number);
        skipping += skipped > 10000;
        buffer_free(&code);
    }
    assert_true(skipping > 100);
}

TEST(an_idle_program_says_how_long_it_will_be_quiet)
{
    Board *board = START(MOV(TMOD, 1), MOV(TCON, TR0), WAIT_FOR(TCON, 5), HALT);
    assert_int_equal(mcs51_quiet_until(board->chip), 0);
    run_for(board, 1000);
    assert_int_equal(mcs51_quiet_until(board->chip), 12 * 65536);
    run_for(board, 12 * 65536);
    assert_int_equal(mcs51_quiet_until(board->chip), MCS51_NEVER);
    mcs51_cells_changed(board->chip);
    assert_int_equal(mcs51_quiet_until(board->chip), mcs51_now(board->chip));
    FINISH(board, 0, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loops_that_change_nothing_are_skipped),
        cmocka_unit_test(loops_that_differ_only_outside_the_registers_are_not),
        cmocka_unit_test(a_counter_in_xram_keeps_counting),
        cmocka_unit_test(random_programs_agree),
        cmocka_unit_test(an_idle_program_says_how_long_it_will_be_quiet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
