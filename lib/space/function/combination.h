/* A function, as a polynomial in x_0 for each row of a basis. */
#ifndef TWR_FUNCTION_COMBINATION_H
#define TWR_FUNCTION_COMBINATION_H

#include "space/basis/handle.h"
#include "towerrr/rrfunction.h"

/* Like a twr_sum_t, for the rows of a basis. */
typedef struct twr_combination {
    const rrbasis_t *basis;
    int64_t x0_power;
    int64_t order; /* the pole order of the sum */
    size_t row;
    size_t terms;                  /* 0 for the zero function, and only for that */
    twr_fq_vector_t *coefficients; /* element l n + r goes with x_0^l times row r */
} twr_combination_t;

/* One block. Its combination has coefficients, no x0_power, and a counted reference. */
struct towerrr_rrfunction {
    twr_combination_t combination;
};

/* The function of the basis with this number, which is checked. For any p. */
towerrr_status_t twr_numbered_function(twr_combination_t *combination, const rrbasis_t *basis,
                                       uint64_t number);

/* Sets the order and lowers `terms`, from the coefficients. */
void twr_find_order(twr_combination_t *combination);

/* The index of the coefficient that goes with the function of this pole order. */
static inline size_t twr_entry_of_order(const twr_orders_t *orders, int64_t order)
{
    return twr_power_of_x0(orders, order) * orders->n + orders->rows[twr_residue(order, orders->n)];
}

#endif
