#include "code/handle.h"

#include <math.h>

#include "code/bounds.h"
#include "curve/divisor/arithmetic.h"
#include "space/function/combination.h"

towerrr_status_t twr_check_code(size_t *length, const divisor_t *divisor)
{
    TWR_TRY(twr_check_has_symbols(divisor->tower));
    TWR_TRY(twr_check_divisor(divisor));
    *length = divisor->tower->curve->point_count(divisor->tower) << divisor->value.level;
    if (*length > TOWERRR_MAX_CODE_LENGTH)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT,
                        "the code on all split places would have length %zu, and the limit is %d",
                        *length, TOWERRR_MAX_CODE_LENGTH);
    return TOWERRR_OK;
}

int twr_last_code_level(const tower_t *tower)
{
    int top = 0;
    while (top < TOWERRR_MAX_BASIS_LEVEL && top < tower_last_level(tower) &&
           twr_split_count(tower, top + 1) <= TOWERRR_MAX_CODE_LENGTH)
        top++;
    return top;
}

towerrr_status_t twr_check_dimensions(size_t first, size_t count, size_t length)
{
    if (first <= length && count <= length + 1 - first)
        return TOWERRR_OK;
    return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "there is no code of dimension %zu: the length is %zu",
                    first > length ? first : length + 1, length);
}

static divisor_t divisor_of(const twr_code_request_t *request)
{
    return request->dimension != NULL ? twr_with_infinity(request->divisor, 0) : *request->divisor;
}

/* On failure too, the positions are to be cleared. */
static towerrr_status_t check_request(twr_positions_t *positions, const twr_code_request_t *request)
{
    const divisor_t divisor = divisor_of(request);
    size_t split_count = 0;
    if (!request->is_derived)
        TWR_TRY(twr_check_code(&split_count, &divisor));
    TWR_TRY(twr_positions_init(positions, divisor.tower, divisor.value.level, request->places,
                               request->length));
    return request->dimension != NULL
               ? twr_check_dimensions(*request->dimension, 1, request->length)
               : TOWERRR_OK;
}

/* Bounds the dimension, and tells whether the rows may differ from the first so many functions. */
static size_t most_rows(bool *needs_ideal, const twr_code_request_t *request)
{
    const int64_t length = (int64_t)request->length;
    if (request->dimension != NULL) {
        const int64_t degree = (int64_t)*request->dimension +
                               twr_genus(request->divisor->tower, request->divisor->value.level);
        *needs_ideal = *request->dimension == 0 || degree > length;
        return *request->dimension;
    }
    const int64_t degree =
        twr_finite_degree(request->divisor) + TWR_AT(&request->divisor->value, TWR_INFINITY);
    *needs_ideal = degree >= length;
    return *needs_ideal ? request->length : degree < 0 ? 0 : (size_t)degree + 1;
}

static bool has_multipliers(const twr_code_request_t *request)
{
    return request->multipliers != NULL || request->is_derived;
}

static towerrr_status_t estimate(double *bytes, const twr_code_request_t *request,
                                 const twr_positions_t *positions)
{
    const divisor_t divisor = divisor_of(request);
    const int level = divisor.value.level;
    const twr_curve_t *const curve = divisor.tower->curve;
    TWR_SCOPED(twr_plan_clear) twr_plan_t plan = {0};
    twr_evaluator_cost_t cost;
    TWR_TRY(twr_basis_bytes(bytes, &divisor, true));
    TWR_TRY(twr_plan_basis(&plan, &divisor));
    TWR_TRY(twr_evaluator_cost(&cost, &plan, positions, has_multipliers(request)));
    bool needs_ideal = false;
    const size_t rows = most_rows(&needs_ideal, request);
    const size_t terms = twr_min(positions->fibre_count,
                                 (rows >> level) + 1 + twr_genus_terms(divisor.tower, level));
    twr_layout_t layout = {0};
    twr_word_space_t space;
    twr_lay_out_word_space(&space, &layout, divisor.tower, level,
                           (twr_word_shape_t){positions->slots, cost.dense_columns, terms, 1});
    const bool is_plain = cost.dense_columns == 0 && divisor.single_count == 0;
    const size_t scratch = twr_max(TWR_OPTIONAL(curve->pass_scratch, &divisor.tower->field, level),
                                   is_plain ? 0 : TWR_FQ_PRODUCT_SCRATCH);
    const double passing =
        fmax(cost.passing, (double)layout.used + twr_team_bytes(divisor.tower->threads, scratch));
    /* The rounds of the basis have finished with their team by then. */
    *bytes -= divisor.single_count > 0 ? TWR_FQ_PRODUCT_SCRATCH : 0;
    *bytes += cost.bytes + curve->omega_bytes(divisor.tower) +
              curve->twiddle_bytes(divisor.tower, &plan.base) +
              (double)(positions->layout.used + positions->fibre_count * sizeof(twr_fibre_t)) +
              4.0 * (double)(rows + (has_multipliers(request) ? request->length : 0)) +
              (needs_ideal ? twr_ideal_bytes(&plan, positions, passing) : passing);
    return TOWERRR_OK;
}

towerrr_status_t twr_code_bytes(double *bytes, const twr_code_request_t *request)
{
    TWR_SCOPED(twr_positions_clear) twr_positions_t positions = {0};
    TWR_TRY(check_request(&positions, request));
    return estimate(bytes, request, &positions);
}

static towerrr_status_t make_transform(agcode_t *code, const agcode_t *relative)
{
    if (relative == NULL || relative->tower != code->tower ||
        relative->evaluator.field->vectors != code->tower->field.vectors)
        return twr_transform_new(&code->evaluator.transform, code->divisor, NULL);
    const twr_transform_t *const known = relative->evaluator.transform;
    if (!twr_same_finite_part(relative->divisor, code->divisor))
        return twr_transform_new(&code->evaluator.transform, code->divisor, known->omega);
    code->evaluator.transform = twr_transform_retain(known);
    return TOWERRR_OK;
}

/* While the degree is below the length, no function vanishes at all positions. */
static towerrr_status_t choose_rows(agcode_t *code, const size_t *dimension)
{
    const twr_orders_t *const module = &code->evaluator.basis->orders;
    int64_t *const s = &TWR_AT(&code->divisor->value, TWR_INFINITY);
    if (dimension != NULL && *dimension > 0)
        *s = twr_nth_order(module, *dimension - 1);
    const twr_ideal_t *ideal = NULL;
    if ((dimension != NULL && *dimension == 0) ||
        *s + twr_finite_degree(code->divisor) >= (int64_t)code->length)
        TWR_TRY(twr_code_ideal(&ideal, code));
    if (ideal != NULL && dimension != NULL)
        *s = twr_bound_of_dimension(module, &ideal->orders, *dimension);
    code->dimension = ideal != NULL ? twr_dimension_of_bound(module, &ideal->orders, *s)
                                    : twr_count_orders(module, *s);
    code->entries = twr_array(code->dimension, sizeof *code->entries);
    if (code->entries == NULL)
        return TOWERRR_ERROR_MEMORY;
    for (size_t i = 0, row = 0; row < code->dimension; i++) {
        const int64_t order = twr_nth_order(module, i);
        if (ideal != NULL && twr_is_order(&ideal->orders, order))
            continue;
        code->entries[row] = (uint32_t)twr_entry_of_order(module, order);
        code->terms =
            twr_max(code->terms, (code->entries[row++] >> code->divisor->value.level) + 1);
    }
    return TOWERRR_OK;
}

static towerrr_status_t keep_multipliers(agcode_t *code, const twr_fq_vector_t *multipliers)
{
    const twr_field_t *const field = &code->evaluator.transform->omega->field;
    size_t ones = 0;
    while (multipliers != NULL && ones < code->length && twr_fq_get(field, multipliers, ones) == 1)
        ones++;
    if (multipliers == NULL || ones == code->length)
        return TOWERRR_OK;
    code->multipliers = twr_array(code->length, twr_fq_bytes(field, 1));
    if (code->multipliers == NULL)
        return TOWERRR_ERROR_MEMORY;
    twr_fq_copy(field, code->multipliers, multipliers, code->length);
    return TOWERRR_OK;
}

towerrr_status_t twr_code_new(agcode_t **code, const twr_code_request_t *request)
{
    TWR_SCOPED(twr_positions_clear) twr_positions_t positions = {0};
    double bytes = 0;
    TWR_TRY(check_request(&positions, request));
    TWR_TRY(estimate(&bytes, request, &positions));
    const divisor_t divisor = divisor_of(request);
    TWR_TRY(twr_check_memory(bytes, divisor.tower->memory_limit,
                             request->name != NULL ? request->name : "the code"));
    TWR_SCOPED_CODE made = twr_zeroed_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    atomic_init(&made->references, 1);
    made->tower = divisor.tower;
    made->length = request->length;
    made->evaluator.positions = positions;
    positions = (twr_positions_t){0};
    TWR_TRY(divisor_copy(&made->divisor, &divisor));
    TWR_TRY(make_transform(made, request->relative));
    TWR_TRY(keep_multipliers(made, request->multipliers));
    TWR_TRY(twr_evaluator_init(&made->evaluator, made->multipliers));
    TWR_TRY(choose_rows(made, request->dimension));
    return TWR_HAND_OVER(code, made);
}

agcode_t *twr_code_retain(const agcode_t *code)
{
    agcode_t *const shared = (agcode_t *)code;
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

void agcode_free(agcode_t *code)
{
    if (code == NULL || atomic_fetch_sub(&code->references, 1) != 1)
        return;
    agcode_free(atomic_load(&code->dual));
    twr_solver_free(atomic_load(&code->systematic));
    twr_release(atomic_load(&code->groebner));
    twr_ideal_free(atomic_load(&code->ideal));
    twr_evaluator_clear(&code->evaluator);
    twr_release(code->entries);
    twr_release(code->multipliers);
    divisor_free(code->divisor);
    twr_release(code);
}

towerrr_status_t twr_code_ideal(const twr_ideal_t **ideal, const agcode_t *code)
{
    twr_ideal_t *made = NULL;
    TWR_MAKE_ONCE(&((agcode_t *)code)->ideal, made, twr_ideal_new(&made, &code->evaluator),
                  twr_ideal_free);
    *ideal = made;
    return TOWERRR_OK;
}

towerrr_status_t twr_code_groebner(const twr_groebner_t **groebner, const agcode_t *code)
{
    const twr_ideal_t *ideal = NULL;
    TWR_TRY(twr_code_ideal(&ideal, code));
    TWR_TRY(twr_prepare_inverse(&code->evaluator));
    twr_groebner_t *made = NULL;
    TWR_MAKE_ONCE(&((agcode_t *)code)->groebner, made,
                  twr_groebner_new(&made, &code->evaluator, ideal, twr_top_order(code)),
                  twr_release);
    *groebner = made;
    return TOWERRR_OK;
}

towerrr_status_t twr_code_systematic(const twr_solver_t **solver, const agcode_t *code)
{
    const twr_solver_request_t request = {&code->evaluator, twr_top_order(code), code->dimension,
                                          NULL, 0};
    twr_solver_t *made = NULL;
    TWR_MAKE_ONCE(&((agcode_t *)code)->systematic, made, twr_solver_new(&made, &request),
                  twr_solver_free);
    *solver = made;
    return TOWERRR_OK;
}
