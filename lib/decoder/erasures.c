/*
 * Erasures, one at a time: the least locator that is not 0 at the place clears the others there,
 * and is then multiplied by x_0 minus its value.
 */
#include <string.h>

#include "decoder/decoding.h"
#include "support/memory.h"

typedef struct {
    twr_decoding_t *decoding;
    twr_matrix_t values; /* of each live row's locator at each erasure */
    char *doubled_x0;    /* 2 x_0 at each erasure: the function whose series is u^-n */
    char *spare;
} cover_t;

static void find_values(const cover_t *cover)
{
    const twr_decoding_t *const decoding = cover->decoding;
    const twr_field_t *const field = decoding->field;
    const twr_transform_t *const ring = decoding->decoder->ring_transform;
    for (size_t m = 0; m < ring->rows && !twr_stopped(decoding->worker); m++) {
        const twr_fq_t scale = twr_fq_invert(
            field, twr_basis_lead(&decoding->decoder->ring, decoding->rows.live[m].order));
        twr_row_values(decoding->worker, ring, &decoding->space, ring->basis->orders.rows[m]);
        for (size_t place = 0, e = 0; place < ring->length; place++)
            if (decoding->word[place] == TOWERRR_ERASED)
                twr_fq_set(field, twr_row(cover->values, m), e++,
                           twr_fq_multiply(field, scale,
                                           twr_fq_get(field, decoding->space.word.main, place)));
        twr_advance(decoding->worker, 0);
    }
    for (size_t place = 0, e = 0; place < ring->length; place++) {
        const twr_fq_t x0 = ring->omega->split->points[place >> ring->basis->descent.level].value;
        if (decoding->word[place] == TOWERRR_ERASED)
            twr_fq_set(field, cover->doubled_x0, e++, twr_fq_add(field, x0, x0));
    }
}

static void cover_erasure(const cover_t *cover, size_t e)
{
    const twr_field_t *const field = cover->decoding->field;
    twr_rows_t *const rows = &cover->decoding->rows;
    const size_t byte = 2 * e * field->width;
    const size_t rest = cover->decoding->erasures - e;
    const twr_matrix_t values = twr_submatrix(cover->values, 0, byte);
    size_t pivot = 0;
    for (size_t m = 1; m < rows->n; m++)
        if (twr_fq_get(field, twr_row(values, m), 0) != 0 &&
            (twr_fq_get(field, twr_row(values, pivot), 0) == 0 ||
             rows->live[m].order < rows->live[pivot].order))
            pivot = m;
    twr_live_row_t *const least = &rows->live[pivot];
    char *const least_values = twr_row(values, pivot);
    char *const frozen = twr_freeze_row(rows, least, 0);
    twr_retire_row(rows, frozen);

    const twr_fq_t clearing =
        twr_fq_negate(field, twr_fq_invert(field, twr_fq_get(field, least_values, 0)));
    for (size_t m = 0; m < rows->n; m++) {
        twr_live_row_t *const row = &rows->live[m];
        const twr_fq_t value = twr_fq_get(field, twr_row(values, m), 0);
        if (m == pivot || value == 0)
            continue;
        const twr_multiplier_t c = twr_multiplier(field, twr_fq_multiply(field, value, clearing));
        field->kernel->add_multiple(field, twr_row(values, m), least_values, c, rest);
        row->updates[row->pending++] =
            (twr_update_t){frozen, (uint32_t)(row->order - least->order), true, c};
    }

    const twr_multiplier_t c =
        twr_multiplier(field, twr_fq_negate(field, twr_fq_get(field, cover->doubled_x0, e)));
    field->kernel->multiply(field, cover->spare, least_values, cover->doubled_x0 + byte, rest);
    field->kernel->add_multiple(field, cover->spare, least_values, c, rest);
    memcpy(least_values, cover->spare, 2 * rest * field->width);
    least->updates[least->pending++] = (twr_update_t){frozen, (uint32_t)rows->n, true, c};
    least->order += (int64_t)rows->n;
}

void twr_cover_erasures(twr_decoding_t *decoding)
{
    twr_worker_t *const worker = decoding->worker;
    twr_rows_t *const rows = &decoding->rows;
    const size_t stride = twr_padded_stride(2 * decoding->erasures * decoding->field->width);
    const twr_matrix_t values = twr_matrix(twr_work_array(worker, rows->n + 2, stride), stride);
    if (values.data == NULL)
        return;
    const cover_t cover = {decoding, values, twr_row(values, rows->n),
                           twr_row(values, rows->n + 1)};
    twr_progress_begin(worker->progress, "erasures", (double)decoding->erasures);
    find_values(&cover);
    for (size_t e = 0; e < decoding->erasures && !twr_stopped(worker); e++) {
        cover_erasure(&cover, e);
        if (rows->retired_count == TWR_MAX_TERMS || rows->unused_count == 0 ||
            e + 1 == decoding->erasures)
            twr_flush_rows(worker, rows, 0);
        twr_advance(worker, 1);
    }
    twr_release(values.data);
}
