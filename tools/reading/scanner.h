/*
 * Characters with a bounded look ahead. A backslash with the line end after it vanishes here, and
 * so does a colour code of a terminal. Callers look no further than the word that they are in.
 */
#ifndef TOOLS_READING_SCANNER_H
#define TOOLS_READING_SCANNER_H

#include "reading/text.h"

enum { LOOK_AHEAD = 512 };

typedef struct character {
    int32_t code;
    location_t where;
} character_t;

typedef struct scanner {
    text_t text;
    fault_t *fault;
    bool stopped;     /* By a fault that no title excuses. From then on the text seems ended. */
    bool in_comment;  /* Where a backslash joins no lines. */
    size_t filler;    /* Characters taken since the caller last set this to 0. */
    character_t held; /* What followed a backslash that joined nothing, if `holding`. */
    bool holding;
    size_t first, count;
    character_t ahead[LOOK_AHEAD]; /* A ring. */
} scanner_t;

void scanner_init(scanner_t *scanner, bytes_t *bytes, fault_t *fault);

int32_t scanner_fill(scanner_t *scanner, size_t offset);

/* The character after `offset` others. From LOOK_AHEAD on, it is TEXT_END. */
static inline int32_t scanner_peek(scanner_t *scanner, size_t offset)
{
    return offset < scanner->count ? scanner->ahead[(scanner->first + offset) % LOOK_AHEAD].code
                                   : scanner_fill(scanner, offset);
}

/* Of the next character. */
static inline location_t scanner_location(scanner_t *scanner)
{
    scanner_peek(scanner, 0);
    return scanner->ahead[scanner->first].where;
}

int32_t scanner_take(scanner_t *scanner);

void scanner_skip(scanner_t *scanner, size_t count);

/* Leaves the line end. */
void scanner_skip_line(scanner_t *scanner);

/* Moves `*offset` past these characters if they stand there. */
bool scanner_matches(scanner_t *scanner, size_t *offset, const char *text);

/* The first offset from this one on that holds no blank. */
size_t scanner_after_blanks(scanner_t *scanner, size_t offset);

/* Call it after recording the fault. */
void scanner_stop(scanner_t *scanner);

static inline bool is_blank(int32_t code)
{
    /* Web pages have no-break spaces, and joined files have byte-order marks inside. */
    return code == ' ' || code == '\t' || code == '\f' || code == 0xa0 || code == 0xfeff;
}

static inline bool ends_line(int32_t code)
{
    return code == '\n' || code == TEXT_END;
}

#endif
