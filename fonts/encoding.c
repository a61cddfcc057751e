#include "fonts/encoding.h"

#include "base/unicode.h"
#include "fonts/utf8_guess.h"

#include <stdlib.h>

static const struct {
    const char *name, *charset; /* no charset where the codes are Unicode's own */
} encodings[] = {
    [ENCODING_8BIT] = {"8-bit", NULL},   [ENCODING_GB2312] = {"GB2312", "GBK"},
    [ENCODING_GBK] = {"GBK", "GBK"},     [ENCODING_BIG5] = {"BIG5", "BIG5"},
    [ENCODING_SJIS] = {"SJIS", "CP932"}, [ENCODING_UNICODE] = {"UNICODE", NULL},
};

const char *encoding_name(Encoding encoding)
{
    return encodings[encoding].name;
}

bool encoding_is_available(Encoding encoding, Error *error)
{
    return !encodings[encoding].charset || charset_is_available(encodings[encoding].charset, error);
}

static bool within(int value, int low, int high)
{
    return value >= low && value <= high;
}

size_t encoding_next(Encoding encoding, const uint8_t *text, size_t size, Code *code)
{
    bool half_width_kana = encoding == ENCODING_SJIS && within(text[0], 0xA1, 0xDF);
    bool wide =
        encoding == ENCODING_UNICODE || (encoding != ENCODING_8BIT && text[0] >= 0x80 && !half_width_kana);
    *code = (Code)(wide && size >= 2 ? text[0] << 8 | text[1] : text[0]);
    return wide && size >= 2 ? 2 : 1;
}

int encoding_glyph_index(Encoding encoding, Code code)
{
    int high = code >> 8, low = code & 0xFF;
    switch (encoding) {
    case ENCODING_GB2312:
        return within(high, 0xA1, 0xFE) && within(low, 0xA1, 0xFE) ? (high - 0xA1) * 94 + low - 0xA1 : -1;
    case ENCODING_GBK:
        if (!within(high, 0x81, 0xFE) || !within(low, 0x40, 0xFE) || low == 0x7F)
            return -1;
        return (high - 0x81) * 190 + low - 0x40 - (low > 0x7F);
    case ENCODING_BIG5:
        if (!within(high, 0xA1, 0xF9) || !(within(low, 0x40, 0x7E) || within(low, 0xA1, 0xFE)))
            return -1;
        return (high - 0xA1) * 157 + low - (low <= 0x7E ? 0x40 : 0x62);
    case ENCODING_SJIS:
        if (!(within(high, 0x81, 0x9F) || within(high, 0xE0, 0xFC)) || !within(low, 0x40, 0xFC))
            return -1;
        return (high - (high <= 0x9F ? 0x81 : 0xC1)) * 189 + low - 0x40;
    default:
        return code;
    }
}

static void append_visible(Buffer *out, uint32_t character)
{
    const uint32_t control_pictures = 0x2400, delete_picture = 0x2421;
    bool undefined =
        within((int)character, 0x80, 0x9F) || within((int)character, 0xD800, 0xDFFF) || character >= 0xFFFE;
    utf8_append(out, undefined           ? REPLACEMENT_CHARACTER
                     : character < ' '   ? control_pictures + character
                     : character == 0x7F ? delete_picture
                                         : character);
}

static uint32_t character_of(Encoding encoding, Code code, Buffer *scratch)
{
    const char *charset = encodings[encoding].charset;
    if (!charset || code < 0x80)
        return code;
    const uint8_t bytes[2] = {(uint8_t)(code >> 8), (uint8_t)code};
    size_t size = code > 0xFF ? 2 : 1;
    uint32_t character;
    scratch->size = 0;
    bool known = (size == 1 || encoding_glyph_index(encoding, code) >= 0) &&
                 convert_charset(charset, "UTF-8", bytes + 2 - size, size, scratch) && scratch->size &&
                 utf8_decode(scratch->data, scratch->size, &character) == scratch->size;
    return known ? character : REPLACEMENT_CHARACTER;
}

void encoding_append_utf8(Encoding encoding, const Code *codes, size_t count, Buffer *out)
{
    Buffer scratch = {0};
    for (size_t i = 0; i < count; i++)
        append_visible(out, character_of(encoding, codes[i], &scratch));
    buffer_free(&scratch);
}

void encoding_text_to_utf8(Encoding encoding, const uint8_t *text, size_t size, Buffer *out)
{
    Code *codes = xcalloc(size, sizeof *codes);
    size_t count = 0;
    for (size_t at = 0; at < size;)
        at += encoding_next(encoding, text + at, size - at, &codes[count++]);
    encoding_append_utf8(encoding, codes, count, out);
    free(codes);
}

static bool is_well_formed(Encoding encoding, const uint8_t *text, size_t size)
{
    for (size_t at = 0; at < size;) {
        Code code;
        at += encoding_next(encoding, text + at, size - at, &code);
        bool half_width_kana = encoding == ENCODING_SJIS && within(code, 0xA1, 0xDF);
        if (code >= 0x80 && !half_width_kana && encoding_glyph_index(encoding, code) < 0)
            return false;
    }
    return true;
}

/* In Latin-1, a high byte is a printable letter or sign among ASCII ones. */
static bool could_be_latin1(const uint8_t *text, size_t size)
{
    for (size_t i = 0, run = 0; i < size; i++) {
        run = text[i] >= 0x80 ? run + 1 : 0;
        if (run > 2 || within(text[i], 0x80, 0x9F))
            return false;
    }
    return true;
}

/* Two accented letters in a row, as in the middle of a German word, happen to make a Chinese character. */
static bool has_accents_inside_a_word(const uint8_t *text, size_t size)
{
    for (size_t i = 1; i + 2 < size; i++)
        if (within(text[i - 1], 'a', 'z') && text[i] >= 0xDF && text[i + 1] >= 0xDF &&
            within(text[i + 2], 'a', 'z'))
            return true;
    return false;
}

TextOrigin encoding_judge(Encoding encoding, const uint8_t *text, size_t size)
{
    size_t ascii = 0;
    while (ascii < size && text[ascii] < 0x80)
        ascii++;
    if (ascii == size || encoding == ENCODING_8BIT || encoding == ENCODING_UNICODE)
        return TEXT_AS_DECLARED;
    bool well_formed = is_well_formed(encoding, text, size);
    if (utf8_is_valid(text, size) && (!well_formed || reads_better_as_utf8(text, size)))
        return TEXT_IS_UTF8;
    if (well_formed)
        return has_accents_inside_a_word(text, size) ? TEXT_IS_LATIN1 : TEXT_AS_DECLARED;
    bool is_cut_chinese = ascii + 2 < size && is_well_formed(encoding, text, size - 1);
    return !is_cut_chinese && could_be_latin1(text, size) ? TEXT_IS_LATIN1 : TEXT_IS_UNKNOWN;
}
