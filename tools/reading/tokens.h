/* Splits text into values, brackets, separators and line ends. Blanks and comments vanish here. */
#ifndef TOOLS_READING_TOKENS_H
#define TOOLS_READING_TOKENS_H

#include "reading/text.h"

enum { MAX_VALUE_LENGTH = 100 };

typedef enum token_kind {
    TOKEN_VALUE,
    TOKEN_SEPARATOR,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_LINE_END,
    TOKEN_END
} token_kind_t;

typedef struct token {
    token_kind_t kind;
    location_t where;
    size_t length;
    char text[MAX_VALUE_LENGTH + 1]; /* Printable ASCII: a value, or a bracket or separator. */
} token_t;

typedef struct tokenizer {
    text_t text;
    token_t token; /* The latest. */
    int32_t held;  /* The character that ended a value, if `holding`. */
    bool holding;
    size_t filler; /* Characters on this line since the last value or bracket. */
} tokenizer_t;

void tokenizer_init(tokenizer_t *tokenizer, byte_source_t source, void *context);

/* Replaces tokenizer->token by the next. A comment comes as a TOKEN_LINE_END with the text "#". */
outcome_t tokenizer_advance(tokenizer_t *tokenizer);

/* Records a fault of the input with its line and position. */
void input_fault_record(location_t where, const char *format, ...) PRINTF_LIKE(2, 3);

#define INPUT_FAULT(...) (input_fault_record(__VA_ARGS__), BAD_INPUT)

#endif
