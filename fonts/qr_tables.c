#include "fonts/qr_tables.h"

#include "fonts/t5uic1_font.h"
#include "render/barcodes.h"

#include <string.h>

enum { SIDE = 45, TIMING_COLUMN = 6, DATA_WORDS = 156, CHECK_WORDS = 40 };

static void write_galois_field(uint8_t *font)
{
    unsigned value = 1;
    font[T5UIC1_QR_LOGARITHMS] = 0;
    for (unsigned power = 0; power < 256; power++) {
        font[T5UIC1_QR_POWERS + power] = (uint8_t)value;
        if (power < 255)
            font[T5UIC1_QR_LOGARITHMS + value] = (uint8_t)power;
        value = value << 1 ^ (value & 0x80 ? 0x11D : 0);
    }
}

/* The symbol interleaves two blocks of data, then their two blocks of check words. The template counts
 * them one block after another. */
static unsigned codeword_at(unsigned position)
{
    if (position < DATA_WORDS)
        return position % 2 * (DATA_WORDS / 2) + position / 2;
    return DATA_WORDS + position % 2 * (CHECK_WORDS / 2) + (position - DATA_WORDS) / 2;
}

void write_qr_tables(uint8_t *font)
{
    write_galois_field(font);
    memcpy(font + T5UIC1_QR_TEMPLATE, T5UIC1_QR_MAGIC, sizeof T5UIC1_QR_MAGIC - 1);
    uint8_t *words = font + T5UIC1_QR_TEMPLATE + 4;

    QrModule modules[SIDE * SIDE] = {0};
    qr_template(T5UIC1_QR_VERSION, modules);
    for (size_t i = 0; i < (size_t)SIDE * SIDE; i++)
        put_big_endian(words + 2 * i, 2, modules[i].dark ? 0x4000 : 0);

    /* Data snakes up and down in strips two modules wide, from the right. */
    unsigned placed = 0;
    bool upwards = true;
    for (int right = SIDE - 1; right > 0; right -= right == TIMING_COLUMN + 2 ? 3 : 2, upwards = !upwards) {
        for (int step = 0; step < 2 * SIDE; step++) {
            int x = right - step % 2, y = upwards ? SIDE - 1 - step / 2 : step / 2;
            if (!modules[y * SIDE + x].is_data)
                continue;
            unsigned masked = (x + y) % 2 == 0;
            put_big_endian(words + (ptrdiff_t)2 * (y * SIDE + x), 2,
                           0xC000 | masked << 13 | (7 - placed % 8) << 10 | codeword_at(placed / 8));
            placed++;
        }
    }
}
