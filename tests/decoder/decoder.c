#include "decoder/channel.h"

START_TEST(all_supports_on_tiny_codes)
{
    static const code_case_t cases[] = {{3, 0, 0, "-"},         {3, 1, 2, "-"},
                                        {3, 2, 7, "-"},         {3, 2, 9, "-"},
                                        {5, 1, 8, "-1:1,1:-1"}, {3, 2, 8, "0:1,2:-3"}};
    channel_t c = open_channel(cases[_i], NULL, 1);
    ck_assert_uint_gt(c.radius, 0);
    for (unsigned support = 0; support < 1U << c.length; support++) {
        if ((size_t)__builtin_popcount(support) > c.radius)
            continue;
        send_word(&c);
        for (size_t place = 0; place < c.length; place++)
            if (support >> place & 1)
                corrupt(&c, place);
        expect_correction(&c);
    }
    close_channel(&c);
}
END_TEST

static const code_case_t cases[] = {{3, 3, 20, "-"},
                                    {3, 5, 100, "-"},
                                    {3, 5, 130, "-"}, /* deg G >= N */
                                    {3, 6, 262, "-"},
                                    {7, 6, 700, "-"}, /* the order bound exceeds Goppa's */
                                    {7, 4, 0, "-"},   /* dimension 1 */
                                    {5, 2, -1, "-"},  /* the zero code */
                                    {7, 5, 150, "-2:3,-1:-2,0:1,2:-4,4:7,5:11"},
                                    {5, 6, -20, "1:30,6:-9"},
                                    {17, 0, 9, "-"},
                                    {41, 2, 200, "-"},
                                    {251, 1, 800, "1:-3"},
                                    {257, 2, 1900, "-"},
                                    {4099, 0, 8100, "-"}};

/* The first of these have a genus of many times n. */
static const curve_case_t curve_cases[] = {
    {"hermitian", 16, 1, 256, PLAIN},
    {"hermitian", 8, 3, 470, PLAIN}, /* the order bound exceeds Goppa's */
    {"hermitian", 8, 2, 100, MIXED},
    {"hermitian", 4, 2, 59, PLAIN}, /* deg G >= N */
    {"hermitian", 4, 2, 2, MIXED},
    {"hermitian", 16, 0, 223, PLAIN},
    {"hermitian", 32, 2, 3700, MIXED},
    {"hermitian", 2, 1, 3, PLAIN},
    {"wild", 8, 4, 450, PLAIN},
    {"wild", 4, 4, 100, MIXED},
    {"wild", 4, 5, 300, PLAIN},
    {"wild", 2, 4, 10, PLAIN}};

enum { CASES = COUNT(cases) + COUNT(curve_cases) };

static channel_t open_case(int i)
{
    return i < COUNT(curve_cases) ? open_on_curve(curve_cases[i], 1)
                                  : open_channel(cases[i - COUNT(curve_cases)], NULL, 1);
}

START_TEST(random_errors_and_erasures_at_the_limit)
{
    channel_t c = open_case(_i);
    const size_t errors[] = {c.radius, c.radius, c.radius / 2, c.radius > 0, 0};
    for (int i = 0; i < 2 * COUNT(errors); i++) {
        send_word(&c);
        add_noise(&c, errors[i / 2], i % 2 ? c.distance - 1 - 2 * errors[i / 2] : 0);
        expect_correction(&c);
    }
    close_channel(&c);
}
END_TEST

#define HALF_LIMIT (TOWERRR_MAX_DIVISOR_WEIGHT / 2)

/* The duals of these are past the limit. A code made by its dimension is so itself. */
START_TEST(the_heaviest_divisors_decode)
{
    static const code_case_t heavy[] = {{7, 6, 400 - HALF_LIMIT, "-2:36028797018963968"},
                                        {7, 4, 100 - HALF_LIMIT, "4:36028797018963968,P3:-2"},
                                        {7, 4, 0, "-2:72057594037927936"},
                                        {7, 4, 0, "4:-72057594037927930,P3:2,P20:-4"}};
    tower_t *tower = make_tower(heavy[_i].p);
    divisor_t *divisor = make_divisor(tower, heavy[_i].level, heavy[_i].s, heavy[_i].terms);
    agcode_t *code = NULL, *dual = NULL;
    OK(heavy[_i].s != 0 ? agcode_new(&code, divisor) : agcode_new_of_dimension(&code, divisor, 80));
    REFUSED(agcode_dual(&dual, code), LIMIT, "2^56");
    uint64_t bytes = 0;
    OK(agdecoder_estimate_memory(&bytes, code));
    channel_t c = channel_of_code(code, field_of(heavy[_i].p), 5);
    const size_t errors[] = {1, c.radius / 2, c.radius, 0};
    for (int i = 0; i < 2 * COUNT(errors); i++) {
        send_word(&c);
        add_noise(&c, errors[i / 2], i % 2 ? c.distance - 1 - 2 * errors[i / 2] : 0);
        expect_correction(&c);
        towerrr_status_t status = TOWERRR_ERROR_MEMORY;
        OK(agdecoder_decode_batch(NULL, NULL, NULL, &status, c.decoder, c.word, c.length, 1));
        OK(status);
    }
    close_channel(&c);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

/* Place 110 is P_1, and the dual would take as many rounds as its coefficient. */
START_TEST(a_dual_that_cannot_be_made_is_not_needed)
{
    const int64_t s = 40 - (INT64_C(1) << 40);
    channel_t c = open_channel((code_case_t){7, 3, s, "P110:1099511627776"}, NULL, 1);
    uint64_t bytes = 0;
    OK(agdecoder_estimate_memory(&bytes, c.code));
    ck_assert_uint_lt(bytes, 1 << 26);
    for (size_t errors = 0; errors <= c.radius; errors++) {
        send_word(&c);
        add_noise(&c, errors, errors % 2 ? 0 : c.distance - 1 - 2 * errors);
        expect_correction(&c);
    }
    close_channel(&c);
}
END_TEST

START_TEST(every_kernel_decodes)
{
    static const code_case_t some[] = {{7, 5, 200, "5:-7"}, {131, 2, 900, "-"}, {257, 1, 900, "-"}};
    for (size_t k = 0; towerrr_kernel_name(k) != NULL; k++) {
        channel_t c = open_channel(some[_i], towerrr_kernel_name(k), 1);
        send_word(&c);
        add_noise(&c, c.radius - 5, 10);
        expect_correction(&c);
        close_channel(&c);
    }
}
END_TEST

START_TEST(every_split_of_errors_and_erasures)
{
    channel_t c = open_channel(
        _i == 0 ? (code_case_t){3, 4, 35, "-"} : (code_case_t){5, 3, 30, "3:2"}, NULL, 1);
    for (size_t trial = 0; trial < 20 * (c.radius + 1); trial++) {
        const size_t errors = trial / 20;
        send_word(&c);
        add_noise(&c, errors, c.distance - 1 - 2 * errors);
        expect_correction(&c);
    }
    close_channel(&c);
}
END_TEST

/* Whole fibres of x_0, and of x_1 and x_2, are runs that start at multiples of their size. */
START_TEST(fibres_and_bursts)
{
    channel_t c = open_case(_i);
    const size_t n = c.code->evaluator.basis->n;
    const size_t starts[] = {0, n, n / 2, n / 4, 3, c.length - c.radius};
    for (int i = 0; i < 2 * COUNT(starts); i++) {
        const size_t erasures = i % 2 ? c.radius / 2 * 2 : 0;
        send_word(&c);
        for (size_t k = 0; k < c.radius + erasures / 2; k++) {
            const size_t place = (starts[i / 2] + k) % c.length;
            corrupt(&c, place);
            if (k < erasures)
                c.word[place] = TOWERRR_ERASED;
        }
        expect_correction(&c);
    }
    close_channel(&c);
}
END_TEST

/* Moving halfway to a near codeword gives a word that another codeword explains almost as well. */
START_TEST(half_of_a_light_codeword_needs_the_vote)
{
    static const code_case_t some[] = {{3, 5, 64, "-"}, {7, 6, 704, "-"}, {5, 5, 150, "5:-3"}};
    channel_t c = _i < COUNT(some) ? open_channel(some[_i], NULL, 1) : open_case(_i - COUNT(some));
    uint32_t *rows = array(c.dimension * c.length, sizeof *rows);
    OK(agcode_systematic_rows(rows, c.code, 0, c.dimension));
    for (size_t trial = 0; trial < 24; trial++) {
        const uint32_t *light = rows + (c.dimension - 1 - trial % 6) * c.length;
        send_word(&c);
        for (size_t errors = 0, place = 0; errors < c.radius; place = (place + 1) % c.length) {
            if (light[place] == 0 || c.word[place] != c.sent[place] ||
                (trial >= 6 && random_below(&c.seed, 2)))
                continue;
            c.word[place] = symbol_add(&c.field, c.sent[place], light[place]);
            errors++;
        }
        expect_correction(&c);
    }
    ck_assert_uint_gt(c.voted, 0);
    ck_assert(c.contested > 0 || _i >= 2);
    free(rows);
    close_channel(&c);
}
END_TEST

START_TEST(threads_decode_a_long_word)
{
    channel_t c = open_channel((code_case_t){7, 7, 1000, "-"}, NULL, 3);
    for (size_t erasures = 0; erasures <= 300; erasures += 300) {
        send_word(&c);
        for (size_t place = 0; place < c.radius - erasures / 2; place++)
            corrupt(&c, place);
        add_noise(&c, 0, erasures);
        expect_correction(&c);
    }
    close_channel(&c);
}
END_TEST

START_TEST(past_the_radius_fails_or_finds_a_near_codeword)
{
    static const code_case_t some[] = {
        {3, 0, 1, "-"}, {3, 1, 5, "-"}, {3, 2, 12, "-"}, {3, 4, 40, "4:-3"}, {7, 4, 100, "-"}};
    channel_t c = open_channel(some[_i], NULL, 1);
    uint32_t *codeword = array(c.length, sizeof *codeword);
    size_t outcomes[2] = {0, 0};
    for (size_t trial = 0; trial < 300; trial++) {
        const size_t erasures = trial % 2 ? random_below(&c.seed, c.distance) : 0;
        const size_t limit = (c.distance - 1 - erasures) / 2;
        size_t count = SIZE_MAX;
        send_word(&c);
        add_noise(&c,
                  limit + 1 + random_below(&c.seed, trial % 3 ? 1 : c.length - erasures - limit),
                  erasures);
        codeword[0] = TOWERRR_ERASED;
        const towerrr_status_t status =
            agdecoder_decode(NULL, codeword, NULL, &count, c.decoder, c.word, c.length);
        outcomes[status == TOWERRR_OK]++;
        if (status != TOWERRR_OK) {
            HOLDS(status == TOWERRR_ERROR_UNDECODABLE && count == SIZE_MAX &&
                  codeword[0] == TOWERRR_ERASED);
            continue;
        }
        int answer = 0;
        size_t differences = 0;
        OK(agcode_is_codeword(&answer, c.code, codeword, c.length));
        for (size_t i = 0; i < c.length; i++)
            differences += codeword[i] != c.word[i];
        HOLDS(answer && differences == count + erasures && count <= limit);
    }
    ck_assert(outcomes[0] > 0 && (_i > 1 || outcomes[1] > 0));
    free(codeword);
    close_channel(&c);
}
END_TEST

START_TEST(bad_input_and_the_full_space)
{
    channel_t c = open_channel((code_case_t){3, 1, 99, "-"}, NULL, 1);
    send_word(&c);
    expect_correction(&c);
    REFUSED(agdecoder_decode(NULL, NULL, NULL, NULL, c.decoder, c.word, 7), ARGUMENT,
            "8 symbols, not 7");
    c.word[2] = 9;
    REFUSED(agdecoder_decode(NULL, NULL, NULL, NULL, c.decoder, c.word, 8), ARGUMENT, "symbol 2");
    c.word[2] = TOWERRR_ERASED;
    REFUSED(agdecoder_decode(NULL, NULL, NULL, NULL, c.decoder, c.word, 8), UNDECODABLE,
            "1 erasures");
    close_channel(&c);
}
END_TEST

void add_decoder_tests(TCase *tests)
{
    tcase_add_loop_test(tests, all_supports_on_tiny_codes, 0, 6);
    tcase_add_loop_test(tests, random_errors_and_erasures_at_the_limit, 0, CASES);
    tcase_add_loop_test(tests, the_heaviest_divisors_decode, 0, 4);
    tcase_add_test(tests, a_dual_that_cannot_be_made_is_not_needed);
    tcase_add_loop_test(tests, every_kernel_decodes, 0, 3);
    tcase_add_loop_test(tests, every_split_of_errors_and_erasures, 0, 2);
    tcase_add_loop_test(tests, fibres_and_bursts, 0, COUNT(curve_cases) + 10);
    tcase_add_loop_test(tests, half_of_a_light_codeword_needs_the_vote, 0, 6);
    tcase_add_test(tests, threads_decode_a_long_word);
    tcase_add_loop_test(tests, past_the_radius_fails_or_finds_a_near_codeword, 0, 5);
    tcase_add_test(tests, bad_input_and_the_full_space);
}
