/* The 8051 with its registers, and the maps that name its functions. */
#include "fuzz.h"
#include "mcs51/map_file.h"
#include "tests/mcs51/trial.h"

/* The input is a program. The clock is slow, so that the watchdog gets its turn. */
void fuzz_mcs51(unsigned choice, const uint8_t *data, size_t size)
{
    Clocks skipped;
    if (!trial_agrees((Trial){data, size, .clock_rate = 2500, .length = 6000, .seed = choice}, &skipped))
        abort();
}

void fuzz_map_file(unsigned choice, const uint8_t *data, size_t size)
{
    MapFile map = {0};
    map_file_read(&map, data, size);
    for (unsigned address = choice; address < MCS51_CODE_SIZE; address += address + 1)
        for (const char *name = map_file_function(&map, address); name && *name; name++)
            if (*name <= ' ' || *name > '~')
                abort();
    map_file_free(&map);
}
