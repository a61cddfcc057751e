/* QR codes and EAN-13 barcodes, black on white. */
#pragma once

#include "render/canvas.h"

/* The T5L's two sizes, and what each holds. */
enum { QR_SMALL_VERSION = 7, QR_SMALL_BYTES = 154, QR_LARGE_VERSION = 14, QR_LARGE_BYTES = 458 };

static inline int qr_modules(int version)
{
    return 17 + 4 * version;
}

/* Level L, byte mode and mask 0, as the modules' own template has it. False if the data does not fit. */
bool draw_qr(const Canvas *canvas, Point at, int scale, int version, const uint8_t *data, size_t size);

/* Whether a module belongs to the fixed patterns, and its colour if so; for the tables in a T5UIC1 font. */
typedef struct QrModule {
    bool is_data, dark;
} QrModule;
void qr_template(int version, QrModule *modules);

enum { EAN13_WIDTH = 222, EAN13_HEIGHT = 94, EAN13_DIGITS = 13, EAN13_DIGIT_HEIGHT = 20 };

uint8_t ean13_check_digit(const uint8_t digits[EAN13_DIGITS - 1]);
void draw_ean13_bars(const Canvas *canvas, Point at, const uint8_t digits[EAN13_DIGITS]);
/* Where a readable digit, 10 pixels wide, goes. */
Point ean13_digit_position(Point at, int index);
