/* Some 900 Chinese characters have the same two bytes as a character of UTF-8. So text passes for UTF-8 only
 * if all of it makes sense that way, and some of it stands where its Chinese twin would not. */
#include "fonts/utf8_guess.h"

#include "base/numbers.h"
#include "base/unicode.h"

#include <ctype.h>
#include <uchar.h>

typedef enum Script { UNLIKELY, ASCII, SIGN, LATIN, GREEK, CYRILLIC, SEMITIC, LONG_SEQUENCE } Script;

typedef struct Sighting {
    uint32_t character, previous;
    Script script;
    int run;                     /* how many of its script stand in a row, up to this one */
    int before, after;           /* the ASCII next to it, or 0 */
    int word_before, word_after; /* the same, looking past one space */
} Sighting;

static Script script_of(uint32_t character)
{
    static const struct {
        uint32_t first, last;
        Script script;
    } ranges[] = {{0, 0x7F, ASCII},
                  {0xA0, 0xBF, SIGN},
                  {0xD7, 0xD7, SIGN},
                  {0xF7, 0xF7, SIGN},
                  {0xC0, 0x17F, LATIN},
                  {0x1A0, 0x1A1, LATIN},
                  {0x1AF, 0x1B0, LATIN},
                  {0x218, 0x21B, LATIN},
                  {0x386, 0x3CE, GREEK},
                  {0x400, 0x491, CYRILLIC},
                  {0x5D0, 0x5EA, SEMITIC},
                  {0x60C, 0x6CC, SEMITIC},
                  {0x900, 0xD7A3, LONG_SEQUENCE},
                  {0xFE00, 0xFFFD, LONG_SEQUENCE},
                  {0x1F000, 0x1FAFF, LONG_SEQUENCE}};
    for (size_t i = 0; i < COUNT(ranges); i++)
        if (character >= ranges[i].first && character <= ranges[i].last)
            return ranges[i].script;
    return UNLIKELY;
}

static bool is_among(uint32_t character, const char32_t *set)
{
    while (*set && *set != character)
        set++;
    return *set != 0;
}

/* With a second byte below A1, the twin is outside GB2312, among the rarer characters of GBK. */
static bool has_rare_twin(uint32_t character)
{
    return (character & 0x3F) < 0x21;
}

static bool is_accent_in_word(const Sighting *seen)
{
    if (is_among(seen->character,
                 U"æûÿģĤĩĶĸĻĿŮŷ")) /* 忙没每模膜末亩母幕目女欧 follow abbreviations and units */
        return isalpha(seen->before) && islower(seen->after);
    if (islower(seen->before) || islower(seen->after) || (isalpha(seen->before) && isalpha(seen->after)))
        return true;
    if (is_among(seen->character, U"àèé") && isalpha(seen->word_before) && isalpha(seen->word_after))
        return true;
    bool twin_is_no_word =
        has_rare_twin(seen->character) || is_among(seen->character, U"áâãäåçéêìíîïóôüİĽŹŻŽ");
    return twin_is_no_word && (isalpha(seen->before) || isalpha(seen->after) || seen->run > 1);
}

static bool is_sign_in_its_place(const Sighting *seen)
{
    switch (seen->character) {
    case U'°':
    case U'µ':
    case U'μ':
    case U'×':
    case U'\u00A0':
        return isgraph(seen->word_before) || isgraph(seen->word_after);
    case U'«':
    case U'»':
        return isgraph(seen->word_after) || isalpha(seen->word_before);
    case U'Ω':
        return isdigit(seen->word_before) || isalpha(seen->before);
    case U'²':
    case U'³':
    case U'®':
        return isalpha(seen->before);
    case U'º':
    case U'ª':
        return isalpha(seen->before) || isalpha(seen->after);
    case U'±':
    case U'£':
        return isdigit(seen->word_after);
    case U'÷':
        return isdigit(seen->word_before) && isdigit(seen->word_after);
    case U'¡':
    case U'¿':
        return isalpha(seen->after);
    case U'©':
        return !isalnum(seen->before) && (isdigit(seen->word_after) || isupper(seen->word_after));
    default:
        return false;
    }
}

static bool gives_utf8_away(const Sighting *seen)
{
    if (seen->script == ASCII)
        return false;
    if (seen->script ==
        LONG_SEQUENCE) /* with a letter after them, three bytes can be two characters of GBK */
        return seen->character < 0x3400 || seen->character > 0xD7A3 || seen->after < '@';
    if (seen->script == LATIN)
        return is_accent_in_word(seen);
    if (seen->script == SIGN || seen->run == 1)
        return is_sign_in_its_place(seen);
    bool is_millimetres = seen->previous == U'м' && seen->character == U'м';
    return seen->run > (seen->script == CYRILLIC ? 2 : 3) || is_millimetres ||
           has_rare_twin(seen->character) || has_rare_twin(seen->previous);
}

/* A place before the start wraps round, and so lies past the end. */
static int ascii_at(const uint8_t *text, size_t size, size_t at)
{
    return at < size && text[at] < 0x80 ? text[at] : 0;
}

static bool is_alphabet(Script script)
{
    return script >= LATIN && script <= SEMITIC;
}

bool reads_better_as_utf8(const uint8_t *text, size_t size)
{
    Sighting seen = {.script = ASCII};
    bool given_away = false, makes_sense = true;
    for (size_t at = 0, length, long_sequences = 0; at < size; at += length) {
        Script last = seen.script;
        seen.previous = seen.character;
        length = utf8_decode(text + at, size - at, &seen.character);
        seen.script = script_of(seen.character);
        if (seen.script == LONG_SEQUENCE && ++long_sequences > 1)
            return true;
        makes_sense &= seen.script != UNLIKELY &&
                       (seen.script == last || !is_alphabet(seen.script) || !is_alphabet(last));
        seen.run = seen.script == last ? seen.run + 1 : 1;
        seen.before = ascii_at(text, size, at - 1);
        seen.after = ascii_at(text, size, at + length);
        seen.word_before = seen.before == ' ' ? ascii_at(text, size, at - 2) : seen.before;
        seen.word_after = seen.after == ' ' ? ascii_at(text, size, at + length + 1) : seen.after;
        given_away |= gives_utf8_away(&seen);
    }
    return given_away && makes_sense;
}
