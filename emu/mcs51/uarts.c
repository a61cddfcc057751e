/* UART2 to UART5. A byte takes ten bit times in either direction, whatever the frame's format. */
#include "mcs51/parts.h"

enum {
    BITS_IN_FRAME = 10,
    RI = 0x01,
    SM0 = 0x80, /* in SCON0 */
    SM1 = 0x40,
    NINE_BITS = 0x40,    /* in SCON2T and SCON3T */
    SMOD = 0x80,         /* in PCON */
    OWN_GENERATOR = 0x80 /* in ADCON */
};

typedef struct Layout {
    uint8_t send_data, send_control, send_enable, sent_flag; /* an enable of 0 is always on */
    uint8_t receive_data, receive_control, receive_enable, rb8;
    uint8_t divisor_high, divisor_low;
} Layout;

enum { UART2, UART3 };

static const Layout layouts[UARTS] = {
    {SBUF0, SCON0, 0x00, 0x02, SBUF0, SCON0, 0x10, 0x04, SREL0H, SREL0L},
    {SBUF1, SCON1, 0x00, 0x02, SBUF1, SCON1, 0x10, 0x04, SREL1H, SREL1L},
    {SBUF2_TX, SCON2T, 0x80, 0x01, SBUF2_RX, SCON2R, 0x80, 0x20, BODE2_DIV_H, BODE2_DIV_L},
    {SBUF3_TX, SCON3T, 0x80, 0x01, SBUF3_RX, SCON3R, 0x80, 0x20, BODE3_DIV_H, BODE3_DIV_L},
};

static int owner_of(unsigned address)
{
    int index = 0;
    while (address != layouts[index].send_data && address != layouts[index].receive_control &&
           address != layouts[index].divisor_high && address != layouts[index].divisor_low)
        index++;
    return index;
}

/* Rates */

static Clocks uart2_clocks_per_bit(const Mcs51 *chip, Clocks generator_steps)
{
    unsigned doubling = SFR(chip, PCON) & SMOD ? 2 : 1;
    if (!(SFR(chip, SCON0) & SM1)) /* the standard 8051's two modes with a fixed rate */
        return SFR(chip, SCON0) & SM0 ? 64 / doubling : 12;
    return (SFR(chip, ADCON) & OWN_GENERATOR ? 64 * generator_steps : 32 * timers_baud_period(chip)) /
           doubling;
}

static Clocks clocks_per_bit(const Mcs51 *chip, int index)
{
    Clocks divisor =
        (Clocks)SFR(chip, layouts[index].divisor_high) << 8 | SFR(chip, layouts[index].divisor_low);
    Clocks generator_steps = 1024 - divisor % 1024;
    if (index == UART2)
        return uart2_clocks_per_bit(chip, generator_steps);
    return index == UART3 ? 32 * generator_steps : 8 * (divisor ? divisor : 0x10000);
}

static uint32_t baud_of(const Mcs51 *chip, int index)
{
    Clocks clocks = clocks_per_bit(chip, index);
    return (uint32_t)((chip->options.clock_rate + clocks / 2) / clocks);
}

void uarts_write_divisor(Mcs51 *chip, unsigned address, uint8_t value)
{
    if (SFR(chip, address) != value)
        chip->uarts[owner_of(address)].set_at = cpu_address(chip);
    SFR(chip, address) = value;
}

/* Sending */

void uarts_write_data(Mcs51 *chip, unsigned address, uint8_t value)
{
    int index = owner_of(address);
    const Layout *layout = &layouts[index];
    Uart *uart = &chip->uarts[index];
    if (uart->sent_at != MCS51_NEVER)
        chip_fault(chip, MCS51_SEND_OVERRUN, cpu_address(chip), (unsigned)(MCS51_FIRST_UART + index));
    uart->outgoing = value;
    uart->outgoing_baud = baud_of(chip, index);
    uart->outgoing_is_heard = (SFR(chip, layout->send_control) & layout->send_enable) == layout->send_enable;
    uart->sent_at = chip->now + BITS_IN_FRAME * clocks_per_bit(chip, index);
    chip_wake_at(chip, uart->sent_at);
    idle_disturb(chip);
}

static void finish_sending(Mcs51 *chip, int index)
{
    const Mcs51Module *module = &chip->options.module;
    Uart *uart = &chip->uarts[index];
    Clocks when = uart->sent_at;
    uart->sent_at = MCS51_NEVER;
    irq_raise(chip, layouts[index].send_control, layouts[index].sent_flag);
    idle_disturb(chip);
    if (uart->outgoing_is_heard)
        module->sent(module->context, MCS51_FIRST_UART + index, uart->outgoing, when, uart->outgoing_baud);
}

/* Receiving */

static bool is_ready(const Mcs51 *chip, int index)
{
    const Layout *layout = &layouts[index];
    return (SFR(chip, layout->receive_control) & (layout->receive_enable | RI)) == layout->receive_enable;
}

/* A byte that waits for RI takes all its time afterwards, because programs clear RI and only then read. */
static void start_receiving(Mcs51 *chip, int index, Clocks start)
{
    Uart *uart = &chip->uarts[index];
    if (uart->arrives_at != MCS51_NEVER || uart->taken == uart->incoming.size ||
        !(chip->options.loses_early_bytes || is_ready(chip, index)))
        return;
    uart->arrives_at = start + BITS_IN_FRAME * clocks_per_bit(chip, index);
    chip_wake_at(chip, uart->arrives_at);
    idle_disturb(chip);
}

static uint8_t take_byte(Uart *uart)
{
    uint8_t byte = uart->incoming.data[uart->taken++];
    if (uart->taken * 2 >= uart->incoming.size) {
        buffer_drop_front(&uart->incoming, uart->taken);
        uart->taken = 0;
    }
    return byte;
}

/* The ninth bit of a host's byte is its stop bit. UART4 and UART5 keep that only in their 9-bit mode. */
static uint8_t ninth_bit(const Mcs51 *chip, int index)
{
    return index <= UART3 || SFR(chip, layouts[index].send_control) & NINE_BITS ? layouts[index].rb8 : 0;
}

static void finish_receiving(Mcs51 *chip, int index)
{
    const Layout *layout = &layouts[index];
    Uart *uart = &chip->uarts[index];
    Clocks when = uart->arrives_at;
    uart->arrives_at = MCS51_NEVER;
    if (is_ready(chip, index)) {
        SFR(chip, layout->receive_data) = take_byte(uart);
        irq_raise(chip, layout->receive_control, RI | ninth_bit(chip, index));
    } else if (chip->options.loses_early_bytes) {
        take_byte(uart);
        uart->lost++;
    }
    idle_disturb(chip);
    start_receiving(chip, index, when);
}

void uarts_write_control(Mcs51 *chip, unsigned address, uint8_t value)
{
    int index = owner_of(address);
    if (value & ~SFR(chip, address) & layouts[index].receive_enable) {
        chip->uarts[index].set_at = cpu_address(chip);
        chip->uarts[index].has_listened = true;
    }
    irq_write_flags(chip, address, value);
    start_receiving(chip, index, chip->now);
}

void mcs51_receive(Mcs51 *chip, int uart, const uint8_t *bytes, size_t size)
{
    int index = uart - MCS51_FIRST_UART;
    buffer_append(&chip->uarts[index].incoming, bytes, size);
    idle_disturb(chip);
    start_receiving(chip, index, chip->now);
}

/* Both directions */

void uarts_restart(Mcs51 *chip)
{
    for (int index = 0; index < UARTS; index++) {
        Uart *uart = &chip->uarts[index];
        uart->sent_at = uart->arrives_at = MCS51_NEVER;
        uart->set_at = 0;
        uart->has_listened = false;
        start_receiving(chip, index, chip->now);
    }
}

void uarts_serve(Mcs51 *chip)
{
    for (int index = 0; index < UARTS; index++) {
        const Uart *uart = &chip->uarts[index];
        if (uart->sent_at <= chip->now)
            finish_sending(chip, index);
        if (uart->arrives_at <= chip->now)
            finish_receiving(chip, index);
        chip_wake_at(chip, earlier(uart->sent_at, uart->arrives_at));
    }
}

Mcs51Uart mcs51_uart(const Mcs51 *chip, int uart)
{
    int index = uart - MCS51_FIRST_UART;
    const Uart *state = &chip->uarts[index];
    return (Mcs51Uart){.baud = baud_of(chip, index),
                       .set_at = state->set_at,
                       .receiving = SFR(chip, layouts[index].receive_control) & layouts[index].receive_enable,
                       .has_listened = state->has_listened,
                       .sending = state->sent_at != MCS51_NEVER,
                       .waiting = state->incoming.size - state->taken,
                       .lost = state->lost};
}
