#include "field/odd/pairs.h"

#include <flint/ulong_extras.h>

enum { KEPT_INVERSES = 256 };

static uint64_t norm(const twr_field_t *field, twr_fq_t x)
{
    const uint64_t a = twr_fq_a(field, x);
    const uint64_t b = twr_fq_b(field, x);
    return twr_mod(field,
                   a * (a + b * field->z_squared[1]) + b * b * (field->p - field->z_squared[0]));
}

/* Since p = (p / x) x + p % x, each inverse follows from that of a smaller residue. */
static uint64_t invert_residue(const twr_field_t *field, const uint16_t *inverses, uint32_t known,
                               uint32_t x)
{
    const uint32_t p = (uint32_t)field->p;
    if (x < known)
        return inverses[x];
    return twr_mod(field, (p - p / x) * invert_residue(field, inverses, known, p % x));
}

uint16_t *twr_new_inverses(const twr_field_t *field)
{
    uint16_t *const inverses = twr_array(KEPT_INVERSES, sizeof *inverses);
    for (uint32_t x = 0; x < twr_min(field->p, KEPT_INVERSES) && inverses != NULL; x++)
        inverses[x] = (uint16_t)(x < 2 ? x : invert_residue(field, inverses, x, x));
    return inverses;
}

twr_fq_t twr_pair_invert(const twr_field_t *field, twr_fq_t x)
{
    const twr_fq_t conjugate = twr_fq_conjugate(field, x);
    const uint64_t inverse =
        invert_residue(field, field->tables, KEPT_INVERSES, (uint32_t)norm(field, x));
    return twr_fq(field, twr_fq_a(field, conjugate) * inverse,
                  twr_fq_b(field, conjugate) * inverse);
}

/* (z - conj(z))^2 is a non-square of F_p, so any other is a square of F_p times it. */
static twr_fq_t root_of_non_square(const twr_field_t *field, twr_fq_t x)
{
    const twr_fq_t z = twr_fq(field, 0, 1);
    const twr_fq_t skew = twr_pair_subtract(field, z, twr_fq_conjugate(field, z));
    const twr_fq_t ratio = twr_pair_multiply(field, x, twr_fq_power(field, skew, -2));
    return twr_pair_multiply(field, skew, (twr_fq_t)n_sqrtmod(ratio, field->p));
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
            const twr_fq_t shifted = twr_pair_add(field, x, (twr_fq_t)(sign ? field->p - n : n));
            const twr_fq_t square = twr_pair_add(field, shifted, twr_fq_conjugate(field, shifted));
            const uint64_t trace = square != 0 ? n_sqrtmod(square, field->p) : 0;
            if (trace != 0)
                y = twr_pair_multiply(field, shifted, twr_pair_invert(field, (twr_fq_t)trace));
        }
        if (y == 0)
            y = root_of_non_square(field, x);
    }
    const twr_fq_t other = twr_pair_negate(field, y);
    *root = y < other ? y : other;
    return true;
}

void twr_write_pair(twr_text_t *text, uint64_t a, uint64_t b)
{
    if (b == 0 || a != 0)
        twr_text_append(text, b == 0 ? "%" PRIu64 : "(%" PRIu64 "+", a);
    if (b > 1)
        twr_text_append(text, "%" PRIu64 "*", b);
    if (b != 0)
        twr_text_append(text, a != 0 ? "z)" : "z");
}
