#pragma once

#include <stddef.h>
#include <stdint.h>

enum { CRC16_START = 0xFFFF };

/* CRC-16/MODBUS, continued from `crc`. */
uint16_t crc16_modbus(uint16_t crc, const uint8_t *data, size_t size);
uint16_t sum16(const uint8_t *data, size_t size);
