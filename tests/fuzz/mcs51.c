/* The 8051 with its registers, and the maps that name its functions. */
#include "fuzz.h"
#include "mcs51/map_file.h"
#include "tests/mcs51/trial.h"

/* A stray jump would spend the whole run in erased code, where nothing happens. So, unless the choice is
 * FF, that has a SJMP $ every few bytes, at which the program waits for its interrupts. */
static const uint8_t *among_halts(const uint8_t *data, size_t size)
{
    static uint8_t halts[MCS51_CODE_SIZE], image[MCS51_CODE_SIZE];
    if (!halts[0])
        for (size_t at = 0; at < sizeof halts; at += 8)
            memcpy(halts + at, (uint8_t[]){0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x80, 0xFE}, 8);
    memcpy(image, halts, sizeof image);
    return memcpy(image, data, min_size(size, sizeof image));
}

/* The input is a program. The clock is slow, so that the watchdog gets its turn. */
void fuzz_mcs51(unsigned choice, const uint8_t *data, size_t size)
{
    Clocks skipped;
    if (choice != 0xFF) {
        data = among_halts(data, size);
        size = MCS51_CODE_SIZE;
    }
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
