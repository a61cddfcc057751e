#include "app/scenario/lexer.h"

#include "base/quantities.h"

#include <stdlib.h>
#include <string.h>

/* Text pasted from a web page or typed on a Chinese keyboard brings the wider spaces. */
static size_t space_length(const char *text)
{
    if (*text == ' ' || *text == '\t' || *text == '\x1A')
        return 1;
    return strncmp(text, "\u00A0", 2) == 0 ? 2 : strncmp(text, "\u3000", 3) == 0 ? 3 : 0;
}

char lexer_peek(Lexer *lexer)
{
    while (space_length(lexer->next))
        lexer->next += space_length(lexer->next);
    lexer->token = lexer->next;
    return (char)(*lexer->next == '#' ? 0 : *lexer->next);
}

char *lexer_word(Lexer *lexer)
{
    lexer_peek(lexer);
    while (*lexer->next && !space_length(lexer->next))
        lexer->next++;
    return xformat("%.*s", (int)(lexer->next - lexer->token), lexer->token);
}

static bool read_escape(Lexer *lexer, Pieces *pieces, Error *error)
{
    static const char letters[] = "\"\\nrt", meanings[] = "\"\\\n\r\t";
    const char *escape = lexer->next, *letter = escape[1] ? strchr(letters, escape[1]) : NULL;
    if (letter) {
        buffer_byte(pieces_extend(pieces, true), (uint8_t)meanings[letter - letters]);
        lexer->next += 2;
    } else if (escape[1] == 'x' && hex_digit(escape[2]) >= 0 && hex_digit(escape[3]) >= 0) {
        buffer_byte(pieces_extend(pieces, false),
                    (unsigned)(hex_digit(escape[2]) * 16 + hex_digit(escape[3])));
        lexer->next += 4;
    } else {
        lexer->token = escape;
        return FAIL(error, "%.2s is not an escape; there are \\\" \\\\ \\n \\r \\t and \\xNN", escape);
    }
    return true;
}

bool lexer_quoted(Lexer *lexer, Pieces *pieces, Error *error)
{
    char quote = lexer_peek(lexer);
    for (lexer->next++; *lexer->next != quote;) {
        if (!*lexer->next)
            return FAIL(error, "this quote is never closed");
        if (*lexer->next != '\\' || quote == '\'')
            buffer_byte(pieces_extend(pieces, true), (uint8_t)*lexer->next++);
        else if (!read_escape(lexer, pieces, error))
            return false;
    }
    lexer->next++;
    return true;
}

int lexer_column(const Lexer *lexer)
{
    int column = 1;
    for (const char *at = lexer->line; at < lexer->token; at++)
        column += ((uint8_t)*at & 0xC0) != 0x80;
    return column;
}

size_t pieces_count(const Pieces *pieces)
{
    return pieces->starts.count;
}

Piece pieces_at(const Pieces *pieces, size_t index)
{
    size_t start = pieces->starts.items[index];
    size_t end = index + 1 < pieces->starts.count ? pieces->starts.items[index + 1] : pieces->all.size;
    return (Piece){pieces->first_is_text == (index % 2 == 0), pieces->all.data + start, end - start};
}

Buffer *pieces_extend(Pieces *pieces, bool is_text)
{
    size_t count = pieces->starts.count;
    pieces->first_is_text = count ? pieces->first_is_text : is_text;
    bool next_is_text = pieces->first_is_text == (count % 2 == 0);
    if (is_text == next_is_text)
        LIST_ADD(pieces->starts, (uint32_t)pieces->all.size);
    return &pieces->all;
}

char *pieces_as_text(const Pieces *pieces)
{
    Buffer text = {0};
    buffer_append(&text, pieces->all.data, pieces->all.size);
    return buffer_text(&text);
}

void pieces_free(Pieces *pieces)
{
    buffer_free(&pieces->all);
    free(pieces->starts.items);
    *pieces = (Pieces){0};
}
