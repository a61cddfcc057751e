/* The four commands. */
#include "kernels/dgus2/dgus2.h"
#include "kernels/dgus2/system/system.h"

void dgus_write_registers(Device *device, Reader *in)
{
    uint8_t *page = dgus(device)->registers[read_byte(in)];
    for (int number = read_byte(in); in->left && number < REGISTERS_A_PAGE; number++)
        page[number] = (uint8_t)read_byte(in);
    REPLY(device, 0x80, 'O', 'K');
}

void dgus_read_registers(Device *device, Reader *in)
{
    Buffer reply = {0};
    buffer_byte(&reply, 0x81);
    buffer_append(&reply, in->next, in->left);
    const uint8_t *page = dgus(device)->registers[read_byte(in)];
    size_t first = read_bits(in);
    buffer_append(&reply, page + first, min_size(read_bits(in), REGISTERS_A_PAGE - first));
    reply_send_and_free(device, &reply);
}

void dgus_write_variables(Device *device, Reader *in)
{
    unsigned address = read_number(in, 2);
    dgus_write(device, address, read_rest(in));
    if (!device->choices.no_ack)
        REPLY(device, 0x82, 'O', 'K');
}

void dgus_read_variables(Device *device, Reader *in)
{
    unsigned address = read_number(in, 2), count = read_bits(in);
    system_before_read(device, (Words){address, count});
    dgus_send_words(device, address, count);
}
