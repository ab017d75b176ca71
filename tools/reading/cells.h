/* What the text of one value stands for. */
#ifndef TOOLS_READING_CELLS_H
#define TOOLS_READING_CELLS_H

#include "base/numbers.h"
#include "reading/shape.h"
#include "reading/tokens.h"

typedef enum cell_kind {
    CELL_INTEGER, /* A whole number from 0 on, in the field or not. */
    CELL_ELEMENT, /* In the notation of a field. */
    CELL_ERASURE,
    CELL_WRONG, /* Meant as a symbol, but none. */
    CELL_TEXT
} cell_kind_t;

typedef struct cell {
    cell_kind_t kind;
    uint64_t value; /* The symbol, unless a fault was recorded. */
} cell_t;

/* Records a fault unless a word of this shape may hold the value. */
cell_t cell_read(const word_shape_t *shape, const token_t *token, fault_t *fault);

/* Strips quotes and such as np.int64( ) from what is no symbol. NULL if it names a field. */
char *cell_bare(char *text);

/* Whether a bare value is such as NaN, NA or inf. */
bool cell_is_missing(const char *text);

/* A bare whole number, in the notations of a symbol but for the decimal comma. */
number_status_t cell_integer(uint64_t *value, char *text);

/* Whether a number leaves its last digits unwritten, as 3.0871e+09 does. */
bool may_be_rounded(const char *text);

/* The cause of a fault, for a number that is no symbol. */
typedef struct range_cause {
    char text[MAX_VALUE_LENGTH + 128];
} range_cause_t;

range_cause_t outside_field(const word_shape_t *shape, const char *number, bool minus_one);

#endif
