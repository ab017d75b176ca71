#include "arith/fq.h"

#include <flint/ulong_extras.h>

#include "arith/fp.h"
#include "support/integers.h"

static uint64_t norm(const twr_field_t *field, twr_fq_t x)
{
    return twr_fq_a(twr_fq_multiply(field, x, twr_fq_conjugate(field, x)));
}

twr_fq_t twr_fq_invert(const twr_field_t *field, twr_fq_t x)
{
    return twr_fq_multiply(field, twr_fq_conjugate(field, x),
                           (twr_fq_t)twr_invert(norm(field, x), field->p));
}

twr_fq_t twr_fq_power(const twr_field_t *field, twr_fq_t x, int64_t exponent)
{
    twr_fq_t square = exponent < 0 ? twr_fq_invert(field, x) : x;
    twr_fq_t power = 1;
    for (uint64_t bits = twr_magnitude(exponent); bits != 0; bits >>= 1) {
        if (bits & 1)
            power = twr_fq_multiply(field, power, square);
        square = twr_fq_multiply(field, square, square);
    }
    return power;
}

/* The root of a non-square of F_p is a multiple of z - conj(z), whose square is no square either.
 */
static twr_fq_t root_of_non_square(const twr_field_t *field, twr_fq_t x)
{
    const twr_fq_t z = twr_fq(field, 0, 1);
    const twr_fq_t skew = twr_fq_subtract(field, z, twr_fq_conjugate(field, z));
    const twr_fq_t ratio = twr_fq_multiply(field, x, twr_fq_power(field, skew, -2));
    return twr_fq_multiply(field, skew, (twr_fq_t)n_sqrtmod(ratio, field->p));
}

/* A root y has norm n = +-sqrt(N x) and trace t = sqrt(Tr x + 2n), and then y = (x + n) / t. */
bool twr_fq_square_root(twr_fq_t *root, const twr_field_t *field, twr_fq_t x)
{
    twr_fq_t y = 0;
    if (x != 0) {
        const uint64_t n = n_sqrtmod(norm(field, x), field->p);
        if (n == 0)
            return false;
        for (int sign = 0; sign < 2 && y == 0; sign++) {
            const twr_fq_t shifted = twr_fq_add(field, x, (twr_fq_t)(sign ? field->p - n : n));
            const twr_fq_t square = twr_fq_add(field, shifted, twr_fq_conjugate(field, shifted));
            const uint64_t trace = square != 0 ? n_sqrtmod(square, field->p) : 0;
            if (trace != 0)
                y = twr_fq_multiply(field, shifted, (twr_fq_t)twr_invert(trace, field->p));
        }
        if (y == 0)
            y = root_of_non_square(field, x);
    }
    const twr_fq_t other = twr_fq_negate(field, y);
    *root = y < other ? y : other;
    return true;
}
