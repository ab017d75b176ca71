/* Making an rrfunction_t, and running the work on one. */
#ifndef TWR_FUNCTION_HANDLE_H
#define TWR_FUNCTION_HANDLE_H

#include "space/function/combination.h"

/* Makes a function with zeros for so many powers of x_0. Set them, and call twr_find_order(). */
towerrr_status_t twr_function_new(rrfunction_t **function, const rrbasis_t *basis, size_t terms);

static inline void twr_function_clear(rrfunction_t **function)
{
    rrfunction_free(*function);
}

#define TWR_SCOPED_FUNCTION TWR_SCOPED(twr_function_clear) rrfunction_t *

/* Starts a team for work on functions of the basis, and reports its stage. */
towerrr_status_t twr_start_function_team(twr_worker_t **worker, const rrbasis_t *basis, double work,
                                         const char *stage);

#endif
