/* The loop that executes instructions. */
#include "mcs51/instruction.h"

enum { INTERRUPT_ENTRY_CLOCKS = 3 };

void cpu_run(Mcs51 *chip, unsigned watched)
{
    /* Copies, which the compiler can keep in registers. No instruction moves the time. */
    Instruction *instructions = chip->instructions;
    Clocks now = chip->now;
    unsigned pc = chip->pc, previous = chip->address;
    do {
        Instruction *op = &instructions[pc];
        if (!op->run)
            instruction_decode(chip->code, pc, op);
        chip->previous_address = (uint16_t)previous;
        chip->now = now += op->clocks;
        chip->address = (uint16_t)pc;
        previous = pc;
        pc = op->run(chip, op);
    } while (now < chip->deadline && pc != watched);
    chip->pc = (uint16_t)pc;
}

void cpu_enter_handler(Mcs51 *chip, uint16_t vector)
{
    chip->now += INTERRUPT_ENTRY_CLOCKS;
    chip->address = vector;
    stack_push_address(chip, chip->pc);
    chip->pc = vector;
}

/* The parity bit is worked out only when somebody looks. */
uint8_t cpu_status_word(const Mcs51 *chip)
{
    return (uint8_t)((SFR(chip, PSW) & ~PARITY) | count_ones(SFR(chip, ACC)) % 2);
}
