/* Each file of tests gives one test case; main.c groups them into suites. */
#ifndef SUITES_H
#define SUITES_H

#include <check.h>

#include "helpers.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof(array)[0]))

#define OK(call)                                                                                   \
    do {                                                                                           \
        if ((call) != TOWERRR_OK)                                                                  \
            ck_abort_msg("%s: %s", #call, towerrr_last_error());                                   \
    } while (0)

/* The call fails with this status, and its message holds these words. */
#define REFUSED(call, status, words)                                                               \
    do {                                                                                           \
        ck_assert_int_eq(call, TOWERRR_ERROR_##status);                                            \
        ck_assert_msg(strstr(towerrr_last_error(), words) != NULL, "%s", towerrr_last_error());    \
    } while (0)

/* ck_assert() writes to a file even when it passes, which is too slow for inner loops. */
#define HOLDS(condition)                                                                           \
    do {                                                                                           \
        if (!(condition))                                                                          \
            ck_abort_msg("%s", #condition);                                                        \
    } while (0)

/* A loop over the first so many settings of the tame tower, and of those from `binary` on. */
#define ADD_ON_ALL_CURVES(tests, test, tame_count, binary, binary_count)                           \
    do {                                                                                           \
        tcase_add_loop_test(tests, test, 0, tame_count);                                           \
        tcase_add_loop_test(tests, test, binary, (binary) + (binary_count));                       \
    } while (0)

void add_binary_tower_tests(TCase *tests);
void add_fault_tests(TCase *tests);
void add_memory_tests(TCase *tests);
void add_stash_tests(TCase *tests);
void add_estimate_tests(TCase *tests);
void add_cancel_tests(TCase *tests);
void add_float_tests(TCase *tests);
void add_flint_state_tests(TCase *tests);
void add_signal_tests(TCase *tests);
void add_cgroup_tests(TCase *tests);
void add_rlimit_tests(TCase *tests);
void add_memcheck_tests(TCase *tests);
void add_null_tests(TCase *tests);
void add_thread_tests(TCase *tests);
void add_kernel_tests(TCase *tests);
void add_product_tests(TCase *tests);
void add_long_series_tests(TCase *tests);
void add_binary_field_tests(TCase *tests);
void add_vanishing_tests(TCase *tests);
void add_field_tests(TCase *tests);
void add_fq_product_tests(TCase *tests);
void add_three_product_tests(TCase *tests);
void add_elimination_tests(TCase *tests);
void add_block_tests(TCase *tests);
void add_tower_tests(TCase *tests);
void add_place_tests(TCase *tests);
void add_symbol_tests(TCase *tests);
void add_divisor_tests(TCase *tests);
void add_single_tests(TCase *tests);
void add_series_tests(TCase *tests);
void add_basis_tests(TCase *tests);
void add_function_tests(TCase *tests);
void add_theorem_tests(TCase *tests);
void add_formula_tests(TCase *tests);
void add_extreme_tests(TCase *tests);
void add_position_tests(TCase *tests);
void add_derived_tests(TCase *tests);
void add_distance_tests(TCase *tests);
void add_length_tests(TCase *tests);
void add_semigroup_tests(TCase *tests);
void add_any_place_tests(TCase *tests);
void add_long_semigroup_tests(TCase *tests);
void add_parameter_tests(TCase *tests);
void add_choice_tests(TCase *tests);
void add_matrix_tests(TCase *tests);
void add_transform_tests(TCase *tests);
void add_wild_number_tests(TCase *tests);
void add_wild_row_tests(TCase *tests);
void add_decoder_tests(TCase *tests);
void add_path_tests(TCase *tests);
void add_together_tests(TCase *tests);

#endif
