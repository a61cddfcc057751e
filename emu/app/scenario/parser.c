#include "app/scenario/parser.h"

#include "app/scenario/step_types.h"
#include "base/nearest.h"
#include "base/numbers.h"
#include "base/os/text.h"
#include "base/quantities.h"
#include "base/unicode.h"
#include "vlcm.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 1000000 }; /* more than a system can start a program with */

typedef struct Parser {
    Lexer lexer;
    Step *step;
    bool lenient;
    Error *error;
} Parser;

static bool fail_with_usage(Parser *parser, const char *problem)
{
    const StepType *type = parser->step->type;
    return FAIL(parser->error, "%s; the step is: %s%s%s", problem, type->name, *type->arguments ? " " : "",
                type->arguments);
}

static bool require_more(Parser *parser)
{
    return lexer_peek(&parser->lexer) || fail_with_usage(parser, "an argument is missing");
}

/* Whether the next word is the `for` that may end a check. */
static bool is_at_for(Parser *parser)
{
    Lexer ahead = parser->lexer;
    char *word = lexer_word(&ahead);
    bool found = parser->step->type->kind == STEP_CHECK && strcmp(word, "for") == 0;
    free(word);
    return found;
}

static bool read_number(Parser *parser, int64_t high, int64_t *number)
{
    if (!require_more(parser))
        return false;
    char *word = lexer_word(&parser->lexer);
    bool valid = parse_number(word, 0, high, number, parser->error);
    free(word);
    return valid;
}

static bool parse_count(Parser *parser)
{
    return read_number(parser, UINT16_MAX, &parser->step->numbers[parser->step->number_count++]);
}

static bool parse_large_count(Parser *parser)
{
    return read_number(parser, UINT32_MAX, &parser->step->numbers[parser->step->number_count++]);
}

/* A number with its unit, scaled so that `full` of that unit gives `scale`. `plain` is the largest without
 * one, or 0. */
static bool read_measure(Parser *parser, const char *unit, double full, int64_t scale, int64_t plain)
{
    char *word = lexer_word(&parser->lexer), *end;
    double amount = strtod(word, &end);
    int64_t *number = &parser->step->numbers[parser->step->number_count++];
    bool has_unit = end != word && same_ignoring_case(end, unit) && amount >= 0 && amount <= full;
    if (has_unit)
        *number = (int64_t)(amount * (double)scale / full + 1e-6);
    bool valid = has_unit || (plain && parse_number(word, 0, plain, number, NULL));
    free(word);
    return valid;
}

static bool parse_percentage(Parser *parser)
{
    return read_measure(parser, "%", 100, 1000000, 0) ||
           fail_with_usage(parser, "a chance is from 0% to 100%, for each byte");
}

static bool parse_reading(Parser *parser)
{
    return read_measure(parser, "mV", 3300, 4095, 4095) ||
           fail_with_usage(parser, "a reading is from 0 to 4095, or from 0mV to 3300mV");
}

/* ${NAME} or ${NAME:-default} lets a scenario find programs in a build folder. */
static char *with_variables(const char *word, Error *error)
{
    Buffer out = {0};
    for (const char *start, *end; (start = strstr(word, "${")) && (end = strchr(start, '}'));
         word = end + 1) {
        char *name = xformat("%.*s", (int)(end - start - 2), start + 2);
        char *fallback = strstr(name, ":-");
        if (fallback)
            *fallback = 0;
        const char *value = strcmp(name, "VLCM_PORT") == 0 ? "{port}" : getenv(name);
        if (fallback && !(value && *value))
            value = fallback + 2;
        if (value)
            buffer_printf(&out, "%.*s%s", (int)(start - word), word, value);
        else
            error_set(error, "the environment variable %s is not set", name);
        free(name);
        if (!value) {
            buffer_free(&out);
            return NULL;
        }
    }
    buffer_puts(&out, word);
    return buffer_text(&out);
}

/* NULL after an error. */
static char *read_string(Parser *parser)
{
    if (!require_more(parser))
        return NULL;
    char *string = NULL;
    if (is_quote(lexer_peek(&parser->lexer))) {
        Pieces pieces = {0};
        if (lexer_quoted(&parser->lexer, &pieces, parser->error))
            string = pieces_as_text(&pieces);
        pieces_free(&pieces);
    } else {
        char *word = lexer_word(&parser->lexer);
        string = with_variables(word, parser->error);
        free(word);
    }
    return string;
}

static bool parse_string(Parser *parser)
{
    parser->step->text = read_string(parser);
    return parser->step->text && (*parser->step->text || fail_with_usage(parser, "the text is empty"));
}

static bool parse_text(Parser *parser)
{
    char first = lexer_peek(&parser->lexer);
    if (first && !is_quote(first) && !parser->lenient)
        return fail_with_usage(parser, "text goes in plain double quotes");
    return parse_string(parser);
}

static bool parse_code(Parser *parser)
{
    if (!parse_string(parser))
        return false;
    char *setting = xformat("allow=%s", parser->step->text);
    bool exists = vlcm_check_setting(setting, parser->error);
    free(setting);
    return exists;
}

static bool parse_time(Parser *parser)
{
    return parse_string(parser) && parse_duration(parser->step->text, &parser->step->duration, parser->error);
}

static bool parse_command(Parser *parser)
{
    do {
        char *word = read_string(parser);
        if (!word)
            return false;
        LIST_ADD(parser->step->words, word);
        if (parser->step->words.count > MOST_WORDS)
            return FAIL(parser->error, "a command has at most %d words", MOST_WORDS);
    } while (lexer_peek(&parser->lexer));
    return true;
}

static bool parse_colour(Parser *parser)
{
    char *word = lexer_word(&parser->lexer);
    bool is_24_bit = word[0] == '#';
    const char *digits = word + (is_24_bit ? 1 : same_start_ignoring_case(word, "0x", 2) ? 2 : 0);
    size_t count = strspn(digits, "0123456789abcdefABCDEF");
    bool valid = !digits[count] && count == (is_24_bit ? 6 : 4);
    int64_t value = strtoll(digits, NULL, 16);
    parser->step->numbers[parser->step->number_count++] = is_24_bit ? value : vlcm_rgb565((uint16_t)value);
    free(word);
    return valid || fail_with_usage(parser, "a colour is RGB565, as in F800, or #RRGGBB");
}

/* Hex, as in the manuals and in a frame, with or without the marks that say so. */
static bool parse_address(Parser *parser)
{
    if (!require_more(parser))
        return false;
    char *word = lexer_word(&parser->lexer);
    const char *digits = word + (same_start_ignoring_case(word, "0x", 2) ? 2 : word[0] == '$');
    size_t count = strspn(digits, "0123456789abcdefABCDEF");
    const char *rest = digits + count + (digits[count] == 'h' || digits[count] == 'H');
    int64_t address = strtoll(digits, NULL, 16);
    bool valid = count && !rest[strspn(rest, ",:=")] && address <= UINT16_MAX;
    parser->step->numbers[parser->step->number_count++] = address;
    free(word);
    if (valid && lexer_peek(&parser->lexer) == '=')
        parser->lexer.next++;
    return valid || fail_with_usage(parser, "an address is in hex, from 0000 to FFFF, with or without 0x");
}

/* P1.0, or as Keil and SDCC spell it: P1^0 and P1_0. */
static bool parse_pin(Parser *parser)
{
    if (!require_more(parser))
        return false;
    char *word = lexer_word(&parser->lexer);
    bool valid = strlen(word) == 4 && strchr("Pp", word[0]) && strchr("0123", word[1]) &&
                 strchr("._^", word[2]) && strchr(word[1] == '3' ? "0123" : "01234567", word[3]);
    for (size_t i = 1; valid && i < 4; i += 2)
        parser->step->numbers[parser->step->number_count++] = word[i] - '0';
    free(word);
    return valid || fail_with_usage(parser, "a pin is from P0.0 to P3.3");
}

static bool parse_level(Parser *parser)
{
    if (!require_more(parser))
        return false;
    char *word = lexer_word(&parser->lexer);
    bool is_high = same_ignoring_case(word, "high") || strcmp(word, "1") == 0;
    bool valid = is_high || same_ignoring_case(word, "low") || strcmp(word, "0") == 0;
    parser->step->numbers[parser->step->number_count++] = is_high;
    free(word);
    return valid || fail_with_usage(parser, "a level is high or low");
}

/* A byte's two digits may stand in different groups, so `half` carries one over. */
static bool read_hex_group(Parser *parser, int *half)
{
    Lexer *lexer = &parser->lexer;
    if (same_start_ignoring_case(lexer->next, "0x", 2))
        lexer->next += 2;
    const char *start = lexer->next;
    for (; hex_digit(*lexer->next) >= 0; lexer->next++) {
        if (*half >= 0)
            buffer_byte(pieces_extend(&parser->step->bytes, false),
                        (unsigned)(*half * 16 + hex_digit(*lexer->next)));
        *half = *half >= 0 ? -1 : hex_digit(*lexer->next);
    }
    bool has_digits = lexer->next > start;
    lexer->next += *lexer->next == ',';
    return has_digits || fail_with_usage(parser, "BYTES are hex digits and \"quoted text\"");
}

static bool parse_bytes(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const char *odd_group = NULL;
    int half = -1;
    if (!require_more(parser))
        return false;
    for (char first; (first = lexer_peek(lexer)) && !(is_quote(first) && half >= 0) &&
                     !(first == 'f' && is_at_for(parser));) {
        odd_group = half < 0 ? lexer->token : odd_group;
        if (is_quote(first) ? !lexer_quoted(lexer, &parser->step->bytes, parser->error)
                            : !read_hex_group(parser, &half))
            return false;
    }
    lexer->token = half < 0 ? lexer->token : odd_group;
    return half < 0 || FAIL(parser->error, "an odd number of hex digits; each byte takes two");
}

static bool read_rect(Parser *parser, vlcm_rect *rect)
{
    int64_t corners[4];
    for (size_t i = 0; i < COUNT(corners); i++)
        if (!read_number(parser, UINT16_MAX, &corners[i]))
            return false;
    *rect = (vlcm_rect){(int)corners[0], (int)corners[1], (int)corners[2], (int)corners[3]};
    return (rect->xe >= rect->xs && rect->ye >= rect->ys) ||
           FAIL(parser->error,
                "the corners are reversed; they go XS YS XE YE, and not as a width and a height");
}

static bool parse_for(Parser *parser)
{
    if (!lexer_peek(&parser->lexer) || parser->step->holds_for)
        return FAIL(parser->error, "`for` comes once, with a duration, as in: for 2s");
    char *word = lexer_word(&parser->lexer);
    bool valid = parse_duration(word, &parser->step->holds_for, parser->error);
    free(word);
    return valid;
}

static bool parse_comparison_option(Parser *parser, const char *word)
{
    Step *step = parser->step;
    vlcm_rect rect;
    int64_t tolerance = 0;
    if (strcmp(word, "tolerance") == 0) {
        bool valid = read_number(parser, INT32_MAX, &tolerance);
        step->tolerance = (size_t)tolerance;
        return valid;
    }
    if (strcmp(word, "for") == 0)
        return parse_for(parser);
    bool is_mask = strcmp(word, "mask") == 0;
    if (!is_mask && (strcmp(word, "region") != 0 || step->regions.count))
        return fail_with_usage(
            parser,
            "this is not region (once), mask, tolerance or for, and a name with a space needs quotes");
    if (!read_rect(parser, &rect))
        return false;
    if (is_mask)
        LIST_ADD(step->masks, rect);
    else
        LIST_ADD(step->regions, rect);
    return true;
}

static bool parse_comparison(Parser *parser)
{
    bool valid = true;
    while (valid && lexer_peek(&parser->lexer)) {
        char *word = lexer_word(&parser->lexer);
        valid = parse_comparison_option(parser, word);
        free(word);
    }
    return valid;
}

static bool parse_argument(Parser *parser, const char *usage)
{
    static const struct {
        const char *word;
        bool (*parse)(Parser *parser);
    } kinds[] = {
        {"X", parse_count},
        {"Y", parse_count},
        {"N", parse_count},
        {"\"TEXT\"", parse_text},
        {"ADDRESS", parse_address},
        {"BYTES", parse_bytes},
        {"DURATION", parse_time},
        {"COLOUR", parse_colour},
        {"CODE", parse_code},
        {"COMMAND...", parse_command},
        {"[region", parse_comparison},
        {"COUNT", parse_large_count},
        {"PERCENT", parse_percentage},
        {"PIN", parse_pin},
        {"high|low", parse_level},
        {"READING", parse_reading},
    };
    size_t length = strcspn(usage, " ");
    for (size_t i = 0; i < COUNT(kinds); i++)
        if (strlen(kinds[i].word) == length && strncmp(kinds[i].word, usage, length) == 0)
            return kinds[i].parse(parser);
    return parse_string(parser);
}

static bool parse_arguments(Parser *parser)
{
    for (const char *usage = parser->step->type->arguments; *usage;
         usage += strcspn(usage, " "), usage += *usage == ' ') {
        if (!parse_argument(parser, usage))
            return false;
        if (*usage == '[')
            break;
    }
    if (is_at_for(parser)) {
        free(lexer_word(&parser->lexer));
        if (!parse_for(parser))
            return false;
    }
    return !lexer_peek(&parser->lexer) || fail_with_usage(parser, "this is one argument too many");
}

/* Where two forms share a name, the one for text is taken unless a number follows. */
static const StepType *find_type(const char *name, char next)
{
    const StepType *found = NULL;
    bool wants_text = next && (next < '0' || next > '9');
    for (const StepType *type = step_types; type < step_types + step_type_count; type++)
        if (strcmp(type->name, name) == 0 && (!found || (type->arguments[0] == '"') == wants_text))
            found = type;
    return found;
}

static const Synonyms synonyms[] = {
    {"tap", "click,touch,push"},
    {"press", "drag,swipe,hold,mousedown"},
    {"wait", "sleep,delay,pause"},
    {"stdin", "type,input"},
    {"sd", "card,sdcard,assets"},
    {"host", "run,exec,start,spawn,command"},
    {"send", "write,tx"},
    {"set", "poke,vp,var,put,store"},
    {"variables", "vars,vps,dump,peek,get,read"},
    {"expect variable", "expect vp,expect var,expect value,expect word,expect memory"},
    {"pin", "gpio,io"},
    {"expect pin", "expect gpio,expect io"},
    {"power-cycle", "reset,reboot,restart"},
    {"screenshot", "snapshot,capture,save"},
    {"allow", "ignore"},
    {"expect text", "assert,check,verify,wait-for,waitfor,see,expect string,expect label,expect visible"},
    {"expect no-text", "expect not,expect no,expect hidden"},
    {"expect screen",
     "golden,compare,expect image,expect picture,expect golden,expect screenshot,expect png"},
    {"expect pixel", "expect color,expect colour"},
    {"expect reply", "expect response,expect answer,expect frame"},
    {"expect diagnostic", "expect warning,expect error,expect note"},
};

static void report_unknown_step(Parser *parser, const char *first, const char *both)
{
    Nearest one_word = {first, step_types[0].name, SIZE_MAX},
            two_words = {both, step_types[0].name, SIZE_MAX};
    for (size_t i = 0; i < step_type_count; i++) {
        nearest_offer(&one_word, step_types[i].name);
        if (strchr(step_types[i].name, ' '))
            nearest_offer(&two_words, step_types[i].name);
    }
    Nearest nearest =
        two_words.distance <= one_word.distance || !strcmp(first, "expect") || !strcmp(first, "fault")
            ? two_words
            : one_word;
    if (synonym_of(first, synonyms, COUNT(synonyms)))
        nearest = (Nearest){.typed = first, .best = synonym_of(first, synonyms, COUNT(synonyms))};
    else if (synonym_of(both, synonyms, COUNT(synonyms)))
        nearest = (Nearest){.typed = both, .best = synonym_of(both, synonyms, COUNT(synonyms))};
    const StepType *type = find_type(nearest.best, is_quote(lexer_peek(&parser->lexer)) ? '"' : 0);
    error_set(parser->error, "there is no step \"%s\"; the nearest is: %s%s%s", nearest.typed, type->name,
              *type->arguments ? " " : "", type->arguments);
}

static bool parse_name(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    char *first = lexer_word(lexer);
    Lexer after_first = *lexer;
    char *second = lexer_word(lexer), *both = xformat("%s%s%s", first, *second ? " " : "", second);
    parser->step->type = find_type(both, lexer_peek(lexer));
    if (!parser->step->type) {
        *lexer = after_first;
        parser->step->type = find_type(first, lexer_peek(lexer));
    }
    if (!parser->step->type) {
        report_unknown_step(parser, first, both);
        lexer->token = strcmp(first, "expect") == 0 ? lexer->token : after_first.token;
    }
    free(first);
    free(second);
    free(both);
    return parser->step->type != NULL;
}

bool step_parse(const char *line, bool lenient, Step *step, SyntaxError *problem)
{
    Parser parser = {{line, line, line}, step, lenient, &problem->error};
    *step = (Step){0};
    if (!lexer_peek(&parser.lexer))
        return true;
    const char *start = parser.lexer.token;
    bool valid = parse_name(&parser) && parse_arguments(&parser);
    size_t length = (size_t)(parser.lexer.next - start);
    if (valid && !utf8_is_valid((const uint8_t *)start, length)) {
        parser.lexer.token = start;
        valid = FAIL(parser.error, "this step is not UTF-8; save the file as UTF-8 or UTF-16");
    }
    problem->column = lexer_column(&parser.lexer);
    while (length && (start[length - 1] == ' ' || start[length - 1] == '\t'))
        length--;
    step->source = xformat("%.*s", (int)length, start);
    if (!valid)
        step_free(step);
    return valid;
}
