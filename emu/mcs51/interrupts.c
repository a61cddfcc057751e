/* The twelve interrupts, and which of them goes first. */
#include "base/numbers.h"
#include "mcs51/parts.h"

enum { EA = 0x80, SOURCES_IN_GROUP = 2 };

typedef struct Source {
    uint8_t vector;
    uint8_t enable_register, enable;
    uint8_t flag_register, flags;
} Source;

/* Heaviest first. Each pair is a group, with one bit in IP1 and one in IP0. */
static const Source sources[] = {
    {0x03, IEN0, 0x01, TCON, IE0},    /* P3.0 */
    {0x83, IEN2, 0x01, SCON1, 0x03},  /* UART3 */
    {0x0B, IEN0, 0x02, TCON, TF0},    /* timer 0 */
    {0x4B, IEN1, 0x02, CAN_IR, 0xFC}, /* CAN */
    {0x13, IEN0, 0x04, TCON, IE1},    /* P3.1 */
    {0x53, IEN1, 0x04, SCON2T, 0x01}, /* UART4 has sent */
    {0x1B, IEN0, 0x08, TCON, TF1},    /* timer 1 */
    {0x5B, IEN1, 0x08, SCON2R, 0x01}, /* UART4 has received */
    {0x23, IEN0, 0x10, SCON0, 0x03},  /* UART2 */
    {0x63, IEN1, 0x10, SCON3T, 0x01}, /* UART5 has sent */
    {0x2B, IEN0, 0x20, IRCON, TF2},   /* timer 2 */
    {0x6B, IEN1, 0x20, SCON3R, 0x01}, /* UART5 has received */
};

static const struct {
    uint8_t pin, on_edge, flag;
} interrupt_pins[] = {{INT0, IT0, IE0}, {INT1, IT1, IE1}};

static int level_of(const Mcs51 *chip, const Source *source)
{
    unsigned group = (unsigned)(source - sources) / SOURCES_IN_GROUP;
    return bit(SFR(chip, IP1), group) * 2 + bit(SFR(chip, IP0), group);
}

/* -1 outside any handler. */
static int running_level(const Mcs51 *chip)
{
    return chip->core.levels_in_service ? 31 - count_leading_zeros(chip->core.levels_in_service) : -1;
}

static const Source *due_source(const Mcs51 *chip)
{
    if (!(SFR(chip, IEN0) & EA))
        return NULL;
    const Source *due = NULL;
    int level = running_level(chip);
    for (const Source *source = sources; source < sources + COUNT(sources); source++) {
        if (SFR(chip, source->flag_register) & source->flags &&
            SFR(chip, source->enable_register) & source->enable && level_of(chip, source) > level) {
            due = source;
            level = level_of(chip, source);
        }
    }
    return due;
}

bool irq_take(Mcs51 *chip, Interrupt *taken)
{
    const Source *source = due_source(chip);
    if (!source)
        return false;
    if (chip->interrupts_deferred_at == chip->now) {
        chip->deadline = 0;
        return false;
    }
    chip->core.levels_in_service |= (uint8_t)(1 << level_of(chip, source));
    /* The program clears the flags in every other register itself. */
    *taken = (Interrupt){source->vector, source->flag_register == TCON ? source->flags : 0};
    return true;
}

void irq_raise(Mcs51 *chip, unsigned address, uint8_t flag)
{
    if ((SFR(chip, address) & flag) == flag)
        return;
    SFR(chip, address) |= flag;
    chip->deadline = 0;
    idle_disturb(chip);
}

void irq_hold_levels(Mcs51 *chip)
{
    for (size_t i = 0; i < COUNT(interrupt_pins); i++)
        if (!(chip->pins[3] & interrupt_pins[i].pin) && !(SFR(chip, TCON) & interrupt_pins[i].on_edge))
            irq_raise(chip, TCON, interrupt_pins[i].flag);
}

void irq_follow_pins(Mcs51 *chip, unsigned before)
{
    unsigned fell = before & ~(unsigned)chip->pins[3], rose = chip->pins[3] & ~before;
    for (size_t i = 0; i < COUNT(interrupt_pins); i++) {
        if (fell & interrupt_pins[i].pin)
            irq_raise(chip, TCON, interrupt_pins[i].flag);
        if (rose & interrupt_pins[i].pin && !(SFR(chip, TCON) & interrupt_pins[i].on_edge))
            SFR(chip, TCON) &= (uint8_t)~interrupt_pins[i].flag;
    }
}

void irq_look(Mcs51 *chip)
{
    if (due_source(chip))
        chip->deadline = 0;
}

/* One more instruction runs before any handler does. */
static void defer(Mcs51 *chip)
{
    chip->interrupts_deferred_at = chip->now;
    irq_look(chip);
}

void irq_return(Mcs51 *chip)
{
    int level = running_level(chip);
    if (level >= 0)
        chip->core.levels_in_service ^= (uint8_t)(1 << level);
    defer(chip);
}

void irq_write_control(Mcs51 *chip, unsigned address, uint8_t value)
{
    SFR(chip, address) = value;
    defer(chip);
}

void irq_write_flags(Mcs51 *chip, unsigned address, uint8_t value)
{
    SFR(chip, address) = value;
    irq_look(chip);
}
