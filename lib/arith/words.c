#include "arith/words.h"

#include <flint/nmod_poly.h>
#include <string.h>

#include "support/integers.h"

enum { PASS_DEPTH = 256 };

double twr_flint_series_bytes(uint64_t p, size_t length)
{
    const int bits = 2 * (64 - __builtin_clzll(p)) + 64 - __builtin_clzll(length + 1);
    return (double)length * (64.0 + 3.0 * bits);
}

nmod_t twr_flint_modulus(const twr_field_t *field)
{
    nmod_t mod;
    nmod_init(&mod, field->p);
    return mod;
}

static bool is_supported(void)
{
    return true;
}

static void add_scaled(const twr_field_t *field, void *out, const void *x, uint64_t c,
                       size_t length)
{
    _nmod_vec_scalar_addmul_nmod(out, x, (slong)length, c, twr_flint_modulus(field));
}

static void scale(const twr_field_t *field, void *out, const void *x, uint64_t c, size_t length)
{
    _nmod_vec_scalar_mul_nmod(out, x, (slong)length, c, twr_flint_modulus(field));
}

static uint64_t dot(const twr_field_t *field, const void *x, const void *y, size_t length)
{
    const nmod_t mod = twr_flint_modulus(field);
    return _nmod_vec_dot(x, y, (slong)length, mod, twr_dot_method((slong)length, mod));
}

/* Adds the products of A with `count` columns of B, which lie transposed in `columns`. */
static void add_dots(nmod_t mod, const twr_product_t *product, const ulong *columns,
                     size_t first_column, size_t count, size_t first_k, size_t depth)
{
    const twr_dot_method_t method = twr_dot_method((slong)depth, mod);
    for (size_t row = 0; row < product->rows; row++) {
        const ulong *const a = (const ulong *)twr_row(product->a, row) + first_k;
        ulong *const c = (ulong *)twr_row(product->c, row) + first_column;
        const size_t used = product->lower_triangular ? twr_min(depth, row + 1) : depth;
        for (size_t i = 0; i < count; i++)
            c[i] = nmod_add(c[i], _nmod_vec_dot(a, columns + i * depth, (slong)used, mod, method),
                            mod);
    }
}

/* Dot products and not nmod_mat_mul(), which copies its operands and aborts if it cannot. */
static void matrix_product(const twr_field_t *field, const twr_product_t *product, void *scratch)
{
    const nmod_t mod = twr_flint_modulus(field);
    const size_t pass_columns = TWR_PRODUCT_SCRATCH / sizeof(ulong) / PASS_DEPTH;
    ulong *const columns = scratch;
    for (size_t row = 0; row < product->rows && !product->accumulate; row++)
        memset(twr_row(product->c, row), 0, product->columns * sizeof(ulong));
    for (size_t first_k = 0; first_k < product->depth; first_k += PASS_DEPTH) {
        const size_t depth = twr_min(PASS_DEPTH, product->depth - first_k);
        for (size_t first = 0; first < product->columns; first += pass_columns) {
            const size_t count = twr_min(pass_columns, product->columns - first);
            for (size_t k = 0; k < depth; k++) {
                const size_t row = product->b_rows ? product->b_rows[first_k + k] : first_k + k;
                const ulong *const b = (const ulong *)twr_row(product->b, row) + first;
                for (size_t i = 0; i < count; i++)
                    columns[i * depth + k] = b[i];
            }
            add_dots(mod, product, columns, first, count, first_k, depth);
        }
    }
}

static void series_product(const twr_field_t *field, void *out, const void *x, const void *y,
                           size_t length, void *scratch)
{
    if (length == 0)
        return;
    const slong terms = (slong)length;
    _nmod_poly_mullow(scratch, x, terms, y, terms, terms, twr_flint_modulus(field));
    memcpy(out, scratch, length * sizeof(ulong));
}

const twr_kernel_t twr_kernel_flint = {.name = "flint",
                                       .is_supported = is_supported,
                                       .add_scaled = add_scaled,
                                       .scale = scale,
                                       .dot = dot,
                                       .matrix_product = matrix_product,
                                       .series_product = series_product};
