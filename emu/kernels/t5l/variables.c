/* The AIoT kernel's data buffer, addressed in double words, and the system variables at its start. */
#include "base/checksum.h"
#include "kernels/checks/bounds.h"
#include "kernels/t5l/t5l.h"

#include <stdlib.h>
#include <string.h>

enum {
    BUFFER_ADDRESSES = 0x10000,
    FIRST_USER_ADDRESS = 0x1000,
    VARIABLE_TOUCH = 0x24,
    LONGEST_VARIABLE = 1024
};
enum { CPU_HERTZ = 353894400, WIDEST_GAP = 0x7F };

typedef enum Access {
    READ_ONLY,
    STATUS,   /* read-only here, though the manual does not say so */
    PLAIN,    /* each write acts */
    TRIGGERED /* acts when its first byte is written as 5A, and then clears that byte */
} Access;

typedef struct Variable {
    size_t address, length; /* in double words */
    const char *name;
    Access access;
    void (*read)(Device *device, uint8_t *bytes); /* NULL where it reads as it was written */
    VariableAction *act;
} Variable;

static void read_config(Device *device, uint8_t *bytes)
{
    if (!memory_is_blank(device->store.memories[T5L_CONFIG], 0, T5L_CONFIG_BYTES)) {
        memory_read(device->store.memories[T5L_CONFIG], 0, bytes, T5L_CONFIG_BYTES);
        return;
    }
    /* The file that would give the factory's settings. */
    const T5lConfig *config = &t5l(device)->config;
    memcpy(bytes, "AIoT1", sizeof "AIoT1");
    bytes[0x09] = (uint8_t)config->touch_divisor;
    put_big_endian(bytes + 0x0C, 4, (uint64_t)config->baud << 8 | (uint64_t)config->backlight);
    put_big_endian(bytes + 0x10, 2, 0x5AA5);
    put_big_endian(bytes + 0x16, 2, (uint64_t)device->display.panel.width);
    put_big_endian(bytes + 0x1B, 2, (uint64_t)device->display.panel.height);
}

static void read_page(Device *device, uint8_t *bytes)
{
    put_big_endian(bytes, 2, (uint64_t)device->display.page);
}

static void read_pen(Device *device, uint8_t *bytes)
{
    bytes[0] = (uint8_t)shared(device)->pen;
    bytes[1] = (uint8_t)shared(device)->text_gap.width;
    bytes[2] = (uint8_t)shared(device)->text_gap.height;
}

static void set_pen(Device *device, Reader *in)
{
    int pen = read_byte(in);
    if (!pen)
        report(device, D_OUT_OF_RANGE, "the pen's size is 0 and must be 1 to 255; it is taken as 1");
    shared(device)->pen = max_int(pen, 1);
    shared_set_spacing(device, in);
    Size gap = shared(device)->text_gap;
    if (max_int(gap.width, gap.height) > WIDEST_GAP)
        report_as_note(device, D_OUT_OF_RANGE,
                       "the spacing is %d and %d, and 0x41 takes only 0 to %d, so a real module may differ",
                       gap.width, gap.height, WIDEST_GAP);
}

static void read_foreground(Device *device, uint8_t *bytes)
{
    put_big_endian(bytes, 3, shared(device)->foreground);
}

static void set_foreground(Device *device, Reader *in)
{
    shared(device)->foreground = read_number(in, 3);
}

static void read_background(Device *device, uint8_t *bytes)
{
    put_big_endian(bytes, 3, shared(device)->background);
}

static void set_background(Device *device, Reader *in)
{
    shared(device)->background = read_number(in, 3);
}

void aiot_record_touch(Device *device, uint8_t opcode, uint32_t data, size_t size)
{
    uint8_t record[8] = {0, (uint8_t)size, 0, opcode};
    put_big_endian(record + 4, size, data);
    if (device_is(device, AIOT))
        memory_write(device->store.memories[T5L_BUFFER], 4 * VARIABLE_TOUCH, record, sizeof record);
}

static void show_jpeg(Device *device, Reader *in)
{
    read_byte(in);
    size_t start = 4 * (size_t)read_word(in), size = 4 * BUFFER_ADDRESSES - start;
    uint8_t *bytes = xmalloc(size);
    memory_read(device->store.memories[T5L_BUFFER], start, bytes, size);
    bool in_plain_order = big_endian(bytes, 3) == 0xFFD8FF;
    for (size_t at = 0; at < size; at += 4)
        put_little_endian(bytes + at, 4, big_endian(bytes + at, 4));
    Point at = read_point(in);
    Size window = read_size(in);
    t5l_finish_wipe(device);
    if (!window.width || !window.height)
        report(device, D_OUT_OF_RANGE, "the picture's window has no width or no height, so nothing shows");
    else if (in_plain_order)
        report(device, D_DAMAGED_PICTURE,
               "the JPEG is in its file's order, and the module wants each four bytes reversed");
    else
        t5l_draw_jpeg(device, (Bytes){bytes, size}, at, window);
    free(bytes);
}

static void read_system(Device *device, uint8_t *bytes)
{
    (void)device;
    put_big_endian(bytes, 4, CPU_HERTZ);
}

static void reset(Device *device, Reader *in)
{
    t5l(device)->wants_reset |= read_number(in, 4) == 0x55AA5AA5;
}

static void configure_pwm(Device *device, Reader *in)
{
    t5l_set_pwm_period(device, 2.0 * CPU_HERTZ, in);
}

static void set_pwm_width(Device *device, Reader *in)
{
    t5l_set_pwm_high(device, read_number(in, 2), 0x92);
}

static void read_adc(Device *device, uint8_t *bytes)
{
    bytes[0] = TRIGGER;
    for (size_t i = 0; i < ADC_CHANNELS; i++)
        put_big_endian(bytes + 4 + 2 * i, 2, device->connectors.adc[i]);
}

static bool crc_follows(Bytes command, size_t room)
{
    const uint8_t header = FRAME_HEADER;
    uint16_t crc = crc16_modbus(crc16_modbus(CRC16_START, &header, 1), command.data, command.size);
    return command.size + 2 <= room && crc == little_endian(command.data + command.size, 2);
}

/* The manual does not say whether the length counts the CRC, so either is taken. A counted one is tried
 * first, because the CRC of data that ends in its own CRC is 0, which is what unwritten bytes hold. */
static bool take_off_crc(Bytes *command, size_t room)
{
    if (command->size > 2 && crc_follows((Bytes){command->data, command->size - 2}, room)) {
        command->size -= 2;
        return true;
    }
    return crc_follows(*command, room);
}

static void run_command(Device *device, Reader *in)
{
    T5l *state = t5l(device);
    size_t data_size = read_number(in, 2);
    Bytes room = read_rest(in), command = {room.data, 1 + data_size};
    if (state->is_running_variable_command) {
        report(device, D_RECURSION, "the command at 0x0800 triggers 0x0800 again, which is skipped");
        return;
    }
    if (command.size > room.size) {
        report(device, D_OUT_OF_RANGE, "the length is %zu and must be 0 to 1020, so the command is not run",
               data_size);
        return;
    }
    if (device->port.has_checksum && !take_off_crc(&command, room.size)) {
        report(device, D_BAD_CHECKSUM,
               "the command at 0x0800 needs a CRC after its data, and has none that is right");
        return;
    }
    state->is_running_variable_command = true;
    commands_run(device, command);
    state->is_running_variable_command = false;
}

/* Addresses that no row lists are reserved, and keep what is written. */
static const Variable variables[] = {
    {0x00, 32, "the configuration", READ_ONLY, read_config, NULL},
    {0x20, 1, "the page", STATUS, read_page, NULL},
    {0x21, 1, "pen and spacing", PLAIN, read_pen, set_pen},
    {0x22, 1, "the foreground", PLAIN, read_foreground, set_foreground},
    {0x23, 1, "the background", PLAIN, read_background, set_background},
    {0x26, 2, "the time, which is set at 0x0028", STATUS, aiot_read_clock, NULL},
    {0x28, 2, "setting the time", TRIGGERED, NULL, aiot_set_clock},
    {0x2A, 4, "showing a JPEG", TRIGGERED, NULL, show_jpeg},
    {VARIABLE_CLOCK_OVERLAY, CLOCK_OVERLAY_BYTES / 4, "the clock overlay", PLAIN, NULL,
     aiot_set_clock_overlay},
    {0x60, 4, "music", TRIGGERED, NULL, aiot_play_music},
    {0x62, 1, "the volume", PLAIN, aiot_read_volume, aiot_set_volume},
    {0x64, 5, "video", TRIGGERED, NULL, aiot_play_video},
    {0x69, 2, "the progress", STATUS, aiot_read_progress, NULL},
    {0x6B, 2, "NAND flash", TRIGGERED, NULL, aiot_operate_nand},
    {0x6D, 2, "on-chip flash", TRIGGERED, NULL, aiot_operate_on_chip},
    {0x80, 16, "the system information", STATUS, read_system, NULL},
    {0x90, 1, "reset", PLAIN, NULL, reset},
    {0x91, 1, "code upgrade", TRIGGERED, NULL, aiot_upgrade_code},
    {0x92, 1, "the PWM's period", TRIGGERED, NULL, configure_pwm},
    {0x93, 1, "the PWM's high time", PLAIN, NULL, set_pwm_width},
    {0x94, 5, "the ADC's values", STATUS, read_adc, NULL},
    {0x99, 1895, "reserved", READ_ONLY, NULL, NULL},
    {0x800, 256, "a command", TRIGGERED, NULL, run_command},
    {0x900, 1792, "reserved", READ_ONLY, NULL, NULL},
};

static bool overlaps(const Variable *variable, size_t address, size_t length)
{
    return variable->address < address + length && address < variable->address + variable->length;
}

static uint32_t bit_of(const Variable *variable)
{
    _Static_assert(COUNT(variables) <= 32, "each needs a bit");
    return 1U << (variable - variables);
}

static bool is_reserved(const Variable *variable)
{
    return !variable->read && !variable->act;
}

/* Puts the present values of the variables in the range into the buffer. */
static void refresh(Device *device, size_t address, size_t length)
{
    for (const Variable *variable = variables;
         address < FIRST_USER_ADDRESS && variable < variables + COUNT(variables); variable++) {
        if (!overlaps(variable, address, length) || t5l(device)->written_by_program & bit_of(variable) ||
            (!variable->read && (!is_reserved(variable) || program_runs(device))))
            continue;
        uint8_t bytes[T5L_CONFIG_BYTES] = {0};
        memory_erase(device->store.memories[T5L_BUFFER], 4 * variable->address, 4 * variable->length);
        if (variable->read) {
            variable->read(device, bytes);
            memory_write(device->store.memories[T5L_BUFFER], 4 * variable->address, bytes,
                         4 * variable->length);
        }
    }
}

static void act_on_write(Device *device, const Variable *variable)
{
    Memory *buffer = device->store.memories[T5L_BUFFER];
    if (variable->access == READ_ONLY) {
        report(device, D_READ_ONLY, "0x%04zX (%s) is read-only, so that part of the write is ignored",
               variable->address, variable->name);
        return;
    }
    if (variable->access == STATUS) {
        report_as_note(device, D_READ_ONLY,
                       "0x%04zX (%s) may be read-only; here that part of the write is ignored",
                       variable->address, variable->name);
        return;
    }
    uint8_t bytes[LONGEST_VARIABLE];
    Reader in = {bytes, 4 * variable->length};
    memory_read(buffer, 4 * variable->address, bytes, in.left);
    if (variable->access == TRIGGERED) {
        if (read_byte(&in) != TRIGGER)
            return;
        memory_erase(buffer, 4 * variable->address, 1);
    }
    variable->act(device, &in);
}

static void write_variables(Device *device, unsigned address, Bytes data)
{
    size_t length = divide_up(data.size, 4);
    refresh(device, address, length); /* for the bytes that a partial write leaves */
    memory_write(device->store.memories[T5L_BUFFER], 4 * (size_t)address, data.data, data.size);
    for (const Variable *variable = variables;
         address < FIRST_USER_ADDRESS && variable < variables + COUNT(variables); variable++)
        if (overlaps(variable, address, length))
            act_on_write(device, variable);
}

static void read_variables(Device *device, unsigned address, uint8_t *bytes, size_t size)
{
    refresh(device, address, divide_up(size, 4));
    memory_read(device->store.memories[T5L_BUFFER], 4 * (size_t)address, bytes, size);
}

static void read_without_port(Device *device, unsigned address, uint8_t *bytes, size_t size)
{
    if (!program_runs(device)) /* which would see that somebody had looked */
        refresh(device, address, divide_up(size, 4));
    memory_read(device->store.memories[T5L_BUFFER], 4 * (size_t)address, bytes, size);
}

static void write_without_port(Device *device, unsigned address, Bytes data)
{
    aiot_catch_up_video(device);
    write_variables(device, address, data);
    device->kernel->after_command(device);
}

static const char *variable_name(unsigned address)
{
    for (const Variable *variable = variables; variable < variables + COUNT(variables); variable++)
        if (overlaps(variable, address, 1) && !is_reserved(variable))
            return variable->name;
    return NULL;
}

const Inspection aiot_inspection = {.variable_name = variable_name,
                                    .models = AIOT,
                                    .variable_size = 4,
                                    .write = write_without_port,
                                    .read = read_without_port};

/* A user's program, for which a cell is an address and the reserved ones are plain RAM. */

static void read_cell(Device *device, unsigned cell, uint8_t bytes[4])
{
    memory_read(device->store.memories[T5L_BUFFER], 4 * (size_t)cell, bytes, 4);
}

static bool write_cell(Device *device, unsigned cell, const uint8_t bytes[4], unsigned enables)
{
    uint8_t merged[4];
    read_cell(device, cell, merged);
    if (!program_merge_cell(merged, bytes, enables))
        return false;
    memory_write(device->store.memories[T5L_BUFFER], 4 * (size_t)cell, merged, sizeof merged);
    for (const Variable *variable = variables;
         cell < FIRST_USER_ADDRESS && variable < variables + COUNT(variables); variable++) {
        if (overlaps(variable, cell, 1) && !is_reserved(variable)) {
            t5l(device)->written_by_program |= bit_of(variable);
            program_calls_gui(device);
        }
    }
    return true;
}

static void act_for_program(Device *device)
{
    for (const Variable *variable = variables; variable < variables + COUNT(variables); variable++) {
        if (!(t5l(device)->written_by_program & bit_of(variable)))
            continue;
        t5l(device)->written_by_program &= ~bit_of(variable);
        act_on_write(device, variable);
    }
    refresh(device, 0, FIRST_USER_ADDRESS);
    device->kernel->after_command(device);
}

const GuiCore aiot_gui_core = {.clock_rate = CPU_HERTZ,
                               .cells = BUFFER_ADDRESSES,
                               .shares_port = true,
                               .read_cell = read_cell,
                               .write_cell = write_cell,
                               .act = act_for_program,
                               .cycle = act_for_program};

void aiot_write_buffer(Device *device, Reader *in)
{
    unsigned address = read_number(in, 2);
    Bytes data = read_rest(in);
    if (check_address(device, address, divide_up(data.size, 4), BUFFER_ADDRESSES, "data buffer"))
        write_variables(device, address, data);
}

void aiot_read_buffer(Device *device, Reader *in)
{
    unsigned address = read_number(in, 2);
    size_t length = read_number(in, 2);
    if (!check_address(device, address, length, BUFFER_ADDRESSES, "data buffer"))
        return;
    Buffer reply = {0};
    buffer_byte(&reply, 0xC2);
    buffer_word(&reply, address);
    read_variables(device, address, buffer_extend(&reply, 4 * length), 4 * length);
    reply_send_and_free(device, &reply);
}
