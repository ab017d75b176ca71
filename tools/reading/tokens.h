/*
 * Splits text into values, brackets, separators and line ends. Blanks and comments vanish here.
 * A value is all the text of one symbol, such as 12, "12", 2*z + 5 or Mod(3, 7).
 */
#ifndef TOOLS_READING_TOKENS_H
#define TOOLS_READING_TOKENS_H

#include "reading/comments.h"

/* GP needs up to 400 characters for a Mod() of F_65536. */
enum { MAX_VALUE_LENGTH = 500 };

typedef enum token_kind {
    TOKEN_VALUE,
    TOKEN_SEPARATOR,
    TOKEN_OPEN,
    TOKEN_WRAPPER, /* Such as "array(", when a list comes next. */
    TOKEN_CLOSE,
    TOKEN_TRANSPOSE,
    TOKEN_LINE_END, /* With the text "#" if a comment ends the line. */
    TOKEN_END
} token_kind_t;

typedef struct token {
    token_kind_t kind;
    location_t where;
    size_t blanks, tabs; /* Just before it. Tabs count as blanks too. */
    size_t length;
    char text[MAX_VALUE_LENGTH + 1]; /* Printable ASCII. */
    fault_t flaw;                    /* Why the text of a value is not what was written. */
    bool foreign_digit;              /* The value had a digit of another script, which is a flaw. */
    comment_t comment;               /* Of a line end. */
} token_t;

typedef struct tokenizer {
    scanner_t scanner;
    token_t token; /* The latest. */
    size_t word_length;
    int32_t separator; /* The one that a sep= line names, or 0. */
    bool in_list;      /* A value may then run over a line end. */
} tokenizer_t;

void tokenizer_init(tokenizer_t *tokenizer, bytes_t *bytes, fault_t *fault, size_t word_length);

/* Replaces tokenizer->token by the next. */
void tokenizer_advance(tokenizer_t *tokenizer);

/* Whether a list starts at this offset of the scanner, bare or in a wrapper. */
bool tokenizer_sees_list(tokenizer_t *tokenizer, size_t offset);

static inline bool token_ends_line(const token_t *token)
{
    return token->kind == TOKEN_LINE_END || token->kind == TOKEN_END;
}

#endif
