#include "decoder/series.h"

#include <string.h>

#include "basis/infinity.h"
#include "support/memory.h"

static twr_matrix_t new_rows(const twr_field_t *field, size_t rows, size_t precision)
{
    const size_t stride = twr_padded_stride(precision * field->width);
    return twr_matrix(twr_zeroed_array(rows, stride), stride);
}

towerrr_status_t twr_table_init(twr_table_t *table, twr_worker_t *worker, const rrbasis_t *basis,
                                size_t precision)
{
    const twr_field_t *const field = &basis->field;
    const size_t n = basis->orders.n;
    *table = (twr_table_t){field, &basis->orders, 0, new_rows(field, n, precision),
                           twr_array(n, sizeof(uint32_t))};
    if (table->series.data == NULL || table->leads == NULL)
        return TOWERRR_ERROR_MEMORY;
    TWR_TRY(twr_expand_at_infinity(table->series, worker, basis, precision));
    for (size_t row = 0; row < n; row++) {
        char *const series = twr_row(table->series, row);
        table->leads[row] = (uint32_t)twr_get(field, series, 0);
        field->kernel->scale(field, series, series, twr_invert(table->leads[row], field->p),
                             precision);
    }
    return TOWERRR_OK;
}

/* With x_0 = u^-n / 2, h is a multiple of the sum of H_d 16^d u^(4nd), since H is a palindrome. */
towerrr_status_t twr_ideal_init(twr_table_t *ideal, const twr_table_t *module, const char *deuring,
                                size_t precision)
{
    const twr_field_t *const field = module->field;
    const size_t n = module->orders->n;
    *ideal = (twr_table_t){field, module->orders, (int64_t)(2 * (field->p - 1) * n),
                           new_rows(field, n, precision), NULL};
    if (ideal->series.data == NULL)
        return TOWERRR_ERROR_MEMORY;
    for (size_t row = 0; row < n; row++) {
        uint64_t power = 1;
        for (size_t d = 0; d <= field->p / 2 && 4 * n * d < precision;
             d++, power = twr_mod(field, 16 * power))
            field->kernel->add_scaled(field, twr_row(ideal->series, row) + 4 * n * d * field->width,
                                      twr_row(module->series, row),
                                      twr_mod(field, power * twr_get(field, deuring, d)),
                                      precision - 4 * n * d);
    }
    return TOWERRR_OK;
}

void twr_table_clear(twr_table_t *table)
{
    twr_release(table->series.data);
    twr_release(table->leads);
}

twr_fq_t twr_basis_lead(const twr_table_t *table, int64_t order)
{
    const twr_field_t *const field = table->field;
    const twr_fq_t half = (twr_fq_t)(field->p / 2 + 1);
    return twr_fq_multiply(
        field, table->leads[table->orders->rows[twr_residue(order, table->orders->n)]],
        twr_fq_power(field, half, (int64_t)twr_power_of_x0(table->orders, order)));
}

void twr_add_function(const twr_series_t *series, const twr_table_t *table, int64_t order,
                      twr_fq_t c)
{
    const twr_field_t *const field = table->field;
    const size_t start = (size_t)(series->top - order);
    const uint64_t parts[2] = {twr_fq_a(c), twr_fq_b(c)};
    for (size_t i = 0; i < 2; i++)
        if (parts[i] != 0)
            field->kernel->add_scaled(field, series->parts[i] + start * field->width,
                                      twr_table_series(table, order), parts[i],
                                      series->length - start);
}

void twr_reduce_series(twr_worker_t *worker, const twr_series_t *series, const twr_table_t *table,
                       size_t count)
{
    for (size_t i = 0; i < count && !twr_stopped(worker); i++) {
        const int64_t order = series->top - (int64_t)i;
        if (twr_is_order(table->orders, order - table->shift))
            twr_add_function(series, table, order,
                             twr_fq_negate(table->field, twr_term(table->field, series, i)));
        if (i % 256 == 0)
            twr_advance(worker, 0);
    }
}

/* Karatsuba's three products: of the a parts, of the b parts, and of their sums. */
void twr_multiply_series(twr_worker_t *worker, const twr_field_t *field, twr_series_t *x,
                         const twr_series_t *y, char *spare)
{
    const twr_kernel_t *const kernel = field->kernel;
    const size_t length = x->length;
    const size_t bytes = length * field->width;
    char *const tops = spare;
    char *const sum = spare + bytes;
    kernel->series_product(field, tops, x->parts[1], y->parts[1], length, worker->scratch);
    memcpy(sum, y->parts[0], bytes);
    kernel->add_scaled(field, sum, y->parts[1], 1, length);
    kernel->add_scaled(field, x->parts[1], x->parts[0], 1, length);
    kernel->series_product(field, x->parts[1], x->parts[1], sum, length, worker->scratch);
    kernel->series_product(field, x->parts[0], x->parts[0], y->parts[0], length, worker->scratch);
    kernel->add_scaled(field, x->parts[1], x->parts[0], field->p - 1, length);
    kernel->add_scaled(field, x->parts[1], tops, twr_mod(field, field->z_squared[1] + field->p - 1),
                       length);
    kernel->add_scaled(field, x->parts[0], tops, field->z_squared[0], length);
    x->top += y->top;
    twr_advance(worker, 0);
}

/* Newton's step y = y (2 - x y) doubles the number of right terms. */
void twr_invert_series(twr_worker_t *worker, const twr_field_t *field, twr_series_t *x, char *spare)
{
    const size_t bytes = x->length * field->width;
    memset(spare, 0, 2 * bytes);
    twr_series_t inverse = {{spare, spare + bytes}, 0, 1};
    twr_series_t error = {{spare + 2 * bytes, spare + 3 * bytes}, 0, 1};
    twr_set(field, inverse.parts[0], 0, 1);
    while (inverse.length < x->length && !twr_stopped(worker)) {
        inverse.length = error.length = twr_min(2 * inverse.length, x->length);
        for (size_t i = 0; i < 2; i++)
            field->kernel->scale(field, error.parts[i], x->parts[i], field->p - 1, error.length);
        twr_multiply_series(worker, field, &error, &inverse, spare + 4 * bytes);
        twr_set(field, error.parts[0], 0, 1);
        twr_multiply_series(worker, field, &inverse, &error, spare + 4 * bytes);
    }
    for (size_t i = 0; i < 2; i++)
        memcpy(x->parts[i], inverse.parts[i], bytes);
    x->top = -x->top;
}

void twr_interleave(const twr_field_t *field, void *out, const void *a, const void *b,
                    size_t length)
{
    const twr_field_t local = *field;
    for (size_t i = 0; i < length; i++) {
        twr_set(&local, out, 2 * i, twr_get(&local, a, i));
        twr_set(&local, out, 2 * i + 1, b != NULL ? twr_get(&local, b, i) : 0);
    }
}
