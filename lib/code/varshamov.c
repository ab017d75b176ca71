#include "code/varshamov.h"

#include <float.h>
#include <gmp.h>

#include "support/memory.h"

/* V(weight) and its last term, both divided by q^redundancy, which keeps them near 1. */
typedef struct {
    uint64_t length, q, weight, redundancy;
    double volume, term;
    double tolerance;
} ball_t;

/* With r_i the ratio of term i + 1 to term i, r_a + r_a r_{a+1} + ... is `sum` / `below`. */
typedef struct {
    mpz_t above, below, sum;
} ratios_t;

static void sum_ratios(ratios_t *left, const ball_t *ball, uint64_t first, uint64_t end)
{
    if (end - first <= 1) {
        mpz_init_set_ui(left->above, (ball->length - 1 - first) * (ball->q - 1));
        mpz_init_set_ui(left->below, first + 1);
        mpz_init(left->sum);
        mpz_addmul_ui(left->sum, left->above, end - first);
        return;
    }
    ratios_t right;
    sum_ratios(left, ball, first, (first + end) / 2);
    sum_ratios(&right, ball, (first + end) / 2, end);
    mpz_mul(left->sum, left->sum, right.below);
    mpz_addmul(left->sum, left->above, right.sum);
    mpz_mul(left->above, left->above, right.above);
    mpz_mul(left->below, left->below, right.below);
    mpz_clears(right.above, right.below, right.sum, NULL);
}

static bool is_exactly_below(const ball_t *ball)
{
    ratios_t all;
    sum_ratios(&all, ball, 0, ball->weight);
    mpz_add(all.sum, all.sum, all.below);
    mpz_ui_pow_ui(all.above, ball->q, ball->redundancy);
    mpz_mul(all.above, all.above, all.below);
    const bool is_below = mpz_cmp(all.sum, all.above) < 0;
    mpz_clears(all.above, all.below, all.sum, NULL);
    return is_below;
}

static void widen(ball_t *ball)
{
    const double ratio = (double)(ball->length - 1 - ball->weight) / (double)(ball->weight + 1);
    ball->term *= ratio * (double)(ball->q - 1);
    ball->volume += ball->term;
    ball->weight++;
}

/* Moves to the least weight whose volume is at least q^redundancy. */
static towerrr_status_t grow_to(ball_t *ball, uint64_t redundancy, uint64_t memory_limit)
{
    for (;;) {
        while (ball->volume < 1 - ball->tolerance)
            widen(ball);
        if (ball->redundancy < redundancy) {
            ball->redundancy++;
            ball->volume /= (double)ball->q;
            ball->term /= (double)ball->q;
            continue;
        }
        if (ball->volume > 1 + ball->tolerance)
            return TOWERRR_OK;
        TWR_TRY(twr_check_memory(128.0 * (double)redundancy, memory_limit,
                                 "the exact Varshamov bound"));
        if (!is_exactly_below(ball))
            return TOWERRR_OK;
        widen(ball);
    }
}

towerrr_status_t twr_varshamov_bounds(agcode_parameters_t *table, size_t count, uint64_t q,
                                      uint64_t memory_limit)
{
    const int64_t length = table[0].length;
    /* All numbers are positive, and each has been rounded fewer than 5N times. */
    ball_t ball = {(uint64_t)length, q, 0, 0, 1, 1, 8 * DBL_EPSILON * (double)length};
    for (size_t i = count; i-- > 0;) {
        const int64_t dimension = table[i].dimension;
        if (dimension > 1)
            TWR_TRY(grow_to(&ball, (uint64_t)(length - dimension), memory_limit));
        /* V reaches q^(N - 1) only with its last term, after very many close calls. */
        table[i].varshamov_bound =
            dimension > 1 ? (int64_t)ball.weight + 1 : length + 1 - dimension;
    }
    return TOWERRR_OK;
}
