/* The words and quoted strings of one line of a scenario. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

typedef struct Lexer {
    const char *line, *next;
    const char *token; /* where the last one began, for errors */
} Lexer;

/* Text, or bytes spelled as hex or as \xNN. Text is converted to the model's encoding when it is sent. */
typedef struct Piece {
    bool is_text;
    Buffer bytes;
} Piece;

typedef LIST(Piece) Pieces;

/* The first character of the next token, or 0 at the end of the line or at a comment. */
char lexer_peek(Lexer *lexer);
/* Up to the next space. Unlike lexer_peek, it takes a # for part of a word. */
char *lexer_word(Lexer *lexer);
/* "Double quotes" take \" \\ \n \r \t and \xNN; 'single quotes' take no escapes. */
bool lexer_quoted(Lexer *lexer, Pieces *pieces, Error *error);
/* Of the last token, in characters from 1. */
int lexer_column(const Lexer *lexer);

Buffer *pieces_extend(Pieces *pieces, bool is_text);
char *pieces_as_text(const Pieces *pieces);
void pieces_free(Pieces *pieces);

static inline bool is_quote(char character)
{
    return character == '"' || character == '\'';
}
