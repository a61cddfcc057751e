/* The multiplier and divider, and the extended registers that hold their operands. Both finish at once. */
#include "base/numbers.h"
#include "mcs51/parts.h"

enum { MDU_A = 0x00, MDU_B = 0x08, MDU_C = 0x10 };

/* In MAC_CN and DIV_CN. */
enum { START = 0x80, ACCUMULATES = 0x40, ROUNDS = 0x40, WIDE = 0x10, SIGNED = 0x08 };

static uint8_t *next_register(Mcs51 *chip)
{
    return &chip->core.extended[SFR(chip, EXADR)++ % EXTENDED_SFRS];
}

uint8_t mdu_read_data(Mcs51 *chip, unsigned address)
{
    (void)address;
    return *next_register(chip);
}

void mdu_write_data(Mcs51 *chip, unsigned address, uint8_t value)
{
    (void)address;
    *next_register(chip) = value;
}

static uint64_t operand(const Mcs51 *chip, unsigned name)
{
    const uint8_t *bytes = &chip->core.extended[name];
    return (uint64_t)big_endian(bytes, 4) << 32 | big_endian(bytes + 4, 4);
}

static void set_operand(Mcs51 *chip, unsigned name, uint64_t value)
{
    put_big_endian(&chip->core.extended[name], 8, value);
}

/* The low 64 bits of a product do not depend on signs, once the factors have 64 bits themselves. */
static uint64_t factor(const Mcs51 *chip, unsigned name, unsigned control)
{
    uint64_t value = operand(chip, name), sign = control & SIGNED ? 0x80000000 : 0;
    return control & WIDE ? value : ((value & UINT32_MAX) ^ sign) - sign;
}

void mdu_multiply(Mcs51 *chip, unsigned address, uint8_t value)
{
    SFR(chip, address) = value & (uint8_t)~START;
    if (!(value & START))
        return;
    uint64_t product = factor(chip, MDU_A, value) * factor(chip, MDU_B, value);
    set_operand(chip, MDU_C, product + (value & ACCUMULATES ? operand(chip, MDU_C) : 0));
}

static uint64_t negated_if(bool negative, uint64_t value)
{
    return negative ? 0 - value : value;
}

/* C / A leaves the quotient in A and the remainder in B. */
void mdu_divide(Mcs51 *chip, unsigned address, uint8_t value)
{
    SFR(chip, address) = value & (uint8_t)~START;
    if (!(value & START))
        return;
    uint64_t c = operand(chip, MDU_C), a = operand(chip, MDU_A);
    if (!a) {
        set_operand(chip, MDU_A, UINT64_MAX);
        set_operand(chip, MDU_B, c);
        return;
    }
    bool c_negative = value & SIGNED && c >> 63, a_negative = value & SIGNED && a >> 63;
    uint64_t dividend = negated_if(c_negative, c), divisor = negated_if(a_negative, a);
    uint64_t quotient = dividend / divisor, remainder = dividend % divisor;
    if (value & ROUNDS && remainder >= divisor - remainder)
        quotient++;
    set_operand(chip, MDU_A, negated_if(c_negative != a_negative, quotient));
    set_operand(chip, MDU_B, negated_if(c_negative, remainder));
}
