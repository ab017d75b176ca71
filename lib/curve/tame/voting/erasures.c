/*
 * Erasures, one at a time: the least locator that is not 0 at the place clears the others there,
 * and is then multiplied by x_0 minus its value.
 */
#include "curve/tame/voting/votes.h"
#include "space/basis/values.h"

typedef struct {
    twr_votes_t *votes;
    twr_fq_matrix_t values;      /* of each live row's locator at each erasure */
    twr_fq_vector_t *doubled_x0; /* 2 x_0 at each erasure: the function whose series is u^-n */
    twr_fq_vector_t *spare;
} cover_t;

static void find_values(const cover_t *cover, twr_fq_matrix_t by_row, uint64_t *places)
{
    const twr_votes_t *const votes = cover->votes;
    const twr_field_t *const field = votes->field;
    const twr_positions_t *const positions = &votes->tables->code->evaluator.positions;
    const rrbasis_t *const ring = votes->tables->ring_basis;
    twr_atlas_t atlas = positions->atlas;
    for (size_t e = 0; e < votes->ballot->erasures; e++) {
        places[e] = twr_place_at(positions, votes->ballot->erased[e]);
        const twr_fq_t x0 = twr_atlas_x0(&atlas, places[e]);
        twr_fq_set(field, cover->doubled_x0, e, twr_fq_add(field, x0, x0));
    }
    if (twr_row_values(by_row, votes->worker, ring, &atlas, places, votes->ballot->erasures) !=
        TOWERRR_OK)
        return;
    for (size_t m = 0; m < ring->orders.n; m++)
        twr_fq_scale(field, twr_fq_row(cover->values, m), twr_fq_row(by_row, ring->orders.rows[m]),
                     twr_basis_coefficient(&votes->tables->ring, votes->rows.live[m].order, 1),
                     votes->ballot->erasures);
}

static void cover_erasure(const cover_t *cover, size_t e)
{
    const twr_field_t *const field = cover->votes->field;
    twr_rows_t *const rows = &cover->votes->rows;
    const size_t rest = cover->votes->ballot->erasures - e;
    const twr_fq_matrix_t values = twr_fq_submatrix(field, cover->values, 0, e);
    size_t pivot = 0;
    for (size_t m = 1; m < rows->n; m++)
        if (twr_fq_get(field, twr_fq_row(values, m), 0) != 0 &&
            (twr_fq_get(field, twr_fq_row(values, pivot), 0) == 0 ||
             rows->live[m].order < rows->live[pivot].order))
            pivot = m;
    twr_live_row_t *const least = &rows->live[pivot];
    twr_fq_vector_t *const least_values = twr_fq_row(values, pivot);
    twr_fq_vector_t *const frozen = twr_freeze_row(rows, least, 0);
    twr_retire_row(rows, frozen);

    const twr_fq_t clearing =
        twr_fq_negate(field, twr_fq_invert(field, twr_fq_get(field, least_values, 0)));
    for (size_t m = 0; m < rows->n; m++) {
        twr_live_row_t *const row = &rows->live[m];
        const twr_fq_t value = twr_fq_get(field, twr_fq_row(values, m), 0);
        if (m == pivot || value == 0)
            continue;
        const twr_scalar_t c = twr_scalar(field, twr_fq_multiply(field, value, clearing));
        field->vectors->add_multiple(field, twr_fq_row(values, m), least_values, c, rest);
        row->updates[row->pending++] =
            (twr_update_t){frozen, (uint32_t)(row->order - least->order), true, c};
    }

    const twr_scalar_t c =
        twr_scalar(field, twr_fq_negate(field, twr_fq_get(field, cover->doubled_x0, e)));
    field->vectors->multiply(field, cover->spare, least_values,
                             twr_fq_at(field, cover->doubled_x0, e), rest);
    field->vectors->add_multiple(field, cover->spare, least_values, c, rest);
    twr_fq_copy(field, least_values, cover->spare, rest);
    least->updates[least->pending++] = (twr_update_t){frozen, (uint32_t)rows->n, true, c};
    least->order += (int64_t)rows->n;
}

void twr_cover_erasures(twr_votes_t *votes)
{
    twr_worker_t *const worker = votes->worker;
    twr_rows_t *const rows = &votes->rows;
    const size_t stride = twr_padded_stride(twr_fq_bytes(votes->field, votes->ballot->erasures));
    TWR_OWNED char *const memory = twr_work_array(worker, 2 * rows->n + 2, stride);
    TWR_OWNED uint64_t *const places =
        twr_work_array(worker, votes->ballot->erasures, sizeof *places);
    const twr_fq_matrix_t values = {twr_matrix(memory, stride)};
    if (twr_stopped(worker))
        return;
    const cover_t cover = {votes, values, twr_fq_row(values, rows->n),
                           twr_fq_row(values, rows->n + 1)};
    twr_progress_begin(worker->progress, "erasures", (double)votes->ballot->erasures);
    find_values(&cover, twr_fq_submatrix(votes->field, values, rows->n + 2, 0), places);
    for (size_t e = 0; e < votes->ballot->erasures && !twr_stopped(worker); e++) {
        cover_erasure(&cover, e);
        if (rows->retired_count == TWR_MAX_TERMS || rows->unused_count == 0 ||
            e + 1 == votes->ballot->erasures)
            twr_flush_rows(worker, rows, 0);
        twr_advance(worker, 1);
    }
}
