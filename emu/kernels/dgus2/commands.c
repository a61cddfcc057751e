/* The four commands. */
#include "kernels/dgus2/system/system.h"
#include "kernels/dgus2/usage.h"

/* How many of them exist; says so if not all do. */
static size_t count_within(Device *device, size_t first, size_t count, size_t limit, const char *things,
                           const char *outcome)
{
    if (first + count > limit)
        report(device, D_BAD_ADDRESS, "%zu %s from 0x%02zX run past the last, 0x%02zX, so the rest %s", count,
               things, first, limit - 1, outcome);
    return min_size(count, limit - first);
}

static bool answer_fits(Device *device, size_t count, size_t bytes_each, const char *things)
{
    size_t most = dgus_room_in_answer(device) / bytes_each;
    if (count > most)
        report(
            device, D_OUT_OF_RANGE,
            "an answer with a CRC holds %zu %s and not %zu, so the frame is ignored; read them in two parts",
            most, things, count);
    return count <= most;
}

void dgus_write_registers(Device *device, Reader *in)
{
    uint8_t *page = dgus(device)->registers[read_byte(in)];
    size_t first = read_bits(in);
    size_t count = count_within(device, first, in->left, REGISTERS_A_PAGE, "registers", "are lost");
    for (size_t i = 0; i < count; i++)
        page[first + i] = (uint8_t)read_byte(in);
    REPLY(device, 0x80, 'O', 'K');
}

void dgus_read_registers(Device *device, Reader *in)
{
    Bytes question = {in->next, in->left};
    const uint8_t *page = dgus(device)->registers[read_byte(in)];
    size_t first = read_bits(in), count = read_bits(in);
    if (!answer_fits(device, count, 1, "registers"))
        return;
    Buffer reply = {0};
    buffer_byte(&reply, 0x81);
    buffer_append(&reply, question.data, question.size);
    buffer_append(&reply, page + first,
                  count_within(device, first, count, REGISTERS_A_PAGE, "registers", "read as 0"));
    buffer_pad_to(&reply, 1 + question.size + count);
    reply_send_and_free(device, &reply);
}

/* The answer goes out as the kernel settles, when a system variable has done its work. */
void dgus_write_variables(Device *device, Reader *in)
{
    unsigned address = read_number(in, 2);
    Bytes data = read_rest(in);
    size_t count = count_within(device, address, divide_up(data.size, 2), DGUS_WORDS, "words", "are lost");
    system_before_read(device, (Words){address, (unsigned)count}); /* for the byte that an odd write leaves */
    dgus_write(device, address, data);
    usage_check_write(device, address, dgus_bytes(device, address, data.size));
    dgus(device)->owes_answer = !device->choices.no_ack;
}

void dgus_read_variables(Device *device, Reader *in)
{
    unsigned address = read_number(in, 2), count = read_bits(in);
    if (!answer_fits(device, count, 2, "words"))
        return;
    Words words = {address, (unsigned)count_within(device, address, count, DGUS_WORDS, "words", "read as 0")};
    system_before_read(device, words);
    usage_note_read(device, words);
    dgus_send_words(device, address, count);
}
