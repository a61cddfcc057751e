/* A text's 1000 without its 0x is 0x03E8, though DWIN's editor and a scenario would take it for hex. */
#include "kernels/dgus2/card_parts.h"

/* Below 1000 the hex would be no card's variable either, and 0x0F00 is the system's. */
static bool may_lack_its_0x(int address)
{
    return address >= 1000 && address < FIRST_USER_WORD && address != 0x0F00 && address != 0x0F01;
}

static void report_address(Device *device, const char *user, int address)
{
    report(device, D_ODD_CONTROL,
           "%s has the address 0x%04X, which is %d in decimal; a card's variables begin at 0x1000, and hex "
           "needs its 0x",
           user, address, address);
}

void dgus_check_typed_controls(Device *device, const DgusFile *file)
{
    for (size_t i = 0; i < file->records.count; i++) {
        const DgusRecord *record = &file->records.items[i];
        DgusControl control;
        dgus_decode(record->row, record->bytes, &control);
        if (may_lack_its_0x(control.vp))
            report_address(device, dgus_where(record).text, control.vp);
    }
}

void dgus_check_typed_values(Device *device, Bytes file)
{
    for (size_t word = 0; word < min_size(file.size / 2, FIRST_USER_WORD); word++) {
        if (may_lack_its_0x((int)word) && word_at(file.data + 2 * word)) {
            report_address(device, "a value that the module does not load", (int)word);
            return;
        }
    }
}
