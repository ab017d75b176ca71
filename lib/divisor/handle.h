/* The inside of divisor_t. */
#ifndef TWR_DIVISOR_HANDLE_H
#define TWR_DIVISOR_HANDLE_H

#include "tower/handle.h"
#include "tower/ramification.h"
#include "towerrr/divisor.h"

/* A divisor as a plain value. */
typedef struct {
    int level;
    int64_t at[TOWERRR_MAX_LEVEL + 1 - TWR_INFINITY]; /* through TWR_AT(); unused above `level` */
} twr_divisor_t;

#define TWR_AT(divisor, r) ((divisor)->at[(r)-TWR_INFINITY])

struct towerrr_divisor {
    tower_t *tower;
    twr_divisor_t value;
};

towerrr_status_t twr_divisor_wrap(divisor_t **divisor, const tower_t *tower,
                                  const twr_divisor_t *value);

/* Makes two handles or neither. Either output may be NULL. */
towerrr_status_t twr_divisor_wrap_two(divisor_t **first, divisor_t **second, const tower_t *tower,
                                      const twr_divisor_t values[2]);

towerrr_status_t twr_divisor_degree(int64_t *degree, const twr_divisor_t *divisor);

/* Whether P_inf is the only place that may have a coefficient other than 0. */
bool twr_is_one_point(const twr_divisor_t *divisor);

/* The different of T_level over T_0. */
twr_divisor_t twr_different(int level);

#endif
