/* UART2, which is the host's link, and UART4, which is the second port. */
#include "kernels/program/parts.h"

enum { LONGEST_BURST = 1024 };
/* Assumed: many programs show a logo for some seconds before they listen. */
#define TIME_TO_LISTEN (5 * SECOND)

/* Bursts */

static void end_burst(Device *device, Burst *burst)
{
    timer_stop(&device->clock, &burst->pause);
    if (!burst->bytes.size)
        return;
    emit(device, (vlcm_event){.kind = burst == &device->program->sent ? VLCM_EVENT_REPLY : VLCM_EVENT_BYTES,
                              .frame = {.command = burst->bytes.data, .size = burst->bytes.size},
                              .duration = divide_up(burst->bytes.size * burst->byte_time, MICROSECOND)});
    burst->bytes.size = 0;
}

static void on_pause(Device *device, Timer *timer)
{
    Program *program = device->program;
    end_burst(device, timer == &program->sent.pause ? &program->sent : &program->received);
}

/* As in Modbus, a gap of a byte and a half ends it. */
static void extend_burst(Device *device, Burst *burst, Bytes bytes, unsigned baud)
{
    if (!burst->bytes.size)
        burst->began_at = device->clock.now;
    burst->byte_time = byte_time(baud);
    buffer_append(&burst->bytes, bytes.data, bytes.size);
    timer_start(&device->clock, &burst->pause, burst->byte_time * 5 / 2, on_pause);
    if (burst->bytes.size >= LONGEST_BURST)
        end_burst(device, burst);
}

void program_end_bursts(Device *device)
{
    if (!device->program)
        return;
    end_burst(device, &device->program->received);
    end_burst(device, &device->program->sent);
}

/* Rates */

static bool has_wrong_rate(Device *device, unsigned host_baud, Mcs51Uart uart)
{
    unsigned *reported = device->program->differing_rates;
    if (!rates_differ(host_baud, uart.baud))
        return false;
    if (reported[0] != host_baud || reported[1] != uart.baud)
        program_explain_rate(device, uart, host_baud);
    reported[0] = host_baud;
    reported[1] = uart.baud;
    return true;
}

void program_follow_port(Device *device)
{
    const Program *program = device->program;
    if (!device->port.is_raw)
        device->port.is_raw = !program->gui->shares_port || mcs51_uart(program->chip, HOST_UART).has_listened;
}

void program_watch_uarts(Device *device)
{
    Program *program = device->program;
    Mcs51Uart host = mcs51_uart(program->chip, HOST_UART), aux = mcs51_uart(program->chip, AUX_UART);
    if (host.receiving)
        device->port.baud = host.baud;
    if (aux.receiving)
        device->connectors.aux_baud = aux.baud;
    if (host.receiving && program->has_unchecked_bytes) {
        has_wrong_rate(device, device->port.host_baud, host);
        program->has_unchecked_bytes = false;
    }
    if (host.lost != program->lost[0])
        program_explain_lost_bytes(device, HOST_UART, host);
    if (aux.lost != program->lost[1])
        program_explain_lost_bytes(device, AUX_UART, aux);
    program->lost[0] = host.lost;
    program->lost[1] = aux.lost;

    size_t unread = host.waiting + aux.waiting;
    if (unread < program->unread)
        program_pay_attention(device, unread ? TIME_TO_LISTEN : TIME_TO_ANSWER);
    program->unread = unread;
}

/* Both directions */

static void queue_for(Device *device, int uart, Bytes bytes)
{
    Program *program = device->program;
    if (mcs51_uart(program->chip, uart).waiting > MAX_BYTES_ON_THE_WAY) {
        report(device, D_QUEUE_OVERFLOW,
               "64 MB are waiting for the program to read UART%d, so more is dropped", uart);
        return;
    }
    if (!program->unread)
        program_pay_attention(device, TIME_TO_LISTEN);
    mcs51_receive(program->chip, uart, bytes.data, bytes.size);
    program->unread += bytes.size;
}

void program_receive(Device *device, Bytes bytes)
{
    Program *program = device->program;
    Mcs51Uart uart = mcs51_uart(program->chip, HOST_UART);
    device->kernel->framing->skip(device, bytes.size);
    extend_burst(device, &program->received, bytes, uart.receiving ? uart.baud : device->port.baud);
    program->has_unchecked_bytes |= !uart.receiving;
    if (uart.receiving && has_wrong_rate(device, device->port.host_baud, uart) && device->choices.real_timing)
        device->line.arrivals.lost_to_baud_rate += bytes.size;
    else
        queue_for(device, HOST_UART, bytes);
}

void program_receive_aux(Device *device, Bytes bytes)
{
    if (bytes.size)
        queue_for(device, AUX_UART, bytes);
}

void program_send(Device *device, const News *news)
{
    Program *program = device->program;
    if (news->uart == AUX_UART) {
        device->connectors.aux_baud = news->baud;
        if (device->connectors.aux_output.size < MAX_UNREAD_REPLIES)
            buffer_byte(&device->connectors.aux_output, news->byte);
        return;
    }
    Mcs51Uart uart = mcs51_uart(program->chip, HOST_UART);
    uart.baud = news->baud;
    has_wrong_rate(device, device->line.host_baud, uart);
    if (device->port.is_raw)
        device->port.baud = news->baud;
    end_burst(device, &program->received);
    /* What the program has had stored is in the flash file before it can say so. */
    if ((program->sent.bytes.size || store_save(device)) && reply_send_byte(device, news->byte))
        extend_burst(device, &program->sent, (Bytes){&news->byte, 1}, news->baud);
}

/* Those that the program has stopped reading do not count, so that they hold up no host. */
size_t program_bytes_on_the_way(const Device *device)
{
    const Program *program = device->program;
    return program_runs(device) && program->attention.running ? mcs51_uart(program->chip, HOST_UART).waiting
                                                              : 0;
}
