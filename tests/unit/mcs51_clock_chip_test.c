/* Each test writes a program that drives the I2C bus as real ones do. */
#include "check.h"

#include "tests/mcs51/assembler.h"

#define SCL_HIGH SETB(P3, 2)
#define SCL_LOW CLR(P3, 2)
#define SDA_OUT MOV(P3MDOUT, 0x0C)
#define SDA_IN MOV(P3MDOUT, 0x04)
#define SDA_IS(level) (level) ? 0xD2 : 0xC2, P3 + 3
/* Shifts SDA into A. */
#define SAMPLE SCL_HIGH, 0xA2, P3 + 3, 0x33, SCL_LOW

enum { WRITE = 0x64, READ = 0x65, STORE_A = 0xF6, INC_R0 = 0x08 };

static void start(Buffer *code)
{
    buffer_append(code, BYTES(SDA_OUT, SDA_IS(1), SCL_HIGH, SDA_IS(0), SCL_LOW));
}

static void stop(Buffer *code)
{
    buffer_append(code, BYTES(SDA_OUT, SDA_IS(0), SCL_HIGH, SDA_IS(1)));
}

/* Counts at 30 the bytes that are not acknowledged. */
static void send_bytes(Buffer *code, const uint8_t *bytes, size_t size)
{
    start(code);
    for (size_t i = 0; i < size; i++) {
        for (unsigned number = 8; number--;)
            buffer_append(code, BYTES(SDA_OUT, SDA_IS(bit(bytes[i], number)), SCL_HIGH, SCL_LOW));
        buffer_append(code, BYTES(SDA_IN, MOV(ACC, 0), SAMPLE, 0x25, 0x30, 0xF5, 0x30));
    }
}

static void write_bytes(Buffer *code, const uint8_t *bytes, size_t size)
{
    send_bytes(code, bytes, size);
    stop(code);
}

/* Into RAM at 40. */
static void read_seven(Buffer *code)
{
    send_bytes(code, BYTES(READ));
    buffer_append(code, BYTES(0x78, 0x40));
    for (int i = 0; i < 7; i++) {
        for (int number = 0; number < 8; number++)
            buffer_append(code, BYTES(SDA_IN, SAMPLE));
        buffer_append(code, BYTES(STORE_A, INC_R0, SDA_OUT, SDA_IS(i == 6), SCL_HIGH, SCL_LOW));
    }
    stop(code);
}

static void expect(Buffer *code, unsigned unanswered, const char *expected)
{
    buffer_append(code, BYTES(HALT));
    Board *board = board_create((Mcs51Options){0}, code->data, code->size);
    buffer_free(code);
    run_for(board, 100000);
    for (unsigned address = 0x40; address < ram(board, 0); address++)
        buffer_printf(&board->log, "%02X ", ram(board, address));
    assert_int_equal(ram(board, 0x30), unanswered);
    FINISH(board, 0, expected);
}

/* The board's date is Thursday 2024-02-29, 23:58:47. */
TEST(an_rx8130_tells_the_time_after_a_stop_or_a_second_start)
{
    Buffer code = {0};
    write_bytes(&code, BYTES(WRITE, 0x10));
    read_seven(&code);
    expect(&code, 0, "47 58 23 10 29 02 24 ");
    send_bytes(&code, BYTES(WRITE, 0x10));
    read_seven(&code);
    expect(&code, 0, "47 58 23 10 29 02 24 ");
}

TEST(an_sd2058_tells_the_time_again_without_being_told_where)
{
    Buffer code = {0};
    write_bytes(&code, BYTES(WRITE, 0x00));
    read_seven(&code);
    read_seven(&code);
    expect(&code, 0, "47 58 A3 04 29 02 24 ");
}

TEST(an_rx8130_sets_the_time_whole_or_in_part)
{
    Buffer code = {0};
    write_bytes(&code, BYTES(WRITE, 0x1C, 0x48, 0x00, 0x40, 0x10));
    write_bytes(&code, BYTES(WRITE, 0x10, 0x01, 0x02, 0x13, 0x01, 0x31, 0x12, 0x30));
    write_bytes(&code, BYTES(WRITE, 0x11, 0x05));
    expect(&code, 0, "date 2030-12-31 13:2:1;date 2024-2-29 23:5:47;");
}

TEST(unlocking_an_sd2058_does_not_set_the_time)
{
    Buffer code = {0};
    write_bytes(&code, BYTES(WRITE, 0x10, 0x80));
    write_bytes(&code, BYTES(WRITE, 0x0F, 0x84));
    write_bytes(&code, BYTES(WRITE, 0x00, 0x01, 0x02, 0x93, 0x02, 0x31, 0x12, 0x30));
    write_bytes(&code, BYTES(WRITE, 0x0F, 0x00, 0x00));
    expect(&code, 0, "date 2030-12-31 13:2:1;");
}

TEST(another_address_gets_no_answer)
{
    Buffer code = {0};
    write_bytes(&code, BYTES(0xA0, 0x10, 0x00));
    expect(&code, 3, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_rx8130_tells_the_time_after_a_stop_or_a_second_start),
        cmocka_unit_test(an_sd2058_tells_the_time_again_without_being_told_where),
        cmocka_unit_test(an_rx8130_sets_the_time_whole_or_in_part),
        cmocka_unit_test(unlocking_an_sd2058_does_not_set_the_time),
        cmocka_unit_test(another_address_gets_no_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
