/* Tells a comment from a spreadsheet's error cell, which also starts with '#'. */
#ifndef TOOLS_READING_COMMENTS_H
#define TOOLS_READING_COMMENTS_H

#include "reading/scanner.h"

typedef enum comment_kind {
    COMMENT_PLAIN,
    COMMENT_DOUBTFUL, /* Such as #TODO! with nothing after it: formed like an error, but none known.
                       */
    COMMENT_LIKE_ERROR, /* An error if it stands where a cell does, as #SPILL! may. */
    COMMENT_ERROR       /* An error wherever it stands. */
} comment_kind_t;

typedef struct comment {
    comment_kind_t kind;
    char name[96]; /* Its first word, in UTF-8. */
} comment_t;

/* Takes a comment from its '#' through its line end. A whole row would have `length` cells. */
void comment_read(comment_t *comment, scanner_t *scanner, size_t length);

#endif
