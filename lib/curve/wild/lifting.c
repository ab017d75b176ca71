#include "curve/wild/lifting.h"

#include "curve/wild/orders.h"
#include "curve/wild/zeta.h"

enum {
    MOST_FLOORS = TOWERRR_MAX_BASIS_LEVEL,
    GROUP = 32,   /* the rows that go through a table together */
    ROW_WORK = 3, /* of lifting a row, where its part of a table is 1 */
    TOP_WORK = 4 + 2 * ROW_WORK
};

/* The families of one floor. doc/lifting.md calls the ideals I(t, r). */
typedef struct {
    twr_family_t ring, theta;
    twr_family_t dual; /* of Theta; or from the floor of its r on, of the top floor's ideal */
    twr_family_t ideals[MOST_FLOORS / 2];
} floor_t;

typedef struct {
    twr_worker_t *worker;
    size_t l;
    int last;     /* the floor below the top */
    size_t scale; /* the pole order of x_0 there */
    twr_window_t window;
    twr_coordinates_t coordinates;
    floor_t *floors;
    twr_table_t theta, other;
    twr_family_t scaled; /* pi times the family in hand */
    twr_matrix_t phi;    /* pi phi_d, by d and member of the group */
    twr_matrix_t spare;  /* a group */
    uint32_t *rows;      /* by the residue of a pole order */
    uint64_t *taken;
    twr_layout_t layout;
} lifting_t;

/*
 * How far below its pole order a series must be right. A product of two remainders has twice the
 * order of pi, and must reach the order 0. For zeta it must reach twice as far, and so must all
 * that leads to a higher floor.
 */
static size_t least_precision(const lifting_t *lifting)
{
    return (2 * lifting->l + 4) * lifting->scale;
}

static size_t theta_precision(const lifting_t *lifting, int floor)
{
    return (floor < lifting->last ? 2 : 1) * least_precision(lifting);
}

/* The r of the last ideal that a floor has. Its first is that of (floor - 1) / 2. */
static int last_ideal(const lifting_t *lifting, int floor)
{
    return floor < lifting->last / 2 ? floor : lifting->last / 2;
}

static twr_family_t reserve_family(lifting_t *lifting, size_t n)
{
    return (twr_family_t){n, lifting->scale / n,
                          twr_reserve_laurents(&lifting->layout, &lifting->window, n)};
}

static void reserve_table(twr_table_t *table, lifting_t *lifting, size_t bytes)
{
    table->entries = twr_reserve(&lifting->layout, (2 * lifting->l + 2) * lifting->scale + 1,
                                 sizeof *table->entries);
    table->memory = twr_reserve(&lifting->layout, bytes + TWR_MAX_LANES, 1);
}

static void lay_out(lifting_t *lifting, const tower_t *tower, int floors)
{
    const int m = twr_floor_levels(&tower->field);
    const size_t l = lifting->l = twr_power_of_two(m);
    twr_layout_t *const layout = &lifting->layout;
    twr_window_t *const window = &lifting->window;
    lifting->last = floors - 1;
    lifting->scale = twr_power_of_two(m * lifting->last);
    /* 1 / pi starts that much further down. */
    twr_lay_out_window(window, layout, &tower->field,
                       2 * least_precision(lifting) + (l + 4) * lifting->scale,
                       least_precision(lifting));
    twr_lay_out_coordinates(&lifting->coordinates, layout, window, m, lifting->last);
    lifting->floors = twr_reserve(layout, (size_t)floors, sizeof *lifting->floors);
    size_t theta_bytes = 0;
    for (int t = 0; t < floors; t++) {
        const size_t n = twr_power_of_two(m * t);
        floor_t floor = {.ring = reserve_family(lifting, n)};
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
                  twr_max(ring_count * twr_entry_bytes(window, 2 * least_precision(lifting)),
                          ((l + 2) * lifting->scale + 2) *
                              twr_entry_bytes(window, least_precision(lifting))));
    lifting->scaled = reserve_family(lifting, lifting->scale);
    lifting->phi = twr_reserve_laurents(layout, window, l * GROUP);
    lifting->spare = twr_reserve_laurents(layout, window, GROUP);
    lifting->rows = twr_reserve(layout, lifting->scale, sizeof *lifting->rows);
    lifting->taken = twr_reserve(layout, window->size, 1);
}

double twr_lifting_bytes(const tower_t *tower, int floors)
{
    lifting_t lifting = {0};
    lay_out(&lifting, tower, floors);
    return (double)lifting.layout.used;
}

static const twr_laurent_t *pi_of(const lifting_t *lifting, int floor)
{
    return twr_laurent_at(lifting->coordinates.pi, (size_t)floor);
}

static const twr_laurent_t *y_of(const lifting_t *lifting, int floor)
{
    return twr_laurent_at(lifting->coordinates.y, (size_t)floor);
}

/* Only the floor below the top counts as progress. */
static uint64_t work_of(const lifting_t *lifting, const twr_family_t *family, size_t work)
{
    return family->n == lifting->scale ? work : 0;
}

static void fill_table(lifting_t *lifting, twr_table_t *table, const twr_family_t *family,
                       size_t greatest, size_t precision)
{
    twr_fill_table(table, lifting->worker, &lifting->window, family, y_of(lifting, 0), greatest,
                   precision, work_of(lifting, family, 1));
}

/* Multiplies the rows from `first` on. */
static void multiply_family(lifting_t *lifting, const twr_family_t *to, const twr_family_t *from,
                            size_t first, const twr_laurent_t *factor)
{
    twr_prepare_factor(&lifting->window, factor);
    for (size_t row = first; row < from->n && !twr_stopped(lifting->worker); row++) {
        twr_set_product(&lifting->window, twr_member(to, row), twr_member(from, row),
                        TWR_ALL_ORDERS);
        twr_advance(lifting->worker, 0);
    }
}

static void list_by_residue(uint32_t *rows, const lifting_t *lifting, const twr_family_t *family,
                            size_t least)
{
    for (size_t row = 0; row < family->n; row++)
        rows[(twr_member_order(&lifting->window, family, row) - least) % family->n] = (uint32_t)row;
}

/* One family's way up from a floor. It goes to a step, to the next floor, or to both. */
typedef struct {
    int floor;
    const twr_family_t *from, *to;
    const twr_step_t *step;
    bool is_dual;
} ascent_t;

/* The row of the next floor for the lift of w_i y^a. */
static twr_laurent_t *lifted(const lifting_t *lifting, const ascent_t *ascent, size_t a, size_t i)
{
    return twr_member(ascent->to, (ascent->is_dual ? lifting->l - 1 - a : a) * ascent->from->n + i);
}

/* Finds pi phi_d for some rows of one weight, given those for the d before it. */
static void find_phi(lifting_t *lifting, const ascent_t *ascent, size_t d, const uint32_t *rows,
                     size_t count)
{
    twr_window_t *const window = &lifting->window;
    const twr_step_t *const step = ascent->step;
    const twr_matrix_t phi = twr_submatrix(lifting->phi, d * GROUP, 0);
    uint64_t *taken[GROUP];
    for (size_t i = 0; i < count; i++) {
        const twr_laurent_t *const w = twr_member(&lifting->scaled, rows[i]);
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
                            twr_laurent_at(lifting->phi, (d - b) * GROUP + i), 0);
        twr_advance(lifting->worker, 0);
    }
    if (d > 0)
        twr_reduce(window, &lifting->other, phi, count, NULL);
    twr_recognise(window, &lifting->theta, phi, lifting->spare, count, step != NULL ? taken : NULL);
    for (size_t i = 0; i < count && ascent->to != NULL; i++)
        twr_laurent_copy(window, lifted(lifting, ascent, d, rows[i]), twr_laurent_at(phi, i));
}

static void lift_group(lifting_t *lifting, const ascent_t *ascent, const uint32_t *rows,
                       size_t count)
{
    const twr_step_t *const step = ascent->step;
    for (size_t k = 0; k < (step != NULL ? step->width : lifting->l); k++)
        if (!twr_stopped(lifting->worker))
            find_phi(lifting, ascent, step != NULL ? step->exponents[k] : k, rows, count);
    twr_advance(lifting->worker, work_of(lifting, ascent->from, ROW_WORK * count));
}

/* The sum over b within a of phi_(a-b) y^b, for all a, takes the bits of b one at a time. */
static void finish_lifts(lifting_t *lifting, const ascent_t *ascent)
{
    twr_window_t *const window = &lifting->window;
    twr_laurent_t *const power = twr_laurent_at(lifting->spare, 0);
    const size_t n = ascent->from->n;
    twr_laurent_copy(window, power, y_of(lifting, ascent->floor + 1));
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
    multiply_family(lifting, ascent->to, ascent->to, 0, lifting->coordinates.over_pi);
    for (size_t i = 0; i < n && ascent->is_dual; i++) /* the dual of 1 is y^(l-1) + 1 */
        twr_laurent_add(window, twr_member(ascent->to, i), twr_member(ascent->from, i));
}

/* Leaves pi times the family in `scaled`, and its table in `other`. */
static void lift_family(lifting_t *lifting, ascent_t ascent)
{
    const size_t n = lifting->scaled.n = ascent.from->n;
    lifting->scaled.unit = ascent.from->unit;
    multiply_family(lifting, &lifting->scaled, ascent.from, 0, pi_of(lifting, ascent.floor));
    fill_table(lifting, &lifting->other, &lifting->scaled, (2 * lifting->l + 2) * n,
               least_precision(lifting));
    if (twr_stopped(lifting->worker))
        return;
    if (ascent.step != NULL) {
        list_by_residue(ascent.step->lifts.inputs, lifting, &lifting->floors[ascent.floor].theta,
                        0);
        for (size_t i = 0; i < n; i++)
            ascent.step->lifts.tops[i] = twr_member_order(&lifting->window, &lifting->scaled, i);
    }
    for (size_t weight = 0; weight < lifting->window.period; weight++) {
        uint32_t rows[GROUP];
        size_t count = 0;
        for (size_t i = 0; i < n; i++) {
            rows[count] = (uint32_t)i;
            count += twr_member(ascent.from, i)->weight == weight;
            if (count == GROUP || (i + 1 == n && count > 0)) {
                lift_group(lifting, &ascent, rows, count);
                count = 0;
            }
        }
    }
    if (ascent.to != NULL && !twr_stopped(lifting->worker))
        finish_lifts(lifting, &ascent);
}

/* Reads a function of a table's module, and gives the pole orders of its terms. It uses f up. */
static twr_cursor_t read_terms(const lifting_t *lifting, const twr_table_t *table, twr_laurent_t *f)
{
    const twr_window_t *const window = &lifting->window;
    memset(lifting->taken, 0, window->size);
    twr_reduce(window, table, twr_alone(f), 1, &lifting->taken);
    return (twr_cursor_t){lifting->taken, 0, table->greatest / window->period + 1, f->weight,
                          window->period};
}

/* The ideal I(r, r) is x_0 Theta, but with pi_r / pi_0 as its last row. The dual follows suit. */
static void start_ideal(lifting_t *lifting, int r, bool turns_dual)
{
    twr_window_t *const window = &lifting->window;
    const floor_t *const floor = &lifting->floors[r];
    const size_t last = floor->theta.n - 1;
    twr_laurent_t *const f = twr_laurent_at(lifting->spare, 0);
    multiply_family(lifting, &floor->ideals[r], &floor->theta, 0, y_of(lifting, 0));
    twr_laurent_invert(window, f, pi_of(lifting, 0));
    twr_laurent_multiply(window, f, f, pi_of(lifting, r));
    twr_laurent_copy(window, twr_member(&floor->ideals[r], last), f);
    if (!turns_dual)
        return;
    twr_laurent_t *const one = twr_member(&floor->dual, last);
    list_by_residue(lifting->rows, lifting, &floor->theta, 0);
    twr_cursor_t terms = read_terms(lifting, &lifting->theta, f);
    for (size_t order = 0; twr_next_term(&order, &terms) && order < last;)
        twr_laurent_add(window, twr_member(&floor->dual, lifting->rows[order]), one);
    twr_laurent_multiply(window, one, one, y_of(lifting, 0));
}

/* The dual head is the transpose of the matrix that gives pi_0 times the ideal from the ring. */
static void find_dual_head(lifting_t *lifting, const twr_bit_matrices_t *head)
{
    twr_window_t *const window = &lifting->window;
    const floor_t *const floor = &lifting->floors[lifting->last];
    const twr_family_t *const ideal = &floor->ideals[lifting->last / 2];
    const size_t n = head->n;
    twr_laurent_t *const f = twr_laurent_at(lifting->spare, 0);
    size_t greatest = 0;
    for (size_t j = 0; j < n; j++)
        greatest = twr_max(greatest, twr_member_order(window, ideal, j) + window->period * n);
    for (size_t i = 0; i < n; i++)
        head->tops[i] = greatest - twr_member_order(window, &floor->ring, i);
    list_by_residue(lifting->rows, lifting, &floor->ring, 0);
    twr_prepare_factor(window, pi_of(lifting, 0));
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
static void find_head(lifting_t *lifting, const twr_bit_matrices_t *head)
{
    twr_window_t *const window = &lifting->window;
    const twr_family_t *const ring = &lifting->floors[lifting->last].ring;
    twr_laurent_t *const f = twr_laurent_at(lifting->spare, 0);
    list_by_residue(head->inputs, lifting, &lifting->scaled, lifting->other.least);
    twr_laurent_multiply(window, f, pi_of(lifting, lifting->last), y_of(lifting, 0));
    twr_prepare_factor(window, f);
    for (size_t i = 0; i < head->n && !twr_stopped(lifting->worker); i++) {
        twr_set_product(window, f, twr_member(ring, i), 0);
        head->tops[i] = (size_t)twr_laurent_order(window, f) - lifting->other.least;
        twr_reduce(window, &lifting->other, twr_alone(f), 1,
                   (uint64_t *[]){twr_bits_of_row(head, 0, i)});
        twr_advance(lifting->worker, 0);
    }
}

static void reach_top(lifting_t *lifting, const twr_step_t sides[2])
{
    const int last = lifting->last;
    const floor_t *const floor = &lifting->floors[last];
    const twr_step_t *const primal = &sides[sides[0].is_dual];
    const twr_step_t *const dual = &sides[sides[1].is_dual];
    const bool has_head = primal->head.count > 0;
    if (has_head)
        find_dual_head(lifting, &dual->head);
    lift_family(lifting, (ascent_t){last, has_head ? &floor->ideals[last / 2] : &floor->theta, NULL,
                                    primal, false});
    if (has_head && !twr_stopped(lifting->worker))
        find_head(lifting, &primal->head);
    lift_family(lifting, (ascent_t){last, &floor->dual, NULL, dual, true});
}

static void reach_next_floor(lifting_t *lifting, int t, const twr_step_t *step)
{
    const floor_t *const floor = &lifting->floors[t];
    const floor_t *const next = floor + 1;
    lift_family(lifting, (ascent_t){t, &floor->theta, &next->theta, t > 0 ? step : NULL, false});
    lift_family(lifting, (ascent_t){t, &floor->dual, &next->dual, NULL, true});
    for (int r = t / 2; r <= last_ideal(lifting, t); r++)
        lift_family(lifting, (ascent_t){t, &floor->ideals[r], &next->ideals[r], NULL, false});
    for (size_t i = 0; i < floor->ring.n; i++)
        twr_laurent_copy(&lifting->window, twr_member(&next->ring, i), twr_member(&floor->ring, i));
    multiply_family(lifting, &next->ring, &next->ideals[t / 2], floor->ring.n, pi_of(lifting, 0));
}

static void clear_lifting(lifting_t *lifting)
{
    twr_layout_clear(&lifting->layout);
}

towerrr_status_t twr_lift(const twr_step_t *steps, twr_worker_t *worker, const tower_t *tower,
                          int floors, const char *stage)
{
    TWR_SCOPED(clear_lifting) lifting_t lifting = {.worker = worker};
    TWR_LAY_OUT(&lifting.layout, lay_out(&lifting, tower, floors), TWR_CHECKED, "the lifting");
    twr_progress_begin(worker->progress, stage, TOP_WORK * (double)lifting.scale);
    twr_find_coordinates(&lifting.coordinates, worker, &lifting.window);
    const twr_family_t ones[] = {lifting.floors->ring, lifting.floors->theta, lifting.floors->dual};
    for (size_t i = 0; i < 3; i++)
        twr_laurent_term(&lifting.window, twr_member(&ones[i], 0), 0);
    for (int t = 0; t < floors; t++) {
        const floor_t *const floor = &lifting.floors[t];
        const size_t n = floor->ring.n;
        TWR_TRY(twr_progress_status(worker->progress));
        fill_table(&lifting, &lifting.theta, &floor->theta, (lifting.l + 2) * n - 1,
                   theta_precision(&lifting, t));
        fill_table(&lifting, &lifting.other, &floor->ring, 2 * lifting.l * n,
                   2 * least_precision(&lifting));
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
