#include "kernels/lettering/pinyin.h"

#include "base/os/charset.h"
#include "base/os/embed.h"
#include "base/os/text.h"

#include <ctype.h>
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

void pinyin_list_candidates(const char *syllable, Buffer *out)
{
    static const char punctuation[] = "，。、；：？！…“”‘’（）《》【】—·～￥";
    out->size = 0;
    if (same_ignoring_case(syllable, "BD"))
        convert_charset("UTF-8", "GBK", punctuation, strlen(punctuation), out);
    else
        pinyin_look_up((Bytes){(const uint8_t *)syllable, strlen(syllable)}, false, out);
}
