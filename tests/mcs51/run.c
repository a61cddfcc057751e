/* Runs an 8051 program for the exerciser and the benchmark: vlcm-8051 IMAGE CLOCKS.
 * What the program writes to cell 0 goes to standard output, and a write to any other cell ends it. */
#include "base/file.h"
#include "board.h"

#include <stdio.h>

static Buffer written;

static bool write_out(void *context, unsigned cell, const uint8_t bytes[4], unsigned enables)
{
    (void)enables;
    if (cell)
        mcs51_stop(((Board *)context)->chip);
    else
        buffer_byte(&written, bytes[0]);
    return true;
}

int main(int count, char **arguments)
{
    Buffer image = {0};
    Error error = {.message = "usage: vlcm-8051 IMAGE CLOCKS"};
    if (count != 3 || !file_read(arguments[1], MCS51_CODE_SIZE, &image, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    Board *board = board_create((Mcs51Options){.module.write_cell = write_out}, image.data, image.size);
    fprintf(stderr, "%" PRIu64 " clocks\n", mcs51_run(board->chip, strtoull(arguments[2], NULL, 10)));
    board_destroy(board);
    file_write_all(STANDARD_OUTPUT, written.data, written.size);
    buffer_free(&written);
    buffer_free(&image);
    return 0;
}
