/* What each instruction does, and at the end the table of their opcodes and clocks. */
#include "mcs51/instruction.h"

enum { DPC_STEPS = 0x01, DPC_DOWNWARDS = 0x02 };

/* Operands */

static inline uint8_t *byte_of(Mcs51 *chip, const Operand *operand)
{
    uint8_t *byte = &chip->core.places[operand->place + (SFR(chip, PSW) & operand->bank)];
    return operand->access == INDIRECT ? &chip->core.places[*byte] : byte;
}

static inline unsigned load(Mcs51 *chip, const Operand *operand)
{
    return operand->access == WIRED ? sfr_read(chip, operand->place - SFR_PLACES) : *byte_of(chip, operand);
}

/* An instruction that writes back what it read sees a port's latch, and not its pins. */
static inline unsigned load_latch(Mcs51 *chip, const Operand *operand)
{
    return operand->access == WIRED ? sfr_read_latch(chip, operand->place - SFR_PLACES)
                                    : *byte_of(chip, operand);
}

static inline void store(Mcs51 *chip, const Operand *operand, unsigned value)
{
    if (operand->access == WIRED)
        sfr_write(chip, operand->place - SFR_PLACES, (uint8_t)value);
    else
        *byte_of(chip, operand) = (uint8_t)value;
}

static inline bool load_bit(Mcs51 *chip, const Operand *operand)
{
    return load(chip, operand) & operand->bit;
}

static inline void store_bit(Mcs51 *chip, const Operand *operand, bool value)
{
    store(chip, operand, (load_latch(chip, operand) & ~operand->bit) | (value ? operand->bit : 0));
}

static inline void set_a(Mcs51 *chip, unsigned value)
{
    SFR(chip, ACC) = (uint8_t)value;
}

static inline unsigned carry(const Mcs51 *chip)
{
    return SFR(chip, PSW) >> 7;
}

static inline void set_flags(Mcs51 *chip, unsigned affected, unsigned flags)
{
    SFR(chip, PSW) = (uint8_t)((SFR(chip, PSW) & ~affected) | flags);
}

static inline void set_carry(Mcs51 *chip, bool value)
{
    set_flags(chip, CY, value ? CY : 0);
}

static inline unsigned dptr(const Mcs51 *chip)
{
    return (unsigned)SFR(chip, DPH) << 8 | SFR(chip, DPL);
}

static inline void set_dptr(Mcs51 *chip, unsigned value)
{
    SFR(chip, DPL) = (uint8_t)value;
    SFR(chip, DPH) = (uint8_t)(value >> 8);
}

/* Arithmetic */

/* A bit of `a ^ b ^ result` is the carry or borrow into that bit, in a sum or a difference alike. */
static inline void finish_sum(Mcs51 *chip, unsigned operand, unsigned result)
{
    unsigned carries = SFR(chip, ACC) ^ operand ^ result;
    unsigned out_of_bit_7 = carries >> 8 & 1, out_of_bit_6 = carries >> 7 & 1,
             out_of_bit_3 = carries >> 4 & 1;
    set_flags(chip, CY | AC | OV, out_of_bit_7 * CY | out_of_bit_3 * AC | (out_of_bit_7 ^ out_of_bit_6) * OV);
    set_a(chip, result);
}

static unsigned add(Mcs51 *chip, const Instruction *op)
{
    unsigned value = load(chip, &op->second);
    finish_sum(chip, value, SFR(chip, ACC) + value);
    return op->next;
}

static unsigned addc(Mcs51 *chip, const Instruction *op)
{
    unsigned value = load(chip, &op->second);
    finish_sum(chip, value, SFR(chip, ACC) + value + carry(chip));
    return op->next;
}

static unsigned subb(Mcs51 *chip, const Instruction *op)
{
    unsigned value = load(chip, &op->second);
    finish_sum(chip, value, SFR(chip, ACC) - value - carry(chip));
    return op->next;
}

static unsigned inc(Mcs51 *chip, const Instruction *op)
{
    store(chip, &op->first, load_latch(chip, &op->first) + 1);
    return op->next;
}

static unsigned dec(Mcs51 *chip, const Instruction *op)
{
    store(chip, &op->first, load_latch(chip, &op->first) - 1);
    return op->next;
}

static unsigned inc_dptr(Mcs51 *chip, const Instruction *op)
{
    set_dptr(chip, dptr(chip) + 1);
    return op->next;
}

static unsigned mul_ab(Mcs51 *chip, const Instruction *op)
{
    unsigned product = (unsigned)SFR(chip, ACC) * SFR(chip, B);
    set_flags(chip, CY | OV, product > 0xFF ? OV : 0);
    set_a(chip, product);
    SFR(chip, B) = (uint8_t)(product >> 8);
    return op->next;
}

static unsigned div_ab(Mcs51 *chip, const Instruction *op)
{
    unsigned dividend = SFR(chip, ACC), divisor = SFR(chip, B);
    set_flags(chip, CY | OV, divisor ? 0 : OV);
    if (divisor) {
        set_a(chip, dividend / divisor);
        SFR(chip, B) = (uint8_t)(dividend % divisor);
    }
    return op->next;
}

static unsigned da(Mcs51 *chip, const Instruction *op)
{
    unsigned value = SFR(chip, ACC);
    if ((value & 0x0F) > 9 || SFR(chip, PSW) & AC)
        value += 0x06;
    if (value > 0x9F || carry(chip))
        value += 0x60;
    set_carry(chip, carry(chip) || value > 0xFF);
    set_a(chip, value);
    return op->next;
}

/* Logic */

static unsigned anl(Mcs51 *chip, const Instruction *op)
{
    unsigned value = load(chip, &op->second);
    store(chip, &op->first, load_latch(chip, &op->first) & value);
    return op->next;
}

static unsigned orl(Mcs51 *chip, const Instruction *op)
{
    unsigned value = load(chip, &op->second);
    store(chip, &op->first, load_latch(chip, &op->first) | value);
    return op->next;
}

static unsigned xrl(Mcs51 *chip, const Instruction *op)
{
    unsigned value = load(chip, &op->second);
    store(chip, &op->first, load_latch(chip, &op->first) ^ value);
    return op->next;
}

static unsigned clr_a(Mcs51 *chip, const Instruction *op)
{
    set_a(chip, 0);
    return op->next;
}

static unsigned cpl_a(Mcs51 *chip, const Instruction *op)
{
    set_a(chip, SFR(chip, ACC) ^ 0xFFU);
    return op->next;
}

static unsigned rl(Mcs51 *chip, const Instruction *op)
{
    unsigned a = SFR(chip, ACC);
    set_a(chip, a << 1 | a >> 7);
    return op->next;
}

static unsigned rr(Mcs51 *chip, const Instruction *op)
{
    unsigned a = SFR(chip, ACC);
    set_a(chip, a >> 1 | a << 7);
    return op->next;
}

static unsigned rlc(Mcs51 *chip, const Instruction *op)
{
    unsigned a = SFR(chip, ACC);
    set_a(chip, a << 1 | carry(chip));
    set_carry(chip, a & 0x80);
    return op->next;
}

static unsigned rrc(Mcs51 *chip, const Instruction *op)
{
    unsigned a = SFR(chip, ACC);
    set_a(chip, a >> 1 | carry(chip) << 7);
    set_carry(chip, a & 0x01);
    return op->next;
}

static unsigned swap(Mcs51 *chip, const Instruction *op)
{
    unsigned a = SFR(chip, ACC);
    set_a(chip, a << 4 | a >> 4);
    return op->next;
}

/* Single bits */

static unsigned clr(Mcs51 *chip, const Instruction *op)
{
    store_bit(chip, &op->first, false);
    return op->next;
}

static unsigned setb(Mcs51 *chip, const Instruction *op)
{
    store_bit(chip, &op->first, true);
    return op->next;
}

static unsigned cpl(Mcs51 *chip, const Instruction *op)
{
    store(chip, &op->first, load_latch(chip, &op->first) ^ op->first.bit);
    return op->next;
}

static unsigned mov_bit(Mcs51 *chip, const Instruction *op)
{
    store_bit(chip, &op->first, load_bit(chip, &op->second));
    return op->next;
}

static unsigned anl_c(Mcs51 *chip, const Instruction *op)
{
    set_carry(chip, load_bit(chip, &op->second) && carry(chip));
    return op->next;
}

static unsigned anl_c_not(Mcs51 *chip, const Instruction *op)
{
    set_carry(chip, !load_bit(chip, &op->second) && carry(chip));
    return op->next;
}

static unsigned orl_c(Mcs51 *chip, const Instruction *op)
{
    set_carry(chip, load_bit(chip, &op->second) || carry(chip));
    return op->next;
}

static unsigned orl_c_not(Mcs51 *chip, const Instruction *op)
{
    set_carry(chip, !load_bit(chip, &op->second) || carry(chip));
    return op->next;
}

/* Moves */

static unsigned mov(Mcs51 *chip, const Instruction *op)
{
    store(chip, &op->first, load(chip, &op->second));
    return op->next;
}

static unsigned mov_to_a(Mcs51 *chip, const Instruction *op)
{
    set_a(chip, load(chip, &op->second));
    return op->next;
}

static unsigned mov_from_a(Mcs51 *chip, const Instruction *op)
{
    store(chip, &op->first, SFR(chip, ACC));
    return op->next;
}

static unsigned mov_dptr(Mcs51 *chip, const Instruction *op)
{
    set_dptr(chip, op->target);
    return op->next;
}

static unsigned xch(Mcs51 *chip, const Instruction *op)
{
    unsigned value = load(chip, &op->second);
    store(chip, &op->second, SFR(chip, ACC));
    set_a(chip, value);
    return op->next;
}

static unsigned xchd(Mcs51 *chip, const Instruction *op)
{
    unsigned a = SFR(chip, ACC), value = load(chip, &op->second);
    store(chip, &op->second, (value & 0xF0) | (a & 0x0F));
    set_a(chip, (a & 0xF0) | (value & 0x0F));
    return op->next;
}

/* SP goes up before the operand is read. */
static unsigned push(Mcs51 *chip, const Instruction *op)
{
    bool pushes_sp = op->first.place == SFR_PLACES + SP;
    stack_push(chip, load(chip, &op->first) + pushes_sp);
    return op->next;
}

static unsigned pop(Mcs51 *chip, const Instruction *op)
{
    store(chip, &op->first, stack_pop(chip));
    return op->next;
}

static unsigned movc_dptr(Mcs51 *chip, const Instruction *op)
{
    set_a(chip, chip->code[(uint16_t)(dptr(chip) + SFR(chip, ACC))]);
    return op->next;
}

static unsigned movc_pc(Mcs51 *chip, const Instruction *op)
{
    set_a(chip, chip->code[(uint16_t)(op->next + SFR(chip, ACC))]);
    return op->next;
}

/* XRAM, which lies at 8000 and ignores the top bit of an address */

static inline unsigned xram_index(Mcs51 *chip, unsigned address)
{
    if (address < XRAM_SIZE)
        chip_fault(chip, MCS51_LOW_XRAM, chip->address, address);
    return address % XRAM_SIZE;
}

static inline unsigned index_from_dptr(Mcs51 *chip)
{
    unsigned address = dptr(chip);
    if (SFR(chip, DPC) & DPC_STEPS)
        set_dptr(chip, SFR(chip, DPC) & DPC_DOWNWARDS ? address - 1 : address + 1);
    return xram_index(chip, address);
}

static inline unsigned index_from_register(Mcs51 *chip, const Operand *pointer)
{
    unsigned low = chip->core.places[pointer->place + (SFR(chip, PSW) & BANK)];
    return xram_index(chip, (unsigned)SFR(chip, P2) << 8 | low);
}

static inline void store_a_in_xram(Mcs51 *chip, unsigned index)
{
    if (chip->idle.phase == IDLE_WATCHING && chip->xram[index] != SFR(chip, ACC))
        idle_note_xram(chip, index);
    chip->xram[index] = SFR(chip, ACC);
}

static unsigned movx_from_dptr(Mcs51 *chip, const Instruction *op)
{
    set_a(chip, chip->xram[index_from_dptr(chip)]);
    return op->next;
}

static unsigned movx_from_ri(Mcs51 *chip, const Instruction *op)
{
    set_a(chip, chip->xram[index_from_register(chip, &op->second)]);
    return op->next;
}

static unsigned movx_to_dptr(Mcs51 *chip, const Instruction *op)
{
    store_a_in_xram(chip, index_from_dptr(chip));
    return op->next;
}

static unsigned movx_to_ri(Mcs51 *chip, const Instruction *op)
{
    store_a_in_xram(chip, index_from_register(chip, &op->first));
    return op->next;
}

/* Jumps */

static unsigned jmp(Mcs51 *chip, const Instruction *op)
{
    (void)chip;
    return op->target;
}

static unsigned jmp_a_dptr(Mcs51 *chip, const Instruction *op)
{
    (void)op;
    return (uint16_t)(dptr(chip) + SFR(chip, ACC));
}

static unsigned call(Mcs51 *chip, const Instruction *op)
{
    stack_push_address(chip, op->next);
    return op->target;
}

static unsigned ret(Mcs51 *chip, const Instruction *op)
{
    (void)op;
    unsigned high = stack_pop(chip);
    return high << 8 | stack_pop(chip);
}

static unsigned reti(Mcs51 *chip, const Instruction *op)
{
    irq_return(chip);
    return ret(chip, op);
}

static unsigned jz(Mcs51 *chip, const Instruction *op)
{
    return SFR(chip, ACC) ? op->next : op->target;
}

static unsigned jnz(Mcs51 *chip, const Instruction *op)
{
    return SFR(chip, ACC) ? op->target : op->next;
}

static unsigned jb(Mcs51 *chip, const Instruction *op)
{
    return load_bit(chip, &op->first) ? op->target : op->next;
}

static unsigned jnb(Mcs51 *chip, const Instruction *op)
{
    return load_bit(chip, &op->first) ? op->next : op->target;
}

static unsigned jbc(Mcs51 *chip, const Instruction *op)
{
    if (!(load_latch(chip, &op->first) & op->first.bit))
        return op->next;
    store_bit(chip, &op->first, false);
    return op->target;
}

static unsigned cjne(Mcs51 *chip, const Instruction *op)
{
    unsigned first = load(chip, &op->first), second = load(chip, &op->second);
    set_carry(chip, first < second);
    return first != second ? op->target : op->next;
}

static unsigned djnz(Mcs51 *chip, const Instruction *op)
{
    uint8_t count = (uint8_t)(load_latch(chip, &op->first) - 1);
    store(chip, &op->first, count);
    return count ? op->target : op->next;
}

/* The rest */

static unsigned nop(Mcs51 *chip, const Instruction *op)
{
    (void)chip;
    return op->next;
}

static unsigned undefined(Mcs51 *chip, const Instruction *op)
{
    chip_fault(chip, MCS51_UNDEFINED_OPCODE, chip->address, 0);
    return op->next;
}

static unsigned erased(Mcs51 *chip, const Instruction *op)
{
    chip_fault(chip, MCS51_ERASED_CODE, chip->previous_address, chip->address);
    return mov_from_a(chip, op);
}

/* Between them the rows span all 256 opcodes. The clocks are those of the ASIC guide's table 3.10. */
const Form instruction_forms[] = {
    {0x28, 1, add, {A, RN}},
    {0x25, 2, add, {A, DIRECT}},
    {0x26, 2, add, {A, AT_RI}},
    {0x24, 2, add, {A, DATA}},

    {0x38, 1, addc, {A, RN}},
    {0x35, 2, addc, {A, DIRECT}},
    {0x36, 2, addc, {A, AT_RI}},
    {0x34, 2, addc, {A, DATA}},

    {0x98, 1, subb, {A, RN}},
    {0x95, 2, subb, {A, DIRECT}},
    {0x96, 2, subb, {A, AT_RI}},
    {0x94, 2, subb, {A, DATA}},

    {0x04, 1, inc, {A}},
    {0x08, 1, inc, {RN}},
    {0x05, 2, inc, {DIRECT}},
    {0x06, 2, inc, {AT_RI}},

    {0x14, 1, dec, {A}},
    {0x18, 1, dec, {RN}},
    {0x15, 2, dec, {DIRECT}},
    {0x16, 2, dec, {AT_RI}},

    {0xA3, 1, inc_dptr, {NO_OPERAND}},
    {0xA4, 4, mul_ab, {NO_OPERAND}},
    {0x84, 4, div_ab, {NO_OPERAND}},
    {0xD4, 1, da, {A}},

    {0x58, 1, anl, {A, RN}},
    {0x55, 2, anl, {A, DIRECT}},
    {0x56, 2, anl, {A, AT_RI}},
    {0x54, 2, anl, {A, DATA}},
    {0x52, 2, anl, {DIRECT, A}},
    {0x53, 3, anl, {DIRECT, DATA}},

    {0x48, 1, orl, {A, RN}},
    {0x45, 2, orl, {A, DIRECT}},
    {0x46, 2, orl, {A, AT_RI}},
    {0x44, 2, orl, {A, DATA}},
    {0x42, 2, orl, {DIRECT, A}},
    {0x43, 3, orl, {DIRECT, DATA}},

    {0x68, 1, xrl, {A, RN}},
    {0x65, 2, xrl, {A, DIRECT}},
    {0x66, 2, xrl, {A, AT_RI}},
    {0x64, 2, xrl, {A, DATA}},
    {0x62, 2, xrl, {DIRECT, A}},
    {0x63, 3, xrl, {DIRECT, DATA}},

    {0xE4, 1, clr_a, {A}},
    {0xF4, 1, cpl_a, {A}},
    {0x23, 1, rl, {A}},
    {0x03, 1, rr, {A}},
    {0x33, 1, rlc, {A}},
    {0x13, 1, rrc, {A}},
    {0xC4, 1, swap, {A}},

    {0xC3, 1, clr, {C}},
    {0xC2, 2, clr, {BIT}},
    {0xD3, 1, setb, {C}},
    {0xD2, 2, setb, {BIT}},
    {0xB3, 2, cpl, {C}},
    {0xB2, 2, cpl, {BIT}},
    {0xA2, 2, mov_bit, {C, BIT}},
    {0x92, 2, mov_bit, {BIT, C}},
    {0x82, 2, anl_c, {C, BIT}},
    {0xB0, 2, anl_c_not, {C, BIT}},
    {0x72, 2, orl_c, {C, BIT}},
    {0xA0, 2, orl_c_not, {C, BIT}},

    {0xE8, 1, mov_to_a, {A, RN}},
    {0xE5, 2, mov_to_a, {A, DIRECT}},
    {0xE6, 2, mov_to_a, {A, AT_RI}},
    {0x74, 2, mov_to_a, {A, DATA}},
    {0xF8, 1, mov_from_a, {RN, A}},
    {0xF5, 2, mov_from_a, {DIRECT, A}},
    {0xF6, 1, mov_from_a, {AT_RI, A}},
    {0xA8, 2, mov, {RN, DIRECT}},
    {0x78, 2, mov, {RN, DATA}},
    {0x88, 2, mov, {DIRECT, RN}},
    {0x85, 3, mov, {DIRECT, DIRECT}},
    {0x86, 2, mov, {DIRECT, AT_RI}},
    {0x75, 3, mov, {DIRECT, DATA}},
    {0xA6, 2, mov, {AT_RI, DIRECT}},
    {0x76, 2, mov, {AT_RI, DATA}},
    {0x90, 3, mov_dptr, {WORD}},

    {0xC8, 1, xch, {A, RN}},
    {0xC5, 2, xch, {A, DIRECT}},
    {0xC6, 2, xch, {A, AT_RI}},
    {0xD6, 2, xchd, {A, AT_RI}},
    {0xC0, 2, push, {DIRECT}},
    {0xD0, 2, pop, {DIRECT}},

    {0x93, 3, movc_dptr, {A}},
    {0x83, 3, movc_pc, {A}},
    {0xE0, 3, movx_from_dptr, {A}},
    {0xE2, 3, movx_from_ri, {A, AT_RI}},
    {0xF0, 3, movx_to_dptr, {A}},
    {0xF2, 3, movx_to_ri, {AT_RI, A}},

    {0x80, 2, jmp, {REL}},
    {0x01, 2, jmp, {ADDR11}},
    {0x02, 3, jmp, {WORD}},
    {0x73, 3, jmp_a_dptr, {NO_OPERAND}},
    {0x11, 2, call, {ADDR11}},
    {0x12, 3, call, {WORD}},
    {0x22, 4, ret, {NO_OPERAND}},
    {0x32, 4, reti, {NO_OPERAND}},

    {0x60, 3, jz, {REL}},
    {0x70, 3, jnz, {REL}},
    {0x40, 3, jb, {C, REL}},
    {0x50, 3, jnb, {C, REL}},
    {0x20, 4, jb, {BIT, REL}},
    {0x30, 4, jnb, {BIT, REL}},
    {0x10, 4, jbc, {BIT, REL}},
    {0xB5, 4, cjne, {A, DIRECT, REL}},
    {0xB4, 4, cjne, {A, DATA, REL}},
    {0xB8, 4, cjne, {RN, DATA, REL}},
    {0xB6, 5, cjne, {AT_RI, DATA, REL}},
    {0xD8, 3, djnz, {RN, REL}},
    {0xD5, 4, djnz, {DIRECT, REL}},

    {0x00, 1, nop, {NO_OPERAND}},
    {0xA5, 1, undefined, {NO_OPERAND}},
};

const Form erased_code_form = {0xFF, 1, erased, {RN, A}};
