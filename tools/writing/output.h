/*
 * Buffered results. The first failure sticks and later writes do nothing, so a loop need only ask
 * output_outcome() once a round.
 */
#ifndef TOOLS_WRITING_OUTPUT_H
#define TOOLS_WRITING_OUTPUT_H

#include <stdbool.h>

#include "base/outcome.h"

typedef struct output output_t;

/* NULL and "-" stand for standard output. */
outcome_t output_open(output_t **output, const char *path);

/* Flushes and frees. Incomplete results never replace a file. */
outcome_t output_close(output_t *output, bool complete);

bool output_is_terminal(const output_t *output);

/* FAILED after a write error or Ctrl-C. */
outcome_t output_outcome(const output_t *output);

outcome_t output_flush(output_t *output);

void output_bytes(output_t *output, const void *bytes, size_t count);

void output_text(output_t *output, const char *text);

/* For short pieces. Text of unbounded length goes through output_text(). */
void output_format(output_t *output, const char *format, ...) PRINTF_LIKE(2, 3);

/* Writes decimal numbers with the separator between them. */
void output_symbols(output_t *output, const uint32_t *symbols, size_t count, char separator);

/* Writes `count` lines of `length` symbols, with single spaces. */
void output_rows(output_t *output, const uint32_t *rows, size_t length, size_t count);

/* Writes symbols as `width` bytes each. */
void output_raw(output_t *output, const uint32_t *symbols, size_t count, size_t width);

void output_integers(output_t *output, const int64_t *integers, size_t count,
                     const char *separator);

#endif
