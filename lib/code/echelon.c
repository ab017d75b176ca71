/*
 * The reduced echelon form, by Gauss-Jordan elimination on blocks of rows. A row's pivot is its
 * first entry that is not 0, and no later step puts one before it, so the rows only need sorting.
 */
#include <string.h>

#include "code/matrices.h"
#include "support/memory.h"

enum { BLOCK_ROWS = 64, FILLED_BYTES = 1 << 26 };

typedef struct twr_echelon {
    twr_matrix_t matrix;
    size_t *pivots; /* rising */
    size_t *rows;   /* the row of `matrix` with each of those pivots */
} echelon_t;

typedef struct {
    const agcode_t *code;
    twr_matrix_t matrix;
    twr_matrix_t entries; /* of every row at the block's pivots */
    twr_matrix_t negated; /* -1 and -z times each row of the block */
    size_t *row_at;       /* for each column, the row whose pivot it is, plus 1 */
} elimination_t;

static void scale_row(const twr_field_t *field, char *out, const char *row, twr_fq_t c,
                      size_t length)
{
    twr_terms_t term;
    term.count = 1;
    term.vectors[0] = row;
    term.multipliers[0] = twr_multiplier(field, c);
    field->kernel->combine(field, out, false, &term, length);
}

static void reduce_block(size_t *pivots, const elimination_t *work, twr_matrix_t block,
                         size_t count)
{
    const twr_field_t *const field = &work->code->omega.field;
    for (size_t i = 0; i < count; i++) {
        size_t pivot = 0;
        while (twr_fq_get(field, twr_row(block, i), pivot) == 0) /* the rows are independent */
            pivot++;
        pivots[i] = pivot;
        const twr_matrix_t rest = twr_submatrix(block, 0, 2 * pivot * field->width);
        const size_t length = work->code->length - pivot;
        char *const row = twr_row(rest, i);
        scale_row(field, row, row, twr_fq_invert(field, twr_fq_get(field, row, 0)), length);
        for (size_t other = 0; other < count; other++) {
            const twr_fq_t c = twr_fq_negate(field, twr_fq_get(field, twr_row(rest, other), 0));
            if (other != i && c != 0)
                field->kernel->add_multiple(field, twr_row(rest, other), row,
                                            twr_multiplier(field, c), length);
        }
    }
}

/* A product over F_q is one over F_p in which each row of B comes with z times itself. */
static void eliminate_block(twr_worker_t *worker, const elimination_t *work, size_t first,
                            size_t count)
{
    const twr_field_t *const field = &work->code->omega.field;
    size_t pivots[BLOCK_ROWS];
    reduce_block(pivots, work, twr_submatrix(work->matrix, first, 0), count);
    size_t start = work->code->length;
    for (size_t i = 0; i < count; i++) {
        work->row_at[pivots[i]] = first + i + 1;
        start = twr_min(start, pivots[i]);
    }
    const twr_matrix_t rest = twr_submatrix(work->matrix, 0, 2 * start * field->width);
    const size_t length = work->code->length - start;
    for (size_t i = 0; i < 2 * count; i++)
        scale_row(field, twr_row(work->negated, i), twr_row(rest, first + i / 2),
                  twr_fq_negate(field, twr_fq(field, 1 - i % 2, i % 2)), length);
    for (size_t row = 0; row < work->code->dimension; row++) {
        const bool in_block = row >= first && row < first + count;
        for (size_t i = 0; i < count; i++)
            twr_fq_set(field, twr_row(work->entries, row), i,
                       in_block ? 0 : twr_fq_get(field, twr_row(work->matrix, row), pivots[i]));
    }
    twr_matrix_product(worker, field,
                       &(twr_product_t){.c = rest,
                                        .a = work->entries,
                                        .b = work->negated,
                                        .rows = work->code->dimension,
                                        .columns = 2 * length,
                                        .depth = 2 * count,
                                        .accumulate = true});
}

static towerrr_status_t eliminate(twr_worker_t *worker, const elimination_t *work)
{
    const size_t dimension = work->code->dimension;
    const size_t portion = FILLED_BYTES / (size_t)work->matrix.stride + 1;
    twr_progress_begin(worker->progress, "echelon form", (double)dimension);
    for (size_t first = 0; first < dimension && !twr_stopped(worker); first += portion) {
        TWR_TRY(twr_generator_vectors(twr_submatrix(work->matrix, first, 0), work->code, first,
                                      twr_min(portion, dimension - first)));
        twr_advance(worker, 0);
    }
    for (size_t first = 0; first < dimension && !twr_stopped(worker); first += BLOCK_ROWS) {
        eliminate_block(worker, work, first, twr_min(BLOCK_ROWS, dimension - first));
        twr_advance(worker, BLOCK_ROWS);
    }
    return TOWERRR_OK;
}

static towerrr_status_t fill_echelon(const echelon_t *echelon, const agcode_t *code, size_t threads)
{
    const size_t stride = (size_t)echelon->matrix.stride;
    const size_t entry_stride = (size_t)2 * BLOCK_ROWS * code->omega.field.width;
    const elimination_t work = {
        code, echelon->matrix, twr_matrix(twr_array(code->dimension, entry_stride), entry_stride),
        twr_matrix(twr_array(2 * twr_min(BLOCK_ROWS, code->dimension), stride), stride),
        twr_zeroed_array(code->length, sizeof(size_t))};
    twr_worker_t *worker = NULL;
    towerrr_status_t status = TOWERRR_ERROR_MEMORY;
    if (work.entries.data != NULL && work.negated.data != NULL && work.row_at != NULL)
        status = twr_tower_start_team(&worker, code->tower, threads, TWR_PRODUCT_SCRATCH);
    if (status == TOWERRR_OK)
        status = twr_team_finish(worker, eliminate(worker, &work));
    for (size_t column = 0, i = 0; column < code->length && status == TOWERRR_OK; column++) {
        if (work.row_at[column] != 0) {
            echelon->pivots[i] = column;
            echelon->rows[i++] = work.row_at[column] - 1;
        }
    }
    twr_release(work.entries.data);
    twr_release(work.negated.data);
    twr_release(work.row_at);
    return status;
}

static towerrr_status_t new_echelon(echelon_t **echelon, const agcode_t *code)
{
    const twr_field_t *const field = &code->omega.field;
    const size_t stride = twr_padded_stride(2 * code->length * field->width);
    const double k = (double)code->dimension;
    const size_t threads = twr_tower_threads(code->tower, 2 * k * k * (double)stride);
    const int level = code->divisor.level;
    TWR_TRY(twr_check_memory(
        (k + 2.0 * (double)twr_min(BLOCK_ROWS, code->dimension) + 4) * (double)stride + 512 * k +
            2 * twr_team_bytes(threads, twr_transform_scratch(field, level) +
                                            twr_workspace_bytes(field, level)),
        code->tower->memory_limit, "the echelon form"));
    const size_t head =
        twr_round_up(sizeof(echelon_t) + 2 * code->dimension * sizeof(size_t), TWR_ALIGNMENT);
    echelon_t *const made = twr_array(head + code->dimension * stride, 1);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    size_t *const lists = (size_t *)(made + 1);
    *made = (echelon_t){twr_matrix((char *)made + head, stride), lists, lists + code->dimension};
    const towerrr_status_t status = fill_echelon(made, code, threads);
    if (status == TOWERRR_OK)
        *echelon = made;
    else
        twr_release(made);
    return status;
}

static towerrr_status_t code_echelon(const echelon_t **echelon, const agcode_t *code)
{
    _Atomic(echelon_t *) *const kept = &((agcode_t *)code)->echelon;
    if (atomic_load(kept) == NULL) {
        echelon_t *made = NULL;
        echelon_t *none = NULL;
        TWR_TRY(new_echelon(&made, code));
        if (!atomic_compare_exchange_strong(kept, &none, made))
            twr_release(made);
    }
    *echelon = atomic_load(kept);
    return TOWERRR_OK;
}

towerrr_status_t agcode_systematic_rows(uint32_t *rows, const agcode_t *code, size_t first,
                                        size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(rows, count);
    TWR_TRY(twr_check_range(first, count, code->dimension, "rows"));
    const twr_field_t *const field = &code->omega.field;
    const echelon_t *echelon = NULL;
    if (count > 0)
        TWR_TRY(code_echelon(&echelon, code));
    for (size_t i = 0; i < count; i++)
        field->kernel->scale_to_symbols(field, rows + i * code->length,
                                        twr_row(echelon->matrix, echelon->rows[first + i]),
                                        twr_multiplier(field, 1), code->length);
    return TOWERRR_OK;
}

towerrr_status_t agcode_information_set(size_t *positions, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    if (code->dimension == 0)
        return TOWERRR_OK;
    TWR_REQUIRE(positions);
    const echelon_t *echelon = NULL;
    TWR_TRY(code_echelon(&echelon, code));
    memcpy(positions, echelon->pivots, code->dimension * sizeof *positions);
    return TOWERRR_OK;
}
