/*
 * A positive coefficient c at the lone place costs a code nothing, and its dual c rounds. The
 * code's rows then have the factor (x_0 - alpha)^-c. Its twin has that factor in the multipliers
 * instead.
 */
#ifndef TWR_DECODER_TWIN_H
#define TWR_DECODER_TWIN_H

#include "code/handle.h"

/* The divisor of (x_0 - alpha)^c, by which the code's exceeds its twin's; 0 without such a c. */
towerrr_status_t twr_twin_shift(divisor_t **shift, const agcode_t *code);

static inline int64_t twr_lone_coefficient(const agcode_t *code)
{
    const twr_single_t *const lone = twr_single_of_group(code->divisor, TWR_LONE);
    return lone != NULL ? lone->coefficient : 0;
}

/* A code without such a coefficient is its own twin. */
towerrr_status_t twr_new_twin(agcode_t **twin, const agcode_t *code);

#endif
