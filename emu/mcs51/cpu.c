/* The loop that executes instructions. */
#include "mcs51/instruction.h"

enum { INTERRUPT_ENTRY_CLOCKS = 3, LONGEST_CHAIN = 1024 }; /* in clocks */

/* The instruction itself works on stand-ins, so that it need know nothing of the parts behind its SFRs. */
static Instruction *run_alone(Mcs51 *chip, const Instruction *op)
{
    uint8_t *places = chip->core.places;
    Use use = op->form->use;
    if (op->second.sfr)
        places[op->second.place] = sfr_read(chip, op->second.sfr);
    if (op->first.sfr && use != WRITES)
        places[op->first.place] = (use == UPDATES ? sfr_read_latch : sfr_read)(chip, op->first.sfr);

    /* A deadline of now keeps it from going on. A deadline of 0 is somebody's wish to end the run. */
    Clocks deadline = chip->deadline;
    chip->deadline = chip->now;
    Instruction *next = op->form->run(chip, op);
    chip->deadline = chip->deadline ? earlier(deadline, chip->next_wake) : 0;

    if (op->first.sfr && use != READS)
        sfr_write(chip, op->first.sfr, places[op->first.place]);
    return next;
}

static Instruction *decoded(Mcs51 *chip, Instruction *op)
{
    if (!op->form)
        instruction_decode(chip, op);
    return op;
}

static void run_until(Mcs51 *chip, unsigned watched)
{
    Instruction *op = instruction_at(chip, chip->pc);
    do {
        chip->now += decoded(chip, op)->clocks;
        chip->previous = chip->running;
        chip->running = op;
        op = op->shortcut ? op->shortcut(chip, op) : run_alone(chip, op);
    } while (chip->now < chip->deadline && op->address != watched);
    chip->pc = op->address;
}

void cpu_run(Mcs51 *chip, unsigned watched)
{
    chip->deadline = earlier(chip->deadline, chip->now + LONGEST_CHAIN);
    if (watched == NO_ADDRESS) {
        run_until(chip, NO_ADDRESS);
        return;
    }
    Instruction *last = decoded(chip, instruction_at(chip, (uint16_t)watched));
    Operation *shortcut = last->shortcut;
    last->shortcut = NULL;
    run_until(chip, watched);
    last->shortcut = shortcut;
}

void cpu_enter_handler(Mcs51 *chip, uint16_t vector)
{
    chip->now += INTERRUPT_ENTRY_CLOCKS;
    chip->running = instruction_at(chip, vector);
    stack_push_address(chip, chip->pc);
    chip->pc = vector;
}
