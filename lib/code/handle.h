/* The inside of agcode_t. */
#ifndef TWR_CODE_HANDLE_H
#define TWR_CODE_HANDLE_H

#include "code/ideal.h"
#include "code/solver.h"
#include "towerrr/agcode.h"

struct towerrr_agcode {
    atomic_size_t references; /* the caller's, and one for each handle that needs the code */
    const tower_t *tower;     /* the divisor's */
    divisor_t *divisor;
    size_t length, dimension;
    twr_fq_vector_t *multipliers; /* NULL if all are 1 */
    twr_evaluator_t evaluator;
    uint32_t *entries; /* for each row, the index of its coefficient in a combination */
    size_t terms;      /* the powers of x_0 that the rows use */
    /* Made on first use and then constant. If two threads race, the loser's is thrown away. */
    _Atomic(twr_ideal_t *) ideal;
    _Atomic(twr_groebner_t *) groebner;
    _Atomic(twr_solver_t *) systematic;
    _Atomic(agcode_t *) dual;
};

typedef struct {
    const divisor_t *divisor;
    const uint64_t *places; /* NULL for 0 ... length - 1 */
    size_t length;
    const size_t *dimension; /* if not NULL, it replaces the coefficient of P_inf */
    const twr_fq_vector_t *multipliers;
    const agcode_t *relative; /* optional: a code of the same tower, whose tables may be shared */
    const char *name;         /* optional: what a refusal calls it */
    bool is_derived;          /* as a dual is: it has multipliers, and no caller's limits */
} twr_code_request_t;

towerrr_status_t twr_code_new(agcode_t **code, const twr_code_request_t *request);

towerrr_status_t twr_code_bytes(double *bytes, const twr_code_request_t *request);

/* Refuses a level that has no codes within the limits, and gives the number of split places. */
towerrr_status_t twr_check_code(size_t *length, const divisor_t *divisor);

int twr_last_code_level(const tower_t *tower);

/* Refuses dimensions above the length. */
towerrr_status_t twr_check_dimensions(size_t first, size_t count, size_t length);

/* A further reference, to be given up with agcode_free(). */
agcode_t *twr_code_retain(const agcode_t *code);

static inline void twr_code_clear(agcode_t **code)
{
    agcode_free(*code);
}

#define TWR_SCOPED_CODE TWR_SCOPED(twr_code_clear) agcode_t *

/* The pole order of a row. */
static inline int64_t twr_row_order(const agcode_t *code, size_t row)
{
    const size_t in_basis = code->entries[row] % code->evaluator.transform->rows;
    return code->evaluator.basis->row_orders[in_basis] + (int64_t)(code->entries[row] - in_basis);
}

/* No function of the code's space is needed above this pole order. */
static inline int64_t twr_top_order(const agcode_t *code)
{
    return code->dimension > 0 ? twr_row_order(code, code->dimension - 1) : INT64_MIN;
}

/* For the code of a dimension on the first `length` split places, which must fill whole fibres. */
towerrr_status_t twr_parameters_on_fibres(agcode_parameters_t *parameters, const divisor_t *divisor,
                                          size_t length, size_t dimension);

/* The order bound. */
towerrr_status_t twr_code_distance(size_t *distance, const agcode_t *code);

/* The code keeps each of these. The last two also prepare the evaluator's inverse. */
towerrr_status_t twr_code_ideal(const twr_ideal_t **ideal, const agcode_t *code);
towerrr_status_t twr_code_groebner(const twr_groebner_t **groebner, const agcode_t *code);
towerrr_status_t twr_code_systematic(const twr_solver_t **solver, const agcode_t *code);

#endif
