#include "reference.h"

#include <stdlib.h>

#include <flint/nmod.h>

static int64_t floor_divide(int64_t a, int64_t b)
{
    return a / b - (a % b < 0);
}

/* Adds `times` the common poles of x_k and 1 + x_k, and the zeros of one of them. */
static void add_principal(reference_divisor_t *divisor, int top, int plus_one, int64_t times)
{
    const int k = divisor->level;
    int64_t *const c = divisor->c + 2;
    divisor->infinity -= times * ((int64_t)1 << (top - k));
    for (int r = -2; r <= floor_divide(k - 3, 2) && k >= 2; r++)
        c[r] -= times;
    for (int r = (k - 1) / 2; r <= k - 3; r++)
        c[r] -= times * ((int64_t)1 << (2 * r - k + 2));
    if (k == 1)
        c[-2] -= times;
    if (plus_one)
        c[k] += times * ((int64_t)1 << k);
    else
        c[k - 2] += times * (k >= 2 ? (int64_t)1 << (k - 2) : 1);
}

reference_divisor_t reference_b(reference_divisor_t a, int top, int64_t *gamma, int64_t *delta)
{
    const int64_t power = (int64_t)1 << a.level;
    *gamma = floor_divide(-a.c[a.level + 2], power);
    *delta = -a.c[a.level + 2] - *gamma * power;
    add_principal(&a, top, 1, *gamma);
    a.c[a.level + 2] += *delta;
    return a;
}

reference_divisor_t reference_a(reference_divisor_t b, int top, int odd)
{
    add_principal(&b, top, 0, odd);
    for (int r = -2; r <= floor_divide(b.level - 3, 2); r++)
        b.c[r + 2] = floor_divide(b.c[r + 2], 2);
    b.level--;
    return b;
}

void reference_multiply(nmod_poly_t series, const nmod_poly_t base, int64_t exponent,
                        slong precision)
{
    nmod_poly_t factor;
    nmod_poly_init(factor, nmod_poly_modulus(base));
    if (exponent < 0)
        nmod_poly_inv_series(factor, base, precision);
    else
        nmod_poly_set(factor, base);
    for (int64_t i = 0; i < llabs(exponent); i++)
        nmod_poly_mullow(series, series, factor, precision);
    nmod_poly_clear(factor);
}

static void add_one(nmod_poly_t series)
{
    nmod_poly_set_coeff_ui(series, 0, nmod_add(nmod_poly_get_coeff_ui(series, 0), 1, series->mod));
}

void reference_series(nmod_poly_struct *x, int level, slong precision)
{
    const nmod_t mod = x->mod;
    const ulong half = mod.n / 2 + 1;
    nmod_poly_one(x);
    nmod_poly_set_coeff_ui(x, 1, mod.n - 1);
    nmod_poly_t square;
    nmod_poly_init(square, mod.n);
    for (int k = 0; k < level; k++) {
        nmod_poly_mullow(square, x + k, x + k, precision);
        add_one(square);
        reference_multiply(square, x + k, -1, precision);
        nmod_poly_scalar_mul_nmod(square, square, half);
        nmod_poly_one(x + k + 1);
        for (slong i = 1; i < precision; i++) {
            ulong c = nmod_poly_get_coeff_ui(square, i);
            for (slong l = 1; l < i; l++)
                c = nmod_sub(c,
                             nmod_mul(nmod_poly_get_coeff_ui(x + k + 1, l),
                                      nmod_poly_get_coeff_ui(x + k + 1, i - l), mod),
                             mod);
            nmod_poly_set_coeff_ui(x + k + 1, i, nmod_mul(c, half, mod));
        }
    }
    nmod_poly_clear(square);
}

typedef struct {
    int top;
    slong precision;
    nmod_poly_struct x[REFERENCE_MAX_LEVEL + 1];
    nmod_poly_t spare;
} context_t;

static void start_function(context_t *context, reference_function_t *z,
                           const reference_divisor_t *b)
{
    const int64_t n = (int64_t)1 << context->top;
    const int64_t q = floor_divide(-b->infinity, n);
    z->b = -b->infinity - q * n;
    z->d = q - b->c[0] - 2 * b->c[1];
    nmod_poly_init(z->at_one, context->x->mod.n);
    nmod_poly_init(z->at_minus_one, context->x->mod.n);
    nmod_poly_one(z->at_one);
    reference_multiply(z->at_one, context->x, -b->c[0], context->precision);
    nmod_poly_mul(context->spare, context->x, context->x);
    add_one(context->spare);
    reference_multiply(z->at_one, context->spare, -b->c[1], context->precision);
}

static void subtract_multiple(context_t *context, nmod_poly_t series, const nmod_poly_t other,
                              ulong c)
{
    nmod_poly_scalar_mul_nmod(context->spare, other, c);
    nmod_poly_sub(series, series, context->spare);
}

static void vanish_once(context_t *context, reference_function_t *z, slong count, slong epsilon)
{
    reference_function_t *pivot = NULL;
    for (reference_function_t *f = z; f < z + count; f++)
        if (nmod_poly_get_coeff_ui(f->at_minus_one, epsilon) != 0 &&
            (pivot == NULL || f->d < pivot->d || (f->d == pivot->d && f->b < pivot->b)))
            pivot = f;
    if (pivot == NULL)
        abort();
    for (reference_function_t *f = z; f < z + count; f++) {
        if (f == pivot)
            continue;
        const ulong ratio =
            nmod_div(nmod_poly_get_coeff_ui(f->at_minus_one, epsilon),
                     nmod_poly_get_coeff_ui(pivot->at_minus_one, epsilon), context->x->mod);
        subtract_multiple(context, f->at_one, pivot->at_one, ratio);
        subtract_multiple(context, f->at_minus_one, pivot->at_minus_one, ratio);
    }
    nmod_poly_shift_left(pivot->at_one, pivot->at_one, 1);
    nmod_poly_shift_left(pivot->at_minus_one, pivot->at_minus_one, 1);
    pivot->d++;
}

static void basis_of(context_t *context, reference_function_t *z, reference_divisor_t a)
{
    const int k = a.level;
    const slong count = (slong)1 << k;
    const slong precision = context->precision;
    int64_t gamma = 0;
    int64_t delta = 0;
    const reference_divisor_t b = reference_b(a, context->top, &gamma, &delta);
    if (k == 0) {
        start_function(context, z, &b);
    } else {
        basis_of(context, z, reference_a(b, context->top, 0));
        basis_of(context, z + count / 2, reference_a(b, context->top, 1));
        for (slong m = 0; m < count; m++) {
            reference_multiply(z[m].at_one, context->x + k, m >= count / 2, precision);
            nmod_poly_scalar_mul_nmod(z[m].at_minus_one, z[m].at_one,
                                      m >= count / 2 ? context->x->mod.n - 1 : 1);
        }
    }
    for (slong epsilon = 0; epsilon < delta; epsilon++)
        vanish_once(context, z, count, epsilon);
    for (slong m = 0; m < count; m++) {
        nmod_poly_set(context->spare, context->x + k);
        add_one(context->spare);
        reference_multiply(z[m].at_one, context->spare, gamma, precision);
        nmod_poly_truncate(z[m].at_one, precision);
        if (k < context->top || k == 0)
            continue;
        nmod_poly_neg(context->spare, context->x + k);
        nmod_poly_shift_right(context->spare, context->spare, count);
        nmod_poly_shift_right(z[m].at_minus_one, z[m].at_minus_one, delta);
        reference_multiply(z[m].at_minus_one, context->spare, gamma, precision - count);
        nmod_poly_truncate(z[m].at_minus_one, precision - count);
    }
}

static int by_b(const void *f, const void *g)
{
    return (int)(((const reference_function_t *)f)->b - ((const reference_function_t *)g)->b);
}

reference_function_t *reference_basis(uint64_t p, reference_divisor_t divisor, slong precision)
{
    context_t context = {.top = divisor.level, .precision = precision};
    for (int k = 0; k <= context.top; k++)
        nmod_poly_init(context.x + k, p);
    nmod_poly_init(context.spare, p);
    reference_series(context.x, context.top, precision);
    reference_function_t *functions = flint_calloc((size_t)1 << context.top, sizeof *functions);
    basis_of(&context, functions, divisor);
    qsort(functions, (size_t)1 << context.top, sizeof *functions, by_b);
    for (int k = 0; k <= context.top; k++)
        nmod_poly_clear(context.x + k);
    nmod_poly_clear(context.spare);
    return functions;
}

void reference_basis_free(reference_function_t *functions, int level)
{
    for (size_t m = 0; m < (size_t)1 << level; m++) {
        nmod_poly_clear(functions[m].at_one);
        nmod_poly_clear(functions[m].at_minus_one);
    }
    flint_free(functions);
}
