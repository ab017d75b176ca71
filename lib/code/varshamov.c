#include "code/varshamov.h"

#include <float.h>
#include <gmp.h>
#include <math.h>

#include "support/integers.h"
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

/* By Stirling's series, from far enough up that its error is below that of a double. */
static long double log_factorial(uint64_t n)
{
    long double extra = 1;
    for (; n < 64; n++)
        extra *= (long double)(n + 1);
    const long double x = (long double)n;
    return (x + 0.5L) * logl(x) - x + logl(sqrtl(2 * acosl(-1)) / extra) +
           (1 - (1 - 2 / (7 * x * x)) / (30 * x * x)) / (12 * x);
}

/* Sets the term and the volume for a weight up to the mean, where the terms still rise. */
static void jump_to(ball_t *ball, uint64_t weight)
{
    const uint64_t n = ball->length - 1;
    const long double q = (long double)ball->q;
    const long double exponent = log_factorial(n) - log_factorial(weight) -
                                 log_factorial(n - weight) + (long double)weight * logl(q - 1) -
                                 (long double)ball->redundancy * logl(q);
    ball->weight = weight;
    ball->volume = ball->term = (double)expl(fminl(exponent, 1));
    double term = ball->term;
    for (uint64_t i = weight;
         i > 0 && ball->volume < 1 && term * (double)i > DBL_EPSILON * ball->volume; i--) {
        term *= (double)i / ((double)(ball->length - i) * (double)(ball->q - 1));
        ball->volume += term;
    }
}

/* Starts at the greatest weight whose volume seems to be below q^redundancy. */
static void start_below(ball_t *ball, uint64_t redundancy)
{
    const uint64_t n = ball->length - 1;
    uint64_t low = 0;
    ball->redundancy = redundancy;
    for (uint64_t high = n - twr_divide_up(n, ball->q); low < high;) {
        jump_to(ball, high - (high - low) / 2);
        if (ball->volume < 1)
            low = ball->weight;
        else
            high = ball->weight - 1;
    }
    jump_to(ball, low);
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
    /* All numbers are positive. They start from logarithms of up to N log(Nq), and are then rounded
     * fewer than 5N times. */
    const double tolerance =
        (8 * DBL_EPSILON + 16 * (double)LDBL_EPSILON * log((double)q * 0x1p31)) *
        (double)(length + 64);
    ball_t ball = {(uint64_t)length, q, 0, 0, 1, 1, tolerance};
    if (table[count - 1].dimension > 1)
        start_below(&ball, (uint64_t)(length - table[count - 1].dimension));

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
