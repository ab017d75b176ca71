#include "curve/wild/zeta.h"

void twr_lay_out_coordinates(twr_coordinates_t *coordinates, twr_layout_t *layout,
                             const twr_window_t *window, int levels, int last)
{
    *coordinates = (twr_coordinates_t){.levels = levels, .last = last};
    coordinates->y = twr_reserve_laurents(layout, window, (size_t)last + 1);
    coordinates->pi = twr_reserve_laurents(layout, window, (size_t)last + 1);
    coordinates->epsilon = twr_reserve_laurents(layout, window, twr_power_of_two(levels));
    coordinates->over_pi = twr_reserve_laurent(layout, window);
    for (size_t i = 0; i < 4; i++)
        coordinates->spare[i] = twr_reserve_laurent(layout, window);
}

static twr_bit_series_t *at(twr_matrix_t list, int index)
{
    return twr_laurent_at(list, (size_t)index);
}

static void square(twr_window_t *window, twr_bit_series_t *f, int times)
{
    for (int i = 0; i < times; i++)
        twr_laurent_multiply(window, f, f, f);
}

/* With v = 1 / y_(t-1), the equation of floor t is v + v^l = 1 / Tr(y_t). */
void twr_find_coordinates(const twr_coordinates_t *coordinates, twr_worker_t *worker,
                          twr_window_t *window)
{
    twr_bit_series_t *const power = coordinates->spare[0];
    twr_bit_series_t *const sum = coordinates->spare[1];
    twr_laurent_term(window, at(coordinates->y, coordinates->last), 1);
    for (int t = coordinates->last; t >= 0 && !twr_stopped(worker); t--) {
        const twr_bit_series_t *const y = at(coordinates->y, t);
        twr_bit_series_t *const factor = at(coordinates->pi, t);
        twr_laurent_copy(window, power, y);
        twr_laurent_copy(window, factor, y);
        for (int s = 1; s < coordinates->levels; s++) {
            square(window, power, 1);
            twr_laurent_multiply(window, factor, factor, power);
        }
        twr_laurent_term(window, sum, 0);
        twr_laurent_add(window, factor, sum);
        if (t == 0)
            break;
        twr_laurent_multiply(window, power, factor, y);
        twr_laurent_invert(window, power, power);
        twr_laurent_zero(window, sum, power->weight);
        for (; !twr_laurent_is_zero(window, power); square(window, power, coordinates->levels))
            twr_laurent_add(window, sum, power);
        twr_laurent_invert(window, at(coordinates->y, t - 1), sum);
        twr_advance(worker, 0);
    }
    for (int t = 1; t <= coordinates->last && !twr_stopped(worker); t++)
        twr_laurent_multiply(window, at(coordinates->pi, t), at(coordinates->pi, t),
                             at(coordinates->pi, t - 1));
}

typedef struct {
    const twr_coordinates_t *coordinates;
    twr_worker_t *worker;
    twr_window_t *window;
    const twr_table_t *ring;
} job_t;

/* f becomes f g modulo the ring. */
static void multiply_and_reduce(const job_t *job, twr_bit_series_t *f, const twr_bit_series_t *g)
{
    twr_laurent_multiply(job->window, f, f, g);
    twr_reduce(job->window, job->ring, twr_alone(f), 1, NULL);
    twr_advance(job->worker, 0);
}

/* Regains the precision that products have cost f, given a denominator that brings it into the
 * ring. */
static void refresh(const job_t *job, twr_bit_series_t *f, const twr_bit_series_t *denominator,
                    const twr_bit_series_t *inverse)
{
    twr_laurent_multiply(job->window, f, f, denominator);
    twr_recognise(job->window, job->ring, twr_alone(f), twr_alone(job->coordinates->spare[0]), 1,
                  NULL);
    twr_laurent_multiply(job->window, f, f, inverse);
}

/*
 * At S_t, y_k has the same pole as y_t^2 / y_j, for j = 2t - k. A high power h of pi_(t-1) y_t is
 * y_t^2 there, and 0 at the other poles of 1 / y_j. So this adds h / y_j to zeta. Squaring keeps h
 * small as h / d modulo the ring, for d = pi_(j-1) y_j.
 */
static void add_pole(const job_t *job, twr_bit_series_t *zeta, int k, int t)
{
    const twr_coordinates_t *const coordinates = job->coordinates;
    twr_window_t *const window = job->window;
    twr_bit_series_t *const d = coordinates->spare[1];
    twr_bit_series_t *const over_d = coordinates->spare[2];
    twr_bit_series_t *const f = coordinates->spare[3];
    const int j = 2 * t - k;
    twr_laurent_copy(window, d, at(coordinates->y, j));
    if (j > 0)
        twr_laurent_multiply(window, d, d, at(coordinates->pi, j - 1));
    twr_laurent_invert(window, over_d, d);
    twr_laurent_multiply(window, f, at(coordinates->pi, t - 1), at(coordinates->y, t));
    multiply_and_reduce(job, f, over_d);
    for (int i = 0; i <= coordinates->levels * t && !twr_stopped(job->worker); i++) {
        multiply_and_reduce(job, f, f);
        multiply_and_reduce(job, f, d);
    }
    refresh(job, f, d, over_d);
    if (j > 0)
        multiply_and_reduce(job, f, at(coordinates->pi, j - 1));
    twr_laurent_add(window, zeta, f);
}

/* doc/internals/lifting.md derives the rule for epsilon_a. */
void twr_find_zeta(const twr_coordinates_t *coordinates, twr_worker_t *worker, twr_window_t *window,
                   const twr_table_t *ring, int floor)
{
    const job_t job = {coordinates, worker, window, ring};
    const twr_bit_series_t *const pi = at(coordinates->pi, floor);
    const twr_matrix_t epsilon = coordinates->epsilon;
    twr_laurent_invert(window, coordinates->over_pi, pi);
    for (int a = 1, high = 1; a < 1 << coordinates->levels && !twr_stopped(worker); a++) {
        twr_bit_series_t *const f = at(epsilon, a);
        twr_laurent_zero(window, f, (size_t)a);
        high = a == 2 * high ? a : high;
        if (floor == 0)
            continue;
        for (int t = floor / 2 + 1; t <= floor && a == 1 && !twr_stopped(worker); t++)
            add_pole(&job, f, floor + 1, t);
        if (a == high && a > 1)
            twr_laurent_multiply(window, f, at(epsilon, a / 2), at(epsilon, a / 2));
        for (int b = a - high; b > 0; b = (b - 1) & (a - high)) {
            twr_prepare_factor(window, at(epsilon, b));
            twr_add_product(window, f, at(epsilon, a - b), TWR_ALL_ORDERS);
        }
        twr_reduce(window, ring, twr_alone(f), 1, NULL);
        refresh(&job, f, pi, coordinates->over_pi);
        twr_advance(worker, 0);
    }
}
