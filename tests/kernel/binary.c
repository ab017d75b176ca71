/* The fields of characteristic 2, on every kernel. */
#include <flint/fq_nmod.h>
#include <flint/nmod_poly.h>

#include "field/binary/field.h"
#include "kernel/binary_cases.h"
#include "suites.h"

enum { MOST_HALF_DEGREE = 8 };

static twr_field_t binary_field(int half_degree)
{
    twr_field_t field;
    OK(twr_binary_field.init(&field, twr_power_of_two(half_degree)));
    return field;
}

START_TEST(kernels_equal_shifts_and_sums)
{
    twr_field_t field = binary_field(_i);
    const char *kernel = NULL;
    for (size_t k = 0; (kernel = field.methods->available_kernel(k)) != NULL; k++) {
        OK(field.methods->set_kernel(&field, kernel));
        const char *failure = binary_cases_run(&field);
        ck_assert_msg(failure == NULL, "%s, q = %" PRIu32 ": %s", kernel, field.q, failure);
    }
    twr_release(field.tables);
}
END_TEST

START_TEST(long_series_products_are_right)
{
    const twr_field_t field = binary_field(_i);
    ck_assert(binary_series_product_is_right(&field, 65536 + 777 * (size_t)_i, 20));
    twr_release(field.tables);
}
END_TEST

START_TEST(moduli_are_conway_polynomials)
{
    const twr_field_t field = binary_field(_i);
    uint64_t coefficients[2 * MOST_HALF_DEGREE];
    field.methods->modulus(coefficients, &field);
    fmpz_t two = {2};
    fq_nmod_ctx_t context;
    fq_nmod_ctx_init_conway(context, two, field.degree, "z");
    ck_assert_int_eq(field.degree, _i + _i);
    for (int i = 0; i < field.degree; i++)
        ck_assert_uint_eq(coefficients[i], nmod_poly_get_coeff_ui(fq_nmod_ctx_modulus(context), i));
    fq_nmod_ctx_clear(context);
    twr_release(field.tables);
}
END_TEST

START_TEST(logarithms_undo_powers)
{
    const twr_field_t field = binary_field(_i);
    for (twr_fq_t x = 1; x < field.q; x++) {
        const uint32_t i = twr_binary_logarithm(&field, x);
        HOLDS(i < field.q - 1 && twr_binary_power_of_z(&field, i) == x &&
              twr_binary_power_of_z(&field, i + field.q - 1) == x);
        HOLDS(2 * x >= field.q || twr_binary_power_of_z(&field, i + 1) == 2 * x);
    }
    twr_release(field.tables);
}
END_TEST

START_TEST(elements_are_written_as_polynomials)
{
    const twr_field_t field = binary_field(MOST_HALF_DEGREE);
    static const twr_fq_t elements[] = {0, 1, 2, 3, 4, 0x8006};
    twr_text_t text = {0};
    for (int i = 0; i < COUNT(elements); i++) {
        field.methods->write(&text, &field, elements[i]);
        twr_text_append(&text, " ");
    }
    char *string = NULL;
    OK(twr_text_finish(&string, &text));
    ck_assert_str_eq(string, "0 1 z (1+z) z^2 (z+z^2+z^15) ");
    twr_release(string);
    twr_release(field.tables);
}
END_TEST

START_TEST(kernels_are_chosen_by_name)
{
    const twr_field_methods_t *const methods = &twr_binary_field;
    twr_field_t field = binary_field(4);
    ck_assert_str_eq(methods->kernel_name(&field), methods->available_kernel(0));
    for (size_t i = 0; methods->available_kernel(i) != NULL; i++) {
        OK(methods->set_kernel(&field, methods->available_kernel(i)));
        ck_assert_str_eq(methods->kernel_name(&field), methods->available_kernel(i));
    }
    REFUSED(methods->set_kernel(&field, "flint"), ARGUMENT, "avx512-gfni");
    ck_assert_str_eq(methods->kernel_name(&field), "portable");
    ck_assert(methods->set_kernel(&field, "neon") == TOWERRR_ERROR_LIMIT ||
              methods->set_kernel(&field, "avx2") == TOWERRR_ERROR_LIMIT);
    twr_release(field.tables);
}
END_TEST

START_TEST(a_field_without_memory_is_refused)
{
    twr_field_t field;
    fail_allocation(0);
    ck_assert_int_eq(twr_binary_field.init(&field, 16), TOWERRR_ERROR_MEMORY);
    fail_allocation(-1);
}
END_TEST

void add_binary_field_tests(TCase *tests)
{
    tcase_add_loop_test(tests, kernels_equal_shifts_and_sums, 1, MOST_HALF_DEGREE + 1);
    tcase_add_loop_test(tests, long_series_products_are_right, 4, 6);
    tcase_add_loop_test(tests, moduli_are_conway_polynomials, 1, MOST_HALF_DEGREE + 1);
    tcase_add_loop_test(tests, logarithms_undo_powers, 1, MOST_HALF_DEGREE + 1);
    tcase_add_test(tests, elements_are_written_as_polynomials);
    tcase_add_test(tests, kernels_are_chosen_by_name);
    tcase_add_test(tests, a_field_without_memory_is_refused);
}
