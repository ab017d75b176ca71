#include "field/odd/field.h"

#include <string.h>

#include "field/odd/kernel/flint.h"

static const twr_kernel_t *supported_kernel(size_t index)
{
    for (const twr_kernel_t *const *kernel = twr_small_kernels; *kernel != NULL; kernel++)
        if ((*kernel)->is_supported() && index-- == 0)
            return *kernel;
    return index == 0 ? &twr_kernel_flint : NULL;
}

const char *towerrr_kernel_name(size_t index)
{
    const twr_kernel_t *const kernel = supported_kernel(index);
    return kernel != NULL ? kernel->name : NULL;
}

/* FLINT's kernel has no operations over F_q. */
static towerrr_status_t set_kernel(twr_field_t *field, const char *name)
{
    const twr_kernel_t *candidate = NULL;
    for (size_t i = 0; (candidate = supported_kernel(i)) != NULL; i++) {
        if (strcmp(name, "auto") == 0 || strcmp(name, candidate->name) == 0) {
            field->chosen = candidate;
            if (field->q > 0)
                field->kernel = candidate != &twr_kernel_flint ? candidate : &twr_kernel_portable;
            field->vectors = &field->kernel->vectors;
            return TOWERRR_OK;
        }
    }
    if (strcmp(name, "avx512-vnni") == 0 || strcmp(name, "avx2") == 0 || strcmp(name, "neon") == 0)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT, "this processor cannot run the %s kernel", name);
    return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                    "there is no kernel \"%.40s\"; the names are auto, avx512-vnni, avx2, neon, "
                    "portable and flint",
                    name);
}

twr_field_t twr_limb_field(uint64_t p)
{
    return twr_field_of_width(p, sizeof(uint64_t), &twr_kernel_flint);
}

twr_field_t twr_prime_field(const twr_field_t *field)
{
    return field->chosen == &twr_kernel_flint ? twr_limb_field(field->p) : *field;
}

static const char *kernel_name(const twr_field_t *field)
{
    return twr_prime_field(field).kernel->name;
}

static towerrr_status_t init(twr_field_t *field, uint64_t p)
{
    *field = twr_field_of_width(p, p <= UINT8_MAX ? 1 : p <= UINT16_MAX ? 2 : 8, &twr_kernel_flint);
    field->methods = &twr_odd_field;
    field->degree = 2;
    if (p <= TOWERRR_MAX_CODE_PRIME) {
        uint64_t z_squared[2];
        twr_conway_relation(z_squared, p);
        for (size_t i = 0; i < 2; i++)
            field->z_squared[i] = (uint32_t)z_squared[i];
        field->q = (uint32_t)(p * p);
        /* To measure these again, run the benchmark's `elimination` on both sides of each bound. */
        field->product_work = field->width == 1 ? 1 : 2.3;
        field->few_elements = twr_has_byte_scalars(field) ? 1200 : 512;
        field->few_columns = 8;
        field->tables = twr_new_inverses(field);
        if (field->tables == NULL)
            return TOWERRR_ERROR_MEMORY;
    }
    return set_kernel(field, "auto");
}

static void modulus(uint64_t *coefficients, const twr_field_t *field)
{
    twr_conway_relation(coefficients, field->p);
    for (size_t i = 0; i < 2; i++)
        coefficients[i] = (field->p - coefficients[i]) % field->p;
}

static void write_element(twr_text_t *text, const twr_field_t *field, twr_fq_t x)
{
    twr_write_pair(text, twr_fq_a(field, x), twr_fq_b(field, x));
}

/* The map is linear over F_p, so it has a matrix as a scalar has. */
static void conjugate_each(const twr_field_t *field, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                           size_t length)
{
    twr_terms_t term;
    term.count = 1;
    term.vectors[0] = x;
    term.scalars[0] = (twr_scalar_t){
        {twr_scalar_row(field, 1, field->z_squared[1]), twr_scalar_row(field, 0, field->p - 1)}};
    field->vectors->combine(field, out, false, &term, length);
}

/* To measure again, run the benchmark's `small-decoders`. */
enum { INVERTED_AT_ONCE = 1024, MOST_INVERTED_SINGLY = 2 };

/* 1 / x is the conjugate times the norm to the power p - 2. */
static void invert_few(const twr_field_t *field, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                       size_t length)
{
    twr_fq_t areas[2][INVERTED_AT_ONCE];
    twr_fq_vector_t *const conjugate = (twr_fq_vector_t *)areas[0];
    twr_fq_vector_t *const power = (twr_fq_vector_t *)areas[1];
    conjugate_each(field, conjugate, x, length);
    field->vectors->multiply(field, power, x, conjugate, length);
    field->vectors->multiply(field, out, conjugate, power, length);
    for (uint64_t bits = (field->p - 2) >> 1; bits != 0; bits >>= 1) {
        field->vectors->multiply(field, power, power, power, length);
        if (bits & 1)
            field->vectors->multiply(field, out, out, power, length);
    }
}

static void invert_each(const twr_field_t *field, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                        size_t length)
{
    if (length <= MOST_INVERTED_SINGLY) {
        for (size_t i = 0; i < length; i++) {
            const twr_fq_t value = twr_fq_get(field, x, i);
            twr_fq_set(field, out, i, value != 0 ? twr_fq_invert(field, value) : 0);
        }
        return;
    }
    for (size_t at = 0; at < length; at += INVERTED_AT_ONCE)
        invert_few(field, twr_fq_at(field, out, at), twr_fq_at(field, x, at),
                   twr_min(INVERTED_AT_ONCE, length - at));
}

const twr_field_methods_t twr_odd_field = {init,
                                           towerrr_kernel_name,
                                           set_kernel,
                                           kernel_name,
                                           modulus,
                                           twr_pair_symbol,
                                           twr_pair_of_symbol,
                                           write_element,
                                           twr_pair_add,
                                           twr_pair_subtract,
                                           twr_pair_multiply,
                                           twr_pair_invert,
                                           twr_pair_scalar,
                                           conjugate_each,
                                           invert_each,
                                           twr_cut_odd_product,
                                           twr_odd_series_product,
                                           twr_odd_series_scratch};
