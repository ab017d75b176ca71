/* Sums, products and coordinates. A function moves between bases as its series at P_inf. */
#include <math.h>

#include "curve/divisor/arithmetic.h"
#include "space/function/handle.h"
#include "space/function/series.h"

typedef struct {
    const rrbasis_t *basis; /* whose tower has the memory limit */
    double held;            /* the bytes of functions that the call has made */
    twr_fq_vector_t *series[2];
    void *scratch;
    twr_layout_t layout;
} work_t;

static void lay_out(work_t *work, const twr_field_t *field, size_t precision)
{
    for (size_t i = 0; i < 2; i++)
        work->series[i] = twr_reserve_vector(&work->layout, field, precision);
    work->scratch = twr_reserve(&work->layout, twr_series_scratch(field, precision), 1);
}

static void clear_work(work_t *work)
{
    twr_layout_clear(&work->layout);
}

/* Makes room for the series of a and of the optional b, if `later` bytes fit beside it too. */
static towerrr_status_t start_work(work_t *work, const twr_worker_t *worker,
                                   const twr_combination_t *a, const twr_combination_t *b,
                                   size_t precision, double later)
{
    double bytes = fmax(later, twr_series_at_infinity_bytes(a->basis, a->order, precision));
    if (b != NULL)
        bytes = fmax(bytes, twr_series_at_infinity_bytes(b->basis, b->order, precision));
    lay_out(work, &a->basis->field, precision);
    TWR_TRY(twr_check_beside_team(work->held + (double)work->layout.used + bytes, worker,
                                  work->basis, "the series"));
    TWR_TRY(twr_back_layout(&work->layout, TWR_CHECKED, "the series"));
    lay_out(work, &a->basis->field, precision);
    return TOWERRR_OK;
}

static double function_bytes(const rrbasis_t *basis, int64_t order)
{
    return ((double)twr_terms_of_order(basis, order) + 1) *
           (double)twr_fq_bytes(&basis->field, basis->orders.n);
}

/* The one function of the module that can have these first terms. It uses the series up. */
static towerrr_status_t read_series(rrfunction_t **function, twr_worker_t *worker,
                                    const rrbasis_t *basis, twr_fq_vector_t *series, int64_t order)
{
    TWR_SCOPED(twr_infinity_clear) twr_infinity_t infinity = {0};
    TWR_SCOPED_FUNCTION made = NULL;
    TWR_TRY(twr_infinity_init(&infinity, worker, basis, twr_deciding_terms(basis, order), true));
    TWR_TRY(twr_function_new(&made, basis, twr_terms_of_order(basis, order)));
    made->combination.order = order;
    TWR_TRY(twr_read_at_infinity(&made->combination, worker, &infinity, series));
    return TWR_HAND_OVER(function, made);
}

/* Makes a, or a b, in a module that is known to hold it. Neither may be 0. */
static towerrr_status_t move_into(rrfunction_t **function, twr_worker_t *worker,
                                  const rrbasis_t *basis, const twr_combination_t *a,
                                  const twr_combination_t *b)
{
    const twr_field_t *const field = &basis->field;
    const int64_t order = a->order + (b != NULL ? b->order : 0);
    const size_t precision = twr_deciding_terms(basis, order);
    TWR_SCOPED(clear_work) work_t work = {.basis = basis, .held = 2 * function_bytes(basis, order)};
    TWR_TRY(start_work(&work, worker, a, b, precision,
                       twr_series_at_infinity_bytes(basis, order, precision)));
    TWR_TRY(twr_series_at_infinity(work.series[0], worker, a, precision));
    if (b != NULL) {
        TWR_TRY(twr_series_at_infinity(work.series[1], worker, b, precision));
        field->methods->series_product(field, work.series[0], work.series[0], work.series[1],
                                       precision, work.scratch);
    }
    return read_series(function, worker, basis, work.series[0], order);
}

static towerrr_status_t make_in(rrfunction_t **function, const rrbasis_t *basis,
                                const twr_combination_t *a, const twr_combination_t *b)
{
    TWR_SCOPED_FUNCTION made = NULL;
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_start_function_team(&worker, basis, 1, "function"));
    TWR_TRY(twr_team_finish(worker, move_into(&made, worker, basis, a, b)));
    return TWR_HAND_OVER(function, made);
}

static towerrr_status_t check_same_field(const rrbasis_t *a, const rrbasis_t *b, const char *what)
{
    return twr_check_same_field(what, a->tower, a->level, b->tower, b->level);
}

/* The sum or the supremum of two divisors, away from P_inf. */
static towerrr_status_t join_divisors(divisor_t **joined, const rrbasis_t *a, const rrbasis_t *b,
                                      bool adds)
{
    const divisor_t x = twr_with_infinity(a->divisor, 0);
    const divisor_t y = twr_with_infinity(b->divisor, 0);
    return adds ? divisor_add(joined, &x, &y) : twr_divisor_supremum(joined, &x, &y);
}

/* A basis for that divisor, which is one of the two if it can be. */
static towerrr_status_t join_bases(rrbasis_t **joined, const rrbasis_t *a, const rrbasis_t *b,
                                   bool adds)
{
    TWR_SCOPED_DIVISOR divisor = NULL;
    TWR_TRY(join_divisors(&divisor, a, b, adds));
    if (twr_same_finite_part(divisor, a->divisor))
        *joined = twr_basis_retain(a);
    else if (twr_same_finite_part(divisor, b->divisor))
        *joined = twr_basis_retain(b);
    else
        return rrbasis_new(joined, divisor);
    return TOWERRR_OK;
}

static towerrr_status_t add_multiple(rrfunction_t **sum, const rrfunction_t *a,
                                     const rrfunction_t *b, bool subtracts)
{
    const twr_combination_t *sides[2] = {&a->combination, &b->combination};
    TWR_TRY(check_same_field(sides[0]->basis, sides[1]->basis, "functions"));
    TWR_SCOPED_BASIS basis = NULL;
    TWR_TRY(join_bases(&basis, sides[sides[0]->terms == 0]->basis,
                       sides[sides[1]->terms > 0]->basis, false));
    TWR_SCOPED_FUNCTION first = NULL;
    TWR_SCOPED_FUNCTION second = NULL;
    for (size_t i = 0; i < 2; i++) {
        rrfunction_t **const moved = i == 0 ? &first : &second;
        if (sides[i]->terms == 0 || twr_same_finite_part(sides[i]->basis->divisor, basis->divisor))
            continue;
        TWR_TRY(make_in(moved, basis, sides[i], NULL));
        TWR_ASSUME(*moved != NULL);
        sides[i] = &(*moved)->combination;
    }
    TWR_TRY(twr_function_new(sum, basis, twr_max(sides[0]->terms, sides[1]->terms)));
    for (size_t i = 0; i < 2; i++)
        twr_fq_add_multiple(&basis->field, (*sum)->combination.coefficients, sides[i]->coefficients,
                            i == 1 && subtracts ? twr_fq_negate(&basis->field, 1) : 1,
                            sides[i]->terms * basis->orders.n);
    twr_find_order(&(*sum)->combination);
    return TOWERRR_OK;
}

towerrr_status_t rrfunction_add(rrfunction_t **sum, const rrfunction_t *a, const rrfunction_t *b)
{
    TWR_ENTER();
    TWR_REQUIRE(sum);
    TWR_REQUIRE(a);
    TWR_REQUIRE(b);
    return add_multiple(sum, a, b, false);
}

towerrr_status_t rrfunction_subtract(rrfunction_t **difference, const rrfunction_t *a,
                                     const rrfunction_t *b)
{
    TWR_ENTER();
    TWR_REQUIRE(difference);
    TWR_REQUIRE(a);
    TWR_REQUIRE(b);
    return add_multiple(difference, a, b, true);
}

towerrr_status_t rrfunction_multiply(rrfunction_t **product, const rrfunction_t *a,
                                     const rrfunction_t *b)
{
    TWR_ENTER();
    TWR_REQUIRE(product);
    TWR_REQUIRE(a);
    TWR_REQUIRE(b);
    const twr_combination_t *const x = &a->combination;
    const twr_combination_t *const y = &b->combination;
    TWR_TRY(check_same_field(x->basis, y->basis, "functions"));
    if (x->terms == 0 || y->terms == 0)
        return rrfunction_scale(product, a, 0);
    TWR_SCOPED_BASIS basis = NULL;
    TWR_TRY(join_bases(&basis, x->basis, y->basis, true));
    return make_in(product, basis, x, y);
}

/* Two functions of one divisor are equal if they agree in more terms than its degree. */
static towerrr_status_t compare(bool *equal, twr_worker_t *worker, const twr_combination_t *a,
                                const twr_combination_t *b)
{
    const twr_field_t *const field = &a->basis->field;
    *equal = a->order == b->order;
    if (!*equal)
        return TOWERRR_OK;
    TWR_SCOPED_DIVISOR bound = NULL;
    TWR_TRY(join_divisors(&bound, a->basis, b->basis, false));
    const size_t precision = (size_t)(a->order + twr_finite_degree(bound)) + 1;
    TWR_SCOPED(clear_work)
    work_t work = {.basis = b->basis, .held = function_bytes(b->basis, b->order)};
    TWR_TRY(start_work(&work, worker, a, b, precision, 0));
    TWR_TRY(twr_series_at_infinity(work.series[0], worker, a, precision));
    TWR_TRY(twr_series_at_infinity(work.series[1], worker, b, precision));
    *equal = memcmp(work.series[0], work.series[1], twr_fq_bytes(field, precision)) == 0;
    return TOWERRR_OK;
}

static towerrr_status_t move_if_possible(rrfunction_t **moved, twr_worker_t *worker,
                                         const rrbasis_t *basis, const twr_combination_t *function)
{
    bool equal = false;
    if (twr_is_order(&basis->orders, function->order)) {
        TWR_TRY(move_into(moved, worker, basis, function, NULL));
        TWR_TRY(compare(&equal, worker, function, &(*moved)->combination));
    }
    return equal ? TOWERRR_OK
                 : TWR_FAIL(TOWERRR_ERROR_NOT_IN_SPACE,
                            "the function is not in the space: away from P_inf, it has a pole that "
                            "the divisor does not allow, or lacks a zero that it demands");
}

towerrr_status_t rrfunction_coordinates(uint32_t *coordinates, const rrfunction_t *function,
                                        const rrbasis_t *basis, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(coordinates, count);
    TWR_REQUIRE(function);
    TWR_REQUIRE(basis);
    const twr_combination_t *own = &function->combination;
    TWR_TRY(check_same_field(own->basis, basis, "function and the basis"));
    if (own->terms > 0 && twr_count_orders(&basis->orders, own->order) > count)
        return TWR_FAIL(TOWERRR_ERROR_NOT_IN_SPACE,
                        "the function is not in the space: its pole order %" PRId64
                        " at P_inf is above that of the first %zu functions",
                        own->order, count);
    TWR_SCOPED_FUNCTION moved = NULL;
    if (own->terms > 0 && !twr_same_finite_part(own->basis->divisor, basis->divisor)) {
        twr_worker_t *worker = NULL;
        TWR_TRY(twr_start_function_team(&worker, basis, 1, "function"));
        TWR_TRY(twr_team_finish(worker, move_if_possible(&moved, worker, basis, own)));
        TWR_ASSUME(moved != NULL);
        own = &moved->combination;
    }
    for (size_t i = 0; i < count; i++) {
        const size_t entry = twr_entry_of_order(&basis->orders, twr_nth_order(&basis->orders, i));
        coordinates[i] =
            entry < own->terms * basis->orders.n
                ? twr_fq_symbol(&basis->field, twr_fq_get(&basis->field, own->coefficients, entry))
                : 0;
    }
    return TOWERRR_OK;
}
