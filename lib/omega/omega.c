#include "omega/omega.h"

#include <string.h>

#include "support/integers.h"
#include "support/memory.h"

enum { MOST_POINTS = 8, STRETCH = 1024 };

typedef enum { TO_VALUES, TO_SUMS, TO_WEIGHTED_SUMS, DIRECTIONS } direction_t;

/*
 * For a root r of H, a polynomial g(x^4) over F_p has the value a + b z at the points over r, and
 * a + b conj(z) at those over conj(r). Term 4c + s of an orbit is coordinate c, a or b, of the part
 * of f that goes with x^s.
 */
struct twr_orbit {
    size_t first, size; /* its coordinates */
    twr_fq_t root;
    uint32_t points[MOST_POINTS];
    twr_multiplier_t maps[DIRECTIONS][MOST_POINTS][MOST_POINTS]; /* by output and input */
};

/* Writes the fourth roots of `root`, given one. */
static void list_points(uint32_t *points, const twr_omega_t *omega, twr_fq_t point, twr_fq_t i)
{
    for (size_t turn = 0; turn < 4; turn++, point = twr_fq_multiply(&omega->field, point, i))
        points[turn] = (uint32_t)twr_point_number(omega->split, point);
}

/* Counts the orbits of one size, and lists them if there is a list. */
static void find_orbits_of_size(twr_omega_t *omega, size_t size, size_t *coordinates)
{
    const twr_field_t *const field = &omega->field;
    twr_fq_t i = 0;
    (void)twr_fq_square_root(&i, field, twr_fq_negate(field, 1));
    for (size_t number = 0; number < omega->split->count; number++) {
        const twr_fq_t point = omega->split->points[number].value;
        const twr_fq_t root = twr_fq_power(field, point, 4);
        if ((twr_fq_b(root) == 0) != (size == 1))
            continue;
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
            orbit->root = root;
            orbit->first = *coordinates;
            orbit->size = size;
            memcpy(orbit->points, points, sizeof points);
        }
        *coordinates += size;
        omega->orbit_count++;
    }
}

static void find_orbits(twr_omega_t *omega)
{
    size_t coordinates = 0;
    omega->orbit_count = 0;
    find_orbits_of_size(omega, 2, &coordinates);
    find_orbits_of_size(omega, 1, &coordinates);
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
    for (size_t k = 0; k < 4 * orbit->size; k++)
        for (size_t term = 0; term < 4 * orbit->size; term++)
            orbit->maps[TO_VALUES][k][term] = orbit->maps[TO_SUMS][term][k] =
                twr_multiplier(field, term_at_point(omega, orbit, term, k));
}

static void weigh_orbit(const twr_omega_t *omega, twr_orbit_t *orbit)
{
    const twr_field_t *const field = &omega->field;
    for (size_t k = 0; k < 4 * orbit->size; k++)
        for (size_t term = 0; term < 4 * orbit->size; term++)
            orbit->maps[TO_WEIGHTED_SUMS][term][k] =
                twr_multiplier(field, twr_fq_multiply(field, omega->weights[orbit->points[k]],
                                                      term_at_point(omega, orbit, term, k)));
}

/* `area` has room for three polynomials, and is zero. */
static void find_weights(twr_omega_t *omega, twr_worker_t *worker, twr_fq_vector_t *area)
{
    const twr_field_t *const field = &omega->field;
    const size_t count = omega->split->count;
    for (size_t d = 1; d <= omega->degree; d++)
        twr_fq_set(field, area, 4 * d - 1,
                   twr_mod(field, 4 * d * twr_get(field, omega->deuring, d)));
    twr_evaluate(worker, omega,
                 &(twr_polynomials_t){
                     area, {twr_fq_at(field, area, count), twr_fq_at(field, area, 2 * count)}, 1},
                 count);
    omega->derivatives = memcpy(omega->weights + count, area, twr_fq_bytes(field, count));
    for (size_t i = 0; i < count && !twr_stopped(worker); i++)
        omega->weights[i] = twr_fq_invert(field, twr_fq_get(field, area, i));
    for (size_t i = 0; i < omega->orbit_count && !twr_stopped(worker); i++)
        weigh_orbit(omega, &omega->orbits[i]);
}

/* For three polynomials, the last with its spare memory. */
static size_t start_area_bytes(const twr_field_t *field)
{
    return 12 * (field->p - 1) * field->width + twr_omega_spare_bytes(field, 1);
}

static towerrr_status_t fill_omega(twr_omega_t *omega, twr_worker_t *worker)
{
    const twr_field_t *const field = &omega->field;
    const twr_split_t *const split = omega->split;
    const size_t degree = omega->degree;
    find_orbits(omega);
    omega->orbits = twr_work_array(worker, omega->orbit_count, sizeof *omega->orbits);
    omega->deuring = twr_work_array(worker, 3 * degree, field->width);
    omega->weights = twr_work_array(worker, 2 * split->count, sizeof *omega->weights);
    uint64_t *const area = twr_work_array(worker, start_area_bytes(field), 1);
    if (!twr_stopped(worker)) {
        twr_deuring_polynomial(area, field);
        for (size_t d = 0; d < 3 * degree; d++)
            twr_set(field, omega->deuring, d, d <= degree ? area[d] : 0);
        find_orbits(omega);
        twr_fq_t *const roots = omega->weights; /* until those are known */
        for (size_t i = 0; i < omega->orbit_count; i++) {
            tabulate_orbit(omega, &omega->orbits[i]);
            roots[i] = omega->orbits[i].root;
        }
        twr_root_matrices_init(&omega->matrices, worker, field, roots, omega->deuring);
    }
    if (!twr_stopped(worker))
        find_weights(omega, worker, memset(area, 0, start_area_bytes(field)));
    twr_release(area);
    return twr_progress_status(worker->progress);
}

towerrr_status_t twr_omega_new(twr_omega_t **omega, const tower_t *tower)
{
    const twr_split_t *split = NULL;
    TWR_TRY(twr_tower_split(&split, tower));
    twr_omega_t *const made = twr_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    *made = (twr_omega_t){.references = 1,
                          .field = twr_symbol_field(tower),
                          .split = split,
                          .degree = split->count / 4};
    twr_worker_t *worker = NULL;
    towerrr_status_t status = twr_tower_start_team(&worker, tower, 1, TWR_PRODUCT_SCRATCH);
    if (status == TOWERRR_OK)
        status = twr_team_finish(worker, fill_omega(made, worker));
    if (status == TOWERRR_OK)
        *omega = made;
    else
        twr_omega_free(made);
    return status;
}

twr_omega_t *twr_omega_retain(const twr_omega_t *omega)
{
    twr_omega_t *const shared = (twr_omega_t *)omega;
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

void twr_omega_free(twr_omega_t *omega)
{
    if (omega == NULL || atomic_fetch_sub(&omega->references, 1) != 1)
        return;
    twr_release(omega->orbits);
    twr_release(omega->matrices.memory);
    twr_release(omega->deuring);
    twr_release(omega->weights);
    twr_release(omega);
}

/* With the split set, and the search for it. Few roots of H lie in F_p. */
double twr_omega_bytes(const twr_field_t *field)
{
    const size_t degree = field->p / 2;
    const size_t orbits = twr_min(degree, degree * 9 / 16 + 32);
    return (double)(twr_root_matrices_bytes(field) + start_area_bytes(field) +
                    orbits * sizeof(twr_orbit_t) + 128 * field->p);
}

size_t twr_omega_spare_bytes(const twr_field_t *field, size_t count)
{
    return twr_root_spare_bytes(field, 8 * count);
}

/* Takes the areas as matrices over F_p in which a row is four rows of polynomials. */
static void multiply(twr_worker_t *worker, const twr_omega_t *omega, const twr_polynomials_t *f,
                     twr_fq_vector_t *out, const twr_factored_t *matrix, twr_fq_vector_t *in,
                     size_t depth)
{
    const size_t stride = 8 * f->count * omega->field.width;
    twr_factored_product(worker, &omega->field, matrix, twr_matrix(out, stride),
                         twr_matrix(in, stride), depth, 8 * f->count, twr_over_fp(f->spare[1]));
}

/* Between terms and points, for a stretch whose inputs stay in the cache for all outputs. */
static void combine_orbit(const twr_field_t *field, const twr_orbit_t *orbit,
                          const twr_polynomials_t *f, direction_t direction, size_t at)
{
    const size_t flip = direction == TO_WEIGHTED_SUMS ? 3 : 0;
    twr_fq_vector_t *terms[MOST_POINTS];
    twr_fq_vector_t *points[MOST_POINTS];
    twr_terms_t sum;
    const size_t count = sum.count = 4 * orbit->size;
    for (size_t i = 0; i < count; i++) {
        terms[i] = twr_fq_at(field, f->spare[0], (4 * orbit->first + (i ^ flip)) * f->count + at);
        points[i] = twr_fq_at(field, f->main, orbit->points[i] * f->count + at);
        sum.vectors[i] = direction == TO_VALUES ? terms[i] : points[i];
    }
    for (size_t out = 0; out < count; out++) {
        memcpy(sum.multipliers, orbit->maps[direction][out], sizeof orbit->maps[direction][out]);
        field->kernel->combine(field, direction == TO_VALUES ? points[out] : terms[out], false,
                               &sum, twr_min(STRETCH, f->count - at));
    }
}

static void combine_orbits(const twr_omega_t *omega, const twr_polynomials_t *f,
                           direction_t direction)
{
    for (size_t i = 0; i < omega->orbit_count; i++)
        for (size_t at = 0; at < f->count; at += STRETCH)
            combine_orbit(&omega->field, &omega->orbits[i], f, direction, at);
}

void twr_evaluate(twr_worker_t *worker, const twr_omega_t *omega, const twr_polynomials_t *f,
                  size_t terms)
{
    multiply(worker, omega, f, f->spare[0], &omega->matrices.powers, f->main,
             twr_max(twr_divide_up(terms, 4), 1));
    combine_orbits(omega, f, TO_VALUES);
}

/* The transpose of evaluation. With weights, the sum for x_0^l goes to row l ^ 3. */
static void sum_powers(twr_worker_t *worker, const twr_omega_t *omega, const twr_polynomials_t *f,
                       direction_t direction)
{
    combine_orbits(omega, f, direction);
    multiply(worker, omega, f, f->main, &omega->matrices.transposed, f->spare[0], omega->degree);
}

void twr_power_sums(twr_worker_t *worker, const twr_omega_t *omega, const twr_polynomials_t *f)
{
    sum_powers(worker, omega, f, TO_SUMS);
}

/* The weighted sums are the terms of f / h at infinity, so f is their product with a Hankel matrix.
 */
void twr_interpolate(twr_worker_t *worker, const twr_omega_t *omega, const twr_polynomials_t *f)
{
    const size_t width = omega->field.width;
    sum_powers(worker, omega, f, TO_WEIGHTED_SUMS);
    multiply(worker, omega, f, f->spare[0], &omega->matrices.hankel, f->main, omega->degree);
    memcpy(f->main, f->spare[0], 8 * omega->degree * f->count * width);
}
