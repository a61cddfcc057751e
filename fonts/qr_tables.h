#pragma once

#include <stdint.h>

/* Fills in the part of a T5UIC1 font file from which the module builds its QR codes. */
void write_qr_tables(uint8_t *font);
