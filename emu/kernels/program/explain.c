/* What has gone wrong with a program, and where. */
#include "base/file.h"
#include "base/os/text.h"
#include "kernels/program/parts.h"
#include "kernels/t5l_chip/chip.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LARGEST_MAP (64 * MIB)

static bool read_map(MapFile *map, const char *path, Error *error)
{
    Buffer text = {0};
    bool is_read =
        file_read(path, LARGEST_MAP, &text, error) &&
        (map_file_read(map, text.data, text.size) ||
         FAIL(error, "%s names no code; give the .map file of SDCC, or the .M51 or .MAP file of Keil", path));
    buffer_free(&text);
    return is_read;
}

bool program_read_map(Device *device, const char *path, Error *error)
{
    Program *program = program_of(device);
    program->given_map_path = path_seen_from(NULL, path);
    return read_map(&program->given_map, path, error);
}

static void read_map_or_say_why(Device *device, MapFile *map, const char *path)
{
    Error error;
    map_file_free(map);
    if (read_map(map, path, &error))
        return;
    map_file_free(map);
    report(device, D_OTHER_FILE, "its map is not used: %s", error.message);
}

static bool is_map_of(const CardFile *map, const CardFile *program)
{
    if (!card_file_matches(map, "*.MAP *.M51"))
        return false;
    int stem = (int)(path_extension(program->name) - program->name);
    char *name = xformat("%.*s%s", stem, program->name, path_extension(map->name));
    bool is_same = same_ignoring_case(name, map->name);
    free(name);
    return is_same;
}

void program_find_map(Device *device, const Card *card, const CardFile *file)
{
    Program *program = program_of(device);
    map_file_free(&program->card_map);
    if (!file)
        return;
    /* A program that has been built again has its functions in other places. */
    if (program->given_map_path)
        read_map_or_say_why(device, &program->given_map, program->given_map_path);
    for (size_t i = 0; i < card->files.count && !program->card_map.areas.count; i++)
        if (is_map_of(&card->files.items[i], file))
            read_map_or_say_why(device, &program->card_map, card->files.items[i].path);
}

const char *program_function_at(const Device *device, unsigned address)
{
    const Program *program = device->program;
    bool is_given = program->given_map.areas.count || program->given_map.symbols.count;
    return map_file_function(is_given ? &program->given_map : &program->card_map, address);
}

void program_check_code(Device *device)
{
    uint8_t start[0x100];
    memory_read(device->store.memories[T5L_CODE], 0, start, sizeof start);
    bool runs_programs = device_is(device, DGUS2 | AIOT);
    if (runs_programs && mcs51_is_signed(start, sizeof start))
        return;
    /* On AIoT, users' scenarios expect or allow the older code. */
    if (!device_is(device, DGUS2))
        report(device, D_CODE_NOT_RUN, "the program for the second core is stored, and is not run%s",
               runs_programs ? ", because it lacks the signature DWINT5 at 0x00FA" : "");
    if (runs_programs)
        (device_is(device, DGUS2) ? report : report_as_note)(
            device, D_NO_SIGNATURE,
            "the program is not run, because it lacks the signature DWINT5 at 0x00FA; %s",
            start[0] == ':' ? "it may be an Intel HEX file, which must be made a binary image first"
                            : "put those six letters there in the start-up code");
}

typedef struct Place {
    char text[160];
} Place;

static Place place_of(const Device *device, unsigned address)
{
    Place place;
    const char *function = program_function_at(device, address);
    snprintf(place.text, sizeof place.text, "0x%04X%s%.128s", address, function ? " in " : "",
             function ? function : "");
    return place;
}

/* A scenario that allows code-not-run on AIoT may be from when no program ran, and must still pass. */
#define EXPLAIN(device, ...)                                                                                 \
    (device_is(device, AIOT) && (device)->events.diagnostics.rulings[D_CODE_NOT_RUN] == ALLOWED              \
         ? report_as_note                                                                                    \
         : report)(device, __VA_ARGS__)

static void explain_lesser_fault(Device *device, Mcs51Fault fault, const char *place)
{
    if (fault.kind == MCS51_LOW_XRAM)
        EXPLAIN(
            device, D_LOW_XRAM,
            "the MOVX at %s uses 0x%04X, and XRAM is 0x8000 to 0xFFFF, so 0x%04X stands for it here; link "
            "the program with its XRAM at 0x8000",
            place, fault.detail, fault.detail | 0x8000U);
    else if (fault.kind == MCS51_UNDEFINED_OPCODE)
        EXPLAIN(device, D_UNDEFINED_OPCODE,
                "the opcode A5 at %s is no instruction, and does nothing here; the program may have run into "
                "data",
                place);
    else if (fault.kind == MCS51_SECOND_DPTR)
        EXPLAIN(device, D_SECOND_DPTR,
                "the write to register 0x92 at %s may choose a second DPTR, and vlcm has only the one of the "
                "manual; build the program for a single DPTR",
                place);
    else
        EXPLAIN(
            device, D_UART_OVERRUN,
            "the write at %s replaces a byte that UART%d is still sending, which is lost here; wait for the "
            "send flag after each byte",
            place, fault.detail);
}

void program_explain_fault(Device *device, Mcs51Fault fault)
{
    Place place = place_of(device, fault.address);
    if (fault.kind == MCS51_ERASED_CODE && fault.address == fault.detail)
        EXPLAIN(device, D_ERASED_CODE, "the code at the vector 0x%04X is erased; %s", fault.detail,
                fault.detail ? "write a handler for that interrupt, or do not enable it"
                             : "the program starts there, so link it to begin at address 0");
    else if (fault.kind == MCS51_ERASED_CODE)
        EXPLAIN(
            device, D_ERASED_CODE,
            "the program goes from %s to 0x%04X, where the code is erased; look for a bad function pointer "
            "or a spoiled stack",
            place.text, fault.detail);
    else if (fault.kind == MCS51_WATCHDOG)
        EXPLAIN(
            device, D_WATCHDOG,
            "the watchdog was not fed for a second, so the module restarts; the program was at %s. Set bit 0 "
            "of MUX_SEL in every loop that can take that long",
            place.text);
    else if (fault.kind == MCS51_STACK_OVERFLOW)
        EXPLAIN(
            device, D_STACK_WRAP,
            "at %s the stack grows past 0xFF and wraps round onto the registers; nest fewer calls, or move "
            "variables to XRAM",
            place.text);
    else if (fault.kind == MCS51_STACK_UNDERFLOW)
        EXPLAIN(device, D_STACK_WRAP,
                "at %s the stack shrinks past 0x00 and wraps round; look for a POP or a return too many",
                place.text);
    else if (fault.kind == MCS51_REQUEST_HELD)
        EXPLAIN(device, D_REQUEST_HELD,
                "the request for the variables that was made at %s has lasted %d ms, and the screen and the "
                "touch panel stand still meanwhile; write 0 to RAMMODE after each transfer",
                place.text, MCS51_LONGEST_REQUEST_MS);
    else
        explain_lesser_fault(device, fault, place.text);
}

void program_explain_rate(Device *device, Mcs51Uart uart, unsigned host_baud)
{
    EXPLAIN(device, D_UART_RATE,
            "the host is at %u baud, and the program set UART2 to %u at %s, so %s; change either rate",
            host_baud, uart.baud, place_of(device, uart.set_at).text,
            device->choices.real_timing ? "the host's bytes are lost"
                                        : "on a real module neither would understand the other");
}

void program_explain_lost_bytes(Device *device, int number, Mcs51Uart uart)
{
    if (uart.receiving)
        report(
            device, D_UART_BYTES_LOST,
            "bytes for UART%d, which was set up at %s, came before the program was ready for them; clear RI "
            "within the time of one byte",
            number, place_of(device, uart.set_at).text);
    else
        report(
            device, D_UART_BYTES_LOST,
            "bytes came for UART%d while its receiver was off; enable it sooner, or have the host try again",
            number);
}
