/* What other systems print at the start of a line, or on a line of its own, to frame words. */
#ifndef TOOLS_READING_MARGINS_H
#define TOOLS_READING_MARGINS_H

#include "reading/tokens.h"

typedef enum margin_kind {
    MARGIN_NONE,      /* Also after what says nothing: "m =", "Out[3]:", a Markdown fence. */
    MARGIN_SEPARATOR, /* The line "sep=;", which the tokenizer now obeys. */
    MARGIN_LEGEND,    /* GAP's "z = " above a table. The element comes next. */
    MARGIN_BLOCK,     /* Octave's "Columns 17 through 24:" or R's "[,17] [,18]". */
    MARGIN_COLUMN,    /* R's "[,1]" alone. */
    MARGIN_OFFSET,    /* R's "[26]" before a part of a vector. */
    MARGIN_ROW        /* R's "[2,]" before a row of a matrix. */
} margin_kind_t;

typedef struct margin {
    margin_kind_t kind;
    location_t where;
    uint64_t number; /* The first that it names. */
} margin_t;

/* Takes the margin. Without `labels`, "[5]" and "[5,]" are lists, and nothing after them is
 * awaited. */
margin_t margin_read(tokenizer_t *tokenizer, bool labels);

#endif
