/* Where the TA manual's times differ from the AIoT manual's, which are in the command table. */
#include "kernels/t5l/t5l.h"

#include <string.h>

/* clang-format off */
static const struct {
    const char *opcodes;
    Cost cost;
} ta_costs[] = {
    {"\x42\x43", {0.5, 0}},                         /* picking a colour */
    {"\x50\x51\x56\x59\x5D\x69\x84", {0, 0.5}},     /* points, lines and outlines */
    {"\x14\x15\x54\x55\x6E\x6F\x98", {0, 0.66}},    /* text */
    {"\x52\x5A\x5B", {0, 0.0012}},                  /* fills */
    {"\x5C", {0, 0.0025}},                          /* inversions */
    {"\x70\x71\x97\xC1", {0, 0.008}},               /* pictures and icons */
    {"\x96", {4500, 0}},                            /* the smaller QR code */
};
/* clang-format on */

Cost t5l_cost_on(const Model *model, const Command *command)
{
    Cost usual = command->cost;
    for (size_t i = 0; model->mask != AIOT && i < COUNT(ta_costs); i++) {
        /* Rows that share an opcode with one that draws may draw nothing themselves. */
        bool is_alike = (usual.per_pixel > 0) == (ta_costs[i].cost.per_pixel > 0);
        if (is_alike && memchr(ta_costs[i].opcodes, command->opcode, strlen(ta_costs[i].opcodes)))
            return ta_costs[i].cost;
    }
    return usual;
}

Time t5l_large_qr_surcharge(const Device *device)
{
    return (device_is(device, AIOT) ? 10000 - 3000 : 15000 - 4500) * MICROSECOND;
}
