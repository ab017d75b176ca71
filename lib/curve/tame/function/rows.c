/* The rows as series at any rational places but P_inf.
 *
 * The ascent is replayed, with all factors multiplied in at the leaves. Rows have poles beyond the
 * divisor only below the nodes of level r, at a place of D_r. So only those nodes need more terms.
 */
#include "curve/tame/function/functions.h"
#include "curve/tame/recursion/module.h"
#include "curve/tame/recursion/replay.h"
#include "curve/tame/series/local.h"

/* An estimate visits 2 to this power of nodes. More would make it closer, and slower. */
enum { FORESEEN_LEVELS = 4 };

typedef struct {
    const twr_recursion_t *recursion;
    int group;
    size_t factor_count;

    twr_local_t local;
    twr_fq_matrix_t units; /* a row for each factor */
    int64_t *valuations;
    twr_fq_matrix_t products; /* of the factors down to each level */
    twr_fq_matrix_t wide;     /* the rows of such a node */
    twr_linear_t t;
    twr_replay_t replay;
} expansion_t;

static bool has_own_nodes(int group)
{
    return group > 0 && twr_is_group(group);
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

/* `steps` are the most that a node of level `group` has. Each clears some terms. */
static void lay_out_expansion(expansion_t *expansion, twr_layout_t *layout, twr_chart_t chart,
                              size_t steps)
{
    const twr_field_t *const field = chart.field;
    const size_t n = twr_power_of_two(expansion->local.top);
    if (steps > 0)
        chart.terms +=
            steps * (size_t)twr_ramification_index(expansion->local.top, expansion->group);
    const size_t length = twr_chart_length(&chart);
    twr_lay_out_local(&expansion->local, layout, &chart);
    expansion->units = twr_reserve_matrix(layout, field, expansion->factor_count, length);
    expansion->valuations = twr_reserve(layout, expansion->factor_count, sizeof(int64_t));
    expansion->products =
        twr_reserve_matrix(layout, field, (size_t)expansion->local.top + 1, length);
    expansion->wide = twr_reserve_matrix(
        layout, field, steps > 0 ? twr_power_of_two(expansion->group) : 0, length);
    expansion->t = (twr_linear_t){.chart = chart};
    expansion->t.factors = twr_reserve_vector(layout, field, chart.places);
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
    const twr_field_t *const field = expansion->local.space.chart.field;
    window_t odd = window;
    odd.rows = twr_fq_submatrix(field, window.rows, twr_power_of_two(level - 1), 0);
    expand_node(worker, expansion, 2 * node, level - 1, product, window);
    expand_node(worker, expansion, 2 * node + 1, level - 1, product, odd);
    const twr_steps_t steps = twr_node_steps(expansion->recursion, node, level);
    expansion->t.chart.terms = window.terms;
    twr_replay_steps(worker, &expansion->replay, &steps, window.rows);
    if (level > 3 || window.terms >= TWR_LONG_SERIES)
        twr_advance(worker, 0);
}

static void write_leaf(const twr_chart_t *chart, twr_laurent_t product, window_t window)
{
    const size_t zeros = twr_min((size_t)(product.valuation - window.lowest), window.terms);
    twr_fq_vector_t *const row = twr_fq_row(window.rows, 0);
    twr_fq_zero(chart->field, row, zeros * chart->places);
    twr_fq_copy(chart->field, twr_fq_at(chart->field, row, zeros * chart->places), product.unit,
                (window.terms - zeros) * chart->places);
}

/* `product` is that of the factors above; its unit is NULL at the root. */
static void expand_node(twr_worker_t *worker, expansion_t *expansion, size_t node, int level,
                        twr_laurent_t product, window_t window)
{
    if (twr_stopped(worker))
        return;
    const twr_chart_t *const chart = &expansion->local.space.chart;
    const twr_node_t *const entry = &expansion->recursion->descent.nodes[node];
    twr_fq_vector_t *const factor = twr_fq_row(expansion->units, entry->factor);
    product.valuation += expansion->valuations[entry->factor];
    if (product.unit == NULL) {
        product.unit = factor;
    } else if (!twr_factor_is_one(&expansion->recursion->descent.factors[entry->factor])) {
        twr_fq_vector_t *const next = twr_fq_row(expansion->products, (size_t)level);
        twr_series_multiply(&expansion->local.space, next, product.unit, factor,
                            level >= expansion->group ? chart->terms : window.terms);
        product.unit = next;
    }
    const size_t cleared =
        level == expansion->group ? entry->vanishing_order * (size_t)chart->shift : 0;
    if (level == 0) {
        write_leaf(chart, product, window);
    } else if (cleared == 0) {
        expand_inside(worker, expansion, node, level, product, window);
    } else {
        const window_t wide = {expansion->wide, window.lowest - (int64_t)cleared,
                               window.terms + cleared};
        expand_inside(worker, expansion, node, level, product, wide);
        twr_fq_copy_matrix(chart->field, window.rows,
                           twr_fq_submatrix(chart->field, wide.rows, 0, cleared),
                           twr_power_of_two(level), window.terms);
    }
}

towerrr_status_t twr_expand_tame_rows(const twr_row_series_t *series, twr_worker_t *worker,
                                      const twr_module_t *module)
{
    const twr_descent_t *const descent = &twr_recursion_of(module)->descent;
    expansion_t expansion = {.recursion = twr_recursion_of(module),
                             .group = series->places->group,
                             .factor_count = descent->factor_count,
                             .local = {.places = series->places, .top = descent->level},
                             .replay.move = series->dual ? TWR_COEFFICIENTS_UP : TWR_ROWS_UP};
    const size_t nodes = has_own_nodes(expansion.group) ? descent->rows >> expansion.group : 0;
    size_t steps = 0;
    for (size_t node = nodes; node < 2 * nodes; node++)
        steps = twr_max(steps, descent->nodes[node].vanishing_order);
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out_expansion(&expansion, &layout, series->chart, steps), TWR_CHECKED,
                "the series");
    expansion.local.space.worker = worker;
    for (int k = 0; k <= descent->level && !twr_stopped(worker); k++) {
        twr_move_to_level(&expansion.local, k);
        for (size_t f = 0; f < descent->factor_count && !twr_stopped(worker); f++) {
            if (descent->factors[f].level != k)
                continue;
            expansion.valuations[f] =
                twr_local_factor(twr_fq_row(expansion.units, f), &expansion.local,
                                 &descent->factors[f], series->dual);
            twr_advance(worker, 0);
        }
    }
    twr_aim(&expansion.t, twr_fq_negate(&module->field, 1), 1, series->dual);
    expand_node(worker, &expansion, 1, descent->level, (twr_laurent_t){NULL, 0},
                (window_t){series->rows, series->lowest, series->chart.terms});
    return twr_progress_status(worker->progress);
}

double twr_tame_row_series_bytes(const tower_t *tower, const twr_divisor_t *divisor, int group,
                                 const twr_chart_t *chart)
{
    (void)tower;
    expansion_t expansion = {.group = group,
                             .factor_count = twr_most_factors(divisor->level),
                             .local.top = divisor->level};
    twr_layout_t layout = {0};
    lay_out_expansion(&expansion, &layout, *chart,
                      has_own_nodes(group) ? foreseen_steps(*divisor, group) : 0);
    return (double)layout.used;
}
