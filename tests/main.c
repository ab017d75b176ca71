/* Runs the suites from the source root; with --long, the slow one alone. */
#include "suites.h"

static const struct {
    const char *suite, *name;
    void (*add)(TCase *);
} cases[] = {{"kernels", "kernels", add_kernel_tests},
             {"kernels", "products", add_product_tests},
             {"kernels", "long series", add_long_series_tests},
             {"kernels", "binary fields", add_binary_field_tests},
             {"arith", "field", add_field_tests},
             {"linear", "products", add_fq_product_tests},
             {"linear", "three products", add_three_product_tests},
             {"linear", "elimination", add_elimination_tests},
             {"linear", "blocks", add_block_tests},
             {"tower", "tower", add_tower_tests},
             {"tower", "characteristic 2", add_binary_tower_tests},
             {"tower", "places", add_place_tests},
             {"tower", "symbols", add_symbol_tests},
             {"divisor", "divisor", add_divisor_tests},
             {"divisor", "singles", add_single_tests},
             {"series", "series", add_series_tests},
             {"basis", "basis", add_basis_tests},
             {"basis", "vanishing", add_vanishing_tests},
             {"semigroup", "semigroup", add_semigroup_tests},
             {"semigroup", "any place", add_any_place_tests},
             {"function", "function", add_function_tests},
             {"function", "theorems", add_theorem_tests},
             {"function", "formulas", add_formula_tests},
             {"function", "extremes", add_extreme_tests},
             {"positions", "positions", add_position_tests},
             {"positions", "derived", add_derived_tests},
             {"positions", "distance", add_distance_tests},
             {"positions", "lengths", add_length_tests},
             {"code", "parameters", add_parameter_tests},
             {"code", "choice", add_choice_tests},
             {"code", "matrices", add_matrix_tests},
             {"code", "transform", add_transform_tests},
             {"wild", "numbers", add_wild_number_tests},
             {"wild", "rows", add_wild_row_tests},
             {"decoder", "decoder", add_decoder_tests},
             {"decoder", "paths", add_path_tests},
             {"decoder", "together", add_together_tests},
             {"support", "null", add_null_tests},
             {"support", "faults", add_fault_tests},
             {"support", "memory", add_memory_tests},
             {"support", "stash", add_stash_tests},
             {"support", "estimates", add_estimate_tests},
             {"support", "cancel", add_cancel_tests},
             {"host", "floats", add_float_tests},
             {"host", "flint", add_flint_state_tests},
             {"host", "signals", add_signal_tests},
             {"host", "cgroups", add_cgroup_tests},
             {"host", "rlimits", add_rlimit_tests},
             {"memcheck", "memcheck", add_memcheck_tests},
             {"threads", "threads", add_thread_tests},
             {"long", "semigroup", add_long_semigroup_tests}};

/* `--part I COUNT` takes every COUNT-th case from case I on, so that several can run at once. */
int main(int argc, char **argv)
{
    const bool is_part = argc > 3 && strcmp(argv[1], "--part") == 0;
    const int64_t parts = is_part ? strtol(argv[3], NULL, 10) : 1;
    const int64_t part = is_part ? strtol(argv[2], NULL, 10) : 0;
    const char *name = "";
    const bool slow = argc > 1 && strcmp(argv[1], "--long") == 0;
    SRunner *runner = srunner_create(NULL);
    Suite *suite = NULL;
    for (int i = 0; i < COUNT(cases); i++) {
        if ((strcmp(cases[i].suite, "long") == 0) != slow || parts < 1 || i % parts != part)
            continue;
        if (suite == NULL || strcmp(cases[i].suite, name) != 0) {
            name = cases[i].suite;
            suite = suite_create(name);
            srunner_add_suite(runner, suite);
        }
        TCase *tests = tcase_create(cases[i].name);
        tcase_set_timeout(tests, 0);
        tcase_add_checked_fixture(tests, NULL, check_nothing_leaked);
        cases[i].add(tests);
        suite_add_tcase(suite, tests);
    }
    srunner_run_all(runner, CK_ENV);
    const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
