#include "code/evaluation/transform.h"

/* The widest element that a transposition takes. To measure, run the benchmark's `hermitian`. */
enum { SHORT_SLOT_BYTES = 16 };

static void clear_transform(twr_transform_t **transform)
{
    twr_transform_free(*transform);
}

towerrr_status_t twr_transform_new(twr_transform_t **transform, const divisor_t *divisor,
                                   twr_omega_t *omega)
{
    TWR_SCOPED(clear_transform) twr_transform_t *made = twr_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    *made = (twr_transform_t){.references = 1, .curve = divisor->tower->curve, .omega = omega};
    if (omega != NULL)
        atomic_fetch_add(&omega->references, 1);
    else
        TWR_TRY(made->curve->new_omega(&made->omega, divisor->tower));
    TWR_TRY(twr_basis_new(&made->basis, divisor));
    made->rows = made->basis->n;
    made->points = made->omega->split->count;
    TWR_TRY(made->curve->new_twiddles(&made->twiddles, made->basis->module, made->omega));
    return TWR_HAND_OVER(transform, made);
}

twr_transform_t *twr_transform_retain(const twr_transform_t *transform)
{
    twr_transform_t *const shared = (twr_transform_t *)transform;
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

void twr_transform_free(twr_transform_t *transform)
{
    if (transform == NULL || atomic_fetch_sub(&transform->references, 1) != 1)
        return;
    twr_release(transform->twiddles);
    if (transform->omega != NULL && atomic_fetch_sub(&transform->omega->references, 1) == 1)
        transform->curve->free_omega(transform->omega);
    rrbasis_free(transform->basis);
    twr_release(transform);
}

void twr_lay_out_workspace(twr_workspace_t *space, twr_layout_t *layout, const tower_t *tower,
                           int level, size_t slots, size_t words)
{
    const twr_field_t *const field = &tower->field;
    const size_t count = words << level;
    const size_t area = twr_padded_stride(twr_fq_bytes(field, slots * count));
    space->words = words;
    space->areas.count = count;
    space->areas.main = twr_reserve(layout, area, 1);
    const size_t view = twr_padded_stride(twr_fq_bytes(field, slots << level));
    space->areas.scratch[0] = twr_reserve(layout, twr_max(area, words * view), 1);
    space->areas.scratch[1] = twr_reserve(
        layout, twr_max(area, TWR_OPTIONAL(tower->curve->omega_scratch, field, count)), 1);
    space->x0 = twr_reserve_vector(layout, field, slots * words);
    twr_lay_out_movable(&space->movable, layout,
                        &(twr_chart_t){field, slots * words, 1, NULL, 1, 1});
    space->own =
        twr_reserve(layout, TWR_OPTIONAL(tower->curve->pass_bytes, field, level, slots * words), 1);
}

twr_view_t twr_main_view(const twr_workspace_t *space, size_t slots)
{
    return (twr_view_t){space->areas.main, slots, space->areas.count,
                        space->areas.count / space->words};
}

static void copy_view(const twr_field_t *field, const twr_workspace_t *space,
                      const twr_view_t *view, bool fills)
{
    const twr_matrix_t main = twr_fq_matrix(field, space->areas.main, space->areas.count).bytes;
    const twr_matrix_t copy = twr_fq_matrix(field, view->start, view->word_stride).bytes;
    const size_t width = twr_fq_bytes(field, view->slot_stride);
    if (fills)
        twr_transpose(copy, main, view->slots, space->words, width);
    else
        twr_transpose(main, copy, space->words, view->slots, width);
}

twr_view_t twr_open_view(const twr_field_t *field, const twr_workspace_t *space, size_t slots,
                         bool fills)
{
    const size_t n = space->areas.count / space->words;
    if (space->words == 1 || twr_fq_bytes(field, n) > SHORT_SLOT_BYTES)
        return twr_main_view(space, slots);
    const twr_view_t view = {space->areas.scratch[0], slots, n,
                             twr_padded_stride(twr_fq_bytes(field, slots * n)) /
                                 field->element_bytes};
    if (fills)
        copy_view(field, space, &view, true);
    return view;
}

void twr_clear_view(const twr_field_t *field, const twr_workspace_t *space, const twr_view_t *view)
{
    twr_fq_zero(field, view->start,
                view->start == space->areas.main ? view->slots * view->slot_stride
                                                 : space->words * view->word_stride);
}

void twr_close_view(const twr_field_t *field, const twr_workspace_t *space, const twr_view_t *view)
{
    if (view->start != space->areas.main)
        copy_view(field, space, view, false);
}

void twr_repeat_for_words(const twr_field_t *field, twr_fq_vector_t *to,
                          const twr_fq_vector_t *from, size_t count, size_t words)
{
    if (words == 1)
        twr_fq_copy(field, to, from, count);
    for (size_t i = 0; i < count && words > 1; i++)
        twr_fq_fill(field, twr_fq_at(field, to, i * words), twr_fq_get(field, from, i), words);
}

static void exchange_with_slots(const twr_pass_t *pass, const twr_transform_t *transform,
                                const twr_workspace_t *space, bool fills_data)
{
    const twr_field_t *const field = &transform->omega->field;
    const size_t n = transform->rows;
    const bool has_values = fills_data == twr_moves_up(pass->move);
    const twr_listed_rows_t data = {pass->data.bytes,
                                    has_values ? pass->twiddles->row_of_place : NULL};
    const twr_listed_rows_t slots = {
        twr_fq_matrix(field, twr_slot(field, space, pass->range.first), n).bytes, NULL};
    if (fills_data)
        twr_transpose_listed(data, slots, pass->columns, n, twr_fq_bytes(field, 1));
    else
        twr_transpose_listed(slots, data, n, pass->columns, twr_fq_bytes(field, 1));
}

/* A single word fills the kernel's vectors only if all points go together. */
void twr_run_pass(twr_worker_t *worker, const twr_transform_t *transform, twr_workspace_t *space,
                  twr_move_t move, twr_range_t range, const twr_fq_vector_t *x0)
{
    const twr_field_t *const field = &transform->omega->field;
    if (range.first >= range.end)
        return;
    if (space->words == 1)
        range = (twr_range_t){0, transform->points};
    const size_t columns = (range.end - range.first) * space->words;
    twr_repeat_for_words(field, space->x0, twr_fq_at(field, x0, range.first),
                         range.end - range.first, space->words);
    const twr_pass_t pass = {transform->twiddles,
                             move,
                             range,
                             space->words,
                             columns,
                             twr_fq_matrix(field, space->areas.scratch[0], columns),
                             space->x0,
                             space->areas.scratch[1],
                             space->own};
    space->movable.rows = pass.data;
    space->movable.linear.chart = (twr_chart_t){field, columns, 1, space->x0, 1, 1};
    exchange_with_slots(&pass, transform, space, true);
    if (!twr_moves_up(move))
        twr_apply_rounds(worker, &space->movable, &transform->basis->rounds, move);
    transform->curve->run_pass(worker, &pass);
    if (twr_moves_up(move))
        twr_apply_rounds(worker, &space->movable, &transform->basis->rounds, move);
    exchange_with_slots(&pass, transform, space, false);
}
