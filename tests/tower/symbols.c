/* Arithmetic on arrays of symbols, against the suites' own. */
#include "suites.h"

static const uint64_t primes[] = {3, 7, 61, 67, 251, 257, 32771, 65521};

static void check_length(const tower_t *tower, const field_t *field, size_t length)
{
    uint64_t seed = length;
    uint32_t *x = random_symbols(&seed, field->p, length);
    uint32_t *y = random_symbols(&seed, field->p, length);
    uint32_t *out[5];
    uint32_t dot = UINT32_MAX;
    for (size_t i = 0; i < length; i++)
        x[i] = x[i] == 0 || i % 7 == 0 ? (uint32_t)(field->p * field->p - 1) : x[i];
    for (int k = 0; k < COUNT(out); k++)
        out[k] = memcpy(array(length, sizeof *x), k % 2 ? y : x, length * sizeof *x);
    OK(tower_symbols_add(out[0], tower, out[0], y, length));
    OK(tower_symbols_subtract(out[1], tower, x, out[1], length));
    OK(tower_symbols_multiply(out[2], tower, x, y, length));
    OK(tower_symbols_conjugate(out[3], tower, out[3], length));
    OK(tower_symbols_invert(out[4], tower, out[4], length));
    OK(tower_symbols_dot(&dot, tower, x, y, length));
    HOLDS(dot == symbol_dot(field, x, y, 1, length));
    for (size_t i = 0; i < length; i++) {
        HOLDS(out[0][i] == symbol_add(field, x[i], y[i]));
        HOLDS(symbol_add(field, out[1][i], y[i]) == x[i]);
        HOLDS(out[2][i] == symbol_multiply(field, x[i], y[i]));
        HOLDS(out[3][i] == symbol_power(field, y[i], field->p));
        HOLDS(symbol_multiply(field, out[4][i], x[i]) == 1);
    }
    for (int k = 0; k < COUNT(out); k++) {
        HOLDS(out[k][length] == 0);
        free(out[k]);
    }
    free(x);
    free(y);
}

START_TEST(arrays_follow_single_symbols)
{
    static const size_t lengths[] = {0, 1, 17, 1024, 2077};
    tower_t *tower = make_tower(primes[_i]);
    const field_t field = field_of(primes[_i]);
    for (size_t k = 0; towerrr_kernel_name(k) != NULL; k++) {
        OK(tower_set_kernel(tower, towerrr_kernel_name(k)));
        for (int i = 0; i < COUNT(lengths); i++)
            check_length(tower, &field, lengths[i]);
    }
    tower_free(tower);
}
END_TEST

START_TEST(bad_symbols_leave_the_output)
{
    tower_t *tower = make_tower(7);
    const uint32_t good[] = {1, 2, 0};
    const uint32_t bad[] = {1, 2, 49};
    uint32_t out[] = {1, 2, 0};
    REFUSED(tower_symbols_invert(out, tower, good, 3), ARGUMENT, "symbol 2 is 0");
    REFUSED(tower_symbols_add(out, tower, good, bad, 3), ARGUMENT,
            "symbol 2 of the array y is 49,");
    REFUSED(tower_symbols_dot(out, tower, bad, good, 3), ARGUMENT, "array x");
    REFUSED(tower_symbols_conjugate(out, tower, bad, 3), ARGUMENT, "outside the field");
    HOLDS(same(out, good, 3));
    OK(tower_symbols_multiply(NULL, tower, NULL, NULL, 0));
    tower_free(tower);
    tower = make_tower(65537);
    REFUSED(tower_symbols_add(out, tower, good, good, 3), LIMIT, "p < 2^16");
    tower_free(tower);
}
END_TEST

void add_symbol_tests(TCase *tests)
{
    tcase_add_loop_test(tests, arrays_follow_single_symbols, 0, COUNT(primes));
    tcase_add_test(tests, bad_symbols_leave_the_output);
}
