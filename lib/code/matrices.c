/* The rows x_0^l w with one w share a transform, and differ by a constant on each fibre. */
#include "code/matrices.h"

#include <stdlib.h>

#include "support/memory.h"

static const double WORK_PER_SYMBOL = 100;

typedef struct {
    const twr_transform_t *transform;
    bool weighted; /* by 1 / h'(x_0) */
    bool as_symbols;
    twr_matrix_t out;
    size_t first, count;
    uint64_t
        *sorted;    /* for each row to write: the row of the ascent, times 2^32, plus its number */
    size_t *starts; /* where each row of the ascent begins in `sorted`, and the end */
} rows_t;

static void write_row(const rows_t *rows, const char *values, size_t number)
{
    const twr_transform_t *const transform = rows->transform;
    const twr_omega_t *const omega = transform->omega;
    const twr_field_t *const field = &omega->field;
    const int64_t l = (int64_t)(transform->entries[rows->first + number] / transform->rows);
    const size_t fibre_bytes = 2 * transform->rows * field->width;
    char *const out = twr_row(rows->out, number);
    twr_terms_t term;
    term.count = 1;
    for (size_t i = 0; i < transform->points; i++) {
        const twr_fq_t power = twr_fq_power(field, omega->split->points[i].value, l);
        term.vectors[0] = values + i * fibre_bytes;
        term.multipliers[0] = twr_multiplier(
            field, rows->weighted ? twr_fq_multiply(field, power, omega->weights[i]) : power);
        if (rows->as_symbols)
            field->kernel->scale_to_symbols(field, (uint32_t *)out + i * transform->rows,
                                            term.vectors[0], term.multipliers[0], transform->rows);
        else
            field->kernel->combine(field, out + i * fibre_bytes, false, &term, transform->rows);
    }
}

static void write_family(void *context, twr_worker_t *worker, const twr_workspace_t *space,
                         size_t family)
{
    const rows_t *const rows = context;
    twr_row_values(worker, rows->transform, space, rows->sorted[rows->starts[family]] >> 32);
    for (size_t i = rows->starts[family]; i < rows->starts[family + 1]; i++)
        write_row(rows, space->word.main, (uint32_t)rows->sorted[i]);
}

static int compare_keys(const void *a, const void *b)
{
    const uint64_t x = *(const uint64_t *)a;
    const uint64_t y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

static size_t sort_into_families(const rows_t *rows)
{
    for (size_t i = 0; i < rows->count; i++)
        rows->sorted[i] =
            rows->transform->entries[rows->first + i] % rows->transform->rows << 32 | i;
    qsort(rows->sorted, rows->count, sizeof *rows->sorted, compare_keys);
    size_t families = 0;
    for (size_t i = 0; i < rows->count; i++)
        if (i == 0 || rows->sorted[i] >> 32 != rows->sorted[i - 1] >> 32)
            rows->starts[families++] = i;
    rows->starts[families] = rows->count;
    return families;
}

static towerrr_status_t write_rows(const agcode_t *code, rows_t rows)
{
    if (rows.count == 0)
        return TOWERRR_OK;
    rows.sorted = twr_array(rows.count, sizeof *rows.sorted);
    rows.starts = twr_array(rows.count + 1, sizeof *rows.starts);
    towerrr_status_t status = TOWERRR_ERROR_MEMORY;
    if (rows.sorted != NULL && rows.starts != NULL) {
        const size_t families = sort_into_families(&rows);
        const double work = WORK_PER_SYMBOL * (double)code->length * (double)rows.count;
        status = twr_run_batch(code, families, work / (double)families, write_family, &rows);
    }
    twr_release(rows.sorted);
    twr_release(rows.starts);
    return status;
}

towerrr_status_t twr_generator_vectors(twr_matrix_t rows, const agcode_t *code, size_t first,
                                       size_t count)
{
    return write_rows(code,
                      (rows_t){code->transform, false, false, rows, first, count, NULL, NULL});
}

towerrr_status_t agcode_generator_rows(uint32_t *rows, const agcode_t *code, size_t first,
                                       size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(rows, count);
    TWR_TRY(twr_check_range(first, count, code->dimension, "rows"));
    const twr_matrix_t out = twr_matrix(rows, code->length * sizeof *rows);
    return write_rows(code, (rows_t){code->transform, false, true, out, first, count, NULL, NULL});
}

towerrr_status_t agcode_parity_check_rows(uint32_t *rows, const agcode_t *code, size_t first,
                                          size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(rows, count);
    TWR_TRY(twr_check_range(first, count, code->length - code->dimension, "rows"));
    const twr_transform_t *dual = NULL;
    if (count > 0)
        TWR_TRY(twr_code_dual(&dual, code));
    const twr_matrix_t out = twr_matrix(rows, code->length * sizeof *rows);
    return write_rows(code, (rows_t){dual, true, true, out, first, count, NULL, NULL});
}
