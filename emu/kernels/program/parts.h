/* What the files of this folder share. */
#pragma once

#include "kernels/program/program.h"
#include "mcs51/map_file.h"

#define GUI_CYCLE (20 * MILLISECOND)
#define TIME_TO_ANSWER (100 * MILLISECOND) /* assumed to be enough for any input */
enum { HOST_UART = 2, AUX_UART = 4, CELL_BYTES = 4, FIRST_KEPT_CELL = 0x8000 };

/* What the chip has told the module. An instruction may end a few clocks after the time that the device has
 * been advanced to, so news is not acted on at once: it waits for its own moment, in a timer. That is what
 * makes a run the same however its time is cut. */
typedef enum NewsKind { NEWS_RELEASE, NEWS_BYTE, NEWS_DATE, NEWS_FAULT, NEWS_WATCHDOG } NewsKind;

typedef struct News {
    NewsKind kind;
    int uart;
    uint8_t byte;
    uint32_t baud;
    Date date;
    Mcs51Fault fault;
} News;

/* Bytes with no pause between them, on their way to becoming one event. */
typedef struct Burst {
    Buffer bytes;
    Time began_at, byte_time;
    Timer pause;
} Burst;

typedef struct WaitingInput {
    Input input; /* whose bytes are in `copy` */
    Buffer copy;
} WaitingInput;

typedef LIST(WaitingInput) WaitingInputs;

/* It outlasts a power cycle. */
struct Program {
    const GuiCore *gui; /* NULL on a model that runs none */
    Mcs51 *chip;        /* NULL while none runs */
    uint8_t *own_cells; /* from gui->cells on */
    uint8_t pulled_low[MCS51_PORTS];
    unsigned kernel_baud; /* to which the port goes back when a program is replaced */
    bool restarts_warm;
    MapFile given_map, card_map;
    char *given_map_path;

    LIST(News) news;
    Timer news_due, act_due, cycle_due;
    bool has_called_gui;
    Time gui_busy_until;
    bool awaits_release; /* and the GUI core stands still until that is news */
    WaitingInputs waiting;
    size_t waiting_bytes;

    Timer attention; /* runs while the program may still be answering its input */
    Time attention_ended_at;
    Burst received, sent;
    size_t unread; /* of what came for both UARTs, when that was last looked at */
    uint64_t lost[2];
    bool has_unchecked_bytes;
    unsigned differing_rates[2]; /* the host's and the program's, as last reported */
};

/* state.c */
Program *program_of(Device *device);
/* Rounded so that a count, made a time and then a count again, never grows. */
Clocks program_clocks_at(const Program *program, Time time);
Time program_time_of(const Program *program, Clocks clocks);
Time program_chip_time(const Program *program);
void program_pay_attention(Device *device, Time span);
/* Whether the GUI core must wait. If so, the release will be news. */
bool program_holds_gui(Program *program);

/* schedule.c */
void program_start_cycle(Device *device);

/* wiring.c */
Mcs51Module program_wiring(Device *device);

/* inputs.c */
void program_give_waiting_input(Device *device);
void program_drop_waiting_input(Program *program);
/* For port.diverts. */
bool program_divert(Device *device, Bytes bytes);

/* serial.c */
void program_receive(Device *device, Bytes bytes);
void program_send(Device *device, const News *news);
/* Notes who has the port. */
void program_follow_port(Device *device);
/* Notes the rates, and what became of the bytes that came. */
void program_watch_uarts(Device *device);

/* explain.c */
void program_explain_fault(Device *device, Mcs51Fault fault);
void program_explain_rate(Device *device, Mcs51Uart uart, unsigned host_baud);
void program_explain_lost_bytes(Device *device, int number, Mcs51Uart uart);
