/* What the chip reaches in the module. These run in the middle of an instruction, so all that they do is to
 * store cells and to leave news. */
#include "kernels/program/parts.h"

#include <string.h>

static uint8_t *own_cell(const Program *program, unsigned cell)
{
    return program->own_cells + CELL_BYTES * (size_t)(cell - program->gui->cells);
}

static void read_cell(void *context, unsigned cell, uint8_t bytes[4])
{
    Device *device = context;
    if (cell < device->program->gui->cells)
        device->program->gui->read_cell(device, cell, bytes);
    else
        memcpy(bytes, own_cell(device->program, cell), CELL_BYTES);
}

static bool write_cell(void *context, unsigned cell, const uint8_t bytes[4], unsigned enables)
{
    Device *device = context;
    if (cell < device->program->gui->cells)
        return device->program->gui->write_cell(device, cell, bytes, enables);
    return program_merge_cell(own_cell(device->program, cell), bytes, enables);
}

static void tell(Device *device, News news)
{
    LIST_ADD(device->program->news, news);
    mcs51_stop(device->program->chip);
}

static void released(void *context)
{
    Device *device = context;
    const Program *program = device->program;
    if (program->awaits_release || (program->has_called_gui && !program->act_due.running))
        tell(device, (News){.kind = NEWS_RELEASE});
}

static void sent(void *context, int uart, uint8_t byte, Clocks when, uint32_t baud)
{
    (void)when;
    if (uart == HOST_UART || uart == AUX_UART)
        tell(context, (News){NEWS_BYTE, .uart = uart, .byte = byte, .baud = baud});
}

static Mcs51Date get_date(void *context)
{
    const Device *device = context;
    Date date = rtc_read_at(device, program_chip_time(device->program), 0);
    return (Mcs51Date){date.year, date.month, date.day, date.hour, date.minute, date.second, date.weekday};
}

static void set_date(void *context, Mcs51Date date)
{
    tell(context, (News){NEWS_DATE,
                         .date = {date.year, date.month, date.day, date.hour, date.minute, date.second, 0}});
}

static void on_fault(void *context, Mcs51Fault fault)
{
    tell(context, (News){NEWS_FAULT, .fault = fault});
}

static void watchdog_fired(void *context)
{
    tell(context, (News){.kind = NEWS_WATCHDOG});
}

Mcs51Module program_wiring(Device *device)
{
    return (Mcs51Module){device,   read_cell, write_cell, released,      sent,
                         get_date, set_date,  on_fault,   watchdog_fired};
}
