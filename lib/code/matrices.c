/*
 * Rows of generator and parity-check matrices. The rows x_0^l w with one w are a family: they share
 * a transform, and differ by a constant on each fibre.
 */
#include <stdlib.h>

#include "code/batch.h"
#include "code/dual.h"

/* To measure it again, compare writing the matrix in the benchmark's `encoder` with `products`. */
static const double WORK_PER_SYMBOL = 100;

typedef struct {
    const agcode_t *code;
    uint32_t *out;
    size_t first, count;
    uint64_t *sorted; /* for each row to write: its row of the basis, times 2^32, plus its number */
    size_t *starts;   /* where each family begins in `sorted`, and the end */
} rows_t;

static void write_row(const rows_t *rows, const twr_word_space_t *space, size_t word, size_t number)
{
    const twr_evaluator_t *const evaluator = &rows->code->evaluator;
    const twr_field_t *const field = evaluator->field;
    const int64_t l = rows->code->entries[rows->first + number] >> evaluator->basis->level;
    const twr_view_t view = twr_main_view(&space->pass, evaluator->positions.slots);
    twr_scalar_t power = {{0, 0}};
    for (const twr_run_t *run = evaluator->runs; run < evaluator->runs + evaluator->run_count;
         run++) {
        if (run == evaluator->runs || run->slot != run[-1].slot)
            power = twr_scalar(field,
                               twr_fq_power(field, twr_fq_get(field, evaluator->x0, run->slot), l));
        field->vectors->scale_to_symbols(
            field, rows->out + number * rows->code->length + run->position,
            twr_run_values(field, &view, run, word), power, run->count);
    }
}

static void write_families(void *context, twr_worker_t *worker, twr_share_t *share, size_t first)
{
    const rows_t *const rows = context;
    const twr_evaluator_t *const evaluator = &rows->code->evaluator;
    const twr_field_t *const field = evaluator->field;
    twr_word_space_t *const space = &share->space;
    const size_t count = space->pass.areas.count;
    twr_fq_zero(field, space->pass.areas.main, count);
    for (size_t word = 0; word < space->pass.words; word++)
        twr_fq_set(field, space->pass.areas.main,
                   word * evaluator->transform->rows +
                       (rows->sorted[rows->starts[first + word]] >> 32),
                   1);
    twr_fq_repeat(field, space->pass.areas.main, count, evaluator->positions.slots * count);
    twr_fibres_to_values(worker, evaluator, space, TWR_COEFFICIENTS_DOWN,
                         twr_all_points(evaluator));
    twr_scale_values(evaluator, space, TWR_COEFFICIENTS_DOWN);
    for (size_t word = 0; word < space->pass.words; word++)
        for (size_t i = rows->starts[first + word]; i < rows->starts[first + word + 1]; i++)
            write_row(rows, space, word, (uint32_t)rows->sorted[i]);
}

static int compare_keys(const void *a, const void *b)
{
    const uint64_t x = *(const uint64_t *)a;
    const uint64_t y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

static size_t sort_into_families(const rows_t *rows)
{
    const size_t n = rows->code->evaluator.transform->rows;
    for (size_t i = 0; i < rows->count; i++)
        rows->sorted[i] = rows->code->entries[rows->first + i] % n << 32 | i;
    qsort(rows->sorted, rows->count, sizeof *rows->sorted, compare_keys);
    size_t families = 0;
    for (size_t i = 0; i < rows->count; i++)
        if (i == 0 || rows->sorted[i] >> 32 != rows->sorted[i - 1] >> 32)
            rows->starts[families++] = i;
    rows->starts[families] = rows->count;
    return families;
}

towerrr_status_t agcode_generator_rows(uint32_t *rows, const agcode_t *code, size_t first,
                                       size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(rows, count);
    TWR_TRY(twr_check_range(first, count, code->dimension, "rows"));
    if (count == 0)
        return TOWERRR_OK;
    TWR_OWNED uint64_t *const sorted = twr_array(count, sizeof *sorted);
    TWR_OWNED size_t *const starts = twr_array(count + 1, sizeof *starts);
    if (sorted == NULL || starts == NULL)
        return TOWERRR_ERROR_MEMORY;
    rows_t job = {code, rows, first, count, sorted, starts};
    const size_t families = sort_into_families(&job);
    const double work = WORK_PER_SYMBOL * (double)code->length * (double)count;
    return twr_run_batch(code, &(twr_batch_t){.count = families,
                                              .one_by_one = true,
                                              .extra_work = work / (double)families,
                                              .task = write_families,
                                              .context = &job});
}

towerrr_status_t agcode_parity_check_rows(uint32_t *rows, const agcode_t *code, size_t first,
                                          size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(rows, count);
    TWR_TRY(twr_check_range(first, count, code->length - code->dimension, "rows"));
    if (count == 0)
        return TOWERRR_OK;
    const agcode_t *dual = NULL;
    TWR_TRY(twr_code_dual(&dual, code));
    return agcode_generator_rows(rows, dual, first, count);
}
