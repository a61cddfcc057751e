/* What each instruction does, and at the end the table of their opcodes and clocks. */
#include "mcs51/instruction.h"

enum { DPC_STEPS = 0x01, DPC_DOWNWARDS = 0x02 };

/* Each instruction calls the next as its last act, which a compiler turns into a jump. That is much faster
 * than going back to a loop, and cpu_run keeps the chains short in case it does not. */
static inline Instruction *go_on(Mcs51 *chip, Instruction *next)
{
    if (UNLIKELY(chip->now >= chip->deadline || !next->shortcut))
        return next;
    chip->now += next->clocks;
    chip->running = next;
    return next->shortcut(chip, next);
}

static inline Instruction *branch(Mcs51 *chip, const Instruction *op, bool taken)
{
    return taken ? go_on(chip, op->target) : go_on(chip, op->next);
}

/* Operands */

static inline uint8_t *byte_of(Mcs51 *chip, const Operand *operand)
{
    uint8_t *byte = &chip->core.places[operand->place + (size_t)(chip->core.bank & operand->bank)];
    return UNLIKELY(operand->indirect) ? &chip->core.places[*byte] : byte;
}

static inline unsigned load(Mcs51 *chip, const Operand *operand)
{
    return *byte_of(chip, operand);
}

static inline void store(Mcs51 *chip, const Operand *operand, unsigned value)
{
    *byte_of(chip, operand) = (uint8_t)value;
}

static inline bool load_bit(Mcs51 *chip, const Operand *operand)
{
    return chip->core.places[operand->place] & operand->bit;
}

static inline void store_bit(Mcs51 *chip, const Operand *operand, bool value)
{
    uint8_t *byte = &chip->core.places[operand->place];
    *byte = (uint8_t)((*byte & ~operand->bit) | value * operand->bit);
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

static Instruction *add(Mcs51 *chip, const Instruction *op)
{
    unsigned value = load(chip, &op->second);
    finish_sum(chip, value, SFR(chip, ACC) + value);
    return go_on(chip, op->next);
}

static Instruction *addc(Mcs51 *chip, const Instruction *op)
{
    unsigned value = load(chip, &op->second);
    finish_sum(chip, value, SFR(chip, ACC) + value + carry(chip));
    return go_on(chip, op->next);
}

static Instruction *subb(Mcs51 *chip, const Instruction *op)
{
    unsigned value = load(chip, &op->second);
    finish_sum(chip, value, SFR(chip, ACC) - value - carry(chip));
    return go_on(chip, op->next);
}

static Instruction *inc(Mcs51 *chip, const Instruction *op)
{
    store(chip, &op->first, load(chip, &op->first) + 1);
    return go_on(chip, op->next);
}

static Instruction *dec(Mcs51 *chip, const Instruction *op)
{
    store(chip, &op->first, load(chip, &op->first) - 1);
    return go_on(chip, op->next);
}

static Instruction *inc_dptr(Mcs51 *chip, const Instruction *op)
{
    set_dptr(chip, dptr(chip) + 1);
    return go_on(chip, op->next);
}

static Instruction *mul_ab(Mcs51 *chip, const Instruction *op)
{
    unsigned product = (unsigned)SFR(chip, ACC) * SFR(chip, B);
    set_flags(chip, CY | OV, product > 0xFF ? OV : 0);
    set_a(chip, product);
    SFR(chip, B) = (uint8_t)(product >> 8);
    return go_on(chip, op->next);
}

static Instruction *div_ab(Mcs51 *chip, const Instruction *op)
{
    unsigned dividend = SFR(chip, ACC), divisor = SFR(chip, B);
    set_flags(chip, CY | OV, divisor ? 0 : OV);
    if (divisor) {
        set_a(chip, dividend / divisor);
        SFR(chip, B) = (uint8_t)(dividend % divisor);
    }
    return go_on(chip, op->next);
}

static Instruction *da(Mcs51 *chip, const Instruction *op)
{
    unsigned value = SFR(chip, ACC);
    if ((value & 0x0F) > 9 || SFR(chip, PSW) & AC)
        value += 0x06;
    if (value > 0x9F || carry(chip))
        value += 0x60;
    set_carry(chip, carry(chip) || value > 0xFF);
    set_a(chip, value);
    return go_on(chip, op->next);
}

/* Logic */

static Instruction *anl(Mcs51 *chip, const Instruction *op)
{
    unsigned value = load(chip, &op->second);
    store(chip, &op->first, load(chip, &op->first) & value);
    return go_on(chip, op->next);
}

static Instruction *orl(Mcs51 *chip, const Instruction *op)
{
    unsigned value = load(chip, &op->second);
    store(chip, &op->first, load(chip, &op->first) | value);
    return go_on(chip, op->next);
}

static Instruction *xrl(Mcs51 *chip, const Instruction *op)
{
    unsigned value = load(chip, &op->second);
    store(chip, &op->first, load(chip, &op->first) ^ value);
    return go_on(chip, op->next);
}

static Instruction *clr_a(Mcs51 *chip, const Instruction *op)
{
    set_a(chip, 0);
    return go_on(chip, op->next);
}

static Instruction *cpl_a(Mcs51 *chip, const Instruction *op)
{
    set_a(chip, SFR(chip, ACC) ^ 0xFFU);
    return go_on(chip, op->next);
}

static Instruction *rl(Mcs51 *chip, const Instruction *op)
{
    unsigned a = SFR(chip, ACC);
    set_a(chip, a << 1 | a >> 7);
    return go_on(chip, op->next);
}

static Instruction *rr(Mcs51 *chip, const Instruction *op)
{
    unsigned a = SFR(chip, ACC);
    set_a(chip, a >> 1 | a << 7);
    return go_on(chip, op->next);
}

static Instruction *rlc(Mcs51 *chip, const Instruction *op)
{
    unsigned a = SFR(chip, ACC);
    set_a(chip, a << 1 | carry(chip));
    set_carry(chip, a & 0x80);
    return go_on(chip, op->next);
}

static Instruction *rrc(Mcs51 *chip, const Instruction *op)
{
    unsigned a = SFR(chip, ACC);
    set_a(chip, a >> 1 | carry(chip) << 7);
    set_carry(chip, a & 0x01);
    return go_on(chip, op->next);
}

static Instruction *swap(Mcs51 *chip, const Instruction *op)
{
    unsigned a = SFR(chip, ACC);
    set_a(chip, a << 4 | a >> 4);
    return go_on(chip, op->next);
}

/* Single bits */

static Instruction *clr(Mcs51 *chip, const Instruction *op)
{
    store_bit(chip, &op->first, false);
    return go_on(chip, op->next);
}

static Instruction *setb(Mcs51 *chip, const Instruction *op)
{
    store_bit(chip, &op->first, true);
    return go_on(chip, op->next);
}

static Instruction *cpl(Mcs51 *chip, const Instruction *op)
{
    store_bit(chip, &op->first, !load_bit(chip, &op->first));
    return go_on(chip, op->next);
}

static Instruction *mov_bit(Mcs51 *chip, const Instruction *op)
{
    store_bit(chip, &op->first, load_bit(chip, &op->second));
    return go_on(chip, op->next);
}

static Instruction *anl_c(Mcs51 *chip, const Instruction *op)
{
    set_carry(chip, load_bit(chip, &op->second) && carry(chip));
    return go_on(chip, op->next);
}

static Instruction *anl_c_not(Mcs51 *chip, const Instruction *op)
{
    set_carry(chip, !load_bit(chip, &op->second) && carry(chip));
    return go_on(chip, op->next);
}

static Instruction *orl_c(Mcs51 *chip, const Instruction *op)
{
    set_carry(chip, load_bit(chip, &op->second) || carry(chip));
    return go_on(chip, op->next);
}

static Instruction *orl_c_not(Mcs51 *chip, const Instruction *op)
{
    set_carry(chip, !load_bit(chip, &op->second) || carry(chip));
    return go_on(chip, op->next);
}

/* Moves */

static Instruction *mov(Mcs51 *chip, const Instruction *op)
{
    store(chip, &op->first, load(chip, &op->second));
    return go_on(chip, op->next);
}

static Instruction *mov_to_a(Mcs51 *chip, const Instruction *op)
{
    set_a(chip, load(chip, &op->second));
    return go_on(chip, op->next);
}

static Instruction *mov_from_a(Mcs51 *chip, const Instruction *op)
{
    store(chip, &op->first, SFR(chip, ACC));
    return go_on(chip, op->next);
}

static Instruction *mov_dptr(Mcs51 *chip, const Instruction *op)
{
    set_dptr(chip, load(chip, &op->first) << 8 | load(chip, &op->second));
    return go_on(chip, op->next);
}

static Instruction *xch(Mcs51 *chip, const Instruction *op)
{
    unsigned value = load(chip, &op->first);
    store(chip, &op->first, SFR(chip, ACC));
    set_a(chip, value);
    return go_on(chip, op->next);
}

static Instruction *xchd(Mcs51 *chip, const Instruction *op)
{
    unsigned a = SFR(chip, ACC), value = load(chip, &op->first);
    store(chip, &op->first, (value & 0xF0) | (a & 0x0F));
    set_a(chip, (a & 0xF0) | (value & 0x0F));
    return go_on(chip, op->next);
}

/* SP goes up before the operand is read. */
static Instruction *push(Mcs51 *chip, const Instruction *op)
{
    bool pushes_sp = op->first.place == SFR_PLACES + SP;
    stack_push(chip, load(chip, &op->first) + pushes_sp);
    return go_on(chip, op->next);
}

static Instruction *pop(Mcs51 *chip, const Instruction *op)
{
    store(chip, &op->first, stack_pop(chip));
    return go_on(chip, op->next);
}

static Instruction *movc_dptr(Mcs51 *chip, const Instruction *op)
{
    set_a(chip, chip->code[(uint16_t)(dptr(chip) + SFR(chip, ACC))]);
    return go_on(chip, op->next);
}

static Instruction *movc_pc(Mcs51 *chip, const Instruction *op)
{
    set_a(chip, chip->code[(uint16_t)(op->next->address + SFR(chip, ACC))]);
    return go_on(chip, op->next);
}

/* XRAM, which lies at 8000 and ignores the top bit of an address */

static inline unsigned xram_index(Mcs51 *chip, unsigned address)
{
    if (UNLIKELY(address < XRAM_SIZE))
        chip_fault(chip, MCS51_LOW_XRAM, cpu_address(chip), address);
    return address % XRAM_SIZE;
}

static inline unsigned index_from_dptr(Mcs51 *chip)
{
    unsigned address = dptr(chip);
    if (UNLIKELY(SFR(chip, DPC) & DPC_STEPS))
        set_dptr(chip, SFR(chip, DPC) & DPC_DOWNWARDS ? address - 1 : address + 1);
    return xram_index(chip, address);
}

static inline unsigned index_from_register(Mcs51 *chip, const Operand *pointer)
{
    unsigned low = chip->core.places[pointer->place + chip->core.bank];
    return xram_index(chip, (unsigned)SFR(chip, P2) << 8 | low);
}

static inline void store_a_in_xram(Mcs51 *chip, unsigned index)
{
    if (UNLIKELY(chip->idle.phase == IDLE_WATCHING) && chip->xram[index] != SFR(chip, ACC))
        idle_note_xram(chip, index);
    chip->xram[index] = SFR(chip, ACC);
}

static Instruction *movx_from_dptr(Mcs51 *chip, const Instruction *op)
{
    set_a(chip, chip->xram[index_from_dptr(chip)]);
    return go_on(chip, op->next);
}

static Instruction *movx_from_ri(Mcs51 *chip, const Instruction *op)
{
    set_a(chip, chip->xram[index_from_register(chip, &op->second)]);
    return go_on(chip, op->next);
}

static Instruction *movx_to_dptr(Mcs51 *chip, const Instruction *op)
{
    store_a_in_xram(chip, index_from_dptr(chip));
    return go_on(chip, op->next);
}

static Instruction *movx_to_ri(Mcs51 *chip, const Instruction *op)
{
    store_a_in_xram(chip, index_from_register(chip, &op->first));
    return go_on(chip, op->next);
}

/* Jumps */

static Instruction *jmp(Mcs51 *chip, const Instruction *op)
{
    return go_on(chip, op->target);
}

static Instruction *jmp_a_dptr(Mcs51 *chip, const Instruction *op)
{
    (void)op;
    return go_on(chip, instruction_at(chip, (uint16_t)(dptr(chip) + SFR(chip, ACC))));
}

static Instruction *call(Mcs51 *chip, const Instruction *op)
{
    stack_push_address(chip, op->next->address);
    return go_on(chip, op->target);
}

static Instruction *ret(Mcs51 *chip, const Instruction *op)
{
    (void)op;
    unsigned high = stack_pop(chip);
    return go_on(chip, instruction_at(chip, (uint16_t)(high << 8 | stack_pop(chip))));
}

static Instruction *reti(Mcs51 *chip, const Instruction *op)
{
    irq_return(chip);
    return ret(chip, op);
}

static Instruction *jz(Mcs51 *chip, const Instruction *op)
{
    return branch(chip, op, !SFR(chip, ACC));
}

static Instruction *jnz(Mcs51 *chip, const Instruction *op)
{
    return branch(chip, op, SFR(chip, ACC));
}

static Instruction *jb(Mcs51 *chip, const Instruction *op)
{
    return branch(chip, op, load_bit(chip, &op->first));
}

static Instruction *jnb(Mcs51 *chip, const Instruction *op)
{
    return branch(chip, op, !load_bit(chip, &op->first));
}

static Instruction *jbc(Mcs51 *chip, const Instruction *op)
{
    if (!load_bit(chip, &op->first))
        return go_on(chip, op->next);
    store_bit(chip, &op->first, false);
    return go_on(chip, op->target);
}

static Instruction *cjne(Mcs51 *chip, const Instruction *op)
{
    unsigned first = load(chip, &op->first), second = load(chip, &op->second);
    set_carry(chip, first < second);
    return branch(chip, op, first != second);
}

static Instruction *djnz(Mcs51 *chip, const Instruction *op)
{
    uint8_t count = (uint8_t)(load(chip, &op->first) - 1);
    store(chip, &op->first, count);
    return branch(chip, op, count);
}

/* The rest */

static Instruction *nop(Mcs51 *chip, const Instruction *op)
{
    return go_on(chip, op->next);
}

static Instruction *undefined(Mcs51 *chip, const Instruction *op)
{
    chip_fault(chip, MCS51_UNDEFINED_OPCODE, cpu_address(chip), 0);
    return go_on(chip, op->next);
}

static Instruction *erased(Mcs51 *chip, const Instruction *op)
{
    chip_fault(chip, MCS51_ERASED_CODE, chip->previous->address, cpu_address(chip));
    return mov_from_a(chip, op);
}

/* Between them the rows span all 256 opcodes. The clocks are those of the ASIC guide's table 3.10. */
const Form instruction_forms[] = {
    {0x28, 1, add, UPDATES, {A, RN}},
    {0x25, 2, add, UPDATES, {A, DIRECT}},
    {0x26, 2, add, UPDATES, {A, AT_RI}},
    {0x24, 2, add, UPDATES, {A, DATA}},

    {0x38, 1, addc, UPDATES, {A, RN}},
    {0x35, 2, addc, UPDATES, {A, DIRECT}},
    {0x36, 2, addc, UPDATES, {A, AT_RI}},
    {0x34, 2, addc, UPDATES, {A, DATA}},

    {0x98, 1, subb, UPDATES, {A, RN}},
    {0x95, 2, subb, UPDATES, {A, DIRECT}},
    {0x96, 2, subb, UPDATES, {A, AT_RI}},
    {0x94, 2, subb, UPDATES, {A, DATA}},

    {0x04, 1, inc, UPDATES, {A}},
    {0x08, 1, inc, UPDATES, {RN}},
    {0x05, 2, inc, UPDATES, {DIRECT}},
    {0x06, 2, inc, UPDATES, {AT_RI}},

    {0x14, 1, dec, UPDATES, {A}},
    {0x18, 1, dec, UPDATES, {RN}},
    {0x15, 2, dec, UPDATES, {DIRECT}},
    {0x16, 2, dec, UPDATES, {AT_RI}},

    {0xA3, 1, inc_dptr, UPDATES, {NO_OPERAND}},
    {0xA4, 4, mul_ab, UPDATES, {NO_OPERAND}},
    {0x84, 4, div_ab, UPDATES, {NO_OPERAND}},
    {0xD4, 1, da, UPDATES, {A}},

    {0x58, 1, anl, UPDATES, {A, RN}},
    {0x55, 2, anl, UPDATES, {A, DIRECT}},
    {0x56, 2, anl, UPDATES, {A, AT_RI}},
    {0x54, 2, anl, UPDATES, {A, DATA}},
    {0x52, 2, anl, UPDATES, {DIRECT, A}},
    {0x53, 3, anl, UPDATES, {DIRECT, DATA}},

    {0x48, 1, orl, UPDATES, {A, RN}},
    {0x45, 2, orl, UPDATES, {A, DIRECT}},
    {0x46, 2, orl, UPDATES, {A, AT_RI}},
    {0x44, 2, orl, UPDATES, {A, DATA}},
    {0x42, 2, orl, UPDATES, {DIRECT, A}},
    {0x43, 3, orl, UPDATES, {DIRECT, DATA}},

    {0x68, 1, xrl, UPDATES, {A, RN}},
    {0x65, 2, xrl, UPDATES, {A, DIRECT}},
    {0x66, 2, xrl, UPDATES, {A, AT_RI}},
    {0x64, 2, xrl, UPDATES, {A, DATA}},
    {0x62, 2, xrl, UPDATES, {DIRECT, A}},
    {0x63, 3, xrl, UPDATES, {DIRECT, DATA}},

    {0xE4, 1, clr_a, WRITES, {A}},
    {0xF4, 1, cpl_a, UPDATES, {A}},
    {0x23, 1, rl, UPDATES, {A}},
    {0x03, 1, rr, UPDATES, {A}},
    {0x33, 1, rlc, UPDATES, {A}},
    {0x13, 1, rrc, UPDATES, {A}},
    {0xC4, 1, swap, UPDATES, {A}},

    {0xC3, 1, clr, UPDATES, {C}},
    {0xC2, 2, clr, UPDATES, {BIT}},
    {0xD3, 1, setb, UPDATES, {C}},
    {0xD2, 2, setb, UPDATES, {BIT}},
    {0xB3, 2, cpl, UPDATES, {C}},
    {0xB2, 2, cpl, UPDATES, {BIT}},
    {0xA2, 2, mov_bit, UPDATES, {C, BIT}},
    {0x92, 2, mov_bit, UPDATES, {BIT, C}},
    {0x82, 2, anl_c, UPDATES, {C, BIT}},
    {0xB0, 2, anl_c_not, UPDATES, {C, BIT}},
    {0x72, 2, orl_c, UPDATES, {C, BIT}},
    {0xA0, 2, orl_c_not, UPDATES, {C, BIT}},

    {0xE8, 1, mov_to_a, WRITES, {A, RN}},
    {0xE5, 2, mov_to_a, WRITES, {A, DIRECT}},
    {0xE6, 2, mov_to_a, WRITES, {A, AT_RI}},
    {0x74, 2, mov_to_a, WRITES, {A, DATA}},
    {0xF8, 1, mov_from_a, WRITES, {RN, A}},
    {0xF5, 2, mov_from_a, WRITES, {DIRECT, A}},
    {0xF6, 1, mov_from_a, WRITES, {AT_RI, A}},
    {0xA8, 2, mov, WRITES, {RN, DIRECT}},
    {0x78, 2, mov, WRITES, {RN, DATA}},
    {0x88, 2, mov, WRITES, {DIRECT, RN}},
    {0x85, 3, mov, WRITES, {DIRECT, DIRECT}},
    {0x86, 2, mov, WRITES, {DIRECT, AT_RI}},
    {0x75, 3, mov, WRITES, {DIRECT, DATA}},
    {0xA6, 2, mov, WRITES, {AT_RI, DIRECT}},
    {0x76, 2, mov, WRITES, {AT_RI, DATA}},
    {0x90, 3, mov_dptr, READS, {DATA, DATA}},

    {0xC8, 1, xch, EXCHANGES, {RN, A}},
    {0xC5, 2, xch, EXCHANGES, {DIRECT, A}},
    {0xC6, 2, xch, EXCHANGES, {AT_RI, A}},
    {0xD6, 2, xchd, EXCHANGES, {AT_RI, A}},
    {0xC0, 2, push, READS, {DIRECT}},
    {0xD0, 2, pop, WRITES, {DIRECT}},

    {0x93, 3, movc_dptr, UPDATES, {A}},
    {0x83, 3, movc_pc, UPDATES, {A}},
    {0xE0, 3, movx_from_dptr, WRITES, {A}},
    {0xE2, 3, movx_from_ri, WRITES, {A, AT_RI}},
    {0xF0, 3, movx_to_dptr, READS, {A}},
    {0xF2, 3, movx_to_ri, READS, {AT_RI, A}},

    {0x80, 2, jmp, READS, {REL}},
    {0x01, 2, jmp, READS, {ADDR11}},
    {0x02, 3, jmp, READS, {ADDR16}},
    {0x73, 3, jmp_a_dptr, READS, {NO_OPERAND}},
    {0x11, 2, call, READS, {ADDR11}},
    {0x12, 3, call, READS, {ADDR16}},
    {0x22, 4, ret, READS, {NO_OPERAND}},
    {0x32, 4, reti, READS, {NO_OPERAND}},

    {0x60, 3, jz, READS, {REL}},
    {0x70, 3, jnz, READS, {REL}},
    {0x40, 3, jb, READS, {C, REL}},
    {0x50, 3, jnb, READS, {C, REL}},
    {0x20, 4, jb, READS, {BIT, REL}},
    {0x30, 4, jnb, READS, {BIT, REL}},
    {0x10, 4, jbc, UPDATES, {BIT, REL}},
    {0xB5, 4, cjne, READS, {A, DIRECT, REL}},
    {0xB4, 4, cjne, READS, {A, DATA, REL}},
    {0xB8, 4, cjne, READS, {RN, DATA, REL}},
    {0xB6, 5, cjne, READS, {AT_RI, DATA, REL}},
    {0xD8, 3, djnz, UPDATES, {RN, REL}},
    {0xD5, 4, djnz, UPDATES, {DIRECT, REL}},

    {0x00, 1, nop, READS, {NO_OPERAND}},
    {0xA5, 1, undefined, READS, {NO_OPERAND}},
};

const Form erased_code_form = {0xFF, 1, erased, WRITES, {RN, A}};
