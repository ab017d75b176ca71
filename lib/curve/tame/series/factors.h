/* The functions that the recursion multiplies by, as series and as values. */
#ifndef TWR_SERIES_FACTORS_H
#define TWR_SERIES_FACTORS_H

#include "curve/tame/series/generators.h"

/* x_{level+1}^odd (1 + x_level)^gamma x_0^x0_power (1 + x_0^2)^quadratic_power. */
typedef struct {
    int level;
    bool odd;
    int64_t gamma, x0_power, quadratic_power; /* the last two are 0 above level 0 */
} twr_factor_t;

static inline bool twr_factor_is_one(const twr_factor_t *factor)
{
    return !factor->odd && factor->gamma == 0 && factor->x0_power == 0 &&
           factor->quadratic_power == 0;
}

/* For estimates: a level has at most 32 distinct factors on average, and level 0 most of them. */
static inline size_t twr_most_factors(int level)
{
    return twr_min(twr_power_of_two(level + 1), 32 * (size_t)(level + 1));
}

/* The pole order at P_inf of level `top`. */
int64_t twr_factor_pole_order(const twr_factor_t *factor, int top);

/* The value where x_level is x and x_{level+1} is `next`, both in Omega. */
twr_fq_t twr_factor_value(const twr_field_t *field, const twr_factor_t *factor, twr_fq_t x,
                          twr_fq_t next);

/* The series of a list of factors at P_1 of level `top`, one to a row. */
typedef struct {
    const twr_field_t *field;
    const twr_factor_t *factors;
    size_t count;
    int top;
    size_t precision; /* at least 1 */
} twr_factor_request_t;

/* Makes the table in an empty layout. The workers need twr_factor_scratch(). */
towerrr_status_t twr_expand_factors(twr_matrix_t *table, twr_layout_t *layout, twr_worker_t *worker,
                                    const twr_factor_request_t *request);

size_t twr_factor_scratch(const twr_field_t *field, size_t precision);

/* What twr_expand_factors() allocates. */
double twr_factor_bytes(const twr_field_t *field, size_t count, int top, size_t precision);

/* product *= base^exponent. Overwrites `base`. */
void twr_multiply_by_power(const twr_field_t *field, void *product, void *base, uint64_t exponent,
                           size_t precision, void *scratch);

#endif
