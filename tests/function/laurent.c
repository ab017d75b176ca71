#include "function/laurent.h"

#include "suites.h"

laurent_t laurent_of_function(const rrfunction_t *function, uint64_t place)
{
    laurent_t x = {.known = LAURENT_TERMS};
    OK(rrfunction_series(x.c, &x.valuation, function, place, LAURENT_TERMS));
    return x;
}

static size_t known_in_both(const laurent_t *x, const laurent_t *y)
{
    return x->known < y->known ? x->known : y->known;
}

static int64_t end_of(const laurent_t *x)
{
    return x->valuation + (int64_t)x->known;
}

bool laurents_agree(const laurent_t *x, const laurent_t *y)
{
    return end_of(x) <= y->valuation && x->known == 0
               ? true
               : x->valuation == y->valuation && same(x->c, y->c, known_in_both(x, y));
}

static uint32_t term_of(const laurent_t *x, int64_t exponent)
{
    return exponent < x->valuation ? 0 : x->c[exponent - x->valuation];
}

static laurent_t add(const field_t *field, laurent_t x, laurent_t y)
{
    const int64_t end = end_of(&x) < end_of(&y) ? end_of(&x) : end_of(&y);
    laurent_t sum = {.valuation = x.valuation < y.valuation ? x.valuation : y.valuation};
    for (int64_t exponent = sum.valuation; exponent < end; exponent++) {
        sum.c[sum.known] = symbol_add(field, term_of(&x, exponent), term_of(&y, exponent));
        if (sum.c[0] != 0)
            sum.known++;
        else
            sum.valuation++;
    }
    return sum;
}

static laurent_t multiply_or_divide(const field_t *field, laurent_t x, laurent_t y, bool divides)
{
    HOLDS(!divides || y.known > 0);
    laurent_t out = {
        x.valuation + (divides ? -y.valuation : y.valuation), known_in_both(&x, &y), {0}};
    uint32_t reversed[LAURENT_TERMS];
    for (size_t i = 0; i < LAURENT_TERMS; i++)
        reversed[LAURENT_TERMS - 1 - i] = y.c[i];
    const uint32_t inverse = divides ? symbol_inverse(field, y.c[0]) : 0;
    for (size_t i = 0; i < out.known; i++) {
        const uint32_t sum =
            symbol_dot(field, divides ? out.c : x.c, reversed + LAURENT_TERMS - 1 - i, 1, i + 1);
        out.c[i] = divides ? symbol_multiply(field, inverse,
                                             symbol_add(field, x.c[i], symbol_negate(field, sum)))
                           : sum;
    }
    return out;
}

typedef struct {
    const field_t *field;
    char *at;
    const laurent_t *x;
} reader_t;

static bool takes(reader_t *reader, char sign)
{
    while (*reader->at == ' ')
        reader->at++;
    return *reader->at == sign && reader->at++ != NULL;
}

static uint32_t take_number(reader_t *reader)
{
    const char *const start = reader->at;
    const unsigned long value = strtoul(start, &reader->at, 10);
    HOLDS(reader->at > start);
    return (uint32_t)value;
}

static laurent_t take_sum(reader_t *reader);

static laurent_t take_power(reader_t *reader)
{
    laurent_t base = {.known = LAURENT_TERMS};
    if (takes(reader, '(')) {
        base = take_sum(reader);
        HOLDS(takes(reader, ')'));
    } else if (takes(reader, 'x')) {
        base = reader->x[take_number(reader)];
    } else {
        const uint32_t p = reader->field->p % 2 ? (uint32_t)reader->field->p : 2;
        base.c[0] = takes(reader, 'z') ? p : take_number(reader) % p;
        HOLDS(base.c[0] != 0);
    }
    const uint32_t exponent = takes(reader, '^') ? take_number(reader) : 1;
    HOLDS(exponent > 0);
    laurent_t power = base;
    for (int bit = 30 - __builtin_clz(exponent); bit >= 0; bit--) {
        power = multiply_or_divide(reader->field, power, power, false);
        if (exponent >> bit & 1)
            power = multiply_or_divide(reader->field, power, base, false);
    }
    return power;
}

static laurent_t take_product(reader_t *reader)
{
    laurent_t product = take_power(reader);
    for (;;) {
        const bool divides = takes(reader, '/');
        if (!divides && !takes(reader, '*'))
            return product;
        product = multiply_or_divide(reader->field, product, take_power(reader), divides);
    }
}

static laurent_t take_sum(reader_t *reader)
{
    laurent_t sum = take_product(reader);
    while (takes(reader, '+'))
        sum = add(reader->field, sum, take_product(reader));
    return sum;
}

laurent_t laurent_of_formula(const field_t *field, const char *formula, const laurent_t *x)
{
    reader_t reader = {field, (char *)formula, x};
    const laurent_t value = take_sum(&reader);
    HOLDS(*reader.at == '\0');
    return value;
}
