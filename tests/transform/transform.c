#include "suites.h"

enum { MOST_WORDS = 66 };

static const code_case_t cases[] = {
    {3, 0, 2, "-"},           {3, 1, -1, "-"},        {3, 4, 999, "-"},
    {3, 7, 420, "7:-100"},    {7, 6, 450, "-"},       {5, 6, -20, "1:30,6:-9"},
    {41, 3, 300, "3:-3"},     {131, 2, 500, "2:1"},   {251, 1, 333, "1:-1"},
    {257, 2, 900, "2:-3"},    {1031, 0, 1500, "-"},   {8, 3, 300, "-"},
    {16, 2, 40, "P5:-1"},     {32, 0, 700, "-"},      {WILD(4), 6, 600, "-"},
    {WILD(8), 4, 300, "T:1"}, {WILD(2), 7, 30, "T:2"}};

static void expect_products(uint64_t p, const agcode_t *code, const uint32_t *generator,
                            const uint32_t *parity, uint64_t *seed)
{
    const field_t field = field_of(p);
    const size_t length = agcode_length(code);
    const size_t k = agcode_dimension(code);
    uint32_t *message = random_symbols(seed, field.p, k);
    uint32_t *word = random_symbols(seed, field.p, length);
    uint32_t *result = array(length, sizeof *result);
    int answer = -1;
    OK(agcode_syndrome(result, code, word, length));
    for (size_t i = 0; i < length - k; i++)
        HOLDS(result[i] == symbol_dot(&field, parity + i * length, word, 1, length));

    OK(agcode_encode(word, code, message, k));
    for (size_t i = 0; i < length; i++)
        HOLDS(word[i] == symbol_dot(&field, message, generator + i, length, k));
    OK(agcode_unencode(result, code, word, length));
    HOLDS(memcmp(result, message, k * sizeof *result) == 0);
    OK(agcode_is_codeword(&answer, code, word, length));
    HOLDS(answer == 1);

    const size_t place = random_below(seed, length);
    word[place] = symbol_add(&field, word[place], 1);
    OK(agcode_is_codeword(&answer, code, word, length));
    HOLDS(answer == (k == length));
    free(message);
    free(word);
    free(result);
}

START_TEST(every_kernel_equals_the_matrices)
{
    uint64_t seed = (uint64_t)_i;
    agcode_t *code = make_code(cases[_i], NULL, 1);
    const size_t checks = agcode_length(code) - agcode_dimension(code);
    uint32_t *generator = generator_matrix(code);
    uint32_t *parity = array(checks * agcode_length(code), sizeof *parity);
    OK(agcode_parity_check_rows(parity, code, 0, checks));
    agcode_free(code);
    for (size_t k = 0; kernel_of(cases[_i].p, k) != NULL; k++) {
        code = make_code(cases[_i], kernel_of(cases[_i].p, k), 1);
        expect_products(cases[_i].p, code, generator, parity, &seed);
        agcode_free(code);
    }
    free(generator);
    free(parity);
}
END_TEST

/* Too large for a matrix: a few symbols are computed from the basis, and syndromes must vanish. */
START_TEST(large_codes_round_trip_in_batches)
{
    static const code_case_t large[] = {
        {7, 12, 30000, "-"},        {3, 11, 6000, "11:-1500"}, {4093, 1, 9000, "1:-1"},
        {4099, 1, 15000, "-"},      {1031, 5, 40000, "-"},     {32771, 0, 700, "-"},
        {65521, 0, 100000, "-"},    {32, 5, 16879, "-"},       {64, 3, 20000, "-"},
        {256, 1, 70000, "-"},       {WILD(16), 8, 34544, "-"}, {WILD(32), 6, 30000, "T:1"},
        {WILD(128), 2, 9000, "T:2"}};
    const size_t count = _i < 5 ? 3 : 1;
    uint64_t seed = (uint64_t)_i;
    agcode_t *code = make_code(large[_i], NULL, 3);
    const field_t field = field_of(large[_i].p);
    const size_t length = agcode_length(code);
    const size_t k = agcode_dimension(code);
    uint32_t *messages = random_symbols(&seed, field.p, count * k);
    uint32_t *words = array(count * length, sizeof *words);
    uint32_t *back = array(count * length, sizeof *back);
    int answers[3] = {0, 0, 0};
    memset(messages, 0, (k - 1) * sizeof *messages);
    OK(agcode_encode_batch(words, code, messages, k, count));
    OK(agcode_unencode_batch(back, code, words, length, count));
    HOLDS(memcmp(back, messages, count * k * sizeof *back) == 0);
    OK(agcode_syndrome_batch(back, code, words, length, count));
    for (size_t i = 0; i < count * (length - k); i++)
        HOLDS(back[i] == 0);

    divisor_t *divisor = NULL;
    rrbasis_t *basis = NULL;
    OK(agcode_divisor(&divisor, code));
    OK(rrbasis_new(&basis, divisor));
    OK(rrbasis_values(back, basis, k - 1, length / 3, 20));
    for (size_t i = 0; i < 20; i++)
        HOLDS(words[length / 3 + i] == symbol_multiply(&field, back[i], messages[k - 1]));

    words[count * length - 1] = symbol_add(&field, words[count * length - 1], 1);
    OK(agcode_is_codeword_batch(answers, code, words, length, count));
    HOLDS(answers[0] == (count > 1) && answers[count - 1] == 0);
    rrbasis_free(basis);
    divisor_free(divisor);
    free(messages);
    free(words);
    free(back);
    agcode_free(code);
}
END_TEST

typedef towerrr_status_t (*batch_call_t)(uint32_t *, const agcode_t *, const uint32_t *, size_t,
                                         size_t);

/* The counts lie on both sides of where words go together, fill vectors, and need a second turn. */
static void expect_batches(const agcode_t *code, batch_call_t call, const uint32_t *in,
                           size_t length, const uint32_t *expected, size_t out_length)
{
    static const size_t counts[] = {3, 4, 5, 16, 33, MOST_WORDS};
    uint32_t *out = array(MOST_WORDS * out_length, sizeof *out);
    for (int i = 0; i < COUNT(counts); i++) {
        memset(out, 0xff, MOST_WORDS * out_length * sizeof *out);
        OK(call(out, code, in, length, counts[i]));
        HOLDS(memcmp(out, expected, counts[i] * out_length * sizeof *out) == 0);
    }
    free(out);
}

START_TEST(batches_equal_single_words)
{
    static const code_case_t batched[] = {
        {7, 8, 1900, "-"},   {3, 7, 420, "7:-100"},  {23, 5, 700, "5:-9"},
        {29, 4, 500, "4:1"}, {257, 3, 2000, "3:-3"}, {3, 10, 2500, "10:-600"},
        {16, 3, 900, "-"},   {32, 1, 700, "-"},      {WILD(8), 5, 900, "-"}};
    const code_case_t chosen = batched[_i];
    uint64_t seed = (uint64_t)_i;
    agcode_t *code = make_code(chosen, "portable", 1);
    const size_t length = agcode_length(code);
    const size_t k = agcode_dimension(code);
    uint32_t *messages = random_symbols(&seed, chosen.p, MOST_WORDS * k);
    uint32_t *noise = random_symbols(&seed, chosen.p, MOST_WORDS * length);
    uint32_t *words = array(MOST_WORDS * length, sizeof *words);
    uint32_t *syndromes = array(MOST_WORDS * (length - k), sizeof *syndromes);
    for (size_t i = 0; i < MOST_WORDS; i++) {
        OK(agcode_encode(words + i * length, code, messages + i * k, k));
        OK(agcode_syndrome(syndromes + i * (length - k), code, noise + i * length, length));
    }
    agcode_free(code);
    for (size_t i = 0; kernel_of(chosen.p, i) != NULL; i++) {
        code = make_code(chosen, kernel_of(chosen.p, i), 1);
        expect_batches(code, agcode_encode_batch, messages, k, words, length);
        expect_batches(code, agcode_unencode_batch, words, length, messages, k);
        expect_batches(code, agcode_syndrome_batch, noise, length, syndromes, length - k);
        agcode_free(code);
    }
    free(messages);
    free(noise);
    free(words);
    free(syndromes);
}
END_TEST

/* There are more whole fibres here than one combination of the kernel has terms. */
START_TEST(systematic_words_on_many_fibres)
{
    enum { WORDS = 4 };
    uint64_t seed = 1;
    agcode_t *code = make_code((code_case_t){71, 8, 34500, "-"}, NULL, 1);
    const size_t length = agcode_length(code);
    const size_t k = agcode_dimension(code);
    uint32_t *messages = random_symbols(&seed, 71, WORDS * k);
    uint32_t *words = array(WORDS * length, sizeof *words);
    uint32_t *back = array(WORDS * k, sizeof *back);
    for (size_t count = 1; count <= WORDS; count *= WORDS) {
        OK(agcode_encode_systematic_batch(words, code, messages, k, count));
        OK(agcode_unencode_systematic_batch(back, code, words, length, count));
        HOLDS(memcmp(back, messages, count * k * sizeof *back) == 0);
    }
    free(messages);
    free(words);
    free(back);
    agcode_free(code);
}
END_TEST

START_TEST(a_bad_symbol_is_found_anywhere)
{
    enum { LENGTH = 12 << 4 };
    agcode_t *code = make_code((code_case_t){7, 4, 100, "-"}, NULL, 1);
    uint32_t word[LENGTH];
    int answer = 0;
    for (size_t i = 0; i < LENGTH; i++)
        word[i] = 48;
    for (size_t i = 0; i < LENGTH; word[i++] = 48) {
        char cause[64];
        word[i] = (uint32_t[]){49, UINT32_C(1) << 31, TOWERRR_ERASED}[i % 3];
        snprintf(cause, sizeof cause, "symbol %zu of word 0 is %" PRIu32, i, word[i]);
        REFUSED(agcode_is_codeword(&answer, code, word, LENGTH), ARGUMENT, cause);
    }
    agcode_free(code);
}
END_TEST

START_TEST(products_lie_in_the_code_of_the_sum)
{
    static const code_case_t three[] = {{7, 5, 90, "-2:3,2:-4,5:11"},
                                        {7, 5, 100, "0:2,2:1,5:-20"},
                                        {7, 5, 190, "-2:3,0:2,2:-3,5:-9"},
                                        {7, 5, 189, "-2:3,0:2,2:-3,5:-9"}};
    enum { LENGTH = 384 };
    const field_t field = field_of(7);
    uint64_t seed = 3;
    uint32_t words[2][LENGTH];
    for (int i = 0; i < 4; i++) {
        agcode_t *code = make_code(three[i], NULL, 1);
        uint32_t *message = random_symbols(&seed, 7, agcode_dimension(code));
        message[agcode_dimension(code) - 1] = 1;
        int answer = -1;
        if (i < 2) {
            OK(agcode_encode(words[i], code, message, agcode_dimension(code)));
        } else {
            OK(agcode_is_codeword(&answer, code, words[0], LENGTH));
            ck_assert_int_eq(answer, i == 2);
        }
        for (size_t place = 0; place < LENGTH && i == 1; place++)
            words[0][place] = symbol_multiply(&field, words[0][place], words[1][place]);
        free(message);
        agcode_free(code);
    }
}
END_TEST

START_TEST(bad_input_changes_nothing)
{
    agcode_t *code = make_code((code_case_t){3, 0, 1, "-"}, NULL, 1);
    const uint32_t words[8] = {1, 1, 1, 1, 1, 0, 0, 0};
    const uint32_t outside[4] = {0, 8, 0, 9};
    const uint32_t before[8] = {7, 7, 7, 7, 7, 7, 7, 7};
    uint32_t out[8] = {7, 7, 7, 7, 7, 7, 7, 7};
    REFUSED(agcode_encode(out, code, words, 3), ARGUMENT, "2 symbols, not 3");
    REFUSED(agcode_encode_batch(out, code, outside, 2, 2), ARGUMENT, "symbol 1 of message 1 is 9");
    REFUSED(agcode_encode_batch(out, code, words, 2, SIZE_MAX), OVERFLOW, "overflows");
    REFUSED(agcode_syndrome(out, code, outside, 4), ARGUMENT, "outside the field");
    REFUSED(agcode_unencode(out, code, words, 5), ARGUMENT, "4 symbols, not 5");
    REFUSED(agcode_unencode_batch(out, code, words, 4, 2), NOT_CODEWORD, "word 1");
    OK(agcode_encode_batch(NULL, code, NULL, 2, 0));
    ck_assert_mem_eq(out, before, sizeof out);
    agcode_free(code);
}
END_TEST

void add_transform_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_kernel_equals_the_matrices, 0, COUNT(cases));
    tcase_add_loop_test(tests, large_codes_round_trip_in_batches, 0, 13);
    tcase_add_loop_test(tests, batches_equal_single_words, 0, 9);
    tcase_add_test(tests, systematic_words_on_many_fibres);
    tcase_add_test(tests, a_bad_symbol_is_found_anywhere);
    tcase_add_test(tests, products_lie_in_the_code_of_the_sum);
    tcase_add_test(tests, bad_input_changes_nothing);
}
