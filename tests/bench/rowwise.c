/*
 * The baseline. It has the library's savings other than blocking and byte kernels: the least
 * precision at each node, factors pushed down to the leaves, and each factor expanded once.
 */
#include <flint/nmod.h>
#include <flint/nmod_vec.h>

#include "bench/bench.h"
#include "reference.h"

typedef struct {
    int64_t key[5]; /* the level, and the powers of x_{k+1}, 1 + x_k, x_0 and 1 + x_0^2 */
    nmod_poly_t series;
} factor_t;

typedef struct {
    int top;
    slong precision;
    nmod_t mod;
    nmod_poly_struct x[REFERENCE_MAX_LEVEL + 2];
    factor_t factors[1024];
    int factor_count;
} context_t;

static const nmod_poly_struct *find_factor(context_t *context, const int64_t key[5])
{
    for (int i = 0; i < context->factor_count; i++)
        if (memcmp(context->factors[i].key, key, sizeof context->factors[i].key) == 0)
            return context->factors[i].series;
    expect(context->factor_count < 1024, "too many factors");
    factor_t *factor = &context->factors[context->factor_count++];
    const nmod_poly_struct *x = context->x + key[0];
    nmod_poly_t base;
    memcpy(factor->key, key, sizeof factor->key);
    nmod_poly_init(base, context->mod.n);
    nmod_poly_init(factor->series, context->mod.n);
    nmod_poly_one(factor->series);
    reference_multiply(factor->series, x + 1, key[1], context->precision);
    reference_multiply(factor->series, x, key[3], context->precision);
    for (int i = 2; i <= 4; i += 2) {
        nmod_poly_pow_trunc(base, x, (ulong)i / 2, context->precision);
        nmod_poly_set_coeff_ui(base, 0, 2);
        reference_multiply(factor->series, base, key[i], context->precision);
    }
    return factor->series;
}

/* Each row has `steps` terms at P_{-1} and then `precision` at P_1, so one call updates both. */
static void vanish(const context_t *context, ulong *rows, int64_t *orders, slong count, slong steps,
                   slong precision)
{
    const slong width = steps + precision;
    for (slong step = 0; step < steps; step++) {
        slong pivot = -1;
        for (slong i = 0; i < count; i++)
            if (rows[i * width + step] != 0 && (pivot < 0 || orders[i] < orders[pivot]))
                pivot = i;
        ulong *source = rows + pivot * width + step;
        const ulong clearing = nmod_neg(nmod_inv(source[0], context->mod), context->mod);
        for (slong i = 0; i < count; i++) {
            ulong *target = rows + i * width + step;
            if (i != pivot && target[0] != 0)
                _nmod_vec_scalar_addmul_nmod(target, source, width - step,
                                             nmod_mul(target[0], clearing, context->mod),
                                             context->mod);
        }
        memmove(source + 1, source, (size_t)(width - step - 1) * sizeof *source);
        if (precision > 0)
            source[steps - step] = 0;
        orders[pivot] += (int64_t)1 << context->top;
    }
}

static void ascend(context_t *context, reference_divisor_t a, int odd, const nmod_poly_t above,
                   ulong *out, slong stride, slong precision, int64_t *orders)
{
    int64_t gamma = 0;
    int64_t delta = 0;
    const reference_divisor_t b = reference_b(a, context->top, &gamma, &delta);
    const slong count = (slong)1 << a.level;
    const int64_t key[5] = {a.level, odd, gamma, a.level ? 0 : -b.c[0], a.level ? 0 : -b.c[1]};
    nmod_poly_t product;
    nmod_poly_init(product, context->mod.n);
    if (precision == 0)
        nmod_poly_one(product);
    else
        nmod_poly_mullow(product, above, find_factor(context, key),
                         FLINT_MAX(precision, FLINT_MIN(count, context->precision)));
    if (a.level == 0) {
        for (slong i = 0; i < precision; i++)
            out[i] = nmod_poly_get_coeff_ui(product, i);
        orders[0] = -b.infinity + (key[3] + 2 * key[4]) * ((int64_t)1 << context->top);
    } else {
        const slong width = delta + precision;
        const slong needed = FLINT_MAX(delta, precision);
        ulong *rows = allocate((size_t)(count * width), sizeof *rows);
        for (int child = 0; child < 2; child++)
            ascend(context, reference_a(b, context->top, child), child, product,
                   rows + child * count / 2 * width, width, needed, orders + child * count / 2);
        for (slong i = 0; i < count; i++) {
            memmove(rows + i * width + delta, rows + i * width, (size_t)precision * sizeof *rows);
            if (i >= count / 2)
                _nmod_vec_neg(rows + i * width, rows + i * width, delta, context->mod);
        }
        vanish(context, rows, orders, count, delta, precision);
        for (slong i = 0; i < count; i++)
            _nmod_vec_set(out + i * stride, rows + i * width + delta, precision);
        free(rows);
    }
    nmod_poly_clear(product);
}

int64_t *rowwise_pole_orders(uint64_t p, int level)
{
    const size_t n = (size_t)1 << level;
    context_t *context = allocate(1, sizeof *context);
    tower_t *tower = bench_tower(p, 1, "flint");
    uint64_t *terms = allocate(n, sizeof *terms);
    context->top = level;
    context->precision = (slong)n / 16 + 1;
    nmod_init(&context->mod, p);
    for (int k = 0; k <= level + 1; k++) {
        must(tower_series(terms, tower, k, k, TOWERRR_P_ONE, (size_t)context->precision));
        nmod_poly_init(context->x + k, p);
        for (slong i = context->precision; i-- > 0;)
            nmod_poly_set_coeff_ui(context->x + k, i, terms[i]);
    }
    int64_t *by_row = allocate(n, sizeof *by_row);
    int64_t *by_residue = allocate(n, sizeof *by_residue);
    ascend(context, (reference_divisor_t){.level = level}, 0, context->x, (ulong *)terms, 0, 0,
           by_row);
    for (size_t i = 0; i < n; i++)
        by_residue[(size_t)by_row[i] % n] = by_row[i];
    for (int k = 0; k <= level + 1; k++)
        nmod_poly_clear(context->x + k);
    for (int i = 0; i < context->factor_count; i++)
        nmod_poly_clear(context->factors[i].series);
    free(by_row);
    free(terms);
    free(context);
    tower_free(tower);
    return by_residue;
}
