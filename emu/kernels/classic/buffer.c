/* The temporary buffer: reading and writing it, and the lists of points, lines, numbers and commands in it.
 */
#include "kernels/checks/bounds.h"
#include "kernels/classic/classic.h"
#include "kernels/lettering/numerals.h"
#include "render/shapes.h"

#include <string.h>

enum { POINT_WORDS = 3, LINE_WORDS = 5, NUMBER_WORDS = 7, COMMAND_WORDS = 0x80 };

void classic_list_buffers(Device *device, vlcm_buffer_visitor *visit, void *user)
{
    const TemporaryBuffer *buffer = &classic(device)->buffer;
    if (device_is(device, SINCE_M600) && !classic_lacks_buffer(device))
        visit(user, &(vlcm_buffer){"Temporary buffer", buffer->bytes, sizeof buffer->bytes, 2, "C0"});
}

void classic_spoil_buffer(Device *device)
{
    TemporaryBuffer *buffer = &classic(device)->buffer;
    memcpy(buffer->spoiled, buffer->written, sizeof buffer->spoiled);
}

void classic_note_buffer_written(Device *device, size_t address, size_t count)
{
    TemporaryBuffer *buffer = &classic(device)->buffer;
    for (size_t word = address; word < address + count; word++) {
        buffer->written[word / 64] |= (uint64_t)1 << word % 64;
        buffer->spoiled[word / 64] &= ~((uint64_t)1 << word % 64);
    }
}

static bool check_words(Device *device, size_t address, size_t count)
{
    return check_address(device, address, count, BUFFER_WORDS, "temporary buffer");
}

Reader classic_buffer_samples(Device *device, size_t address, size_t count, size_t stride)
{
    const TemporaryBuffer *buffer = &classic(device)->buffer;
    if (!check_words(device, address, count))
        return (Reader){0};
    size_t word = address;
    while (word < address + count && !(buffer->spoiled[word / 64] >> word % 64 & 1))
        word += stride;
    if (word < address + count)
        report(device, D_SPOILED_BUFFER,
               "word 0x%04zX was written before a 0x52, or a 0x90 to the random database, and the manuals "
               "say that those change the buffer; write it again",
               word);
    return (Reader){buffer->bytes + 2 * address, 2 * count};
}

Reader classic_buffer_words(Device *device, size_t address, size_t count)
{
    return classic_buffer_samples(device, address, count, 1);
}

void classic_write_buffer(Device *device, Reader *in)
{
    size_t address = read_number(in, 2);
    Bytes words = read_rest(in);
    if (!check_words(device, address, words.size / 2))
        return;
    memcpy(classic(device)->buffer.bytes + 2 * address, words.data, words.size);
    classic_note_buffer_written(device, address, words.size / 2);
}

void classic_read_buffer(Device *device, Reader *in)
{
    size_t address = read_number(in, 2), count = read_number(in, 2);
    Reader words = classic_buffer_words(device, address, count);
    if (!words.next)
        return;
    Buffer reply = {0};
    buffer_byte(&reply, 0xC2);
    buffer_append(&reply, words.next, words.left);
    reply_send_and_free(device, &reply);
}

static void draw_list(Device *device, Reader *in, size_t record_words)
{
    size_t address = read_number(in, 2);
    Rect reach = NO_RECT;
    for (Reader records = classic_buffer_words(device, address, read_number(in, 2) * record_words);
         records.left;) {
        Point from = read_point(&records), to = record_words == LINE_WORDS ? read_point(&records) : from;
        draw_line(device_canvas(device), from, to, read_colour(&records));
        reach = rect_union(reach, rect_between(from, to));
    }
    check_on_screen(device, reach, "the drawing");
}

void classic_buffer_points(Device *device, Reader *in)
{
    draw_list(device, in, POINT_WORDS);
}

void classic_buffer_lines(Device *device, Reader *in)
{
    draw_list(device, in, LINE_WORDS);
}

static Size number_cell(const Device *device, unsigned size_code)
{
    /* One more than 0x98's codes from 6x12 on. Code 1 is 8x12 in the later manual, and 6x12 in the earlier.
     */
    if (size_code == 1 && device_is(device, SINCE_H600))
        return (Size){8, 12};
    return size_code_cells[size_code <= 1 ? (int)size_code : (int)size_code - 1];
}

static void draw_number(Device *device, Reader *record)
{
    unsigned mode = read_number(record, 2);
    Point at = read_point(record);
    TwoTone colours = {.foreground = read_colour(record), .draw_foreground = true, .draw_background = true};
    colours.background = read_colour(record);
    Number number = {.whole_digits = (int)(mode >> 12),
                     .decimals = (int)(mode >> 8 & 15),
                     .zeros = bit(mode, 7) ? ZEROS_SHOWN : ZEROS_AS_SPACES};
    number_set_value(&number, read_bytes(record, 4), true);
    if ((mode & 15) > 9) {
        report(device, D_OUT_OF_RANGE,
               "the number at (%d,%d) has size %u, which must be 0 to 9, so it is not drawn", at.x, at.y,
               mode & 15);
        return;
    }
    if (bit(mode, 6) && !device_is(device, SINCE_H600))
        report_as_note(device, D_LACKING_FEATURE,
                       "mode bit 6 is only in the later manual, so a real %s may ignore it, as vlcm does; "
                       "give the background colour",
                       device->model->name);
    Point sample = {max_int(at.x - 1, 0), at.y};
    if (bit(mode, 6) && device_is(device, SINCE_H600) &&
        rect_has_point(screen_bounds(&device->screen), sample))
        colours.background = *surface_at(device_canvas(device)->surface, sample.x, sample.y);

    char text[1 + NUMBER_TEXT_BYTES] = " "; /* the sign has a cell of its own */
    size_t length = !number.negative + number_spell(device, number, text + !number.negative);
    Size cell = number_cell(device, mode & 15);
    check_on_screen(device, rect_at(at, (Size){cell.width * (int)length, cell.height}), "the number");
    write_label(device, device->screen.back, at, (Typeface){ENCODING_8BIT, 0, cell}, colours,
                (Bytes){(const uint8_t *)text, length});
}

void classic_buffer_numbers(Device *device, Reader *in)
{
    size_t address = read_number(in, 2);
    for (Reader records = classic_buffer_words(device, address, read_number(in, 1) * NUMBER_WORDS);
         records.left;)
        draw_number(device, &records);
}

static void run_command_at(Device *device, size_t address)
{
    size_t length = classic(device)->buffer.bytes[2 * address];
    Reader words = classic_buffer_words(device, address, divide_up(1 + length, 2));
    if (!length)
        report_as_note(device, D_SHORT_FRAME,
                       "the command at 0x%04zX has length 0, and is skipped; the count may be too high",
                       address);
    if (!length || !words.next)
        return;
    uint8_t command[UINT8_MAX]; /* a copy, since the command may write over itself */
    memcpy(command, words.next + 1, length);
    commands_run(device, (Bytes){command, length});
}

void classic_buffer_commands(Device *device, Reader *in)
{
    TemporaryBuffer *buffer = &classic(device)->buffer;
    size_t address = read_number(in, 2), count = read_number(in, 1);
    if (buffer->is_running_commands) {
        report(device, D_RECURSION, "the commands in the buffer include C1 10 itself, which is skipped");
        return;
    }
    if (!count || !check_words(device, address, (count - 1) * COMMAND_WORDS + 1))
        return;
    buffer->is_running_commands = true;
    for (size_t i = 0; i < count; i++)
        run_command_at(device, address + i * COMMAND_WORDS);
    buffer->is_running_commands = false;
}
