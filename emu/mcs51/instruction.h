/* A decoded instruction. Code never changes while it runs, so each is decoded once. */
#pragma once

#include "mcs51/parts.h"

/* Every addressing mode comes down to this, so that one function serves all the forms of an instruction. */
typedef struct Operand {
    uint16_t place;
    uint8_t bank;  /* BANK for a register, which moves with PSW's bank bits; otherwise 0 */
    bool indirect; /* the place holds a pointer to internal RAM */
    uint8_t bit;   /* as a mask */
    uint8_t sfr;   /* if not 0, the place only stands in for this SFR, which has a part behind it */
} Operand;

/* Runs the instruction, and those after it that have a shortcut, until the deadline. Returns the next. */
typedef Instruction *Operation(Mcs51 *chip, const Instruction *op);
typedef struct Form Form;

struct Instruction {
    Operation *shortcut; /* the form's operation, or NULL if cpu_run must see to this instruction itself */
    const Form *form;    /* NULL until it is decoded */
    Instruction *next, *target;
    Operand first, second;
    uint16_t address;
    uint8_t clocks;
};

typedef enum Mode {
    NO_OPERAND,
    /* Implied by the opcode */
    A,
    C,
    RN,
    AT_RI,
    /* With bytes of their own */
    DIRECT,
    DATA,
    BIT,
    REL,
    ADDR11,
    ADDR16,
} Mode;

/* What an instruction does with its first operand. It only ever reads its second. The last two both read and
 * write, but from a port UPDATES reads the latch, and EXCHANGES the pins. */
typedef enum Use { READS, WRITES, UPDATES, EXCHANGES } Use;

/* A row of the instruction set. Its opcode is the lowest of those that its modes span. */
struct Form {
    uint8_t opcode, clocks;
    Operation *run;
    Use use;
    Mode modes[3];
};

extern const Form instruction_forms[];
extern const Form erased_code_form;

void instruction_decode(Mcs51 *chip, Instruction *op);
void instruction_make_block(Mcs51 *chip, unsigned number);

/* It may not be decoded yet. */
static inline Instruction *instruction_at(Mcs51 *chip, uint16_t address)
{
    if (UNLIKELY(!chip->blocks[address / BLOCK_SIZE]))
        instruction_make_block(chip, address / BLOCK_SIZE);
    return &chip->blocks[address / BLOCK_SIZE][address % BLOCK_SIZE];
}

static inline void stack_push(Mcs51 *chip, unsigned value)
{
    if (++SFR(chip, SP) == 0)
        chip_fault(chip, MCS51_STACK_OVERFLOW, cpu_address(chip), 0);
    chip->core.places[SFR(chip, SP)] = (uint8_t)value;
}

static inline void stack_push_address(Mcs51 *chip, unsigned address)
{
    stack_push(chip, address);
    stack_push(chip, address >> 8);
}

static inline unsigned stack_pop(Mcs51 *chip)
{
    if (SFR(chip, SP) == 0)
        chip_fault(chip, MCS51_STACK_UNDERFLOW, cpu_address(chip), 0);
    return chip->core.places[SFR(chip, SP)--];
}
