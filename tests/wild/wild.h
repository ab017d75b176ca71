/* What the tests of the wild tower share. */
#ifndef WILD_H
#define WILD_H

#include "suites.h"

static inline divisor_t *theta_divisor(const tower_t *tower, int level, int64_t theta, int64_t s)
{
    divisor_t *divisor = make_divisor(tower, level, s, "-");
    OK(divisor_set_coefficient(divisor, TOWERRR_THETA, theta));
    return divisor;
}

static inline rrbasis_t *theta_basis(const tower_t *tower, int level, int64_t theta)
{
    divisor_t *divisor = theta_divisor(tower, level, theta, 0);
    rrbasis_t *basis = NULL;
    OK(rrbasis_new(&basis, divisor));
    divisor_free(divisor);
    return basis;
}

#endif
