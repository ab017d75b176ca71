#include "curve/wild/ascent.h"

/* Only the floor below the top counts as progress. */
static uint64_t work_of(const twr_lifting_t *lifting, const twr_family_t *family, size_t work)
{
    return family->n == lifting->scale ? work : 0;
}

void twr_tabulate(twr_lifting_t *lifting, twr_table_t *table, const twr_family_t *family,
                  size_t greatest, size_t precision)
{
    twr_fill_table(table, lifting->worker, &lifting->window, family, twr_series_of_y(lifting, 0),
                   greatest, precision, work_of(lifting, family, 1));
}

void twr_multiply_family(twr_lifting_t *lifting, const twr_family_t *to, const twr_family_t *from,
                         size_t first, const twr_bit_series_t *factor)
{
    twr_prepare_factor(&lifting->window, factor);
    for (size_t row = first; row < from->n && !twr_stopped(lifting->worker); row++) {
        twr_set_product(&lifting->window, twr_member(to, row), twr_member(from, row),
                        TWR_ALL_ORDERS);
        twr_advance(lifting->worker, 0);
    }
}

void twr_list_by_residue(uint32_t *rows, const twr_lifting_t *lifting, const twr_family_t *family,
                         size_t least)
{
    for (size_t row = 0; row < family->n; row++)
        rows[(twr_member_order(&lifting->window, family, row) - least) % family->n] = (uint32_t)row;
}

/* The row of the next floor for the lift of w_i y^a. */
static twr_bit_series_t *lifted(const twr_lifting_t *lifting, const twr_ascent_t *ascent, size_t a,
                                size_t i)
{
    return twr_member(ascent->to, (ascent->is_dual ? lifting->l - 1 - a : a) * ascent->from->n + i);
}

/* Finds pi phi_d for some rows of one weight, given those for the d before it. */
static void find_phi(twr_lifting_t *lifting, const twr_ascent_t *ascent, size_t d,
                     const uint32_t *rows, size_t count)
{
    twr_window_t *const window = &lifting->window;
    const twr_step_t *const step = ascent->step;
    const twr_matrix_t phi = twr_submatrix(lifting->phi, d * TWR_GROUP, 0);
    uint64_t *taken[TWR_GROUP];
    for (size_t i = 0; i < count; i++) {
        const twr_bit_series_t *const w = twr_member(&lifting->scaled, rows[i]);
        if (d == 0)
            twr_laurent_copy(window, twr_laurent_at(phi, i), w);
        else
            twr_laurent_zero(window, twr_laurent_at(phi, i), w->weight + d);
        taken[i] = step != NULL ? twr_bits_of_row(&step->lifts, d, rows[i]) : NULL;
    }
    for (size_t b = d; b > 0 && ascent->floor > 0; b = (b - 1) & d) {
        twr_prepare_factor(window, twr_laurent_at(lifting->coordinates.epsilon, b));
        for (size_t i = 0; i < count; i++)
            twr_add_product(window, twr_laurent_at(phi, i),
                            twr_laurent_at(lifting->phi, (d - b) * TWR_GROUP + i), 0);
        twr_advance(lifting->worker, 0);
    }
    if (d > 0)
        twr_reduce(window, &lifting->other, phi, count, NULL);
    twr_recognise(window, &lifting->theta, phi, lifting->spare, count, step != NULL ? taken : NULL);
    for (size_t i = 0; i < count && ascent->to != NULL; i++)
        twr_laurent_copy(window, lifted(lifting, ascent, d, rows[i]), twr_laurent_at(phi, i));
}

static void lift_group(twr_lifting_t *lifting, const twr_ascent_t *ascent, const uint32_t *rows,
                       size_t count)
{
    const twr_step_t *const step = ascent->step;
    for (size_t k = 0; k < (step != NULL ? step->width : lifting->l); k++)
        if (!twr_stopped(lifting->worker))
            find_phi(lifting, ascent, step != NULL ? step->exponents[k] : k, rows, count);
    twr_advance(lifting->worker, work_of(lifting, ascent->from, TWR_LIFT_WORK * count));
}

/* The sum over b within a of phi_(a-b) y^b, for all a, takes the bits of b one at a time. */
static void finish_lifts(twr_lifting_t *lifting, const twr_ascent_t *ascent)
{
    twr_window_t *const window = &lifting->window;
    twr_bit_series_t *const power = twr_laurent_at(lifting->spare, 0);
    const size_t n = ascent->from->n;
    twr_laurent_copy(window, power, twr_series_of_y(lifting, ascent->floor + 1));
    for (size_t bit = 1; bit < lifting->l; bit *= 2) {
        twr_prepare_factor(window, power);
        for (size_t a = bit; a < lifting->l; a = (a + 1) | bit) {
            for (size_t i = 0; i < n && !twr_stopped(lifting->worker); i++) {
                twr_add_product(window, lifted(lifting, ascent, a, i),
                                lifted(lifting, ascent, a - bit, i), TWR_ALL_ORDERS);
                twr_advance(lifting->worker, 0);
            }
        }
        twr_set_product(window, power, power, TWR_ALL_ORDERS);
    }
    twr_multiply_family(lifting, ascent->to, ascent->to, 0, lifting->coordinates.over_pi);
    for (size_t i = 0; i < n && ascent->is_dual; i++) /* the dual of 1 is y^(l-1) + 1 */
        twr_laurent_add(window, twr_member(ascent->to, i), twr_member(ascent->from, i));
}

void twr_lift_family(twr_lifting_t *lifting, twr_ascent_t ascent)
{
    const size_t n = lifting->scaled.n = ascent.from->n;
    lifting->scaled.unit = ascent.from->unit;
    twr_multiply_family(lifting, &lifting->scaled, ascent.from, 0,
                        twr_series_of_pi(lifting, ascent.floor));
    twr_tabulate(lifting, &lifting->other, &lifting->scaled, (2 * lifting->l + 2) * n,
                 twr_least_precision(lifting));
    if (twr_stopped(lifting->worker))
        return;
    if (ascent.step != NULL) {
        twr_list_by_residue(ascent.step->lifts.inputs, lifting,
                            &lifting->floors[ascent.floor].theta, 0);
        for (size_t i = 0; i < n; i++)
            ascent.step->lifts.tops[i] = twr_member_order(&lifting->window, &lifting->scaled, i);
    }
    for (size_t weight = 0; weight < lifting->window.period; weight++) {
        uint32_t rows[TWR_GROUP] = {0};
        size_t count = 0;
        for (size_t i = 0; i < n; i++) {
            rows[count] = (uint32_t)i;
            count += twr_member(ascent.from, i)->weight == weight;
            if (count == TWR_GROUP || (i + 1 == n && count > 0)) {
                lift_group(lifting, &ascent, rows, count);
                count = 0;
            }
        }
    }
    if (ascent.to != NULL && !twr_stopped(lifting->worker))
        finish_lifts(lifting, &ascent);
}
