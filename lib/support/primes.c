/*
 * n_is_prime() and n_factor() fill a table that lasts as long as the host's thread, so they are
 * avoided wherever a cheap alternative exists.
 */
#include "support/primes.h"

#include <flint/ulong_extras.h>

#include "support/flint_compat.h"

bool twr_is_prime(uint64_t n)
{
    /* No composite below 2^64 is a strong probable prime to all of these bases. */
    static const uint64_t bases[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    const size_t count = sizeof bases / sizeof *bases;
    if (n < 2)
        return false;
    for (size_t i = 0; i < count; i++)
        if (n % bases[i] == 0)
            return n == bases[i];
    const uint64_t odd_part = (n - 1) >> __builtin_ctzll(n - 1);
    const uint64_t inverse = n_preinvert_limb(n);
    for (size_t i = 0; i < count; i++)
        if (!n_is_strong_probabprime2_preinv(n, inverse, bases[i], odd_part))
            return false;
    return true;
}

uint64_t twr_prime_base(uint64_t n)
{
    for (uint64_t exponent = 1; exponent < 64 && n >> exponent != 0; exponent++) {
        ulong remainder = 0;
        const uint64_t root = n_rootrem(&remainder, n, exponent);
        if (remainder == 0 && twr_is_prime(root))
            return root;
    }
    return 0;
}
