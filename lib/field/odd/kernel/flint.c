#include "field/odd/kernel/flint.h"

#include <flint/nmod_poly.h>
#include <string.h>

static bool is_supported(void)
{
    return true;
}

static void add(const twr_field_t *field, void *out, const void *x, const void *y, bool subtract,
                size_t length)
{
    (subtract ? _nmod_vec_sub : _nmod_vec_add)(out, x, y, (slong)length, twr_flint_modulus(field));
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
                                       .add = add,
                                       .add_scaled = add_scaled,
                                       .scale = scale,
                                       .dot = dot,
                                       .matrix_product = twr_limb_product,
                                       .series_product = series_product};
