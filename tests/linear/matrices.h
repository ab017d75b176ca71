/* Matrices of symbols in the library's form over F_q, and back. */
#ifndef LINEAR_MATRICES_H
#define LINEAR_MATRICES_H

#include "curve/tower.h"
#include "field/odd/kernel/kernel.h"
#include "field/vectors.h"
#include "suites.h"

/* Of the field with root^2 elements. */
static inline const twr_field_methods_t *methods_for(uint64_t root)
{
    return root % 2 == 0 ? &twr_binary_field : &twr_odd_field;
}

/* The caller releases the tables. */
static inline twr_field_t field_on_kernel(uint64_t root, const char *kernel)
{
    twr_field_t field;
    OK(methods_for(root)->init(&field, root));
    OK(field.methods->set_kernel(&field, kernel));
    return field;
}

static inline void store_symbols(const twr_field_t *field, twr_fq_matrix_t matrix,
                                 const uint32_t *symbols, size_t rows, size_t columns)
{
    for (size_t row = 0; row < rows; row++)
        for (size_t k = 0; k < columns; k++)
            twr_fq_set(field, twr_fq_row(matrix, row), k,
                       twr_fq_of_symbol(field, symbols[row * columns + k]));
}

static inline uint32_t symbol_at(const twr_field_t *field, twr_fq_matrix_t matrix, size_t row,
                                 size_t column)
{
    return twr_fq_symbol(field, twr_fq_get(field, twr_fq_row(matrix, row), column));
}

#endif
