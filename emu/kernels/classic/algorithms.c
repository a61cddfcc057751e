/* 0xB0: work that the module does for a small host. */
#include "base/os/embed.h"
#include "base/unicode.h"
#include "kernels/classic/classic.h"
#include "kernels/lettering/lettering.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

EMBED(pinyin_table, VLCM_SOURCE_DIR "/assets/tables/pinyin.txt");

static bool is_first_level(const uint8_t *character)
{
    return character[0] >= 0xB0 && character[0] <= 0xD7 && character[1] >= 0xA1;
}

void pinyin_look_up(Bytes syllable, bool common_only, Buffer *out)
{
    char key[MAX_SYLLABLE + 3] = "\n";
    size_t length = 1;
    /* Hosts pad with zeros or spaces. */
    for (size_t i = 0; i < min_size(syllable.size, MAX_SYLLABLE) && syllable.data[i] > ' '; i++)
        key[length++] = (char)toupper(syllable.data[i]);
    key[length++] = ' ';
    const char *line = strstr((const char *)pinyin_table, key);
    size_t end = out->size;
    if (!line || !convert_charset("UTF-8", "GBK", line + length, strcspn(line + length, "\n"), out) ||
        !common_only)
        return;
    while (end < out->size && is_first_level(out->data + end)) /* those come first */
        end += 2;
    out->size = end;
}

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
