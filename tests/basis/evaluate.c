#include "basis/evaluate.h"

#include "suites.h"

typedef struct {
    char *at;
    const nmod_poly_struct *x;
    slong precision;
} reader_t;

static bool accept_sign(reader_t *reader, char sign)
{
    reader->at += strspn(reader->at, " ");
    const bool found = *reader->at == sign;
    reader->at += found;
    return found;
}

static ulong read_number(reader_t *reader)
{
    reader->at += strspn(reader->at, " ");
    HOLDS(*reader->at >= '0' && *reader->at <= '9');
    return strtoull(reader->at, &reader->at, 10);
}

static void read_sum(reader_t *reader, nmod_poly_t sum);

static void read_product(reader_t *reader, nmod_poly_t product)
{
    nmod_poly_t operand;
    nmod_poly_init(operand, reader->x->mod.n);
    nmod_poly_one(product);
    for (int64_t sign = 1; sign != 0;
         sign = accept_sign(reader, '*') ? 1 : -accept_sign(reader, '/')) {
        nmod_poly_zero(operand);
        if (accept_sign(reader, '(')) {
            read_sum(reader, operand);
            HOLDS(accept_sign(reader, ')'));
        } else if (accept_sign(reader, 'x')) {
            nmod_poly_set(operand, reader->x + read_number(reader));
        } else {
            nmod_poly_set_coeff_ui(operand, 0, read_number(reader));
        }
        reference_multiply(product, operand,
                           accept_sign(reader, '^') ? sign * (int64_t)read_number(reader) : sign,
                           reader->precision);
    }
    nmod_poly_clear(operand);
}

static void read_sum(reader_t *reader, nmod_poly_t sum)
{
    nmod_poly_t term;
    nmod_poly_init(term, reader->x->mod.n);
    do {
        read_product(reader, term);
        nmod_poly_add(sum, sum, term);
    } while (accept_sign(reader, '+'));
    nmod_poly_clear(term);
}

void evaluate_formula(nmod_poly_t value, const char *formula, const nmod_poly_struct *x,
                      slong precision)
{
    reader_t reader = {(char *)formula, x, precision};
    nmod_poly_init(value, x->mod.n);
    read_sum(&reader, value);
    HOLDS(*reader.at == '\0');
}
