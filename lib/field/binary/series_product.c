/*
 * Products of series by Karatsuba's method, over bytes. Elements of two bytes take one such product
 * at each point of tables.h.
 */
#include "field/binary/kernel/kernel.h"
#include "field/binary/products.h"

/* The factors, their product, and the scratch of add_low_product(), in padded lengths. */
enum { SCRATCH_LENGTHS = 3 + 6 };

static void add(const twr_field_t *bytes, char *out, const char *x, const char *y, size_t length)
{
    bytes->vectors->add(bytes, (twr_fq_vector_t *)out, (const twr_fq_vector_t *)x,
                        (const twr_fq_vector_t *)y, false, length);
}

/* All 2 length terms, for a length in whole vectors. The scratch is 4 lengths, and 4 vectors for
 * each halving. */
static void whole_product(const twr_field_t *bytes, char *out, const char *x, const char *y,
                          size_t length, char *scratch)
{
    const size_t lanes = bytes->vectors->lanes;
    if (length <= TWR_SHORT_VECTORS * lanes) {
        twr_binary_kernel(bytes)->short_product(bytes, out, x, y, length);
        return;
    }
    const size_t low = (length / 2 + lanes - 1) & (0 - lanes);
    const size_t high = length - low;
    char *const middle = scratch + 2 * low;
    for (size_t i = 0; i < 2; i++) {
        const char *const factor = i == 0 ? x : y;
        add(bytes, scratch + i * low, factor, factor + low, high);
        memcpy(scratch + i * low + high, factor + high, low - high);
    }
    whole_product(bytes, middle, scratch, scratch + low, low, middle + 2 * low);
    whole_product(bytes, out, x, y, low, middle + 2 * low);
    whole_product(bytes, out + 2 * low, x + low, y + low, high, middle + 2 * low);
    add(bytes, middle, middle, out, 2 * low);
    add(bytes, middle, middle, out + 2 * low, 2 * high);
    add(bytes, out + low, out + low, middle, 2 * low);
}

/* Adds the first terms of x y. As Mulders found, a whole product of 70% of them is about best. */
static void add_low_product(const twr_field_t *bytes, char *sum, const char *x, const char *y,
                            size_t length, char *scratch)
{
    const size_t lanes = bytes->vectors->lanes;
    if (length <= TWR_SHORT_VECTORS * lanes) {
        twr_binary_kernel(bytes)->short_product(bytes, scratch, x, y, length);
        add(bytes, sum, sum, scratch, length);
        return;
    }
    const size_t low = twr_divide_up(length, lanes) * 7 / 10 * lanes;
    whole_product(bytes, scratch, x, y, low, scratch + 2 * low);
    add(bytes, sum, sum, scratch, length);
    add_low_product(bytes, sum + low, x + low, y, length - low, scratch);
    add_low_product(bytes, sum + low, x, y + low, length - low, scratch);
}

size_t twr_binary_series_scratch(const twr_field_t *field, size_t length)
{
    const size_t sum = field->element_bytes == 2 ? 2 : 0;
    return (SCRATCH_LENGTHS + sum) * twr_round_up(length, TWR_MAX_LANES);
}

void twr_binary_series_product(const twr_field_t *field, twr_fq_vector_t *out,
                               const twr_fq_vector_t *x, const twr_fq_vector_t *y, size_t length,
                               void *scratch)
{
    if (length == 0)
        return;
    const twr_matrix_t areas = twr_matrix(scratch, twr_round_up(length, TWR_MAX_LANES));
    char *const left = twr_row(areas, 0);
    char *const right = twr_row(areas, 1);
    char *const product = twr_row(areas, 2);
    memset(right - TWR_MAX_LANES, 0, TWR_MAX_LANES);
    memset(product - TWR_MAX_LANES, 0, TWR_MAX_LANES);
    if (field->element_bytes == 1) {
        memcpy(left, x, length);
        memcpy(right, y, length);
        memset(out, 0, length);
        add_low_product(field, twr_bytes_of(out), left, right, length, product);
        return;
    }

    const twr_binary_kernel_t *const kernel = twr_binary_kernel(field);
    const twr_listed_rows_t factors[2] = {{.matrix.data = twr_bytes_of(x)},
                                          {.matrix.data = twr_bytes_of(y)}};
    const twr_listed_rows_t sum = {.matrix.data = twr_row(areas, SCRATCH_LENGTHS)};
    twr_field_t bytes = *field;
    bytes.element_bytes = 1;
    memset(sum.matrix.data, 0, 2 * length);
    for (size_t point = 0; point < twr_binary_tables(field)->points; point++) {
        for (size_t i = 0; i < 2; i++)
            kernel->evaluate(field, (twr_points_t){point, 1}, twr_submatrix(areas, i, 0),
                             factors[i], 1, length);
        memset(product, 0, (size_t)areas.stride);
        add_low_product(&bytes, product, left, right, length, twr_row(areas, 3));
        kernel->add_interpolated(field, (twr_points_t){point, 1}, sum, twr_matrix(product, 0), 1,
                                 length);
    }
    memcpy(out, sum.matrix.data, 2 * length);
}
