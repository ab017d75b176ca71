#include "curve/tame/transform/omega.h"

#include <string.h>

/* An orbit has at most eight points. To measure the stretch, run the benchmark's `batches`. */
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
    twr_scalar_t maps[DIRECTIONS][MOST_POINTS][MOST_POINTS]; /* by output and input */
};

/* Writes the fourth roots of `root`, given one. */
static void list_points(uint32_t *points, const twr_tame_omega_t *tame, twr_fq_t point, twr_fq_t i)
{
    for (size_t turn = 0; turn < 4; turn++, point = twr_pair_multiply(&tame->omega.field, point, i))
        points[turn] = (uint32_t)twr_point_number(tame->omega.split, point);
}

/* Counts the orbits of one size, and lists them if there is a list. */
static void find_orbits_of_size(twr_tame_omega_t *tame, size_t size, size_t *coordinates)
{
    const twr_field_t *const field = &tame->omega.field;
    twr_fq_t i = 0;
    (void)twr_fq_square_root(&i, field, twr_pair_negate(field, 1));
    for (size_t number = 0; number < tame->omega.split->count; number++) {
        const twr_fq_t point = tame->omega.split->points[number].value;
        const twr_fq_t root = twr_fq_power(field, point, 4);
        if ((twr_fq_b(field, root) == 0) != (size == 1))
            continue;
        uint32_t points[MOST_POINTS];
        list_points(points, tame, point, i);
        list_points(points + 4, tame, twr_fq_conjugate(field, point), i);
        bool is_least = true;
        for (size_t k = 0; k < MOST_POINTS; k++)
            is_least = is_least && points[k] >= number;
        if (!is_least)
            continue;
        if (tame->orbits != NULL) {
            twr_orbit_t *const orbit = &tame->orbits[tame->orbit_count];
            orbit->root = root;
            orbit->first = *coordinates;
            orbit->size = size;
            memcpy(orbit->points, points, sizeof points);
        }
        *coordinates += size;
        tame->orbit_count++;
    }
}

static void find_orbits(twr_tame_omega_t *tame)
{
    size_t coordinates = 0;
    tame->orbit_count = 0;
    find_orbits_of_size(tame, 2, &coordinates);
    find_orbits_of_size(tame, 1, &coordinates);
}

static twr_fq_t term_at_point(const twr_tame_omega_t *tame, const twr_orbit_t *orbit, size_t term,
                              size_t k)
{
    const twr_field_t *const field = &tame->omega.field;
    const twr_fq_t z = twr_fq(field, 0, 1);
    const twr_fq_t power =
        twr_fq_power(field, tame->omega.split->points[orbit->points[k]].value, (int64_t)(term % 4));
    return term < 4 ? power
                    : twr_pair_multiply(field, power, k < 4 ? z : twr_fq_conjugate(field, z));
}

static void tabulate_orbit(const twr_tame_omega_t *tame, twr_orbit_t *orbit)
{
    const twr_field_t *const field = &tame->omega.field;
    for (size_t k = 0; k < 4 * orbit->size; k++)
        for (size_t term = 0; term < 4 * orbit->size; term++)
            orbit->maps[TO_VALUES][k][term] = orbit->maps[TO_SUMS][term][k] =
                twr_pair_scalar(field, term_at_point(tame, orbit, term, k));
}

static void weigh_orbit(const twr_tame_omega_t *tame, twr_orbit_t *orbit)
{
    const twr_field_t *const field = &tame->omega.field;
    for (size_t k = 0; k < 4 * orbit->size; k++)
        for (size_t term = 0; term < 4 * orbit->size; term++)
            orbit->maps[TO_WEIGHTED_SUMS][term][k] =
                twr_pair_scalar(field, twr_pair_multiply(field, tame->weights[orbit->points[k]],
                                                         term_at_point(tame, orbit, term, k)));
}

/* `area` has room for three polynomials, and is zero. */
static void find_weights(twr_tame_omega_t *tame, twr_worker_t *worker, twr_fq_vector_t *area)
{
    const twr_field_t *const field = &tame->omega.field;
    const size_t count = tame->omega.split->count;
    for (size_t d = 1; d <= tame->degree; d++)
        twr_fq_set(field, area, 4 * d - 1,
                   twr_mod(field, 4 * d * twr_get(field, tame->deuring, d)));
    twr_move_on_tame_omega(
        worker, &tame->omega,
        &(twr_slots_t){area, {twr_fq_at(field, area, count), twr_fq_at(field, area, 2 * count)}, 1},
        TWR_COEFFICIENTS_DOWN, count);
    tame->omega.derivatives = memcpy(tame->weights + count, area, twr_fq_bytes(field, count));
    for (size_t i = 0; i < count && !twr_stopped(worker); i++)
        tame->weights[i] = twr_pair_invert(field, twr_fq_get(field, area, i));
    for (size_t i = 0; i < tame->orbit_count && !twr_stopped(worker); i++)
        weigh_orbit(tame, &tame->orbits[i]);
}

/* For three polynomials, the last with its spare memory. */
static size_t start_area_bytes(const twr_field_t *field)
{
    return 12 * (field->p - 1) * field->width + twr_tame_omega_scratch(field, 1);
}

static towerrr_status_t fill_omega(twr_tame_omega_t *tame, twr_worker_t *worker)
{
    const twr_field_t *const field = &tame->omega.field;
    const twr_split_t *const split = tame->omega.split;
    const size_t degree = tame->degree;
    find_orbits(tame);
    tame->orbits = twr_work_array(worker, tame->orbit_count, sizeof *tame->orbits);
    tame->deuring = twr_work_array(worker, 3 * degree, field->width);
    tame->weights = twr_work_array(worker, 2 * split->count, sizeof *tame->weights);
    TWR_OWNED uint64_t *const area = twr_work_array(worker, start_area_bytes(field), 1);
    if (!twr_stopped(worker)) {
        twr_deuring_polynomial(area, field);
        for (size_t d = 0; d < 3 * degree; d++)
            twr_set(field, tame->deuring, d, d <= degree ? area[d] : 0);
        find_orbits(tame);
        twr_fq_t *const roots = tame->weights; /* until those are known */
        for (size_t i = 0; i < tame->orbit_count; i++) {
            tabulate_orbit(tame, &tame->orbits[i]);
            roots[i] = tame->orbits[i].root;
        }
        twr_root_matrices_init(&tame->matrices, worker, field, roots, tame->deuring);
    }
    if (!twr_stopped(worker))
        find_weights(tame, worker, memset(area, 0, start_area_bytes(field)));
    return twr_progress_status(worker->progress);
}

towerrr_status_t twr_new_tame_omega(twr_omega_t **omega, const tower_t *tower)
{
    const twr_split_t *split = NULL;
    TWR_TRY(twr_tower_split(&split, tower));
    twr_tame_omega_t *const made = twr_array(1, sizeof *made);
    if ((*omega = (twr_omega_t *)made) == NULL)
        return TOWERRR_ERROR_MEMORY;
    *made = (twr_tame_omega_t){.omega = {1, tower->field, split, NULL, true},
                               .degree = split->count / 4};
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(&worker, tower, 1, TWR_PRODUCT_SCRATCH));
    return twr_team_finish(worker, fill_omega(made, worker));
}

void twr_free_tame_omega(twr_omega_t *omega)
{
    twr_tame_omega_t *const tame = (twr_tame_omega_t *)omega;
    if (tame == NULL)
        return;
    twr_release(tame->orbits);
    twr_release(tame->matrices.memory);
    twr_release(tame->deuring);
    twr_release(tame->weights);
    twr_release(tame);
}

/* With the split set, and the search for it. Few roots of H lie in F_p. */
double twr_tame_omega_bytes(const tower_t *tower)
{
    const twr_field_t *const field = &tower->field;
    const size_t degree = field->p / 2;
    const size_t orbits = twr_min(degree, degree * 9 / 16 + 32);
    return (double)(twr_root_matrices_bytes(field) + start_area_bytes(field) +
                    orbits * sizeof(twr_orbit_t) + 128 * field->p);
}

size_t twr_tame_omega_scratch(const twr_field_t *field, size_t count)
{
    return twr_root_spare_bytes(field, 8 * count);
}

/* Takes the areas as matrices over F_p in which a row is four rows of polynomials. */
static void multiply(twr_worker_t *worker, const twr_tame_omega_t *tame, const twr_slots_t *f,
                     twr_fq_vector_t *out, const twr_factored_t *matrix, twr_fq_vector_t *in,
                     size_t depth)
{
    const size_t stride = 8 * f->count * tame->omega.field.width;
    twr_factored_product(worker, &tame->omega.field, matrix, twr_matrix(out, stride),
                         twr_matrix(in, stride), depth, 8 * f->count, twr_bytes_of(f->scratch[1]));
}

/* Between terms and points, for a stretch whose inputs stay in the cache for all outputs. */
static void combine_orbit(const twr_field_t *field, const twr_orbit_t *orbit, const twr_slots_t *f,
                          direction_t direction, size_t at)
{
    const size_t flip = direction == TO_WEIGHTED_SUMS ? 3 : 0;
    twr_fq_vector_t *terms[MOST_POINTS];
    twr_fq_vector_t *points[MOST_POINTS];
    twr_terms_t sum;
    const size_t count = sum.count = 4 * orbit->size;
    for (size_t i = 0; i < count; i++) {
        terms[i] = twr_fq_at(field, f->scratch[0], (4 * orbit->first + (i ^ flip)) * f->count + at);
        points[i] = twr_fq_at(field, f->main, orbit->points[i] * f->count + at);
        sum.vectors[i] = direction == TO_VALUES ? terms[i] : points[i];
    }
    for (size_t out = 0; out < count; out++) {
        memcpy(sum.scalars, orbit->maps[direction][out], sizeof orbit->maps[direction][out]);
        field->vectors->combine(field, direction == TO_VALUES ? points[out] : terms[out], false,
                                &sum, twr_min(STRETCH, f->count - at));
    }
}

static void combine_orbits(const twr_tame_omega_t *tame, const twr_slots_t *f,
                           direction_t direction)
{
    for (size_t i = 0; i < tame->orbit_count; i++)
        for (size_t at = 0; at < f->count; at += STRETCH)
            combine_orbit(&tame->omega.field, &tame->orbits[i], f, direction, at);
}

/*
 * Evaluation reads the powers four at a time. With weights, its transpose puts the sum for x_0^l in
 * row l ^ 3. Those sums are the terms of f / h at infinity, so a Hankel matrix takes them to f.
 */
void twr_move_on_tame_omega(twr_worker_t *worker, const twr_omega_t *omega, const twr_slots_t *f,
                            twr_move_t move, size_t terms)
{
    const twr_tame_omega_t *const tame = (const twr_tame_omega_t *)omega;
    const twr_field_t *const field = &omega->field;
    if (move == TWR_COEFFICIENTS_DOWN) {
        const size_t depth = twr_max(twr_divide_up(terms, 4), 1);
        twr_fq_zero(field, twr_fq_at(field, f->main, terms * f->count),
                    (4 * depth - terms) * f->count);
        multiply(worker, tame, f, f->scratch[0], &tame->matrices.powers, f->main, depth);
        combine_orbits(tame, f, TO_VALUES);
        return;
    }
    combine_orbits(tame, f, move == TWR_ROWS_UP ? TO_SUMS : TO_WEIGHTED_SUMS);
    multiply(worker, tame, f, f->main, &tame->matrices.transposed, f->scratch[0], tame->degree);
    if (move == TWR_ROWS_UP)
        return;
    multiply(worker, tame, f, f->scratch[0], &tame->matrices.hankel, f->main, tame->degree);
    twr_fq_copy(field, f->main, f->scratch[0], omega->split->count * f->count);
}
