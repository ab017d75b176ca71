/* The Conway polynomials of degree 2. */
#include "field/odd/field.h"
#include "support/flint_compat.h"
#include "support/primes.h"

enum { TRIAL_DIVISION_BOUND = 1 << 16 };

static void factor(n_factor_t *factors, uint64_t n)
{
    n_factor_init(factors);
    for (uint64_t d = 2; d < TRIAL_DIVISION_BOUND && d * d <= n; d++) {
        if (n % d == 0)
            n_factor_insert(factors, d, 1);
        while (n % d == 0)
            n /= d;
    }
    if (twr_is_prime(n)) {
        n_factor_insert(factors, n, 1);
    } else if (n > 1) {
        n_factor_t large;
        n_factor_init(&large);
        n_factor(&large, n, 1);
        for (int i = 0; i < large.num; i++)
            n_factor_insert(factors, large.p[i], 1);
    }
}

static uint64_t least_primitive_root(nmod_t mod)
{
    n_factor_t factors;
    factor(&factors, mod.n - 1);
    for (uint64_t g = 2;; g++) {
        bool primitive = true;
        for (int i = 0; i < factors.num && primitive; i++)
            primitive = nmod_pow_ui(g, (mod.n - 1) / factors.p[i], mod) != 1;
        if (primitive)
            return g;
    }
}

/* The coefficient of z in z^exponent. */
static uint64_t z_part_of_power(uint64_t exponent, const uint64_t z_squared[2], nmod_t mod)
{
    uint64_t a = 1;
    uint64_t b = 0;
    for (int bit = 63; bit >= 0; bit--) {
        const uint64_t top = nmod_mul(b, b, mod);
        const uint64_t cross = nmod_mul(a, b, mod);
        a = nmod_add(nmod_mul(a, a, mod), nmod_mul(top, z_squared[0], mod), mod);
        b = nmod_add(nmod_add(cross, cross, mod), nmod_mul(top, z_squared[1], mod), mod);
        if (exponent >> bit & 1) {
            const uint64_t next_b = nmod_add(a, nmod_mul(b, z_squared[1], mod), mod);
            a = nmod_mul(b, z_squared[0], mod);
            b = next_b;
        }
    }
    return b;
}

/*
 * The norm of z is the least primitive root, and its trace is the least for which z generates
 * F_q^*. That is when z has order exactly p + 1 modulo F_p^*.
 */
void twr_conway_relation(uint64_t z_squared[2], uint64_t p)
{
    nmod_t mod;
    nmod_init(&mod, p);
    n_factor_t factors;
    factor(&factors, p + 1);
    z_squared[0] = p - least_primitive_root(mod);
    for (z_squared[1] = 1;; z_squared[1]++) {
        bool primitive = z_part_of_power(p + 1, z_squared, mod) == 0;
        for (int i = 0; i < factors.num && primitive; i++)
            primitive = z_part_of_power((p + 1) / factors.p[i], z_squared, mod) != 0;
        if (primitive)
            return;
    }
}
