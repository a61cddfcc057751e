/* The 22 file of DGUS II as text: an address on each line, and the numbers and strings that start there. */
#include "base/unicode.h"
#include "storage/dgus/files.h"
#include "storage/dgus/spelling.h"
#include "storage/text_forms/forms.h"
#include "storage/text_forms/values.h"

#include <ctype.h>
#include <string.h>

enum { EDITORS_FILE_BYTES = 2 * DGUS_WORDS + 4, WORDS_ON_A_LINE = 8, LONGEST_STRING = 96 };

typedef struct Variables {
    uint32_t line_of[DGUS_WORDS]; /* that has set the word, or 0 */
} Variables;

static const char *take_encoding(const char **line)
{
    static const struct {
        const char *name, *charset;
    } encodings[] = {{"8-bit", "ISO-8859-1"}, {"gb2312", "GB2312"}, {"gbk", "GBK"},
                     {"big5", "BIG5"},        {"sjis", "CP932"},    {"unicode", "UTF-16BE"}};
    for (size_t i = 0; i < COUNT(encodings); i++)
        if (text_take_name(line, encodings[i].name))
            return encodings[i].charset;
    return **line == '"' ? "GBK" : NULL;
}

static bool take_item(const Assembly *assembly, const char **line, Buffer *bytes, Error *error)
{
    const char *charset = take_encoding(line);
    const char *typed = *line;
    if (charset) {
        bool taken = text_take_string(line, charset, bytes, error);
        /* Going back into GBK gives the file's own bytes, whatever its code page was. */
        if (assembly->is_in_code_page && strcmp(charset, "GBK") != 0 &&
            !is_all_ascii(typed, taken ? (size_t)(*line - typed) : strlen(typed)))
            return FAIL(error, "the file's code page is not known, so this text cannot be converted; save "
                               "the file as UTF-8");
        buffer_pad_to(bytes, bytes->size + bytes->size % 2);
        return taken;
    }
    size_t size = text_take_name(line, "int32") ? 4 : 2;
    int64_t value = 0, limit = (int64_t)1 << 8 * size;
    if (!text_take_integer(line, &value) || value >= limit || value < -limit / 2 || **line == '.')
        return FAIL(error, "\"%s\" is neither a whole number that fits %s nor text in double quotes",
                    text_word(typed).text, size == 2 ? "a word (int32 before it gives two)" : "two words");
    put_big_endian(buffer_extend(bytes, size), size, (uint64_t)value);
    return true;
}

static bool store(Assembly *assembly, size_t address, const Buffer *bytes, Error *error)
{
    Variables *variables = assembly->state;
    if (!bytes->size)
        return true;
    if (address + bytes->size / 2 > DGUS_WORDS)
        return FAIL(error, "this runs past 0xFFFF, the last variable");
    for (size_t word = address; word < address + bytes->size / 2; word++) {
        if (variables->line_of[word])
            return FAIL(error, "line %u has set 0x%04zX already", variables->line_of[word], word);
        variables->line_of[word] = (uint32_t)assembly->line;
    }
    memcpy(assembly_at(assembly, 2 * address, bytes->size), bytes->data, bytes->size);
    return true;
}

static bool take_line(Assembly *assembly, const char *line, Error *error)
{
    uint32_t address = 0;
    if (!text_take_number(&line, DGUS_WORDS - 1, &address, NULL))
        return FAIL(error, "a line begins with an address up to 0xFFFF, as in 0x1000 = 25 \"text\"");
    line += strspn(line, " \t");
    line += *line == '=' || *line == ':';
    Buffer bytes = {0};
    bool taken = !text_is_over(&line) || FAIL(error, "a number or a text must follow the address");
    while (taken && !text_is_over(&line))
        taken = take_item(assembly, &line, &bytes, error);
    taken = taken && store(assembly, address, &bytes, error);
    buffer_free(&bytes);
    return taken;
}

static bool finish(Assembly *assembly, Error *error)
{
    (void)error;
    assembly_at(assembly, 0, EDITORS_FILE_BYTES);
    return true;
}

/* Spells an ASCII character or a common Chinese one, and returns its length, or 0 for any other. */
static size_t spell_character(const uint8_t *data, size_t size, Buffer *out)
{
    if ((data[0] >= ' ' && data[0] <= '~') || data[0] == '\r' || data[0] == '\n') {
        dgus_spell_bytes(data, 1, out);
        return 1;
    }
    bool is_hanzi = size >= 2 && data[0] >= 0xB0 && data[0] <= 0xF7 && data[1] >= 0xA1 && data[1] <= 0xFE &&
                    (data[0] != 0xD7 || data[1] <= 0xF9);
    return is_hanzi && convert_charset("GBK", "UTF-8", data, 2, out) ? 2 : 0;
}

/* Returns how many bytes it printed. It takes three bytes of text, or two letters, to tell text from a
 * number. */
static size_t print_string(const uint8_t *data, size_t size, Buffer *text)
{
    size_t start = text->size, length = 0, even_length = 0, even_end = 0;
    buffer_puts(text, " \"");
    for (size_t step; length < size && even_length < LONGEST_STRING &&
                      (step = spell_character(data + length, size - length, text));) {
        length += step;
        if (length % 2 == 0 || (length < size && !data[length])) {
            even_length = length;
            even_end = text->size;
        }
    }
    bool is_text = even_length >= 3 || (even_length == 2 && isalpha(data[0]) && isalpha(data[1]));
    text->size = is_text ? even_end : start;
    buffer_puts(text, is_text ? "\"" : "");
    return is_text ? even_length + even_length % 2 : 0;
}

static void print_variables(const TextForm *form, const uint8_t *data, size_t size, Buffer *text)
{
    (void)form;
    size_t end = min_size(size - size % 2, 2 * (size_t)DGUS_WORDS), on_line = 0;
    Buffer string = {0};
    for (size_t at = 0, length; at < end; at += length) {
        int word = word_at(data + at);
        string.size = 0;
        size_t string_length = word ? print_string(data + at, end - at, &string) : 0;
        length = string_length ? string_length : 2;
        if (on_line && (!word || string_length || on_line == WORDS_ON_A_LINE)) {
            buffer_byte(text, '\n');
            on_line = 0;
        }
        if (word && !on_line++)
            buffer_printf(text, "0x%04zX =", at / 2);
        if (string_length) {
            buffer_append(text, string.data, string.size);
            on_line = WORDS_ON_A_LINE;
        } else if (word) {
            buffer_printf(text, word < 0x1000 ? " %d" : " 0x%04X", word);
        }
    }
    buffer_puts(text, on_line ? "\n" : "");
    buffer_free(&string);
}

const TextForm dgus_variable_form = {
    .name = "dgus2-variables",
    .legend = "The variables at power-on. All others are 0.",
    .largest = DGUS_FILE_BYTES,
    .state_bytes = sizeof(Variables),
    .take_line = take_line,
    .finish = finish,
    .print = print_variables,
};
