/* 0xB0: work that the module does for a small host. */
#include "kernels/classic/classic.h"
#include "kernels/lettering/lettering.h"

#include <stdlib.h>
#include <string.h>

static void answer_pinyin(Device *device, Reader *in, bool common_only)
{
    size_t count_bytes = common_only ? 1 : 2;
    Buffer reply = {0};
    buffer_word(&reply, common_only ? 0xB001 : 0xB004);
    buffer_extend(&reply, count_bytes);
    check_converter(device, ENCODING_GBK);
    pinyin_look_up(read_rest(in), common_only, &reply);
    put_big_endian(reply.data + 2, count_bytes, (reply.size - 2 - count_bytes) / 2);
    reply_send_and_free(device, &reply);
}

void classic_common_pinyin(Device *device, Reader *in)
{
    answer_pinyin(device, in, true);
}

void classic_all_pinyin(Device *device, Reader *in)
{
    answer_pinyin(device, in, false);
}

void classic_multiply_divide(Device *device, Reader *in)
{
    uint32_t dividend = read_number(in, 2);
    dividend *= read_number(in, 2);
    dividend += read_number(in, 2);
    uint32_t divisor = read_number(in, 2);
    if (!divisor)
        report(
            device, D_DIVISION_BY_ZERO,
            "d is 0; the answer is FFFFFFFF remainder 0 here, and the manual gives none; test for 0 first");
    uint8_t reply[8] = {0xB0, 0x02};
    put_big_endian(reply + 2, 4, divisor ? dividend / divisor : UINT32_MAX);
    put_big_endian(reply + 6, 2, divisor ? dividend % divisor : 0);
    reply_send(device, (Bytes){reply, sizeof reply});
}

static int compare_words(const void *a, const void *b)
{
    return word_at(a) - word_at(b);
}

void classic_sort(Device *device, Reader *in)
{
    Bytes words = read_rest(in);
    Buffer reply = {0};
    buffer_word(&reply, 0xB003);
    buffer_append(&reply, words.data, words.size);
    qsort(reply.data + 2, words.size / 2, 2, compare_words);
    reply_send_and_free(device, &reply);
}
