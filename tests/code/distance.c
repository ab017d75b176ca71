/* The bounds of codes on any positions, against their definitions and against enumeration. */
#include "code/random_code.h"
#include "suites.h"

enum { TINY = 12, MOST_ROWS = 5, MOST_PATTERNS = 4500 };

/* J has the pole orders that L(G + m P_inf) gains and L(G - D + m P_inf) does not. */
static int64_t *orders_of_rows(const sample_t *s, const divisor_t *divisor)
{
    divisor_t *lowered = NULL;
    rrbasis_t *bases[2];
    OK(divisor_copy(&lowered, divisor));
    for (size_t i = 0; i < s->length; i++)
        OK(divisor_set_place_coefficient(lowered, s->places[i],
                                         place_coefficient(divisor, s->places[i]) - 1));
    OK(rrbasis_new(&bases[0], divisor));
    OK(rrbasis_new(&bases[1], lowered));
    int64_t *orders = array(s->length, sizeof *orders);
    for (uint64_t function = 0, count = 0; count < s->length; function++) {
        OK(rrbasis_pole_order(&orders[count], bases[0], function));
        count += rrbasis_dimension_at(bases[1], orders[count]) ==
                 rrbasis_dimension_at(bases[1], orders[count] - 1);
    }
    rrbasis_free(bases[0]);
    rrbasis_free(bases[1]);
    divisor_free(lowered);
    return orders;
}

static void expect_parameters(const agcode_t *code, agcode_parameters_t expected)
{
    agcode_parameters_t found;
    OK(agcode_parameters(&found, code));
    HOLDS(memcmp(&found, &expected, sizeof found) == 0);
}

static void check_family(sample_t *s)
{
    const size_t n = s->length;
    divisor_t *divisor = NULL;
    semigroup_t *semigroup = NULL;
    agcode_parameters_t *table = array(2 * n + 2, sizeof *table);
    OK(agcode_divisor(&divisor, s->code));
    OK(semigroup_new(&semigroup, s->tower, s->level));
    OK(agcode_parameters_of_family(table, s->code, 0, n + 1));
    int64_t *orders = orders_of_rows(s, divisor);
    const int64_t own_s = coefficient(divisor, TOWERRR_P_INFINITY);
    int64_t bound = (int64_t)n + 1;
    for (size_t k = 0; k <= n; k++) {
        int64_t votes = k == 0 ? bound : 0;
        for (size_t i = 0; i < n && k > 0; i++)
            votes += semigroup_contains(semigroup, orders[i] - orders[k - 1]);
        bound = votes < bound ? votes : bound;
        const agcode_parameters_t entry = table[k];
        HOLDS(entry.length == (int64_t)n && entry.dimension == (int64_t)k);
        HOLDS(n == 0 || entry.s == (k > 0 ? orders[k - 1] : orders[0] - 1));
        HOLDS(entry.goppa_bound == (int64_t)n - (degree_of(divisor) - own_s + entry.s));
        HOLDS(entry.order_bound == bound && entry.decoding_radius == (bound - 1) / 2);
        HOLDS((k <= s->dimension) == (k == 0 || entry.s <= own_s));
    }
    agcode_parameters_t own = table[s->dimension];
    own.goppa_bound += own.s - own_s;
    own.s = own_s;
    expect_parameters(s->code, own);
    for (int trial = 0; trial < 3; trial++) {
        const size_t k = trial == 0 ? n * random_below(&s->seed, 2) : random_below(&s->seed, n + 1);
        agcode_t *code = NULL;
        OK(agcode_new_of_dimension_at(&code, divisor, s->places, n, k));
        expect_parameters(code, table[k]);
        for (size_t row = 0; row < k; row++) {
            int64_t order = 0;
            OK(agcode_row_pole_order(&order, code, row));
            HOLDS(order == orders[row]);
        }
        OK(agcode_parameters_of_family(table + n + 1, code, k, n + 1 - k));
        HOLDS(memcmp(table + n + 1, table + k, (n + 1 - k) * sizeof *table) == 0);
        agcode_free(code);
    }
    free(orders);
    free(table);
    semigroup_free(semigroup);
    divisor_free(divisor);
}

START_TEST(families_follow_the_definitions)
{
    for_random_codes(_i, check_family);
}
END_TEST

/* The least weight of `word` plus a combination of the first `count` rows. */
static size_t least_weight(const sample_t *s, const uint32_t *word, size_t count)
{
    size_t least = 0;
    for (size_t i = 0; i < s->length; i++)
        least += word[i] != 0;
    for (uint32_t c = 0; c < s->field.p * s->field.p && count > 0; c++) {
        uint32_t next[TINY];
        for (size_t i = 0; i < s->length; i++)
            next[i] =
                symbol_add(&s->field, word[i],
                           symbol_multiply(&s->field, c, s->rows[(count - 1) * s->length + i]));
        const size_t weight = least_weight(s, next, count - 1);
        least = weight < least ? weight : least;
    }
    return least;
}

typedef struct {
    const sample_t *s;
    const agdecoder_t *decoder;
    uint32_t *codeword, *word;
    size_t positions[TINY];
} pattern_t;

/* Decodes the word, which has so many errors, and all that have further errors after them. */
static void try_patterns(pattern_t *pattern, size_t errors)
{
    const sample_t *s = pattern->s;
    uint32_t found[TINY];
    size_t positions[TINY];
    size_t count = 0;
    OK(agdecoder_decode(NULL, found, positions, &count, pattern->decoder, pattern->word,
                        s->length));
    HOLDS(same(found, pattern->codeword, s->length) && count == errors);
    HOLDS(memcmp(positions, pattern->positions, errors * sizeof *positions) == 0);
    for (size_t i = errors > 0 ? positions[errors - 1] + 1 : 0;
         i < s->length && errors < agdecoder_radius(pattern->decoder); i++) {
        pattern->positions[errors] = i;
        for (pattern->word[i] = 0; pattern->word[i] < s->field.p * s->field.p; pattern->word[i]++)
            if (pattern->word[i] != pattern->codeword[i])
                try_patterns(pattern, errors + 1);
        pattern->word[i] = pattern->codeword[i];
    }
}

static void check_every_pattern(sample_t *s)
{
    agdecoder_t *decoder = NULL;
    OK(agdecoder_new(&decoder, s->code));
    pattern_t pattern = {s, decoder, random_codeword(s), NULL, {0}};
    pattern.word = copy_of_symbols(pattern.codeword, s->length);
    try_patterns(&pattern, 0);
    free(pattern.codeword);
    free(pattern.word);
    agdecoder_free(decoder);
}

/* Two cusps and two places of G are always among the positions, which are in no order. */
static divisor_t *tiny_case(sample_t *s, uint64_t *places)
{
    const uint64_t count = count_places(s->tower, s->level) - 1;
    size_t *order = random_positions(&s->seed, count - 2, count - 2);
    size_t *cusps = random_positions(&s->seed, 5, 2);
    s->length = 6 + random_below(&s->seed, (count < TINY ? count : TINY) - 5);
    for (size_t i = 0; i < s->length; i++) {
        places[i] = i < 2 ? count - 1 - cusps[i] : order[i - 2];
        for (size_t k = 0; k < 2 && i >= 2; k++)
            places[i] += places[i] >= (places[0] < places[1] ? places[k] : places[1 - k]);
    }
    divisor_t *divisor = make_divisor(s->tower, s->level, 0, "-");
    for (size_t i = 1; i < 3 && i < s->length; i++)
        OK(divisor_set_place_coefficient(divisor, places[i],
                                         (int64_t)(1 + random_below(&s->seed, 3)) *
                                             (random_below(&s->seed, 2) ? 1 : -1)));
    free(order);
    free(cusps);
    return divisor;
}

static size_t count_patterns(size_t length, int64_t radius)
{
    size_t count = 1;
    for (size_t errors = 0; errors < (size_t)radius; errors++)
        count = count * 8 * (length - errors) / (errors + 1);
    return count;
}

START_TEST(tiny_codes_over_f9_by_enumeration)
{
    tower_t *tower = make_tower(3);
    uint64_t places[TINY];
    sample_t s = {.tower = tower, .level = _i, .field = field_of(3), .seed = (uint64_t)_i};
    int sharp = 0;
    int decoded = 0;
    for (int trial = 0; trial < 12; trial++) {
        divisor_t *divisor = tiny_case(&s, places);
        int64_t distance = INT64_MAX;
        for (s.dimension = 1; s.dimension <= MOST_ROWS; s.dimension++) {
            agcode_parameters_t parameters;
            OK(agcode_new_of_dimension_at(&s.code, divisor, places, s.length, s.dimension));
            OK(agcode_parameters(&parameters, s.code));
            s.rows = generator_matrix(s.code);
            const size_t last = s.dimension - 1;
            const int64_t weight = (int64_t)least_weight(&s, s.rows + last * s.length, last);
            distance = weight < distance ? weight : distance;
            HOLDS(parameters.goppa_bound <= parameters.order_bound &&
                  parameters.order_bound <= distance);
            HOLDS(parameters.varshamov_bound <= (int64_t)(s.length - last));
            sharp += parameters.order_bound == distance;
            const size_t patterns = count_patterns(s.length, parameters.decoding_radius);
            if (patterns < (decoded < 1 ? MOST_PATTERNS : 100)) {
                check_every_pattern(&s);
                decoded += parameters.decoding_radius > 1;
            }
            free(s.rows);
            agcode_free(s.code);
        }
        divisor_free(divisor);
    }
    ck_assert(sharp > 0 && decoded == 1);
    tower_free(tower);
}
END_TEST

void add_distance_tests(TCase *tests)
{
    ADD_ON_CODES(tests, families_follow_the_definitions);
    tcase_add_loop_test(tests, tiny_codes_over_f9_by_enumeration, 0, 3);
}
