#include "kernels/t5l_chip/chip.h"

const MemoryPlan t5l_memories[T5L_MEMORIES] = {
    [SLOT_MEMORY] = {"slots", 512 * MIB, MEMORY_FLASH}, [T5L_ON_CHIP] = {"on-chip", 512 * KIB, MEMORY_FLASH},
    [T5L_CODE] = {"code", 64 * KIB, MEMORY_FLASH},      [T5L_CONFIG] = {"config", MEMORY_PAGE, MEMORY_FLASH},
    [T5L_BUFFER] = {"buffer", 256 * KIB, MEMORY_RAM},   [T5L_CARD_ROOT] = {"card", 4095 * MIB, MEMORY_CARD},
};

size_t ta_slot_start(int slot)
{
    return (size_t)slot * TA_SLOT_BYTES;
}

size_t aiot_slot_start(int slot)
{
    return (size_t)slot * AIOT_SLOT_BYTES;
}
