/* From the bytes at an address to an Instruction. */
#include "base/numbers.h"
#include "mcs51/instruction.h"

enum {
    MOV_DIRECT_DIRECT = 0x85,
    BIT_ADDRESSABLE_RAM = 0x20,
    /* FF is also MOV R7,A, but no program has this many in a row. */
    ERASED_RUN = 4,
};

typedef struct Fetch {
    const uint8_t *code;
    uint16_t address;
    uint8_t opcode;
} Fetch;

static unsigned fetch_byte(Fetch *fetch)
{
    return fetch->code[fetch->address++];
}

/* The bits of the opcode that belong to its operands. */
static unsigned operand_bits(const Form *form)
{
    static const uint8_t bits[ADDR16 + 1] = {[RN] = 0x07, [AT_RI] = 0x01, [ADDR11] = 0xE0};
    return bits[form->modes[0]] | bits[form->modes[1]];
}

static const Form *form_at(const uint8_t *code, unsigned address)
{
    if (all_bytes_are(code + address, min_size(ERASED_RUN, MCS51_CODE_SIZE - address), 0xFF))
        return &erased_code_form;
    const Form *form = instruction_forms;
    while ((code[address] & ~operand_bits(form)) != form->opcode)
        form++;
    return form;
}

static Operand direct_operand(unsigned address)
{
    if (address < 0x80)
        return (Operand){.place = (uint16_t)address};
    return (Operand){.place = (uint16_t)(SFR_PLACES + address),
                     .sfr = sfr_is_wired(address) ? (uint8_t)address : 0};
}

static Operand bit_operand(unsigned number)
{
    Operand operand = direct_operand(number < 0x80 ? BIT_ADDRESSABLE_RAM + number / 8 : number & 0xF8);
    operand.bit = (uint8_t)(1 << number % 8);
    return operand;
}

static Operand fetch_operand(Fetch *fetch, Mode mode)
{
    switch (mode) {
    case A:
        return direct_operand(ACC);
    case C:
        return (Operand){.place = SFR_PLACES + PSW, .bit = CY};
    case RN:
        return (Operand){.place = fetch->opcode & 7, .bank = BANK};
    case AT_RI:
        return (Operand){.place = fetch->opcode & 1, .bank = BANK, .indirect = true};
    case DIRECT:
        return direct_operand(fetch_byte(fetch));
    case BIT:
        return bit_operand(fetch_byte(fetch));
    default:
        return (Operand){.place = (uint16_t)(CONSTANT_PLACES + fetch_byte(fetch))};
    }
}

/* A target is always an instruction's last operand, so fetching it leaves the next instruction's address. */
static uint16_t fetch_target(Fetch *fetch, Mode mode)
{
    unsigned byte = fetch_byte(fetch);
    switch (mode) {
    case REL:
        return (uint16_t)(fetch->address + byte - (byte & 0x80) * 2);
    case ADDR11:
        return (uint16_t)((fetch->address & 0xF800U) | (fetch->opcode & 0xE0U) << 3 | byte);
    default:
        return (uint16_t)(byte << 8 | fetch_byte(fetch));
    }
}

void instruction_make_block(Mcs51 *chip, unsigned number)
{
    Instruction *block = chip->blocks[number] = xcalloc(BLOCK_SIZE, sizeof *block);
    for (unsigned i = 0; i < BLOCK_SIZE; i++)
        block[i].address = (uint16_t)(number * BLOCK_SIZE + i);
}

void instruction_decode(Mcs51 *chip, Instruction *op)
{
    unsigned address = op->address;
    const Form *form = form_at(chip->code, address);
    Fetch fetch = {chip->code, (uint16_t)(address + 1), chip->code[address]};
    Operand operands[2] = {0};
    for (size_t i = 0; i < COUNT(form->modes) && form->modes[i] != NO_OPERAND; i++) {
        if (form->modes[i] >= REL) {
            op->target = instruction_at(chip, fetch_target(&fetch, form->modes[i]));
        } else if (i < COUNT(operands)) {
            operands[i] = fetch_operand(&fetch, form->modes[i]);
            if (operands[i].sfr)
                operands[i].place = (uint16_t)(STAND_IN_PLACES + i);
        }
    }
    bool source_comes_first = fetch.opcode == MOV_DIRECT_DIRECT;
    op->first = operands[source_comes_first];
    op->second = operands[!source_comes_first];
    op->shortcut = op->first.sfr || op->second.sfr || form == &erased_code_form ? NULL : form->run;
    op->next = instruction_at(chip, fetch.address);
    op->form = form;
    op->clocks = form->clocks;
}
