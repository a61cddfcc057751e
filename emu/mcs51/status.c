/* What any part may ask about the program, or tell of it. */
#include "base/numbers.h"
#include "mcs51/instruction.h"

uint16_t cpu_address(const Mcs51 *chip)
{
    return chip->running->address;
}

/* The parity bit is worked out only when somebody looks. */
uint8_t cpu_status_word(const Mcs51 *chip)
{
    return (uint8_t)((SFR(chip, PSW) & ~PARITY) | count_ones(SFR(chip, ACC)) % 2);
}

void chip_fault(Mcs51 *chip, Mcs51FaultKind kind, unsigned address, unsigned detail)
{
    if (bit(chip->faults_reported, kind))
        return;
    chip->faults_reported |= 1U << kind;
    idle_disturb(chip);
    chip->options.module.fault(chip->options.module.context,
                               (Mcs51Fault){kind, (uint16_t)address, (uint16_t)detail});
}
