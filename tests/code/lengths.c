/* Codes of the least and of great lengths, the level for a length, and bad lists of positions. */
#include "code/random_code.h"
#include "suites.h"

/* An array of no symbols may be NULL. */
static void check_every_call(const agcode_t *code)
{
    const size_t n = agcode_length(code);
    const size_t k = agcode_dimension(code);
    uint32_t storage[4][1] = {{5}, {0}, {0}, {0}};
    uint32_t *const message = k > 0 ? storage[0] : NULL;
    uint32_t *const word = n > 0 ? storage[1] : NULL;
    uint32_t *const back = k > 0 ? storage[2] : NULL;
    uint32_t *const syndrome = n > k ? storage[3] : NULL;
    agcode_parameters_t parameters;
    agdecoder_t *decoder = NULL;
    aginterpolator_t *interpolator = NULL;
    int answer = 0;
    OK(agcode_parameters(&parameters, code));
    HOLDS(parameters.order_bound == (int64_t)(n - k) + 1 && parameters.decoding_radius == 0);
    HOLDS(parameters.varshamov_bound == parameters.order_bound);
    OK(agcode_encode(word, code, message, k));
    OK(agcode_unencode(back, code, word, n));
    HOLDS(storage[2][0] == 5 * k);
    OK(agcode_encode_systematic(word, code, message, k));
    OK(agcode_unencode_systematic(back, code, word, n));
    HOLDS(storage[1][0] == 5 * k && storage[2][0] == 5 * k);
    OK(agcode_is_codeword(&answer, code, word, n));
    OK(agcode_syndrome(syndrome, code, word, n));
    HOLDS(answer == 1 && storage[3][0] == 0);
    OK(agdecoder_new(&decoder, code));
    OK(agdecoder_decode(back, NULL, NULL, NULL, decoder, word, n));
    HOLDS(storage[2][0] == 0 ? k == 0 : k == 1);
    OK(agdecoder_decode_syndrome(word, decoder, syndrome, n - k));
    HOLDS(storage[1][0] == 0);
    OK(aginterpolator_new(&interpolator, code, NULL, 0));
    OK(aginterpolator_complete(word, interpolator, NULL, 0, message, k));
    HOLDS(storage[1][0] == 5 * k);
    aginterpolator_free(interpolator);
    agdecoder_free(decoder);
}

START_TEST(no_position_and_one_position)
{
    tower_t *tower = make_tower(7);
    divisor_t *divisor = make_divisor(tower, 2, 0, _i ? "P3:2,1:-1" : "-");
    const uint64_t places[] = {3, 60, count_places(tower, 2) - 2, count_places(tower, 2) - 9};
    for (size_t i = 0; i < 3 * (size_t)COUNT(places); i++) {
        const size_t length = i % 3 > 0;
        agcode_t *codes[4];
        int answer = 0;
        OK(agcode_new_of_dimension_at(&codes[0], divisor, &places[i / 3], length, i % 3 / 2));
        OK(agcode_dual(&codes[1], codes[0]));
        OK(agcode_product(&codes[2], codes[0], codes[1]));
        OK(agcode_shorten(&codes[3], codes[0], &(size_t){0}, length));
        OK(agcode_is_subcode(&answer, codes[1], codes[0]));
        HOLDS(agcode_dimension(codes[0]) == i % 3 / 2 && answer == (i % 3 != 1));
        for (int k = 0; k < COUNT(codes); k++) {
            HOLDS(agcode_length(codes[k]) == (k < 3 ? length : 0));
            check_every_call(codes[k]);
            agcode_free(codes[k]);
        }
    }
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

static int level_for(const tower_t *tower, size_t length)
{
    int level = -1;
    OK(tower_level_for_length(&level, tower, length));
    return level;
}

/* Primes next to a power of two have the most places that are not split. */
START_TEST(the_level_is_the_lowest_that_is_long_enough)
{
    static const uint64_t primes[] = {3, 5, 7, 17, 31, 127, 257};
    tower_t *tower = make_tower(primes[_i]);
    uint64_t most = 0;
    for (int level = 0; level <= 21; level++) {
        const uint64_t length = count_places(tower, level) - 1;
        HOLDS(length <= most ||
              (level_for(tower, length) == level && level_for(tower, most + (level > 0)) == level));
        most = length > most ? length : most;
    }
    tower_free(tower);
}
END_TEST

START_TEST(a_length_and_a_dimension_give_a_code)
{
    static const size_t cases[][3] = {{7, 1000, 500}, {7, 0, 0},       {3, 9, 9},
                                      {17, 559, 1},   {4099, 8197, 3}, {3, 300, 290}};
    tower_t *tower = make_tower(cases[_i][0]);
    agcode_t *code = NULL;
    divisor_t *divisor = NULL;
    OK(agcode_new_of_length(&code, tower, cases[_i][1], cases[_i][2]));
    OK(agcode_divisor(&divisor, code));
    HOLDS(agcode_length(code) == cases[_i][1] && agcode_dimension(code) == cases[_i][2]);
    HOLDS(divisor_level(divisor) == level_for(tower, cases[_i][1]));
    HOLDS(degree_of(divisor) == coefficient(divisor, TOWERRR_P_INFINITY));
    uint64_t *places = array(cases[_i][1], sizeof *places);
    OK(agcode_places(places, code));
    for (size_t i = 0; i < cases[_i][1]; i++)
        HOLDS(places[i] == i);
    free(places);
    divisor_free(divisor);
    agcode_free(code);
    tower_free(tower);
}
END_TEST

START_TEST(bad_positions_and_lengths_are_refused)
{
    tower_t *tower = make_tower(7);
    divisor_t *divisor = make_divisor(tower, 1, 5, "-");
    agcode_t *code = NULL;
    agcode_parameters_t table[2];
    uint64_t bytes = 0;
    int level = -1;
    REFUSED(agcode_new_at(&code, divisor, (uint64_t[]){4, 9, 4}, 3), ARGUMENT,
            "place 4 is repeated");
    REFUSED(agcode_new_at(&code, divisor, (uint64_t[]){4, 4}, 2), ARGUMENT,
            "position 0 and position 1");
    REFUSED(agcode_new_at(&code, divisor, (uint64_t[]){63, 4}, 2), ARGUMENT, "P_inf");
    REFUSED(agcode_new_at(&code, divisor, (uint64_t[]){TOWERRR_LAST_PLACE}, 1), ARGUMENT, "P_inf");
    REFUSED(agcode_new_at(&code, divisor, NULL, 64), ARGUMENT, "P_inf");
    REFUSED(agcode_estimate_memory_at(&bytes, divisor, (uint64_t[]){64}, 1), ARGUMENT, "0 to 63");
    REFUSED(agcode_new_at(&code, divisor, NULL, SIZE_MAX), LIMIT, "2147483647");
    REFUSED(agcode_new_of_dimension_at(&code, divisor, NULL, 3, 4), ARGUMENT, "dimension 4");
    REFUSED(agcode_new_of_length(&code, tower, 10, 11), ARGUMENT, "dimension 11");
    REFUSED(agcode_new_of_length(&code, tower, 300000000, 1), LIMIT, "level 24");
    REFUSED(tower_level_for_length(&level, tower, SIZE_MAX), LIMIT, "no level");
    HOLDS(code == NULL && level == -1);
    OK(agcode_new_at(&code, divisor, NULL, 63));
    REFUSED(agcode_parameters_of_family(table, code, 63, 2), ARGUMENT, "dimension 64");
    agcode_free(code);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

/* The places are in random order, and the word is that of the code on all split places. */
START_TEST(a_million_positions)
{
    enum { LENGTH = 1000000, LEVEL = 3 };
    uint64_t seed = 1;
    agcode_t *full = make_code((code_case_t){65521, LEVEL, 40, "-"}, NULL, 1);
    size_t *positions = random_positions(&seed, agcode_length(full), LENGTH);
    uint64_t *places = array(LENGTH, sizeof *places);
    for (size_t i = 0; i < LENGTH; i++)
        places[i] = positions[i];
    divisor_t *divisor = NULL;
    agcode_t *code = NULL;
    OK(agcode_divisor(&divisor, full));
    OK(agcode_new_at(&code, divisor, places, LENGTH));
    uint32_t *message = random_symbols(&seed, 65521, agcode_dimension(full));
    uint32_t *words = array(LENGTH + agcode_length(full), sizeof *words);
    OK(agcode_encode(words, code, message, agcode_dimension(full)));
    OK(agcode_encode(words + LENGTH, full, message, agcode_dimension(full)));
    for (size_t i = 0; i < LENGTH; i++)
        HOLDS(words[i] == words[LENGTH + positions[i]]);
    agcode_free(code);
    places[LENGTH - 1] = places[0];
    REFUSED(agcode_new_at(&code, divisor, places, LENGTH), ARGUMENT, "position 999999");
    free(positions);
    free(places);
    free(message);
    free(words);
    divisor_free(divisor);
    agcode_free(full);
}
END_TEST

void add_length_tests(TCase *tests)
{
    tcase_add_loop_test(tests, no_position_and_one_position, 0, 2);
    tcase_add_loop_test(tests, the_level_is_the_lowest_that_is_long_enough, 0, 7);
    tcase_add_loop_test(tests, a_length_and_a_dimension_give_a_code, 0, 6);
    tcase_add_test(tests, bad_positions_and_lengths_are_refused);
    tcase_add_test(tests, a_million_positions);
}
