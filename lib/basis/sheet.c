/*
 * The ascent is replayed, with all factors multiplied in at the leaves. Rows have poles beyond the
 * divisor only below the nodes of level r, at a place of D_r. So only those nodes need more terms.
 */
#include "basis/sheet.h"

#include "divisor/restriction.h"
#include "series/local.h"

enum {
    SHEET_ELEMENTS = 1 << 22,
    LEAST_PLACES = 256,
    MOST_LENGTH = 2048,
    FACTORS_PER_LEVEL = 32,
    FORESEEN_LEVELS = 4
};

typedef struct {
    const rrbasis_t *basis;
    int level, group;
    size_t extra; /* the most terms that the steps of a node of level `group` clear */
    twr_ring_space_t space;
    twr_local_factors_t factors;
    twr_fq_matrix_t products; /* of the factors down to each level */
    twr_fq_matrix_t wide;     /* the rows of such a node */
    twr_linear_t t;
    twr_replay_t replay;
} expansion_t;

static bool has_own_nodes(int group)
{
    return group > 0 && twr_is_paper_group(group);
}

/* The most steps of a node of this level under `divisor`. Far below the root a bound will do. */
static size_t foreseen_steps(twr_divisor_t divisor, int level)
{
    int64_t gamma = 0;
    int64_t delta = 0;
    if (divisor.level - level > FORESEEN_LEVELS)
        return twr_power_of_two(level) - 1;
    (void)twr_make_invariant(&divisor, &gamma, &delta);
    size_t steps = divisor.level == level ? (size_t)delta : 0;
    for (size_t odd = 0; odd < 2 && divisor.level > level; odd++) {
        twr_divisor_t summand = {0};
        (void)twr_summand(&summand, &divisor, odd);
        steps = twr_max(steps, foreseen_steps(summand, level));
    }
    return steps;
}

static void lay_out_expansion(expansion_t *expansion, twr_layout_t *layout, twr_ring_t ring)
{
    const twr_field_t *const field = ring.field;
    const size_t n = twr_power_of_two(expansion->level);
    const rrbasis_t *const basis = expansion->basis;
    const bool is_outline = basis->descent.nodes == NULL;
    size_t steps = 0;
    if (has_own_nodes(expansion->group)) {
        steps = is_outline ? foreseen_steps(basis->reduction.paper, expansion->group) : 0;
        const size_t nodes = n >> expansion->group;
        for (size_t node = nodes; node < 2 * nodes && !is_outline; node++)
            steps = twr_max(steps, basis->descent.nodes[node].vanishing_order);
        expansion->extra =
            steps * (size_t)twr_ramification_index(expansion->level, expansion->group);
    }
    ring.terms += expansion->extra;
    const size_t length = twr_ring_length(&ring);
    twr_lay_out_ring_space(&expansion->space, layout, &ring);
    expansion->factors.space = &expansion->space;
    expansion->factors.level = expansion->level;
    expansion->factors.count =
        !is_outline ? basis->descent.factor_count
                    : twr_min(2 * n, FACTORS_PER_LEVEL * (size_t)(expansion->level + 1));
    twr_lay_out_local_factors(&expansion->factors, layout);
    expansion->products = twr_reserve_matrix(layout, field, (size_t)expansion->level + 1, length);
    expansion->wide = twr_reserve_matrix(
        layout, field, steps > 0 ? twr_power_of_two(expansion->group) : 0, length);
    expansion->t = (twr_linear_t){.ring = ring};
    expansion->t.factors = twr_reserve_vector(layout, field, ring.places);
    expansion->replay.t = &expansion->t;
    expansion->replay.served =
        twr_reserve_matrix(layout, field, twr_min(n, TWR_GROUPED_STEPS + 1), length);
    expansion->replay.lower = twr_reserve(layout, n, TWR_GROUPED_STEPS * field->width);
}

/* The terms of the rows in hand. */
typedef struct {
    twr_fq_matrix_t rows;
    int64_t lowest;
    size_t terms;
} window_t;

static void expand_node(twr_worker_t *worker, expansion_t *expansion, size_t node, int level,
                        twr_laurent_t product, window_t window);

static void expand_inside(twr_worker_t *worker, expansion_t *expansion, size_t node, int level,
                          twr_laurent_t product, window_t window)
{
    const twr_field_t *const field = expansion->space.ring.field;
    window_t odd = window;
    odd.rows = twr_fq_submatrix(field, window.rows, twr_power_of_two(level - 1), 0);
    expand_node(worker, expansion, 2 * node, level - 1, product, window);
    expand_node(worker, expansion, 2 * node + 1, level - 1, product, odd);
    const twr_steps_t steps = twr_node_steps(expansion->basis, node, level);
    expansion->t.ring.terms = window.terms;
    twr_replay_steps(worker, &expansion->replay, &steps, window.rows);
    if (level > 3 || window.terms >= TWR_LONG_SERIES)
        twr_advance(worker, 0);
}

static void write_leaf(const twr_ring_t *ring, twr_laurent_t product, window_t window)
{
    const size_t zeros = twr_min((size_t)(product.valuation - window.lowest), window.terms);
    twr_fq_vector_t *const row = twr_fq_row(window.rows, 0);
    twr_fq_zero(ring->field, row, zeros * ring->places);
    twr_fq_copy(ring->field, twr_fq_at(ring->field, row, zeros * ring->places), product.unit,
                (window.terms - zeros) * ring->places);
}

/* `product` is that of the factors above; its unit is NULL at the root. */
static void expand_node(twr_worker_t *worker, expansion_t *expansion, size_t node, int level,
                        twr_laurent_t product, window_t window)
{
    if (twr_stopped(worker))
        return;
    const twr_ring_t *const ring = &expansion->space.ring;
    const twr_node_t *const entry = &expansion->basis->descent.nodes[node];
    twr_fq_vector_t *const factor = twr_fq_row(expansion->factors.units, entry->factor);
    product.valuation += expansion->factors.valuations[entry->factor];
    if (product.unit == NULL) {
        product.unit = factor;
    } else if (!twr_factor_is_one(&expansion->basis->descent.factors[entry->factor])) {
        twr_fq_vector_t *const next = twr_fq_row(expansion->products, (size_t)level);
        twr_ring_multiply(&expansion->space, next, product.unit, factor,
                          level >= expansion->group ? ring->terms : window.terms);
        product.unit = next;
    }
    const size_t cleared =
        level == expansion->group ? entry->vanishing_order * (size_t)ring->shift : 0;
    if (level == 0) {
        write_leaf(ring, product, window);
    } else if (cleared == 0) {
        expand_inside(worker, expansion, node, level, product, window);
    } else {
        const window_t wide = {expansion->wide, window.lowest - (int64_t)cleared,
                               window.terms + cleared};
        expand_inside(worker, expansion, node, level, product, wide);
        twr_fq_copy_matrix(ring->field, window.rows,
                           twr_fq_submatrix(ring->field, wide.rows, 0, cleared),
                           twr_power_of_two(level), window.terms);
    }
}

static twr_fq_vector_t *lay_out_sheet(twr_movable_t *movable, twr_layout_t *layout, twr_ring_t ring,
                                      int level)
{
    twr_fq_vector_t *const x0 = twr_reserve_vector(layout, ring.field, ring.places);
    ring.x0 = x0;
    twr_lay_out_movable(movable, layout, &ring);
    movable->rows =
        twr_reserve_matrix(layout, ring.field, twr_power_of_two(level), twr_ring_length(&ring));
    return x0;
}

static towerrr_status_t expand_paper_rows(const twr_sheet_t *sheet, twr_worker_t *worker,
                                          const rrbasis_t *basis)
{
    const int level = basis->descent.level;
    expansion_t expansion = {.basis = basis,
                             .level = level,
                             .group = sheet->places->group,
                             .factors = {.places = sheet->places,
                                         .factors = basis->descent.factors,
                                         .inverted = sheet->dual},
                             .replay.move = sheet->dual ? TWR_COEFFICIENTS_UP : TWR_ROWS_UP};
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out_expansion(&expansion, &layout, sheet->movable.linear.ring),
                TWR_CHECKED, "the series");
    expansion.space.worker = worker;
    twr_expand_local_factors(worker, &expansion.factors);
    twr_aim(&expansion.t, twr_fq_negate(&basis->field, 1), 1, sheet->dual);
    expand_node(worker, &expansion, 1, level, (twr_laurent_t){NULL, 0},
                (window_t){sheet->movable.rows, sheet->lowest, sheet->terms});
    return twr_progress_status(worker->progress);
}

towerrr_status_t twr_expand_sheet(twr_sheet_t *sheet, twr_worker_t *worker, const rrbasis_t *basis)
{
    const twr_ring_t ring = {&basis->field, sheet->count,         sheet->terms,
                             NULL,          sheet->places->scale, sheet->places->ramification};
    twr_fq_vector_t *x0 = NULL;
    TWR_LAY_OUT(&sheet->layout,
                x0 = lay_out_sheet(&sheet->movable, &sheet->layout, ring, basis->descent.level),
                TWR_CHECKED, "the series");
    for (size_t i = 0; i < sheet->count; i++)
        twr_fq_set(&basis->field, x0, i, sheet->places[i].x0);
    TWR_TRY(expand_paper_rows(sheet, worker, basis));
    twr_apply_rounds(worker, &sheet->movable, &basis->rounds,
                     sheet->dual ? TWR_COEFFICIENTS_UP : TWR_ROWS_UP);
    return twr_progress_status(worker->progress);
}

twr_sheet_cost_t twr_sheet_cost(const rrbasis_t *basis, int group, size_t count, size_t terms)
{
    const int level = basis->descent.level;
    const twr_ring_t ring = {&basis->field, count, twr_min(terms, PTRDIFF_MAX / 64 / count),
                             NULL,          1,     1};
    twr_layout_t kept = {0};
    twr_layout_t passing = {0};
    twr_movable_t movable;
    (void)lay_out_sheet(&movable, &kept, ring, level);
    lay_out_expansion(&(expansion_t){.basis = basis, .level = level, .group = group}, &passing,
                      ring);
    return (twr_sheet_cost_t){(double)kept.used + (double)(count * sizeof(twr_place_t)),
                              (double)passing.used};
}

size_t twr_sheet_places(int level, size_t terms)
{
    return twr_min(twr_max((size_t)SHEET_ELEMENTS >> level, LEAST_PLACES), MOST_LENGTH) / terms;
}

int64_t twr_reduced_coefficient(const rrbasis_t *basis, const twr_place_t *place)
{
    return twr_coefficient_at(basis->divisor, place) +
           twr_exponent_at(&basis->reduction.product, place->x0) * place->ramification;
}

/* Each round that raises in the place's fibre divides by x_0 - x0, and so costs a term. */
twr_sheet_t twr_sheet_for(const rrbasis_t *basis, const twr_place_t *place, size_t precision)
{
    const int64_t coefficient = twr_reduced_coefficient(basis, place);
    const int64_t before =
        twr_is_paper_group(place->group) ? TWR_AT(&basis->reduction.paper, place->group) : 0;
    const int64_t greatest = coefficient > before ? coefficient : before;
    const int64_t lost = twr_exponent_at(&basis->reduction.raised, place->x0);
    return (twr_sheet_t){.places = place,
                         .count = 1,
                         .lowest = -greatest,
                         .terms = (size_t)(greatest - coefficient + lost) + precision};
}
