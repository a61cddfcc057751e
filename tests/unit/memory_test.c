#include "check.h"

#include "base/numbers.h"
#include "storage/memory.h"

#include <string.h>

/* Accesses reach up to SPAN bytes, and may start past the end. */
enum { SIZE = 9 * MEMORY_PAGE, SPAN = 3 * MEMORY_PAGE, BLANK = 0xFF };

typedef struct Change {
    size_t address, size;
} Change;

static void remember(void *last, const Memory *memory, size_t address, size_t size)
{
    (void)memory;
    *(Change *)last = (Change){address, size};
}

static void randomise(uint64_t *seed, uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)random_below(seed, 256);
}

/* Half of these lie on or beside a page boundary. */
static size_t random_offset(uint64_t *seed, unsigned limit)
{
    size_t offset = random_below(seed, limit);
    if (offset < MEMORY_PAGE || random_below(seed, 2))
        return offset;
    return offset - offset % MEMORY_PAGE + random_below(seed, 3) - 1;
}

TEST(it_behaves_as_a_flat_array_and_reports_each_change)
{
    static uint8_t flat[SIZE + 2 * SPAN], preset[2 * MEMORY_PAGE + 100], data[sizeof flat];
    for (uint64_t round = 0; round < 20; round++) {
        uint64_t seed = round;
        Change last;
        Memory *memory = memory_create(SIZE, BLANK, remember, &last);
        randomise(&seed, preset, sizeof preset);
        memory_preset(memory, MEMORY_PAGE, preset, sizeof preset);
        memset(flat, BLANK, sizeof flat);
        memcpy(flat + MEMORY_PAGE, preset, sizeof preset);

        for (int step = 0; step < 40; step++) {
            size_t address = random_offset(&seed, SIZE + SPAN), size = random_offset(&seed, SPAN);
            size_t inside = address < SIZE ? min_size(size, SIZE - address) : 0;
            assert_int_equal(memcmp(memory_view(memory, address, size, data), flat + address, size), 0);
            memory_read(memory, address, data, size);
            assert_int_equal(memcmp(data, flat + address, size), 0);
            assert_int_equal(memory_is_blank(memory, address, size), all_bytes_are(data, size, BLANK));

            last = (Change){address, 0};
            if (random_below(&seed, 2)) {
                randomise(&seed, data, size);
                memory_write(memory, address, data, size);
            } else {
                memset(data, BLANK, size);
                memory_erase(memory, address, size);
            }
            memcpy(flat + address, data, inside);
            assert_int_equal(last.address, address);
            assert_int_equal(last.size, inside);
        }
        memory_read(memory, 0, data, sizeof flat);
        assert_memory_equal(data, flat, sizeof flat);
        memory_destroy(memory);
    }
}

TEST(a_large_memory_keeps_distant_writes_apart)
{
    Memory *memory = memory_create(1024 * MIB, 0, NULL, NULL);
    for (size_t address = MIB - 4; address < 1024 * MIB - 8; address += 31 * MIB)
        memory_write(memory, address, &address, sizeof address);
    for (size_t address = MIB - 4, found; address < 1024 * MIB - 8; address += 31 * MIB) {
        memory_read(memory, address, &found, sizeof found);
        assert_int_equal(found, address);
        assert_true(memory_was_changed(memory, address));
        assert_false(memory_was_changed(memory, address + 2 * MIB));
    }
    memory_destroy(memory);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_behaves_as_a_flat_array_and_reports_each_change),
        cmocka_unit_test(a_large_memory_keeps_distant_writes_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
