/* Past half the distance: words together, and the powers of a word. */
#include "decoder/channel.h"

enum { MOST_WORDS = 8, UNTOUCHED = 77777 };

typedef struct {
    channel_t c;
    size_t count, powers;
    uint32_t *messages, *sent, *words, *decoded, *decoded_messages;
    size_t errors[MOST_WORDS];
    towerrr_status_t statuses[MOST_WORDS];
} link_t;

static link_t open_link(channel_t c, size_t count, size_t powers)
{
    link_t link = {c, count, .powers = powers};
    link.sent = array(5 * count * c.length, sizeof *link.sent);
    link.words = link.sent + count * c.length;
    link.decoded = link.words + count * c.length;
    link.messages = link.decoded + count * c.length;
    link.decoded_messages = link.messages + count * c.length;
    return link;
}

static void close_link(link_t *link)
{
    free(link->sent);
    close_channel(&link->c);
}

static size_t radius_of(const link_t *link, size_t erasures)
{
    size_t radius = 0;
    OK(agdecoder_radius_together(&radius, link->c.decoder, link->count, link->powers, erasures));
    return radius;
}

static void keep_word(link_t *link, size_t i)
{
    const channel_t *c = &link->c;
    memcpy(link->messages + i * c->dimension, c->message, c->dimension * sizeof *c->message);
    memcpy(link->sent + i * c->length, c->sent, c->length * sizeof *c->sent);
    memcpy(link->words + i * c->length, c->word, c->length * sizeof *c->word);
}

/* Each erasure is in one word, where the others are wrong. */
static void send_words(link_t *link, size_t errors, size_t erasures)
{
    channel_t *c = &link->c;
    for (size_t i = 0; i < link->count; i++) {
        send_word(c);
        if (i == 0)
            add_noise(c, errors, erasures);
        for (size_t k = 0; k < c->length && i > 0; k++)
            if (link->words[k] != link->sent[k])
                corrupt(c, k);
        keep_word(link, i);
    }
    for (size_t k = 0; k < c->length; k++) {
        if (link->words[k] != TOWERRR_ERASED)
            continue;
        link->words[k] = symbol_add(&c->field, link->sent[k], 1);
        link->words[k % link->count * c->length + k] = TOWERRR_ERASED;
    }
}

/* Checks what every outcome must meet, and counts the words that came back as they were sent. */
static size_t decode_link(link_t *link, size_t erasures)
{
    const channel_t *c = &link->c;
    const size_t radius = twr_max(radius_of(link, erasures), c->radius);
    for (size_t i = 0; i < link->count; i++)
        link->errors[i] = link->decoded[i * c->length] = UNTOUCHED;
    OK(agdecoder_decode_together(link->decoded_messages, link->decoded, link->errors,
                                 link->statuses, c->decoder, link->words, c->length, link->count,
                                 link->powers));
    size_t right = 0;
    for (size_t i = 0; i < link->count; i++) {
        const uint32_t *decoded = link->decoded + i * c->length;
        const uint32_t *word = link->words + i * c->length;
        if (link->statuses[i] != TOWERRR_OK) {
            HOLDS(link->statuses[i] == TOWERRR_ERROR_UNDECODABLE && link->errors[i] == UNTOUCHED &&
                  *decoded == UNTOUCHED);
            continue;
        }
        size_t errors = 0;
        for (size_t k = 0; k < c->length; k++)
            errors += word[k] != decoded[k] && word[k] != TOWERRR_ERASED;
        OK(agcode_encode(c->word, c->code, link->decoded_messages + i * c->dimension,
                         c->dimension));
        HOLDS(same(c->word, decoded, c->length) && errors == link->errors[i] &&
              errors <= radius + erasures);
        right += same(decoded, link->sent + i * c->length, c->length);
    }
    return right;
}

static const struct {
    curve_case_t code;
    size_t count, powers;
} cases[] = {{{"tame", 7, 4, 96, PLAIN}, 8, 1},         {{"tame", 7, 5, 20, PLAIN}, 1, 3},
             {{"tame", 31, 2, 30, MIXED}, 3, 2},        {{"tame", 251, 1, 500, PLAIN}, 4, 1},
             {{"hermitian", 16, 0, 100, PLAIN}, 8, 1},  {{"hermitian", 16, 1, 40, PLAIN}, 1, 4},
             {{"hermitian", 8, 3, 256, PLAIN}, 2, 1},   {{"hermitian", 8, 2, 20, MIXED}, 2, 3},
             {{"hermitian", 32, 1, 1700, MIXED}, 5, 1}, {{"wild", 8, 4, 400, PLAIN}, 8, 1},
             {{"wild", 16, 2, 60, MIXED}, 1, 3}};

/* The radius is at least the greatest t for which there are sure to be t checks. */
START_TEST(random_errors_are_corrected_up_to_the_radius)
{
    link_t link =
        open_link(open_on_curve(cases[_i].code, 1 + _i % 2), cases[_i].count, cases[_i].powers);
    agcode_parameters_t parameters;
    OK(agcode_parameters(&parameters, link.c.code));
    const int64_t degree = parameters.length - parameters.goppa_bound;
    size_t failures = 0;
    for (size_t trial = 0; trial < 12; trial++) {
        const size_t erasures = trial % 3 == 2 ? link.c.distance / 4 : 0;
        const size_t radius = radius_of(&link, erasures);
        int64_t checks = 0;
        for (int64_t i = 1; i <= (int64_t)link.powers; i++) {
            const int64_t own = parameters.length - (int64_t)(erasures + radius) - 2 - i * degree;
            checks += own > 0 ? own * (int64_t)link.count : 0;
        }
        HOLDS(checks <= (int64_t)radius && radius > (link.c.distance - 1 - erasures) / 2);
        send_words(&link, radius - trial % 2 * (radius - link.c.radius / 2) / 3, erasures);
        failures += decode_link(&link, erasures) != link.count;
    }
    ck_assert_uint_le(failures, 1);
    close_link(&link);
}
END_TEST

START_TEST(the_matrix_and_the_blocks_both_reach_it)
{
    link_t link = open_link(open_on_curve(cases[_i].code, 1), cases[_i].count, cases[_i].powers);
    const size_t length = link.c.length;
    twr_decoded_t outs[MOST_WORDS];
    for (size_t trial = 0; trial < 4; trial++) {
        const size_t erasures = trial / 2 * 9;
        const twr_route_t route = {.first = trial % 2 ? TWR_MATRIX : TWR_BLOCKS};
        twr_tally_t tally;
        for (size_t i = 0; i < link.count; i++)
            outs[i] = (twr_decoded_t){.codeword = link.decoded + i * length, .tally = &tally};
        send_words(&link, radius_of(&link, erasures) - 1, erasures);
        OK(twr_decode_together(outs, link.c.decoder,
                               &(twr_words_t){link.words, link.count, link.powers}, route));
        HOLDS(tally.last == route.first && same(link.decoded, link.sent, link.count * length));
    }
    close_link(&link);
}
END_TEST

/* The errors of the words have nothing to do with one another, and one word may be too far. */
START_TEST(what_is_settled_alone_stays_settled)
{
    link_t link = open_link(open_on_curve(cases[_i].code, 1), 4, cases[_i].powers);
    channel_t *c = &link.c;
    for (size_t far = 0; far <= link.count; far++) {
        for (size_t i = 0; i < link.count; i++) {
            send_word(c);
            add_noise(c, i == far ? c->length - 1 : c->radius, 0);
            keep_word(&link, i);
        }
        ck_assert_uint_eq(decode_link(&link, 0), link.count - (far < link.count));
    }
    close_link(&link);
}
END_TEST

/* The least locators of few errors are polynomials in x_0, which vanish on whole fibres. */
START_TEST(higher_locators_part_a_fibre)
{
    link_t link = open_link(open_on_curve((curve_case_t){"hermitian", 16, 1, 496, PLAIN}, 1), 8, 1);
    HOLDS(radius_of(&link, 0) == 7 && link.c.radius == 4);
    for (size_t trial = 0; trial < 9; trial++) {
        send_words(&link, 5 + trial % 3, 0);
        ck_assert_uint_eq(decode_link(&link, 0), link.count);
    }
    close_link(&link);
}
END_TEST

/* With many words the matrix takes only the lowest checks of each, which vanish at the place. */
START_TEST(an_error_that_the_matrix_misses_is_found)
{
    enum { PLACE = 115 };
    tower_t *tower = NULL;
    agcode_t *code = NULL;
    OK(tower_new(&tower, 5));
    divisor_t *divisor = make_divisor(tower, 4, 0, "-");
    OK(divisor_set_place_coefficient(divisor, PLACE, -1));
    OK(agcode_new_of_dimension(&code, divisor, 1));
    link_t link = open_link(channel_of_code(code, field_of(5), 1), 8, 1);
    for (size_t trial = 0; trial < 3; trial++) {
        send_words(&link, link.c.radius + 1, 0);
        for (size_t i = PLACE; i < link.count * link.c.length; i += link.c.length)
            link.words[i] = symbol_add(&link.c.field, link.sent[i], 1);
        ck_assert_uint_eq(decode_link(&link, 0), link.count);
    }
    close_link(&link);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

/* By the checks alone, the radius would be so large that locators vanish everywhere. */
START_TEST(the_radius_of_a_tiny_dimension_is_reached)
{
    link_t link = open_link(open_on_curve((curve_case_t){"hermitian", 8, 2, 1, PLAIN}, 1), 8, 6);
    HOLDS(radius_of(&link, 0) > 240);
    send_words(&link, radius_of(&link, 0), 0);
    ck_assert_uint_eq(decode_link(&link, 0), link.count);
    close_link(&link);
}
END_TEST

START_TEST(equal_errors_gain_nothing)
{
    link_t link = open_link(open_on_curve(cases[0].code, 1), 4, 1);
    channel_t *c = &link.c;
    for (size_t extra = 0; extra <= 10; extra += 10) {
        for (size_t i = 0; i < link.count; i++) {
            send_word(c);
            for (size_t k = 0; k < c->radius + extra; k++)
                c->word[3 * k] = symbol_add(&c->field, c->sent[3 * k], 1 + k * k % 47);
            keep_word(&link, i);
        }
        ck_assert_uint_eq(decode_link(&link, 0), extra == 0 ? link.count : 0);
    }
    close_link(&link);
}
END_TEST

/* Here a word often lies near another codeword. Dimensions 0, 1 and N are among them. */
START_TEST(tiny_codes_give_near_codewords_or_fail)
{
    for (size_t dimension = 0; dimension <= 8; dimension++) {
        const curve_case_t tiny = {_i % 2 ? "tame" : "hermitian", 2 + _i % 2, 1, dimension, PLAIN};
        link_t link = open_link(open_on_curve(tiny, 1), 1 + _i / 2 * 2, 1000);
        for (size_t trial = 0; trial < 90; trial++) {
            const size_t erasures = trial % 2 * (link.c.distance > 1);
            const size_t errors = trial % (9 - erasures);
            send_words(&link, errors, erasures);
            const size_t right = decode_link(&link, erasures);
            HOLDS(right == link.count || 2 * (errors + erasures) >= link.c.distance);
        }
        close_link(&link);
    }
}
END_TEST

static int stop_late(void *calls, const char *stage, double fraction)
{
    (void)stage;
    (void)fraction;
    return --*(int *)calls == 0;
}

START_TEST(they_may_be_stopped_anywhere)
{
    int calls = 0;
    bool was_stopped = true;
    for (int turn = 0; was_stopped; turn++) {
        link_t link =
            open_link(open_on_curve((curve_case_t){"hermitian", 4, 1, 3, PLAIN}, 1), 2, 2);
        OK(tower_set_progress((tower_t *)link.c.code->tower, stop_late, &calls));
        send_words(&link, radius_of(&link, 2) - 1, 2);
        link.statuses[0] = link.statuses[1] = TOWERRR_ERROR_LIMIT;
        calls = _i == 0 ? turn + 1 : 0;
        fail_allocation(_i == 0 ? -1 : turn);
        const towerrr_status_t status = agdecoder_decode_together(
            NULL, NULL, NULL, link.statuses, link.c.decoder, link.words, link.c.length, 2, 2);
        was_stopped = _i == 0 ? calls <= 0 : allocation_failed();
        fail_allocation(-1);
        calls = 0;
        if (status != TOWERRR_OK)
            HOLDS(status == (_i == 0 ? TOWERRR_ERROR_CANCELLED : TOWERRR_ERROR_MEMORY) &&
                  link.statuses[0] == TOWERRR_ERROR_LIMIT);
        else
            HOLDS(link.statuses[0] == TOWERRR_OK ||
                  (_i == 1 && was_stopped && link.statuses[0] == TOWERRR_ERROR_MEMORY));
        ck_assert_uint_eq(decode_link(&link, 2), 2);
        close_link(&link);
    }
}
END_TEST

/* Three times Theta has no code. */
START_TEST(powers_without_a_code_are_left_out)
{
    tower_t *tower = NULL;
    agcode_t *code = NULL;
    OK(tower_new_of_size(&tower, 64, "wild"));
    divisor_t *divisor = make_divisor(tower, 2, 0, "-");
    OK(divisor_set_coefficient(divisor, TOWERRR_THETA, 1));
    OK(agcode_new_of_dimension(&code, divisor, 4));
    link_t link = open_link(channel_of_code(code, field_of(8), 1), 1, 2);
    const size_t radius = radius_of(&link, 0);
    link.powers = 5;
    HOLDS(radius_of(&link, 0) == radius && radius > link.c.radius + 2);
    send_words(&link, radius - 2, 0);
    ck_assert_uint_eq(decode_link(&link, 0), 1);
    close_link(&link);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

START_TEST(bad_requests)
{
    link_t link = open_link(open_on_curve(cases[0].code, 1), 1, 1);
    const channel_t *c = &link.c;
    size_t radius = 0;
    ck_assert_uint_eq(radius_of(&link, 0), c->radius);
    OK(agdecoder_radius_together(&radius, c->decoder, SIZE_MAX, SIZE_MAX, 0));
    HOLDS(radius > c->radius && radius < c->distance);
    REFUSED(agdecoder_radius_together(&radius, c->decoder, 0, 1, 0), ARGUMENT, "1 word");
    REFUSED(agdecoder_radius_together(&radius, c->decoder, 1, 0, 0), ARGUMENT, "power");
    REFUSED(agdecoder_radius_together(&radius, c->decoder, 2, 1, c->distance), UNDECODABLE,
            "the group has 76 erasures");
    REFUSED(agdecoder_decode_together(NULL, NULL, NULL, link.statuses, c->decoder, link.words,
                                      c->length, 1, 0),
            ARGUMENT, "power");
    REFUSED(
        agdecoder_decode_together(NULL, NULL, NULL, link.statuses, c->decoder, link.words, 5, 1, 1),
        ARGUMENT, "not 5");
    OK(agdecoder_decode_together(NULL, NULL, NULL, NULL, c->decoder, NULL, c->length, 0, 1));
    close_link(&link);
}
END_TEST

void add_together_tests(TCase *tests)
{
    tcase_add_loop_test(tests, random_errors_are_corrected_up_to_the_radius, 0, COUNT(cases));
    tcase_add_loop_test(tests, the_matrix_and_the_blocks_both_reach_it, 0, COUNT(cases));
    tcase_add_loop_test(tests, what_is_settled_alone_stays_settled, 0, COUNT(cases));
    tcase_add_test(tests, higher_locators_part_a_fibre);
    tcase_add_test(tests, an_error_that_the_matrix_misses_is_found);
    tcase_add_test(tests, the_radius_of_a_tiny_dimension_is_reached);
    tcase_add_test(tests, equal_errors_gain_nothing);
    tcase_add_loop_test(tests, tiny_codes_give_near_codewords_or_fail, 0, 4);
    tcase_add_loop_test(tests, they_may_be_stopped_anywhere, 0, 2);
    tcase_add_test(tests, powers_without_a_code_are_left_out);
    tcase_add_test(tests, bad_requests);
}
