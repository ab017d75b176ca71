/* Small codes of every kind: any divisor, any positions in any order, and multipliers. */
#ifndef RANDOM_CODE_H
#define RANDOM_CODE_H

#include "helpers.h"

agcode_t *random_code(uint64_t *seed, const tower_t *tower, int level);

/* `count` distinct numbers below `bound`, in random order. */
size_t *random_positions(uint64_t *seed, size_t bound, size_t count);

#endif
