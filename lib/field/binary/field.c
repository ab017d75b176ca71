#include "field/binary/field.h"

#include "field/binary/products.h"

static const twr_binary_kernel_t *supported_kernel(size_t index)
{
    static const twr_binary_kernel_t *const kernels[] = {
#if defined(__x86_64__)
        &twr_binary_avx512_gfni,
        &twr_binary_avx2_gfni,
        &twr_binary_avx2,
#elif defined(__aarch64__)
        &twr_binary_neon,
#endif
        &twr_binary_portable,
        NULL
    };
    for (const twr_binary_kernel_t *const *kernel = kernels; *kernel != NULL; kernel++)
        if ((*kernel)->is_supported() && index-- == 0)
            return *kernel;
    return NULL;
}

static const char *available_kernel(size_t index)
{
    const twr_binary_kernel_t *const kernel = supported_kernel(index);
    return kernel != NULL ? kernel->name : NULL;
}

static towerrr_status_t set_kernel(twr_field_t *field, const char *name)
{
    const twr_binary_kernel_t *candidate = NULL;
    for (size_t i = 0; (candidate = supported_kernel(i)) != NULL; i++) {
        if (strcmp(name, "auto") == 0 || strcmp(name, candidate->name) == 0) {
            field->vectors = &candidate->vectors;
            return TOWERRR_OK;
        }
    }
    if (strcmp(name, "avx512-gfni") == 0 || strcmp(name, "avx2-gfni") == 0 ||
        strcmp(name, "avx2") == 0 || strcmp(name, "neon") == 0)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT, "this processor cannot run the %s kernel", name);
    return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                    "there is no kernel \"%.40s\" in characteristic 2; the names are auto, "
                    "avx512-gfni, avx2-gfni, avx2, neon and portable",
                    name);
}

static const char *kernel_name(const twr_field_t *field)
{
    return twr_binary_kernel(field)->name;
}

static towerrr_status_t init(twr_field_t *field, uint64_t root)
{
    const int degree = 2 * __builtin_ctzll(root);
    twr_binary_tables_t *const tables = twr_make_binary_tables(degree);
    if (tables == NULL)
        return TOWERRR_ERROR_MEMORY;
    /* The work is measured with GFNI, as `binary-products` against `elimination` at p = 7. */
    *field = (twr_field_t){.methods = &twr_binary_field,
                           .p = 2,
                           .degree = degree,
                           .q = (uint32_t)(root * root),
                           .element_bytes = degree <= 8 ? 1 : 2,
                           .product_work = degree <= 8 ? 0.5 : 0.5 * (double)tables->points,
                           .few_elements = 2500,
                           .few_columns = 1,
                           .tables = tables};
    return set_kernel(field, "auto");
}

static void modulus(uint64_t *coefficients, const twr_field_t *field)
{
    for (int i = 0; i < field->degree; i++)
        coefficients[i] = twr_binary_tables(field)->modulus >> i & 1;
}

static uint32_t itself(const twr_field_t *field, uint32_t x)
{
    (void)field;
    return x;
}

static void write_element(twr_text_t *text, const twr_field_t *field, twr_fq_t x)
{
    (void)field;
    const bool is_sum = (x & (x - 1)) != 0;
    const char *before = is_sum ? "(" : "";
    if (x == 0)
        twr_text_append(text, "0");
    for (twr_fq_t rest = x; rest != 0; rest &= rest - 1, before = "+") {
        const int exponent = __builtin_ctz(rest);
        if (exponent < 2)
            twr_text_append(text, "%s%s", before, exponent == 0 ? "1" : "z");
        else
            twr_text_append(text, "%sz^%d", before, exponent);
    }
    if (is_sum)
        twr_text_append(text, ")");
}

static twr_fq_t add(const twr_field_t *field, twr_fq_t x, twr_fq_t y)
{
    (void)field;
    return x ^ y;
}

static twr_scalar_t scalar(const twr_field_t *field, twr_fq_t x)
{
    return twr_binary_scalar(field->element_bytes, x);
}

/* Conjugation is linear over F_2, so it has maps as a scalar has. */
static void conjugate_each(const twr_field_t *field, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                           size_t length)
{
    twr_terms_t term;
    term.count = 1;
    term.vectors[0] = x;
    term.scalars[0] = scalar(field, 0);
    term.scalars[0].rows[0] = TWR_CONJUGATION_MAPS;
    field->vectors->combine(field, out, false, &term, length);
}

static void invert_each(const twr_field_t *field, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                        size_t length)
{
    for (size_t i = 0; i < length; i++) {
        const twr_fq_t value = twr_fq_get(field, x, i);
        twr_fq_set(field, out, i, value != 0 ? twr_binary_invert(field, value) : 0);
    }
}

const twr_field_methods_t twr_binary_field = {.init = init,
                                              .available_kernel = available_kernel,
                                              .set_kernel = set_kernel,
                                              .kernel_name = kernel_name,
                                              .modulus = modulus,
                                              .symbol = itself,
                                              .of_symbol = itself,
                                              .write = write_element,
                                              .add = add,
                                              .subtract = add,
                                              .multiply = twr_binary_multiply,
                                              .invert = twr_binary_invert,
                                              .scalar = scalar,
                                              .conjugate_each = conjugate_each,
                                              .invert_each = invert_each,
                                              .cut_product = twr_cut_binary_product,
                                              .series_product = twr_binary_series_product,
                                              .series_scratch = twr_binary_series_scratch};
