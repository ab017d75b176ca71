/* Writes a matrix in any of its formats, a range of rows at a time. */
#ifndef TOOLS_WRITING_MATRIX_WRITER_H
#define TOOLS_WRITING_MATRIX_WRITER_H

#include "writing/script.h"

typedef struct matrix_writer {
    output_t *output;
    format_t format;
    field_t field;
    const char *variable; /* Its name in a script. */
    const char *title;
    size_t rows, columns;
} matrix_writer_t;

void matrix_begin(const matrix_writer_t *matrix);

/* Writes the rows numbered from `first` on. */
void matrix_write_rows(const matrix_writer_t *matrix, const uint32_t *symbols, size_t first,
                       size_t count);

void matrix_end(const matrix_writer_t *matrix);

/*
 * Writes one pivot column for each row: a line of text, or in a script a list that counts from
 * where that language does.
 */
void matrix_write_information_set(const matrix_writer_t *matrix, const size_t *positions);

#endif
