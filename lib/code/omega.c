#include "code/omega.h"

#include <string.h>

#include "support/integers.h"
#include "support/memory.h"

enum { MOST_POWERS = 1 << 22, MOST_POINTS = 8 };

/*
 * For a root r of H, a polynomial g(x^4) over F_p has the value a + b z at the points over r, and
 * a + b conj(z) at those over conj(r). Term 4c + s of an orbit is coordinate c, a or b, of the part
 * of f that goes with x^s.
 */
struct twr_orbit {
    size_t first, size; /* its coordinates */
    twr_fq_t root;
    uint32_t leap[2][2]; /* multiplication by root^stretch, on coordinates */
    uint32_t points[MOST_POINTS];
    twr_multiplier_t to_values[MOST_POINTS][MOST_POINTS]; /* by point and term */
    twr_multiplier_t to_sums[MOST_POINTS][MOST_POINTS];   /* by term and point, weighted */
};

static size_t stretch_for(size_t degree)
{
    return twr_min(degree, MOST_POWERS / degree);
}

/* Writes the fourth roots of `root`, given one. */
static void list_points(uint32_t *points, const twr_omega_t *omega, twr_fq_t point, twr_fq_t i)
{
    for (size_t turn = 0; turn < 4; turn++, point = twr_fq_multiply(&omega->field, point, i))
        points[turn] = (uint32_t)twr_point_number(omega->split, point);
}

/* Counts the orbits, and lists them if there is a list. Each is found at its least point. */
static void find_orbits(twr_omega_t *omega)
{
    const twr_field_t *const field = &omega->field;
    twr_fq_t i = 0;
    (void)twr_fq_square_root(&i, field, twr_fq_negate(field, 1));
    omega->orbit_count = 0;
    for (size_t number = 0, first = 0; number < omega->split->count; number++) {
        const twr_fq_t point = omega->split->points[number].value;
        uint32_t points[MOST_POINTS];
        list_points(points, omega, point, i);
        list_points(points + 4, omega, twr_fq_conjugate(field, point), i);
        bool is_least = true;
        for (size_t k = 0; k < MOST_POINTS; k++)
            is_least = is_least && points[k] >= number;
        if (!is_least)
            continue;
        if (omega->orbits != NULL) {
            twr_orbit_t *const orbit = &omega->orbits[omega->orbit_count];
            orbit->root = twr_fq_power(field, point, 4);
            orbit->first = first;
            orbit->size = twr_fq_b(orbit->root) == 0 ? 1 : 2;
            memcpy(orbit->points, points, sizeof points);
            first += orbit->size;
        }
        omega->orbit_count++;
    }
}

static twr_fq_t term_at_point(const twr_omega_t *omega, const twr_orbit_t *orbit, size_t term,
                              size_t k)
{
    const twr_field_t *const field = &omega->field;
    const twr_fq_t z = twr_fq(field, 0, 1);
    const twr_fq_t power =
        twr_fq_power(field, omega->split->points[orbit->points[k]].value, (int64_t)(term % 4));
    return term < 4 ? power : twr_fq_multiply(field, power, k < 4 ? z : twr_fq_conjugate(field, z));
}

static void tabulate_orbit(const twr_omega_t *omega, twr_orbit_t *orbit)
{
    const twr_field_t *const field = &omega->field;
    twr_fq_t power = 1;
    for (size_t d = 0; d < omega->stretch;
         d++, power = twr_fq_multiply(field, power, orbit->root)) {
        twr_set(field, twr_row(omega->powers, orbit->first), d, twr_fq_a(power));
        if (orbit->size == 2)
            twr_set(field, twr_row(omega->powers, orbit->first + 1), d, twr_fq_b(power));
    }
    for (size_t c = 0; c < 2; c++, power = twr_fq_multiply(field, power, twr_fq(field, 0, 1))) {
        orbit->leap[0][c] = (uint32_t)twr_fq_a(power);
        orbit->leap[1][c] = (uint32_t)twr_fq_b(power);
    }
    for (size_t k = 0; k < 4 * orbit->size; k++)
        for (size_t term = 0; term < 4 * orbit->size; term++)
            orbit->to_values[k][term] = twr_multiplier(field, term_at_point(omega, orbit, term, k));
}

static void weigh_orbit(const twr_omega_t *omega, twr_orbit_t *orbit)
{
    const twr_field_t *const field = &omega->field;
    for (size_t k = 0; k < 4 * orbit->size; k++)
        for (size_t term = 0; term < 4 * orbit->size; term++)
            orbit->to_sums[term][k] =
                twr_multiplier(field, twr_fq_multiply(field, omega->weights[orbit->points[k]],
                                                      term_at_point(omega, orbit, term, k)));
}

/* `area` has room for three polynomials, and is zero. */
static void find_weights(twr_omega_t *omega, twr_worker_t *worker, char *area)
{
    const twr_field_t *const field = &omega->field;
    const size_t count = omega->split->count;
    const size_t bytes = 2 * count * field->width;
    for (size_t d = 1; d <= omega->degree; d++)
        twr_fq_set(field, area, 4 * d - 1,
                   twr_mod(field, 4 * d * twr_get(field, omega->deuring, d)));
    twr_evaluate(worker, omega, &(twr_polynomials_t){area, {area + bytes, area + 2 * bytes}, 1},
                 count);
    for (size_t i = 0; i < count && !twr_stopped(worker); i++)
        omega->weights[i] = twr_fq_invert(field, twr_fq_get(field, area, i));
    for (size_t i = 0; i < omega->orbit_count && !twr_stopped(worker); i++)
        weigh_orbit(omega, &omega->orbits[i]);
}

towerrr_status_t twr_omega_init(twr_omega_t *omega, twr_worker_t *worker, const twr_field_t *field,
                                const twr_split_t *split)
{
    const size_t degree = split->count / 4;
    const size_t stretch = stretch_for(degree);
    *omega = (twr_omega_t){.field = *field, .split = split, .degree = degree, .stretch = stretch};
    find_orbits(omega);
    const size_t strides[] = {twr_padded_stride(stretch * field->width),
                              twr_padded_stride(degree * field->width)};
    omega->orbits = twr_work_array(worker, omega->orbit_count, sizeof *omega->orbits);
    omega->powers = twr_matrix(twr_work_array(worker, degree, strides[0]), strides[0]);
    omega->transposed = twr_matrix(twr_work_array(worker, stretch, strides[1]), strides[1]);
    omega->deuring = twr_work_array(worker, 2 * degree + 1, field->width);
    omega->weights = twr_work_array(worker, split->count, sizeof *omega->weights);
    const size_t area_bytes = 6 * split->count * field->width;
    uint64_t *const area = twr_work_array(worker, area_bytes, 1);
    if (!twr_stopped(worker)) {
        twr_deuring_polynomial(area, field);
        for (size_t d = 0; d <= 2 * degree; d++)
            twr_set(field, omega->deuring, d, d <= degree ? area[d] : 0);
        find_orbits(omega);
        for (size_t i = 0; i < omega->orbit_count; i++)
            tabulate_orbit(omega, &omega->orbits[i]);
        twr_transpose(omega->transposed, omega->powers, degree, stretch, field->width);
        find_weights(omega, worker, memset(area, 0, area_bytes));
    }
    twr_release(area);
    return twr_progress_status(worker->progress);
}

void twr_omega_clear(twr_omega_t *omega)
{
    twr_release(omega->orbits);
    twr_release(omega->powers.data);
    twr_release(omega->transposed.data);
    twr_release(omega->deuring);
    twr_release(omega->weights);
}

/* With the split set, and the search for it. Few roots of H lie in F_p. */
double twr_omega_bytes(const twr_field_t *field)
{
    const size_t degree = field->p / 2;
    const size_t orbits = twr_min(degree, degree * 9 / 16 + 32);
    return 2.0 * (double)(degree + 128) * (double)(stretch_for(degree) * field->width + 128) +
           (double)(orbits * sizeof(twr_orbit_t) + 128 * field->p);
}

/* Multiplies each orbit's coordinates by root^stretch, or by the transpose of that. */
static void leap(const twr_omega_t *omega, twr_matrix_t to, twr_matrix_t from, size_t columns,
                 bool transposed)
{
    const twr_field_t *const field = &omega->field;
    for (const twr_orbit_t *orbit = omega->orbits; orbit < omega->orbits + omega->orbit_count;
         orbit++) {
        for (size_t c = 0; c < orbit->size; c++) {
            char *const out = twr_row(to, orbit->first + c);
            field->kernel->scale(field, out, twr_row(from, orbit->first + c), orbit->leap[c][c],
                                 columns);
            if (orbit->size == 2)
                field->kernel->add_scaled(
                    field, out, twr_row(from, orbit->first + 1 - c),
                    transposed ? orbit->leap[1 - c][c] : orbit->leap[c][1 - c], columns);
        }
    }
}

/* The areas as matrices over F_p in which a row is four rows of polynomials. */
static twr_matrix_t by_fours(const twr_omega_t *omega, const twr_polynomials_t *f, char *area)
{
    return twr_matrix(area, 8 * f->count * omega->field.width);
}

void twr_evaluate(twr_worker_t *worker, const twr_omega_t *omega, const twr_polynomials_t *f,
                  size_t terms)
{
    const twr_field_t *const field = &omega->field;
    const size_t powers = twr_max(twr_divide_up(terms, 4), 1);
    const size_t stretches = twr_divide_up(powers, omega->stretch);
    for (size_t i = stretches; i-- > 0;) {
        const twr_product_t product = {
            .c = by_fours(omega, f, f->spare[i % 2]),
            .a = omega->powers,
            .b = twr_submatrix(by_fours(omega, f, f->main), i * omega->stretch, 0),
            .rows = omega->degree,
            .columns = 8 * f->count,
            .depth = twr_min(omega->stretch, powers - i * omega->stretch),
            .accumulate = i + 1 < stretches};
        if (product.accumulate)
            leap(omega, product.c, by_fours(omega, f, f->spare[1 - i % 2]), product.columns, false);
        twr_matrix_product(worker, field, &product);
    }
    const size_t stride = 2 * f->count * field->width;
    twr_terms_t sum;
    for (const twr_orbit_t *orbit = omega->orbits; orbit < omega->orbits + omega->orbit_count;
         orbit++) {
        sum.count = 4 * orbit->size;
        for (size_t term = 0; term < sum.count; term++)
            sum.vectors[term] = f->spare[0] + (4 * orbit->first + term) * stride;
        for (size_t k = 0; k < sum.count; k++) {
            memcpy(sum.multipliers, orbit->to_values[k], sizeof orbit->to_values[k]);
            field->kernel->combine(field, f->main + orbit->points[k] * stride, false, &sum,
                                   f->count);
        }
    }
}

/* The transpose of evaluation, with weights. The sum for x_0^l goes to row l ^ flip. */
static void sum_powers(twr_worker_t *worker, const twr_omega_t *omega, const twr_polynomials_t *f,
                       size_t flip)
{
    const twr_field_t *const field = &omega->field;
    const size_t stride = 2 * f->count * field->width;
    twr_terms_t sum;
    for (const twr_orbit_t *orbit = omega->orbits; orbit < omega->orbits + omega->orbit_count;
         orbit++) {
        sum.count = 4 * orbit->size;
        for (size_t k = 0; k < sum.count; k++)
            sum.vectors[k] = f->main + orbit->points[k] * stride;
        for (size_t term = 0; term < sum.count; term++) {
            memcpy(sum.multipliers, orbit->to_sums[term], sizeof orbit->to_sums[term]);
            field->kernel->combine(field, f->spare[0] + (4 * orbit->first + (term ^ flip)) * stride,
                                   false, &sum, f->count);
        }
    }
    for (size_t i = 0; i * omega->stretch < omega->degree; i++) {
        const twr_product_t product = {
            .c = twr_submatrix(by_fours(omega, f, f->main), i * omega->stretch, 0),
            .a = omega->transposed,
            .b = by_fours(omega, f, f->spare[i % 2]),
            .rows = twr_min(omega->stretch, omega->degree - i * omega->stretch),
            .columns = 8 * f->count,
            .depth = omega->degree};
        if (i > 0)
            leap(omega, product.b, by_fours(omega, f, f->spare[1 - i % 2]), product.columns, true);
        twr_matrix_product(worker, field, &product);
    }
}

void twr_power_sums(twr_worker_t *worker, const twr_omega_t *omega, const twr_polynomials_t *f)
{
    sum_powers(worker, omega, f, 0);
}

/* The power sums are the terms of f / h at infinity, so f is their product with a Hankel matrix. */
void twr_interpolate(twr_worker_t *worker, const twr_omega_t *omega, const twr_polynomials_t *f)
{
    const size_t width = omega->field.width;
    sum_powers(worker, omega, f, 3);
    twr_matrix_product(worker, &omega->field,
                       &(twr_product_t){.c = by_fours(omega, f, f->spare[0]),
                                        .a = twr_matrix(omega->deuring + width, width),
                                        .b = by_fours(omega, f, f->main),
                                        .rows = omega->degree,
                                        .columns = 8 * f->count,
                                        .depth = omega->degree});
    memcpy(f->main, f->spare[0], 8 * omega->degree * f->count * width);
}
