/* The peaks here count the library's own allocations. `make bench` sets estimates beside the
 * process's. */
#include "curve/tower.h"
#include "decoder/costs.h"
#include "decoder/decode.h"
#include "suites.h"
#include "support/journey.h"

START_TEST(estimates_bound_bases)
{
    static const code_case_t cases[] = {{3, 0, 0, "-"},
                                        {7, 5, 0, "5:3"},
                                        {7, 10, 0, "-"},
                                        {7, 14, 0, "-"},
                                        {257, 12, 0, "-"},
                                        {7, 12, 0, "12:1"},
                                        {7, 12, 0, "9:77,10:1,11:5,12:-1"},
                                        {UINT64_MAX - 58, 9, 0, "9:-300"},
                                        {256, 8, 0, "-"},
                                        {WILD(16), 10, 0, "-"},
                                        {WILD(4), 9, 0, "T:2"}};
    tower_t *tower = make_tower(cases[_i].p);
    divisor_t *divisor = make_divisor(tower, cases[_i].level, 0, cases[_i].terms);
    for (int threads = 1; threads <= 2; threads++) {
        uint64_t estimate = 0;
        rrbasis_t *basis = NULL;
        semigroup_t *semigroup = NULL;
        OK(tower_set_threads(tower, threads));
        OK(rrbasis_estimate_memory(&estimate, divisor));
        peak_bytes_since_last_call();
        OK(rrbasis_new(&basis, divisor));
        rrbasis_free(basis);
        expect_estimate(estimate, bytes_in_use());
        OK(semigroup_estimate_memory(&estimate, tower, cases[_i].level));
        OK(semigroup_new(&semigroup, tower, cases[_i].level));
        semigroup_free(semigroup);
        expect_estimate(estimate, bytes_in_use());
    }
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

/* The limit falls until the subtrees go one by one. */
START_TEST(short_memory_takes_fewer_subtrees_at_once)
{
    static const code_case_t cases[] = {
        {257, 13, 0, "-"}, {7, 11, 0, "8:77,9:1,10:5,11:-700"}, {65537, 10, 0, "9:-400,10:-300"}};
    tower_t *tower = make_tower(cases[_i].p);
    divisor_t *divisor = make_divisor(tower, cases[_i].level, 0, cases[_i].terms);
    OK(tower_set_threads(tower, 4));
    uint64_t dimension = 0;
    uint64_t estimate = 0;
    rrbasis_t *basis = NULL;
    int plans = 0;
    OK(rrbasis_estimate_memory(&estimate, divisor));
    for (uint64_t before = UINT64_MAX; estimate < before; plans++) {
        peak_bytes_since_last_call();
        OK(rrbasis_new(&basis, divisor));
        HOLDS(plans == 0 || dimension == rrbasis_dimension_at(basis, 3 << (cases[_i].level - 1)));
        dimension = rrbasis_dimension_at(basis, 3 << (cases[_i].level - 1));
        rrbasis_free(basis);
        expect_estimate(estimate, bytes_in_use());
        before = estimate;
        OK(tower_set_memory_limit(tower, (before - 1) * 4 / 3));
        OK(rrbasis_estimate_memory(&estimate, divisor));
    }
    ck_assert_int_ge(plans, twr_usable_threads(2));
    OK(tower_set_memory_limit(tower, estimate - 1));
    REFUSED(rrbasis_new(&basis, divisor), MEMORY, "needs");
    OK(tower_set_memory_limit(tower, estimate));
    OK(rrbasis_new(&basis, divisor));
    rrbasis_free(basis);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

START_TEST(level_20_fits_20_gigabytes)
{
    const uint64_t limit = 20000000000;
    tower_t *tower = make_tower(7);
    uint64_t estimate = 0;
    OK(tower_set_threads(tower, 2 << 2 * _i));
    OK(tower_set_memory_limit(tower, limit));
    OK(semigroup_estimate_memory(&estimate, tower, 20));
    ck_assert_uint_le(estimate, limit);
    tower_free(tower);
}
END_TEST

START_TEST(estimates_bound_codes_and_decoders)
{
    static const code_case_t cases[] = {
        {3, 0, 0, "-"},      {3, 6, 150, "6:-9"},  {7, 8, 2900, "-"},
        {251, 4, 7900, "-"}, {4093, 0, 8000, "-"}, {16381, 1, 65000, "-"},
        {16, 4, 3500, "-"},  {64, 1, 8000, "-"},   {WILD(8), 5, 1500, "-"}};
    tower_t *tower = make_tower(cases[_i].p);
    divisor_t *divisor = make_divisor(tower, cases[_i].level, cases[_i].s, cases[_i].terms);
    const size_t length = count_split(tower, cases[_i].level);
    uint32_t *zeros = array(length, sizeof *zeros);
    uint32_t *word = array(length, sizeof *word);
    agcode_t *code = NULL;
    agdecoder_t *decoder = NULL;
    uint64_t estimate = 0;
    size_t base = bytes_in_use();
    OK(agcode_estimate_memory(&estimate, divisor));
    OK(agcode_new(&code, divisor));
    OK(agcode_encode(word, code, zeros, agcode_dimension(code)));
    expect_estimate(estimate, base);

    OK(tower_set_memory_limit(tower, 1000));
    REFUSED(agcode_systematic_rows(word, code, 0, 1), MEMORY, "echelon form needs");
    REFUSED(agcode_parity_check_rows(word, code, 0, 1), MEMORY, "dual code needs");
    OK(tower_set_memory_limit(tower, 0));
    twr_stash_clear(twr_tower_stash(tower));
    peak_bytes_since_last_call();
    base = bytes_in_use();
    zeros[0] = 1;
    OK(agcode_encode(word, code, zeros, agcode_dimension(code)));
    word[1] = 0;
    OK(agdecoder_estimate_memory(&estimate, code));
    OK(agdecoder_new(&decoder, code));
    OK(agdecoder_decode(NULL, NULL, NULL, NULL, decoder, word, length));
    /* The estimate is for the hardest word, which takes every stage. */
    if (twr_prefers_matrix(decoder, 0))
        OK(twr_decode(&(twr_decoded_t){0}, decoder, word, (twr_route_t){.first = TWR_SIFTING}));
    OK(twr_decode(&(twr_decoded_t){0}, decoder, word, (twr_route_t){.first = TWR_VOTES}));
    expect_estimate(estimate, base);

    OK(tower_set_memory_limit(tower, 1000));
    REFUSED(agdecoder_decode(NULL, NULL, NULL, NULL, decoder, word, length), MEMORY,
            "limit is 1000 bytes");
    free(zeros);
    free(word);
    agdecoder_free(decoder);
    agcode_free(code);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

START_TEST(large_work_is_refused_before_it_allocates)
{
    tower_t *tower = make_tower(7);
    divisor_t *divisor = make_divisor(tower, 22, 0, "-");
    semigroup_t *semigroup = NULL;
    rrbasis_t *basis = NULL;
    agcode_t *code = NULL;
    agcode_parameters_t parameters;
    uint64_t estimate = 0;
    char needed[64];
    OK(tower_set_memory_limit(tower, 1 << 30));
    ck_assert_uint_eq(tower_memory_limit(tower), 1 << 30);
    OK(semigroup_estimate_memory(&estimate, tower, 22));
    snprintf(needed, sizeof needed, "needs %" PRIu64 " bytes", estimate);
    peak_bytes_since_last_call();
    REFUSED(semigroup_new(&semigroup, tower, 22), MEMORY, needed);
    REFUSED(rrbasis_new(&basis, divisor), MEMORY, "limit is 1073741824");
    REFUSED(agcode_new(&code, divisor), MEMORY, "the code needs");
    REFUSED(agcode_parameters_of_divisor(&parameters, divisor), MEMORY, "needs");
    ck_assert_uint_le(peak_bytes_since_last_call(), bytes_in_use() + 1024); /* a list of fibres */

    OK(semigroup_estimate_memory(&estimate, tower, 6));
    OK(tower_set_memory_limit(tower, estimate - 1));
    REFUSED(semigroup_new(&semigroup, tower, 6), MEMORY, "needs");
    OK(tower_set_memory_limit(tower, estimate));
    OK(semigroup_new(&semigroup, tower, 6));
    semigroup_free(semigroup);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

START_TEST(repeated_use_does_not_grow)
{
    static journey_t journey;
    size_t first_peak = 0;
    for (int round = 0; round < 10; round++) {
        journey = (journey_t){.p = 3, .level = 4, .threads = 1};
        for (int stage = 0; stage < JOURNEY_STAGES; stage++)
            OK(journey_stage(&journey, stage));
        journey_end(&journey);
        const size_t peak = peak_bytes_since_last_call();
        first_peak = round == 0 ? peak : first_peak;
        ck_assert(bytes_in_use() == 0 && peak == first_peak);
    }
}
END_TEST

void add_memory_tests(TCase *tests)
{
    tcase_add_loop_test(tests, estimates_bound_bases, 0, 11);
    tcase_add_loop_test(tests, short_memory_takes_fewer_subtrees_at_once, 0, 3);
    tcase_add_loop_test(tests, level_20_fits_20_gigabytes, 0, 3);
    tcase_add_loop_test(tests, estimates_bound_codes_and_decoders, 0, 9);
    tcase_add_test(tests, large_work_is_refused_before_it_allocates);
    tcase_add_test(tests, repeated_use_does_not_grow);
}
