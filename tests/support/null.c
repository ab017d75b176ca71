#include "suites.h"
#include "support/journey.h"

#define NO_NULL(call) REFUSED(call, ARGUMENT, "is NULL")
#define GIVES_ZERO(call) ck_assert((call) == 0 && strstr(towerrr_last_error(), "is NULL") != NULL)

START_TEST(each_required_pointer_is_checked)
{
    static journey_t j = {.p = 3, .level = 4, .threads = 1};
    for (int stage = 0; stage < JOURNEY_STAGES; stage++)
        OK(journey_stage(&j, stage));
    void *const out = j.output;
    const size_t n = agcode_length(j.code);
    const size_t k = agcode_dimension(j.code);
    NO_NULL(tower_new(NULL, 3));
    NO_NULL(tower_set_threads(NULL, 1));
    NO_NULL(tower_set_memory_limit(NULL, 1));
    NO_NULL(tower_set_progress(NULL, NULL, out));
    NO_NULL(tower_set_kernel(NULL, "auto"));
    NO_NULL(tower_set_kernel(j.tower, NULL));
    NO_NULL(tower_field_modulus(NULL, j.tower));
    NO_NULL(tower_field_modulus(out, NULL));
    NO_NULL(tower_genus(NULL, j.tower, 1));
    NO_NULL(tower_genus(out, NULL, 1));
    NO_NULL(tower_place_group(NULL, j.tower, 1, 1));
    NO_NULL(tower_place_group(out, NULL, 1, 1));
    NO_NULL(tower_valuation(NULL, j.tower, 1, 1, 1));
    NO_NULL(tower_valuation(out, NULL, 1, 1, 1));
    NO_NULL(tower_split_place_count(NULL, j.tower, 1));
    NO_NULL(tower_split_place_count(out, NULL, 1));
    NO_NULL(tower_rational_place_count(NULL, j.tower, 1));
    NO_NULL(tower_rational_place_count(out, NULL, 1));
    NO_NULL(tower_split_set(NULL, j.tower));
    NO_NULL(tower_split_set(out, NULL));
    NO_NULL(tower_split_places(NULL, j.tower, 1, 1, 1));
    NO_NULL(tower_split_places(out, NULL, 1, 1, 1));
    NO_NULL(tower_series(NULL, j.tower, 1, 1, TOWERRR_P_ONE, 1));
    NO_NULL(tower_series(out, NULL, 1, 1, TOWERRR_P_ONE, 1));
    NO_NULL(divisor_new(NULL, j.tower, 1, 1));
    NO_NULL(divisor_new(out, NULL, 1, 1));
    NO_NULL(divisor_new_x(NULL, j.tower, 1, 1));
    NO_NULL(divisor_new_x(out, NULL, 1, 1));
    NO_NULL(divisor_new_one_plus_x(NULL, j.tower, 1, 1));
    NO_NULL(divisor_new_one_plus_x(out, NULL, 1, 1));
    NO_NULL(divisor_new_different(NULL, j.tower, 1));
    NO_NULL(divisor_new_different(out, NULL, 1));
    NO_NULL(divisor_new_canonical(NULL, j.tower, 1));
    NO_NULL(divisor_new_canonical(out, NULL, 1));
    NO_NULL(divisor_copy(NULL, j.divisor));
    NO_NULL(divisor_copy(out, NULL));
    NO_NULL(divisor_coefficient(NULL, j.divisor, 1));
    NO_NULL(divisor_coefficient(out, NULL, 1));
    NO_NULL(divisor_set_coefficient(NULL, 1, 1));
    NO_NULL(divisor_add(NULL, j.divisor, j.divisor));
    NO_NULL(divisor_add(out, NULL, j.divisor));
    NO_NULL(divisor_add(out, j.divisor, NULL));
    NO_NULL(divisor_subtract(NULL, j.divisor, j.divisor));
    NO_NULL(divisor_subtract(out, NULL, j.divisor));
    NO_NULL(divisor_subtract(out, j.divisor, NULL));
    NO_NULL(divisor_multiply(NULL, j.divisor, 1));
    NO_NULL(divisor_multiply(out, NULL, 1));
    NO_NULL(divisor_degree(NULL, j.divisor));
    NO_NULL(divisor_degree(out, NULL));
    NO_NULL(divisor_compare(NULL, j.divisor, j.divisor));
    NO_NULL(divisor_compare(out, NULL, j.divisor));
    NO_NULL(divisor_compare(out, j.divisor, NULL));
    NO_NULL(divisor_to_string(NULL, j.divisor));
    NO_NULL(divisor_to_string(out, NULL));
    NO_NULL(divisor_restrict(NULL, j.divisor));
    NO_NULL(divisor_restrict(out, NULL));
    NO_NULL(divisor_decompose(NULL, out, j.divisor));
    NO_NULL(divisor_decompose(out, NULL, j.divisor));
    NO_NULL(divisor_decompose(out, out, NULL));
    NO_NULL(divisor_descent(out, out, out, out, NULL, 1, 1));
    NO_NULL(rrbasis_new(NULL, j.divisor));
    NO_NULL(rrbasis_new(out, NULL));
    NO_NULL(rrbasis_estimate_memory(NULL, j.divisor));
    NO_NULL(rrbasis_estimate_memory(out, NULL));
    NO_NULL(rrbasis_divisor(NULL, j.basis));
    NO_NULL(rrbasis_divisor(out, NULL));
    NO_NULL(rrbasis_pole_order(NULL, j.basis, 1));
    NO_NULL(rrbasis_pole_order(out, NULL, 1));
    NO_NULL(rrbasis_module_generator(NULL, j.basis, 1));
    NO_NULL(rrbasis_module_generator(out, NULL, 1));
    NO_NULL(rrbasis_formula(NULL, j.basis, 1));
    NO_NULL(rrbasis_formula(out, NULL, 1));
    NO_NULL(rrbasis_values(NULL, j.basis, 1, 1, 1));
    NO_NULL(rrbasis_values(out, NULL, 1, 1, 1));
    NO_NULL(rrbasis_series(NULL, out, j.basis, 1, TOWERRR_P_ONE, 1));
    NO_NULL(rrbasis_series(out, out, NULL, 1, TOWERRR_P_ONE, 1));
    NO_NULL(semigroup_new(NULL, j.tower, 1));
    NO_NULL(semigroup_new(out, NULL, 1));
    NO_NULL(semigroup_estimate_memory(NULL, j.tower, 1));
    NO_NULL(semigroup_estimate_memory(out, NULL, 1));
    NO_NULL(semigroup_gaps(NULL, j.semigroup));
    NO_NULL(semigroup_gaps(out, NULL));
    NO_NULL(semigroup_intervals(NULL, j.semigroup));
    NO_NULL(semigroup_intervals(out, NULL));
    NO_NULL(semigroup_generators(NULL, j.semigroup));
    NO_NULL(semigroup_generators(out, NULL));
    NO_NULL(semigroup_apery_set(NULL, j.semigroup, 16));
    NO_NULL(semigroup_apery_set(out, NULL, 16));
    NO_NULL(semigroup_feng_rao_distances(NULL, j.semigroup, 1, 1));
    NO_NULL(semigroup_feng_rao_distances(out, NULL, 1, 1));
    NO_NULL(agcode_new(NULL, j.divisor));
    NO_NULL(agcode_new(out, NULL));
    NO_NULL(agcode_new_of_dimension(NULL, j.divisor, 1));
    NO_NULL(agcode_new_of_dimension(out, NULL, 1));
    NO_NULL(agcode_estimate_memory(NULL, j.divisor));
    NO_NULL(agcode_estimate_memory(out, NULL));
    NO_NULL(agcode_divisor(NULL, j.code));
    NO_NULL(agcode_divisor(out, NULL));
    NO_NULL(agcode_dual_divisor(NULL, j.code));
    NO_NULL(agcode_dual_divisor(out, NULL));
    NO_NULL(agcode_dual_multipliers(NULL, j.code));
    NO_NULL(agcode_dual_multipliers(out, NULL));
    NO_NULL(agcode_row_pole_order(NULL, j.code, 0));
    NO_NULL(agcode_row_pole_order(out, NULL, 0));
    NO_NULL(agcode_check_field(NULL, 3, out));
    NO_NULL(agcode_check_field(j.code, 3, NULL));
    NO_NULL(agcode_parameters(NULL, j.code));
    NO_NULL(agcode_parameters(out, NULL));
    NO_NULL(agcode_parameters_of_divisor(NULL, j.divisor));
    NO_NULL(agcode_parameters_of_divisor(out, NULL));
    NO_NULL(agcode_parameters_of_dimensions(NULL, j.divisor, 1, 1));
    NO_NULL(agcode_parameters_of_dimensions(out, NULL, 1, 1));
    NO_NULL(agcode_generator_rows(NULL, j.code, 1, 1));
    NO_NULL(agcode_generator_rows(out, NULL, 1, 1));
    NO_NULL(agcode_parity_check_rows(NULL, j.code, 1, 1));
    NO_NULL(agcode_parity_check_rows(out, NULL, 1, 1));
    NO_NULL(agcode_systematic_rows(NULL, j.code, 1, 1));
    NO_NULL(agcode_systematic_rows(out, NULL, 1, 1));
    NO_NULL(agcode_information_set(NULL, j.code));
    NO_NULL(agcode_information_set(out, NULL));
    NO_NULL(agcode_encode(NULL, j.code, j.word, k));
    NO_NULL(agcode_encode(out, NULL, j.word, k));
    NO_NULL(agcode_encode(out, j.code, NULL, k));
    NO_NULL(agcode_unencode(NULL, j.code, j.word, n));
    NO_NULL(agcode_unencode(out, NULL, j.word, n));
    NO_NULL(agcode_unencode(out, j.code, NULL, n));
    NO_NULL(agcode_syndrome(NULL, j.code, j.word, n));
    NO_NULL(agcode_syndrome(out, NULL, j.word, n));
    NO_NULL(agcode_syndrome(out, j.code, NULL, n));
    NO_NULL(agcode_is_codeword(NULL, j.code, j.word, n));
    NO_NULL(agcode_is_codeword(out, NULL, j.word, n));
    NO_NULL(agcode_is_codeword(out, j.code, NULL, n));
    NO_NULL(agcode_encode_batch(NULL, j.code, j.word, k, 1));
    NO_NULL(agcode_encode_batch(out, NULL, j.word, k, 1));
    NO_NULL(agcode_encode_batch(out, j.code, NULL, k, 1));
    NO_NULL(agcode_unencode_batch(NULL, j.code, j.word, n, 1));
    NO_NULL(agcode_unencode_batch(out, NULL, j.word, n, 1));
    NO_NULL(agcode_unencode_batch(out, j.code, NULL, n, 1));
    NO_NULL(agcode_syndrome_batch(NULL, j.code, j.word, n, 1));
    NO_NULL(agcode_syndrome_batch(out, NULL, j.word, n, 1));
    NO_NULL(agcode_syndrome_batch(out, j.code, NULL, n, 1));
    NO_NULL(agcode_is_codeword_batch(NULL, j.code, j.word, n, 1));
    NO_NULL(agcode_is_codeword_batch(out, NULL, j.word, n, 1));
    NO_NULL(agcode_is_codeword_batch(out, j.code, NULL, n, 1));
    NO_NULL(agdecoder_new(NULL, j.code));
    NO_NULL(agdecoder_new(out, NULL));
    NO_NULL(agdecoder_estimate_memory(NULL, j.code));
    NO_NULL(agdecoder_estimate_memory(out, NULL));
    NO_NULL(agdecoder_decode(out, out, out, out, NULL, j.word, n));
    NO_NULL(agdecoder_decode(out, out, out, out, j.decoder, NULL, n));
    journey_end(&j);
}
END_TEST

START_TEST(getters_and_destructors_take_null)
{
    static journey_t nothing;
    journey_end(&nothing);
    GIVES_ZERO(tower_kernel(NULL));
    GIVES_ZERO(tower_characteristic(NULL));
    GIVES_ZERO(tower_threads(NULL));
    GIVES_ZERO(tower_memory_limit(NULL));
    GIVES_ZERO(divisor_level(NULL));
    GIVES_ZERO(divisor_is_invariant(NULL));
    GIVES_ZERO(divisor_characteristic(NULL));
    GIVES_ZERO(rrbasis_level(NULL));
    GIVES_ZERO(rrbasis_dimension(NULL));
    GIVES_ZERO(rrbasis_dimension_at(NULL, 0));
    GIVES_ZERO(semigroup_level(NULL));
    GIVES_ZERO(semigroup_contains(NULL, 0));
    GIVES_ZERO(semigroup_multiplicity(NULL));
    GIVES_ZERO(semigroup_conductor(NULL));
    GIVES_ZERO(semigroup_gap_count(NULL));
    GIVES_ZERO(semigroup_interval_count(NULL));
    GIVES_ZERO(semigroup_generator_count(NULL));
    GIVES_ZERO(agcode_characteristic(NULL));
    GIVES_ZERO(agcode_length(NULL));
    GIVES_ZERO(agcode_dimension(NULL));
    GIVES_ZERO(agdecoder_radius(NULL));
}
END_TEST

START_TEST(each_status_has_its_own_phrase)
{
    for (int a = 0; a <= TOWERRR_ERROR_UNDECODABLE + 1; a++)
        for (int b = 0; b < a; b++)
            ck_assert_str_ne(towerrr_status_string((towerrr_status_t)a),
                             towerrr_status_string((towerrr_status_t)b));
    char version[32];
    snprintf(version, sizeof version, "%d.%d.%d", TOWERRR_VERSION_NUMBER / 10000,
             TOWERRR_VERSION_NUMBER / 100 % 100, TOWERRR_VERSION_NUMBER % 100);
    ck_assert_str_eq(TOWERRR_VERSION, version);
    ck_assert_str_eq(towerrr_version(), version);
}
END_TEST

void add_null_tests(TCase *tests)
{
    tcase_add_test(tests, each_required_pointer_is_checked);
    tcase_add_test(tests, getters_and_destructors_take_null);
    tcase_add_test(tests, each_status_has_its_own_phrase);
}
