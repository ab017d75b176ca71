#include "curve/wild/lifting.h"

#include "curve/wild/ascent.h"
#include "curve/wild/orders.h"

/* For each row below the top: its part of four tables, and two lifts. */
enum { TOP_WORK = 4 + 2 * TWR_LIFT_WORK };

static size_t theta_precision(const twr_lifting_t *lifting, int floor)
{
    return (floor < lifting->last ? 2 : 1) * twr_least_precision(lifting);
}

/* The r of the last ideal that a floor has. Its first is that of (floor - 1) / 2. */
static int last_ideal(const twr_lifting_t *lifting, int floor)
{
    return floor < lifting->last / 2 ? floor : lifting->last / 2;
}

static twr_family_t reserve_family(twr_lifting_t *lifting, size_t n)
{
    return (twr_family_t){n, lifting->scale / n,
                          twr_reserve_laurents(&lifting->layout, &lifting->window, n)};
}

static void reserve_table(twr_table_t *table, twr_lifting_t *lifting, size_t bytes)
{
    table->entries = twr_reserve(&lifting->layout, (2 * lifting->l + 2) * lifting->scale + 1,
                                 sizeof *table->entries);
    table->memory = twr_reserve(&lifting->layout, bytes + TWR_MAX_LANES, 1);
}

static void lay_out(twr_lifting_t *lifting, const tower_t *tower, int floors)
{
    const int m = twr_floor_levels(&tower->field);
    const size_t l = lifting->l = twr_power_of_two(m);
    twr_layout_t *const layout = &lifting->layout;
    twr_window_t *const window = &lifting->window;
    lifting->last = floors - 1;
    lifting->scale = twr_power_of_two(m * lifting->last);
    /* 1 / pi starts that much further down. */
    twr_lay_out_window(window, layout, &tower->field,
                       2 * twr_least_precision(lifting) + (l + 4) * lifting->scale,
                       twr_least_precision(lifting));
    twr_lay_out_coordinates(&lifting->coordinates, layout, window, m, lifting->last);
    lifting->floors = twr_reserve(layout, (size_t)floors, sizeof *lifting->floors);
    size_t theta_bytes = 0;
    for (int t = 0; t < floors; t++) {
        const size_t n = twr_power_of_two(m * t);
        twr_families_t floor = {.ring = reserve_family(lifting, n)};
        floor.theta = reserve_family(lifting, n);
        floor.dual = reserve_family(lifting, n);
        for (int r = (t - 1) / 2; r <= last_ideal(lifting, t); r++)
            floor.ideals[r] = reserve_family(lifting, n);
        if (lifting->floors != NULL)
            lifting->floors[t] = floor;
        theta_bytes = twr_max(theta_bytes,
                              (l + 2) * n * twr_entry_bytes(window, theta_precision(lifting, t)));
    }
    const size_t ring_count =
        2 * l * lifting->scale + 1 - (size_t)twr_wild_genus(tower, m * lifting->last);
    reserve_table(&lifting->theta, lifting, theta_bytes);
    reserve_table(&lifting->other, lifting,
                  twr_max(ring_count * twr_entry_bytes(window, 2 * twr_least_precision(lifting)),
                          ((l + 2) * lifting->scale + 2) *
                              twr_entry_bytes(window, twr_least_precision(lifting))));
    lifting->scaled = reserve_family(lifting, lifting->scale);
    lifting->phi = twr_reserve_laurents(layout, window, l * TWR_GROUP);
    lifting->spare = twr_reserve_laurents(layout, window, TWR_GROUP);
    lifting->rows = twr_reserve(layout, lifting->scale, sizeof *lifting->rows);
    lifting->taken = twr_reserve(layout, window->size, 1);
}

double twr_lifting_bytes(const tower_t *tower, int floors)
{
    twr_lifting_t lifting = {0};
    lay_out(&lifting, tower, floors);
    return (double)lifting.layout.used;
}

/* Reads a function of a table's module, and gives the pole orders of its terms. It uses f up. */
static twr_cursor_t read_terms(const twr_lifting_t *lifting, const twr_table_t *table,
                               twr_bit_series_t *f)
{
    const twr_window_t *const window = &lifting->window;
    memset(lifting->taken, 0, window->size);
    twr_reduce(window, table, twr_alone(f), 1, &lifting->taken);
    return (twr_cursor_t){lifting->taken, 0, table->greatest / window->period + 1, f->weight,
                          window->period};
}

/* The ideal I(r, r) is x_0 Theta, but with pi_r / pi_0 as its last row. The dual follows suit. */
static void start_ideal(twr_lifting_t *lifting, int r, bool turns_dual)
{
    twr_window_t *const window = &lifting->window;
    const twr_families_t *const floor = &lifting->floors[r];
    const size_t last = floor->theta.n - 1;
    twr_bit_series_t *const f = twr_laurent_at(lifting->spare, 0);
    twr_multiply_family(lifting, &floor->ideals[r], &floor->theta, 0, twr_series_of_y(lifting, 0));
    twr_laurent_invert(window, f, twr_series_of_pi(lifting, 0));
    twr_laurent_multiply(window, f, f, twr_series_of_pi(lifting, r));
    twr_laurent_copy(window, twr_member(&floor->ideals[r], last), f);
    if (!turns_dual)
        return;
    twr_bit_series_t *const one = twr_member(&floor->dual, last);
    twr_list_by_residue(lifting->rows, lifting, &floor->theta, 0);
    twr_cursor_t terms = read_terms(lifting, &lifting->theta, f);
    for (size_t order = 0; twr_next_term(&order, &terms) && order < last;)
        twr_laurent_add(window, twr_member(&floor->dual, lifting->rows[order]), one);
    twr_laurent_multiply(window, one, one, twr_series_of_y(lifting, 0));
}

/* The dual head is the transpose of the matrix that gives pi_0 times the ideal from the ring. */
static void find_dual_head(twr_lifting_t *lifting, const twr_bit_matrices_t *head)
{
    twr_window_t *const window = &lifting->window;
    const twr_families_t *const floor = &lifting->floors[lifting->last];
    const twr_family_t *const ideal = &floor->ideals[lifting->last / 2];
    const size_t n = head->n;
    twr_bit_series_t *const f = twr_laurent_at(lifting->spare, 0);
    size_t greatest = 0;
    for (size_t j = 0; j < n; j++)
        greatest = twr_max(greatest, twr_member_order(window, ideal, j) + window->period * n);
    for (size_t i = 0; i < n; i++)
        head->tops[i] = greatest - twr_member_order(window, &floor->ring, i);
    twr_list_by_residue(lifting->rows, lifting, &floor->ring, 0);
    twr_prepare_factor(window, twr_series_of_pi(lifting, 0));
    for (size_t j = 0; j < n && !twr_stopped(lifting->worker); j++) {
        twr_set_product(window, f, twr_member(ideal, j), 0);
        const size_t input = greatest - (size_t)twr_laurent_order(window, f);
        head->inputs[input] = (uint32_t)j;
        twr_cursor_t terms = read_terms(lifting, &lifting->other, f);
        for (size_t order = 0; twr_next_term(&order, &terms);) {
            const size_t i = lifting->rows[order % n];
            const size_t bit = (order + head->tops[i] - greatest + input) / head->period;
            twr_bits_of_row(head, 0, i)[bit / 64] |= UINT64_C(1) << bit % 64;
        }
        twr_advance(lifting->worker, 0);
    }
}

/* The head gives x_0 times the ring from the ideal, which has just been lifted. */
static void find_head(twr_lifting_t *lifting, const twr_bit_matrices_t *head)
{
    twr_window_t *const window = &lifting->window;
    const twr_family_t *const ring = &lifting->floors[lifting->last].ring;
    twr_bit_series_t *const f = twr_laurent_at(lifting->spare, 0);
    twr_list_by_residue(head->inputs, lifting, &lifting->scaled, lifting->other.least);
    twr_laurent_multiply(window, f, twr_series_of_pi(lifting, lifting->last),
                         twr_series_of_y(lifting, 0));
    twr_prepare_factor(window, f);
    for (size_t i = 0; i < head->n && !twr_stopped(lifting->worker); i++) {
        twr_set_product(window, f, twr_member(ring, i), 0);
        head->tops[i] = (size_t)twr_laurent_order(window, f) - lifting->other.least;
        twr_reduce(window, &lifting->other, twr_alone(f), 1,
                   (uint64_t *[]){twr_bits_of_row(head, 0, i)});
        twr_advance(lifting->worker, 0);
    }
}

static void reach_top(twr_lifting_t *lifting, const twr_step_t sides[2])
{
    const int last = lifting->last;
    const twr_families_t *const floor = &lifting->floors[last];
    const twr_step_t *const primal = &sides[sides[0].is_dual];
    const twr_step_t *const dual = &sides[sides[1].is_dual];
    const bool has_head = primal->head.count > 0;
    if (has_head)
        find_dual_head(lifting, &dual->head);
    twr_lift_family(lifting,
                    (twr_ascent_t){last, has_head ? &floor->ideals[last / 2] : &floor->theta, NULL,
                                   primal, false});
    if (has_head && !twr_stopped(lifting->worker))
        find_head(lifting, &primal->head);
    twr_lift_family(lifting, (twr_ascent_t){last, &floor->dual, NULL, dual, true});
}

static void reach_next_floor(twr_lifting_t *lifting, int t, const twr_step_t *step)
{
    const twr_families_t *const floor = &lifting->floors[t];
    const twr_families_t *const next = floor + 1;
    twr_lift_family(lifting,
                    (twr_ascent_t){t, &floor->theta, &next->theta, t > 0 ? step : NULL, false});
    twr_lift_family(lifting, (twr_ascent_t){t, &floor->dual, &next->dual, NULL, true});
    for (int r = t / 2; r <= last_ideal(lifting, t); r++)
        twr_lift_family(lifting,
                        (twr_ascent_t){t, &floor->ideals[r], &next->ideals[r], NULL, false});
    for (size_t i = 0; i < floor->ring.n; i++)
        twr_laurent_copy(&lifting->window, twr_member(&next->ring, i), twr_member(&floor->ring, i));
    twr_multiply_family(lifting, &next->ring, &next->ideals[t / 2], floor->ring.n,
                        twr_series_of_pi(lifting, 0));
}

static void clear_lifting(twr_lifting_t *lifting)
{
    twr_layout_clear(&lifting->layout);
}

towerrr_status_t twr_lift(const twr_step_t *steps, twr_worker_t *worker, const tower_t *tower,
                          int floors, const char *stage)
{
    TWR_SCOPED(clear_lifting) twr_lifting_t lifting = {.worker = worker};
    TWR_LAY_OUT(&lifting.layout, lay_out(&lifting, tower, floors), TWR_CHECKED, "the lifting");
    twr_progress_begin(worker->progress, stage, TOP_WORK * (double)lifting.scale);
    twr_find_coordinates(&lifting.coordinates, worker, &lifting.window);
    const twr_family_t ones[] = {lifting.floors->ring, lifting.floors->theta, lifting.floors->dual};
    for (size_t i = 0; i < 3; i++)
        twr_laurent_term(&lifting.window, twr_member(&ones[i], 0), 0);
    for (int t = 0; t < floors; t++) {
        const twr_families_t *const floor = &lifting.floors[t];
        const size_t n = floor->ring.n;
        TWR_TRY(twr_progress_status(worker->progress));
        twr_tabulate(&lifting, &lifting.theta, &floor->theta, (lifting.l + 2) * n - 1,
                     theta_precision(&lifting, t));
        twr_tabulate(&lifting, &lifting.other, &floor->ring, 2 * lifting.l * n,
                     2 * twr_least_precision(&lifting));
        if (t == last_ideal(&lifting, t))
            start_ideal(&lifting, t, t == lifting.last / 2 && steps[floors].head.count > 0);
        twr_find_zeta(&lifting.coordinates, worker, &lifting.window, &lifting.other, t);
        TWR_TRY(twr_progress_status(worker->progress));
        if (t < lifting.last)
            reach_next_floor(&lifting, t, &steps[t]);
        else
            reach_top(&lifting, &steps[t]);
    }
    return twr_progress_status(worker->progress);
}
