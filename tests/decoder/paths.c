/* Each stage of the decoder, and the hand-overs between them. */
#include "code/random_code.h"
#include "decoder/channel.h"
#include "decoder/costs.h"

static const twr_route_t usual = {0};

/* Level 6 at rate 1/2, where the radius is about two fibres. */
static channel_t half_rate(int threads)
{
    return open_channel((code_case_t){7, 6, 488, "-"}, NULL, threads);
}

START_TEST(the_cost_follows_the_errors)
{
    channel_t c = open_channel((code_case_t){7, 9, 4000, "-"}, NULL, 1 + _i);
    const struct {
        size_t errors, erasures;
        twr_stage_t last;
    } words[] = {{0, 0, TWR_TEST},
                 {0, 300, TWR_FILL},
                 {3, 0, TWR_SKETCH},
                 {8, 2, TWR_SKETCH},
                 {c.radius, 0, TWR_MATRIX}};
    for (int i = 0; i < COUNT(words); i++) {
        send_word(&c);
        add_noise(&c, words[i].errors, words[i].erasures);
        ck_assert_int_eq(correct_by(&c, usual).last, words[i].last);
        HOLDS(i > 0 || c.code->dual == NULL);
    }
    close_channel(&c);
}
END_TEST

START_TEST(many_fibres_leave_out_the_matrix)
{
    channel_t c = _i == 0 ? open_channel((code_case_t){251, 1, 500, "-"}, NULL, 1)
                          : open_on_curve((curve_case_t){"hermitian", 16, 3, 1024, PLAIN}, 1);
    send_word(&c);
    add_noise(&c, c.radius, 0);
    const twr_tally_t tally = correct_by(&c, usual);
    HOLDS(tally.last > TWR_SIFTING && tally.short_ranks == 0);
    close_channel(&c);
}
END_TEST

START_TEST(a_sketch_grows_to_the_radius)
{
    channel_t c = half_rate(1);
    for (size_t errors = 1; errors < c.radius - 8; errors += 11) {
        send_word(&c);
        add_noise(&c, errors, errors % 3);
        ck_assert_int_eq(correct_by(&c, (twr_route_t){TWR_SKETCH, .finish = errors % 3}).last,
                         TWR_SKETCH);
    }
    close_channel(&c);
}
END_TEST

/* Here the sketch has shifts, and the blocks have idle rounds. Fibre 0 shows only in the last. */
START_TEST(few_errors_among_many_fibres)
{
    channel_t c =
        open_on_curve((curve_case_t){_i == 0 ? "hermitian" : "wild", 16, 2, 300, PLAIN}, 1);
    for (size_t errors = 1; errors < c.radius - 40; errors += 1 + errors / 2) {
        send_word(&c);
        for (size_t place = 0; place < errors % 5; place++)
            corrupt(&c, place);
        add_noise(&c, errors, errors % 3 * 7);
        ck_assert_int_eq(correct_by(&c, (twr_route_t){.first = TWR_SKETCH}).last, TWR_SKETCH);
        ck_assert_int_eq(correct_by(&c, (twr_route_t){.first = TWR_BLOCKS}).last, TWR_BLOCKS);
        correct_by(&c, (twr_route_t){.first = TWR_VOTES});
    }
    close_channel(&c);
}
END_TEST

/* At the radius there is one locator, which vanishes at about one more position in q. */
START_TEST(extra_zeros_do_no_harm)
{
    channel_t c = half_rate(1);
    const twr_finish_t finish = _i == 0 ? TWR_BY_DIVISION : TWR_BY_FILLING;
    send_word(&c);
    add_noise(&c, c.radius, 0);
    const twr_tally_t tally = correct_by(&c, (twr_route_t){TWR_MATRIX, .finish = finish});
    HOLDS(tally.last == TWR_MATRIX && tally.zeros > c.radius);
    HOLDS(tally.divisions == (_i == 0) && tally.fillings == (_i == 1));
    close_channel(&c);
}
END_TEST

/* Here the product of a locator and the sent function is past the length. */
START_TEST(a_high_rate_needs_the_filling)
{
    channel_t c = open_channel((code_case_t){7, 6, 640, "-"}, NULL, 1);
    send_word(&c);
    add_noise(&c, c.radius - 2, 0);
    const twr_tally_t tally = correct_by(&c, (twr_route_t){TWR_MATRIX, .finish = TWR_BY_DIVISION});
    HOLDS(tally.last == TWR_MATRIX && tally.divisions == 0 && tally.fillings == 1);
    close_channel(&c);
}
END_TEST

/*
 * A burst of equal errors is close to a light word of a larger code. At the higher rate there is no
 * division, and so no sifting.
 */
START_TEST(a_short_rank_hands_over)
{
    channel_t c = open_channel((code_case_t){7, 6, _i < 2 ? 488 : 640, "-"}, NULL, 1 + _i % 2);
    twr_tally_t sum = {0};
    for (size_t trial = 0; trial < 24; trial++) {
        send_word(&c);
        for (size_t i = trial * 23; i < trial * 23 + c.radius; i++)
            c.word[i] = symbol_add(&c.field, c.sent[i], 1);
        const twr_tally_t tally = correct_by(&c, usual);
        HOLDS((tally.last > TWR_MATRIX) == (tally.short_ranks > 0));
        sum.last = tally.last > sum.last ? tally.last : sum.last;
        sum.branches += tally.last == TWR_SIFTING ? tally.branches : 0;
        sum.contested_votes += tally.contested_votes;
    }
    HOLDS(_i < 2 ? sum.branches > 0 : sum.last > TWR_SIFTING && sum.contested_votes > 0);
    close_channel(&c);
}
END_TEST

/* Here the kernel is small, and its least function is often false. */
START_TEST(a_fibre_among_random_errors_is_sifted)
{
    channel_t c = open_channel((code_case_t){7, 8, 2016, "-"}, NULL, 1);
    size_t sifted = 0;
    for (size_t trial = 0; trial < 12; trial++) {
        send_word(&c);
        for (size_t i = 0; i < 256; i++)
            corrupt(&c, 256 * trial + i);
        add_noise(&c, c.radius - 256 - trial % 2, trial % 2 * 2);
        const twr_tally_t tally = correct_by(&c, usual);
        HOLDS(tally.last <= TWR_SIFTING);
        sifted += tally.last == TWR_SIFTING;
    }
    ck_assert_uint_gt(sifted, 0);
    close_channel(&c);
}
END_TEST

/* Without the pencil, each of these words would go on to the sifting or the votes. */
START_TEST(a_rank_that_is_short_by_one_needs_no_further_stage)
{
    static const curve_case_t cases[] = {
        {"tame", 7, 6, 383, PLAIN}, {"wild", 8, 4, 447, PLAIN}, {"wild", 8, 4, 400, MIXED}};
    channel_t c = open_on_curve(cases[_i / 2], 1);
    const twr_stage_t first = _i % 2 == 0 ? TWR_MATRIX : TWR_BLOCKS;
    bool is_settled = false;
    for (size_t trial = 0; trial < 400 && !is_settled; trial++) {
        const size_t erasures = 2 * (trial % 3) + (c.distance + 1) % 2;
        send_word(&c);
        add_noise(&c, (c.distance - 1 - erasures) / 2, erasures);
        const twr_tally_t tally = correct_by(&c, (twr_route_t){.first = first});
        is_settled = tally.pencils == 1 && tally.last == first;
    }
    HOLDS(is_settled);
    close_channel(&c);
}
END_TEST

/* The tables of a division would take gigabytes there, and longer than the filling. */
START_TEST(the_longest_binary_code_prefers_filling)
{
    channel_t c = open_on_curve((curve_case_t){"wild", 16, 12, 491520, PLAIN}, 1);
    HOLDS(twr_filling_work(c.code, c.radius) < twr_division_work(c.code, 1));
    close_channel(&c);
}
END_TEST

static towerrr_status_t outcome(uint32_t *codeword, twr_tally_t *tally, const channel_t *c,
                                twr_route_t route)
{
    return twr_decode(&(twr_decoded_t){.codeword = codeword, .tally = tally}, c->decoder, c->word,
                      route);
}

START_TEST(the_matrix_refuses_far_words_alone)
{
    channel_t c = open_channel((code_case_t){7, 6, 488 + _i, "-"}, NULL, 1);
    size_t alone = 0;
    for (size_t trial = 0; trial < 20; trial++) {
        twr_tally_t tally;
        send_word(&c);
        add_noise(&c, c.radius + 1 + trial * trial, 0);
        ck_assert_int_eq(outcome(NULL, &tally, &c, usual), TOWERRR_ERROR_UNDECODABLE);
        alone += tally.last == TWR_MATRIX;
    }
    ck_assert_uint_eq(alone, 20);
    close_channel(&c);
}
END_TEST

/* The votes are the reference: every route gives their outcome, on either side of the radius. */
static void check_routes(sample_t *s)
{
    channel_t c = channel_of_code(twr_code_retain(s->code), s->field, s->seed);
    uint32_t *codewords = array(2 * c.length, sizeof *codewords);
    for (size_t trial = 0; trial < 6 && c.length > 0; trial++) {
        const size_t erasures = trial % 2 ? random_below(&c.seed, c.distance) : 0;
        const size_t limit = (c.distance - 1 - erasures) / 2;
        const size_t errors = trial < 2 ? random_below(&c.seed, limit + 1) : limit + (trial > 3);
        send_word(&c);
        add_noise(&c, twr_min(errors, c.length - erasures), erasures);
        const towerrr_status_t status =
            outcome(codewords, NULL, &c, (twr_route_t){TWR_VOTES, .finish = 0});
        HOLDS(status == TOWERRR_OK || (status == TOWERRR_ERROR_UNDECODABLE && errors > limit));
        for (twr_stage_t first = TWR_TEST; first < TWR_VOTES; first++) {
            const twr_route_t route = {first, .finish = random_below(&c.seed, 3)};
            ck_assert_int_eq(outcome(codewords + c.length, NULL, &c, route), status);
            HOLDS(status != TOWERRR_OK ||
                  memcmp(codewords + c.length, errors > limit ? codewords : c.sent,
                         c.length * sizeof *codewords) == 0);
        }
    }
    free(codewords);
    close_channel(&c);
}

START_TEST(all_routes_agree_on_every_kind_of_code)
{
    for_random_codes(_i, check_routes);
}
END_TEST

START_TEST(short_memory_is_not_undecodable)
{
    channel_t c = open_channel((code_case_t){7, 10, 8000, "-"}, NULL, 1);
    OK(tower_set_memory_limit((tower_t *)c.code->tower, 11 << 20));
    send_word(&c);
    add_noise(&c, 10, 0);
    correct_by(&c, usual);
    add_noise(&c, c.radius - 10, 0);
    REFUSED(agdecoder_decode(NULL, NULL, NULL, NULL, c.decoder, c.word, c.length), MEMORY,
            "decoding this word needs");
    towerrr_status_t status = TOWERRR_OK;
    OK(agdecoder_decode_batch(NULL, NULL, NULL, &status, c.decoder, c.word, c.length, 1));
    ck_assert_int_eq(status, TOWERRR_ERROR_MEMORY);
    close_channel(&c);
}
END_TEST

static int stop_late(void *calls, const char *stage, double fraction)
{
    (void)fraction;
    /* Words that go side by side report by the clock, so perhaps just once. */
    if (strcmp(stage, "words") == 0 && *(int *)calls > 0)
        *(int *)calls = 1;
    return --*(int *)calls == 0;
}

/* Each route is stopped at every allocation, and at every report, of a new decoder. */
START_TEST(every_stage_may_be_stopped)
{
    const twr_route_t route = {TWR_FILL + _i / 2,
                               .finish = _i / 2 % 2 ? TWR_BY_FILLING : TWR_BY_DIVISION};
    const bool cancels = _i % 2;
    tower_t *tower = make_tower(7);
    divisor_t *divisor = make_divisor(tower, 3, 40, "2:1");
    int calls = 0;
    OK(tower_set_progress(tower, stop_late, &calls));
    bool was_stopped = true;
    int turn = 0;
    for (; was_stopped; turn++) {
        agcode_t *code = NULL;
        OK(agcode_new(&code, divisor));
        channel_t c = channel_of_code(code, field_of(7), 1);
        send_word(&c);
        add_noise(&c, route.first == TWR_FILL ? 0 : c.radius / 2, 4);
        calls = cancels ? turn + 1 : 0;
        fail_allocation(cancels ? -1 : turn);
        const towerrr_status_t status = outcome(NULL, NULL, &c, route);
        was_stopped = cancels ? calls <= 0 : allocation_failed();
        fail_allocation(-1);
        calls = 0;
        HOLDS(status == (!was_stopped ? TOWERRR_OK
                         : cancels    ? TOWERRR_ERROR_CANCELLED
                                      : TOWERRR_ERROR_MEMORY));
        ck_assert_int_eq(correct_by(&c, route).last, route.first);
        close_channel(&c);
    }
    ck_assert_int_gt(turn, 2);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

START_TEST(a_batch_gives_what_its_words_do)
{
    enum { WORDS = 60 };
    const unsigned untouched = 77;
    tower_t *tower = make_tower(7);
    agcode_t *code = NULL;
    OK(tower_set_threads(tower, 1 + _i % 2 * 2));
    OK(agcode_new_of_length(&code, tower, 768, 384));
    channel_t c = channel_of_code(code, field_of(7), 1);
    uint32_t *words = array(3 * c.length * WORDS, sizeof *words);
    uint32_t *sent = words + WORDS * c.length;
    uint32_t *codewords = sent + WORDS * c.length;
    size_t counts[WORDS];
    towerrr_status_t statuses[WORDS];
    for (size_t i = 0; i < WORDS; i++) {
        send_word(&c);
        for (size_t k = 0; k < 64 && i % 10 == 9; k++)
            corrupt(&c, k);
        add_noise(&c, i % 10 == 9 ? c.radius - 64 : i % 5 * 40, i % 10 == 5 ? 100 : 0);
        memcpy(words + i * c.length, c.word, c.length * sizeof *words);
        memcpy(sent + i * c.length, c.sent, c.length * sizeof *words);
        codewords[i * c.length] = counts[i] = statuses[i] = untouched;
    }
    int calls = _i == 3 ? 1 : 9; /* words side by side make no reports of their own */
    if (_i >= 2) {
        OK(tower_set_progress(tower, stop_late, &calls));
        ck_assert_int_eq(agdecoder_decode_batch(NULL, codewords, counts, statuses, c.decoder, words,
                                                c.length, WORDS),
                         TOWERRR_ERROR_CANCELLED);
        HOLDS(codewords[0] == untouched && counts[0] == untouched && statuses[0] == untouched);
    }
    OK(agdecoder_decode_batch(NULL, codewords, counts, statuses, c.decoder, words, c.length,
                              WORDS));
    for (size_t i = 0; i < WORDS; i++) {
        const uint32_t *codeword = codewords + i * c.length;
        if (i % 10 == 4)
            HOLDS(statuses[i] == TOWERRR_ERROR_UNDECODABLE && counts[i] == untouched &&
                  *codeword == untouched);
        else
            HOLDS(statuses[i] == TOWERRR_OK && counts[i] == (i % 10 == 9 ? c.radius : i % 5 * 40) &&
                  memcmp(codeword, sent + i * c.length, c.length * sizeof *sent) == 0);
    }
    free(words);
    close_channel(&c);
    tower_free(tower);
}
END_TEST

void add_path_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_cost_follows_the_errors, 0, 2);
    tcase_add_loop_test(tests, many_fibres_leave_out_the_matrix, 0, 2);
    tcase_add_test(tests, a_sketch_grows_to_the_radius);
    tcase_add_loop_test(tests, few_errors_among_many_fibres, 0, 2);
    tcase_add_loop_test(tests, extra_zeros_do_no_harm, 0, 2);
    tcase_add_test(tests, a_high_rate_needs_the_filling);
    tcase_add_loop_test(tests, a_short_rank_hands_over, 0, 3);
    tcase_add_test(tests, a_fibre_among_random_errors_is_sifted);
    tcase_add_loop_test(tests, a_rank_that_is_short_by_one_needs_no_further_stage, 0, 6);
    tcase_add_test(tests, the_longest_binary_code_prefers_filling);
    tcase_add_loop_test(tests, the_matrix_refuses_far_words_alone, 0, 2);
    ADD_ON_CODES(tests, all_routes_agree_on_every_kind_of_code);
    tcase_add_test(tests, short_memory_is_not_undecodable);
    tcase_add_loop_test(tests, every_stage_may_be_stopped, 0, 2 * TWR_VOTES);
    tcase_add_loop_test(tests, a_batch_gives_what_its_words_do, 0, 4);
}
