/* The inside of divisor_t. */
#ifndef TWR_DIVISOR_HANDLE_H
#define TWR_DIVISOR_HANDLE_H

#include "curve/tower.h"

typedef struct {
    uint64_t place;
    int64_t coefficient;
    int group;     /* as in twr_place_t */
    uint32_t rank; /* likewise */
} twr_single_t;

/*
 * The singles rise by place, and none has the coefficient 0. A group whose places agree is in
 * `value` alone; any other is 0 there. So each divisor has just one form.
 */
struct towerrr_divisor {
    tower_t *tower;
    twr_divisor_t value;
    twr_single_t *singles;
    size_t single_count, capacity;
};

static inline void twr_divisor_clear(divisor_t **divisor)
{
    divisor_free(*divisor);
}

#define TWR_SCOPED_DIVISOR TWR_SCOPED(twr_divisor_clear) divisor_t *

/* The divisor with another coefficient at P_inf. It borrows all that it points to. */
static inline divisor_t twr_with_infinity(const divisor_t *divisor, int64_t s)
{
    divisor_t view = *divisor;
    TWR_AT(&view.value, TWR_INFINITY) = s;
    return view;
}

/* The divisor 0. It borrows the tower. */
static inline divisor_t twr_zero_divisor(const tower_t *tower, int level)
{
    return (divisor_t){.tower = (tower_t *)twr_tower_at(tower, level), .value.level = level};
}

towerrr_status_t twr_divisor_wrap(divisor_t **divisor, const tower_t *tower,
                                  const twr_divisor_t *value);

/* Makes two handles or neither. Either output may be NULL. */
towerrr_status_t twr_divisor_wrap_two(divisor_t **first, divisor_t **second, const tower_t *tower,
                                      const twr_divisor_t values[2]);

/* Makes room for so many singles in all. */
towerrr_status_t twr_reserve_singles(divisor_t *divisor, size_t count);

/* A single in this group, or NULL. */
const twr_single_t *twr_single_of_group(const divisor_t *divisor, int group);

#endif
