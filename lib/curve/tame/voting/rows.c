#include "curve/tame/voting/rows.h"

/* Both vectors of a row follow a stretch of zeros, which a shifted update may read. The
 * benchmark `patterns` shows a change of these sizes, at p = 251. */
enum { STRETCH = 256, ROWS_PER_TASK = 32, CACHE_LINE = 64 };

static size_t part_bytes(const twr_field_t *field, size_t length)
{
    return twr_round_up(twr_fq_bytes(field, STRETCH + length), CACHE_LINE);
}

/* Rows that are neither live nor frozen. With few live rows, few are frozen between flushes. */
static size_t spare_rows(size_t n)
{
    return n + twr_min(TWR_MAX_TERMS, 16 * n);
}

void twr_lay_out_rows(twr_rows_t *rows, twr_layout_t *layout)
{
    const twr_field_t *const field = rows->field;
    const size_t remainder = part_bytes(field, rows->remainder_length);
    rows->locator_offset = remainder / twr_fq_bytes(field, 1);
    rows->capacity = rows->unused_count = 2 * rows->n + spare_rows(rows->n);
    rows->live = twr_reserve(layout, rows->n, sizeof *rows->live);
    rows->unused = twr_reserve(layout, rows->capacity, sizeof(twr_fq_vector_t *));
    const twr_fq_matrix_t all = {twr_reserve_padded(
        layout, rows->capacity, remainder + part_bytes(field, rows->locator_length))};
    for (size_t i = 0; i < rows->capacity && rows->unused != NULL; i++)
        rows->unused[rows->capacity - 1 - i] = twr_fq_entry(field, all, i, STRETCH);
    for (size_t i = 0; i < rows->n && rows->live != NULL; i++)
        rows->live[i].data = twr_take_row(rows);
}

/* The end of the aligned stretch that holds term `first`. */
static size_t stretch_end(size_t first, size_t end)
{
    return twr_min(end, (first / STRETCH + 1) * STRETCH);
}

void twr_apply_updates(const twr_field_t *field, twr_fq_vector_t *out, size_t first, size_t end,
                       const twr_update_t *updates, size_t count, size_t offset)
{
    const ptrdiff_t size = (ptrdiff_t)field->element_bytes;
    twr_terms_t terms;
    for (size_t stop = 0; first < end; first = stop) {
        stop = stretch_end(first, end);
        terms.count = 0;
        for (const twr_update_t *update = updates; update < updates + count; update++) {
            if (update->shift >= stop || (offset != 0 && !update->has_locator))
                continue;
            terms.vectors[terms.count] =
                (const twr_fq_vector_t *)(twr_bytes_of(update->source) +
                                          ((ptrdiff_t)(offset + first) - update->shift) * size);
            terms.scalars[terms.count++] = update->c;
        }
        if (terms.count > 0)
            field->vectors->combine(field, twr_fq_at(field, out, first), true, &terms,
                                    stop - first);
    }
}

/* Neighbouring rows have nearly the same sources, so they take each stretch together. */
static void update_rows(const twr_rows_t *rows, twr_live_row_t *live, size_t count, size_t first)
{
    const size_t offsets[] = {0, rows->locator_offset};
    const size_t ends[] = {rows->remainder_length, rows->locator_length};
    for (size_t part = 0; part < 2; part++, first = 0)
        for (; first < ends[part]; first = stretch_end(first, ends[part]))
            for (const twr_live_row_t *row = live; row < live + count; row++)
                twr_apply_updates(rows->field, twr_fq_at(rows->field, row->data, offsets[part]),
                                  first, stretch_end(first, ends[part]), row->updates, row->pending,
                                  offsets[part]);
    for (size_t i = 0; i < count; i++)
        live[i].pending = 0;
}

twr_fq_vector_t *twr_freeze_row(twr_rows_t *rows, twr_live_row_t *row, size_t first)
{
    twr_fq_vector_t *const copy = twr_take_row(rows);
    update_rows(rows, row, 1, first);
    twr_fq_copy(rows->field, twr_fq_at(rows->field, copy, first),
                twr_fq_at(rows->field, row->data, first),
                rows->locator_offset + rows->locator_length - first);
    return copy;
}

typedef struct {
    const twr_rows_t *rows;
    size_t first, rows_per_task;
} flush_t;

static void flush_some(void *context, twr_worker_t *worker, size_t index)
{
    const flush_t *const flush = context;
    const size_t start = index * flush->rows_per_task;
    update_rows(flush->rows, flush->rows->live + start,
                twr_min(flush->rows_per_task, flush->rows->n - start), flush->first);
    twr_advance(worker, 0);
}

void twr_flush_rows(twr_worker_t *worker, twr_rows_t *rows, size_t first)
{
    flush_t flush = {rows, first,
                     twr_min(ROWS_PER_TASK, twr_divide_up(rows->n, worker->team_size))};
    twr_parallel_for(worker, twr_divide_up(rows->n, flush.rows_per_task), flush_some, &flush);
    for (; rows->retired_count > 0; rows->retired_count--)
        rows->unused[rows->unused_count++] = rows->unused[rows->capacity - rows->retired_count];
}
