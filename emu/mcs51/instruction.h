/* A decoded instruction. Code never changes while it runs, so each is decoded once. */
#pragma once

#include "mcs51/parts.h"

typedef enum Access {
    PLAIN,    /* the byte at `place` */
    INDIRECT, /* the byte that `place` points to */
    WIRED,    /* an SFR with a part behind it */
} Access;

/* Every addressing mode comes down to this, so that one function serves all the forms of an instruction. */
typedef struct Operand {
    uint16_t place;
    uint8_t bank;   /* BANK for a register, which moves with PSW's bank bits; otherwise 0 */
    uint8_t access; /* an Access */
    uint8_t bit;    /* as a mask */
} Operand;

/* Returns the address of the instruction to run next. */
typedef unsigned Operation(Mcs51 *chip, const Instruction *op);

struct Instruction {
    Operation *run; /* NULL until it is decoded */
    Operand first, second;
    uint16_t next;
    uint16_t target; /* of a jump, or a 16-bit constant */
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
    WORD,
} Mode;

/* A row of the instruction set. Its opcode is the lowest of those that its modes span. */
typedef struct Form {
    uint8_t opcode, clocks;
    Operation *run;
    Mode modes[3];
} Form;

extern const Form instruction_forms[];
extern const Form erased_code_form;

void instruction_decode(const uint8_t *code, unsigned address, Instruction *op);

static inline void stack_push(Mcs51 *chip, unsigned value)
{
    if (++SFR(chip, SP) == 0)
        chip_fault(chip, MCS51_STACK_OVERFLOW, chip->address, 0);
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
        chip_fault(chip, MCS51_STACK_UNDERFLOW, chip->address, 0);
    return chip->core.places[SFR(chip, SP)--];
}
