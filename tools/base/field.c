#include "base/field.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/numbers.h"

static void write_binary_polynomial(field_t *field)
{
    char *end = field->polynomial;
    for (int i = field->degree; i > 1; i--)
        if (field->modulus[i] != 0)
            end += snprintf(end, sizeof "z^16+", "z^%d+", i);
    (void)snprintf(end, sizeof "z+1", "%s1", field->modulus[1] != 0 ? "z+" : "");
}

outcome_t field_describe(field_t *field, const tower_t *tower)
{
    const uint64_t p = tower_characteristic(tower);
    *field =
        (field_t){.prime = p, .degree = tower_field_degree(tower), .size = tower_field_size(tower)};
    const outcome_t outcome = checked(tower_field_polynomial(field->modulus, tower));
    if (outcome != DONE)
        return outcome;
    if (p == 2)
        write_binary_polynomial(field);
    else
        (void)snprintf(field->polynomial, sizeof field->polynomial, "z^2+%" PRIu64 "*z+%" PRIu64,
                       field->modulus[1], field->modulus[0]);
    (void)snprintf(field->name, sizeof field->name, "F_%s = F_%" PRIu64 "[z]/(%s)",
                   wide_product(p, p == 2 ? field->size / 2 : p).digits, p, field->polynomial);
    return DONE;
}

uint64_t field_add(const field_t *field, uint64_t a, uint64_t b)
{
    const uint64_t p = field->prime;
    return p == 2 ? a ^ b : (a + b) % p + (a / p + b / p) % p * p;
}

static uint64_t multiply_bits(const field_t *field, uint64_t a, uint64_t b)
{
    uint64_t product = 0;
    for (; b > 0; b /= 2, a *= 2) {
        for (int i = 0; a >= field->size; i++)
            a ^= field->modulus[i] << i;
        product ^= b % 2 * a;
    }
    return product;
}

uint64_t field_multiply(const field_t *field, uint64_t a, uint64_t b)
{
    const uint64_t p = field->prime;
    if (p == 2)
        return multiply_bits(field, a, b);
    const uint64_t top = p - a / p * (b / p) % p;
    return (a % p * (b % p) + top * field->modulus[0]) % p +
           (a % p * (b / p) + a / p * (b % p) + top * field->modulus[1]) % p * p;
}

uint64_t field_power(const field_t *field, uint64_t base, uint64_t exponent)
{
    uint64_t result = 1;
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1)
            result = field_multiply(field, result, base);
        base = field_multiply(field, base, base);
    }
    return result;
}

/* Conway polynomials are compatible: the root for a subfield is the norm of z. */
uint64_t field_subfield_root(const field_t *field, int degree)
{
    uint64_t size = field->prime;
    for (int i = 1; i < degree; i++)
        size *= field->prime;
    return field_power(field, field->prime, (field->size - 1) / (size - 1));
}
