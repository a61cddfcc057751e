/* The words and quoted strings of one line of a scenario. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

typedef struct Lexer {
    const char *line, *next;
    const char *token; /* where the last one began, for errors */
} Lexer;

/* Runs of text, and of bytes spelled as hex or as \xNN, in turn. Text is converted to the model's encoding
 * when it is sent. A zeroed one is empty. */
typedef struct Pieces {
    Buffer all;
    LIST(uint32_t) starts;
    bool first_is_text;
} Pieces;

typedef struct Piece {
    bool is_text;
    const uint8_t *data;
    size_t size;
} Piece;

/* The first character of the next token, or 0 at the end of the line or at a comment. */
char lexer_peek(Lexer *lexer);
/* Up to the next space. Unlike lexer_peek, it takes a # for part of a word. */
char *lexer_word(Lexer *lexer);
/* "Double quotes" take \" \\ \n \r \t and \xNN; 'single quotes' take no escapes. */
bool lexer_quoted(Lexer *lexer, Pieces *pieces, Error *error);
/* Of the last token, in characters from 1. */
int lexer_column(const Lexer *lexer);

/* Returns where the next bytes of that kind go. */
Buffer *pieces_extend(Pieces *pieces, bool is_text);
size_t pieces_count(const Pieces *pieces);
Piece pieces_at(const Pieces *pieces, size_t index);
char *pieces_as_text(const Pieces *pieces);
void pieces_free(Pieces *pieces);

static inline bool is_quote(char character)
{
    return character == '"' || character == '\'';
}
