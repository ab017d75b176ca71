/* Decoding in characteristic 2, and past half the distance on every curve. */
#include "bench/bench.h"
#include "decoder/decode.h"

typedef struct {
    const char *curve;
    uint32_t q;
    int level;
    double rate;
} case_t;

typedef enum {
    RANDOM,
    BURST,
    EQUAL_VALUES,
    FIBRES,
    EQUAL_FIBRES,
    EQUAL_BURST,
    HALF_EQUAL_BURST,
    START_OF_LIGHT,
    HALF_OF_LIGHT,
    PATTERNS
} pattern_t;

static const char *const pattern_names[] = {"random errors",
                                            "a burst",
                                            "equal values",
                                            "whole fibres",
                                            "whole fibres of equal values",
                                            "a burst of equal values",
                                            "half of that, and random errors",
                                            "the start of a light codeword",
                                            "a random half of a light codeword"};

/* `count` received words of one codeword. */
typedef struct {
    case_t of;
    tower_t *tower;
    agcode_t *code;
    agdecoder_t *decoder;
    size_t length, radius, count, powers;
    uint64_t seed;
    twr_route_t route;
    uint32_t *sent, *errors, *words, *decoded;
    towerrr_status_t *statuses;
} sample_t;

static sample_t open_sample(case_t of, size_t count)
{
    sample_t s = {of, .count = count, .powers = 1, .seed = 1};
    divisor_t *zero = NULL;
    agcode_parameters_t whole;
    must(tower_new_of_size(&s.tower, of.q, of.curve));
    must(divisor_new(&zero, s.tower, of.level, 0));
    must(agcode_parameters_of_divisor(&whole, zero));
    s.length = (size_t)whole.length;
    must(agcode_new_of_dimension(&s.code, zero, (size_t)(of.rate * (double)s.length)));
    divisor_free(zero);
    must(agdecoder_new(&s.decoder, s.code));
    s.radius = agdecoder_radius(s.decoder);
    s.sent = allocate((2 + 2 * count) * s.length, sizeof *s.sent);
    s.errors = s.sent + s.length;
    s.words = s.errors + s.length;
    s.decoded = s.words + count * s.length;
    s.statuses = allocate(count, sizeof *s.statuses);
    for (size_t i = 0; i < s.length; i++)
        s.words[i] = (uint32_t)random_below(&s.seed, of.q);
    must(agcode_encode(s.sent, s.code, s.words, agcode_dimension(s.code)));
    return s;
}

static void close_sample(sample_t *s)
{
    free(s->sent);
    free(s->statuses);
    agdecoder_free(s->decoder);
    agcode_free(s->code);
    tower_free(s->tower);
}

/* The polynomial in x_0 that vanishes on as many fibres as the code allows, at one position. */
static uint32_t light_symbol(const sample_t *s, size_t position)
{
    const twr_evaluator_t *const evaluator = &s->code->evaluator;
    const twr_field_t *const field = evaluator->field;
    const twr_fq_t x0 = twr_fq_get(field, evaluator->x0, position >> s->of.level);
    twr_fq_t value = 1;
    for (size_t fibre = 0; fibre < (size_t)twr_top_order(s->code) >> s->of.level; fibre++)
        value = twr_fq_multiply(
            field, value, twr_fq_subtract(field, x0, twr_fq_get(field, evaluator->x0, fibre)));
    return twr_fq_symbol(field, value);
}

static uint32_t random_error(sample_t *s)
{
    return 1 + (uint32_t)random_below(&s->seed, s->of.q - 1);
}

static void choose_errors(sample_t *s, pattern_t pattern, size_t count)
{
    const bool is_burst = pattern == BURST || pattern == EQUAL_BURST || pattern == HALF_EQUAL_BURST;
    const bool is_light = pattern == START_OF_LIGHT || pattern == HALF_OF_LIGHT;
    const size_t run = pattern == RANDOM || pattern == EQUAL_VALUES || pattern == HALF_OF_LIGHT ? 0
                       : pattern == HALF_EQUAL_BURST ? count / 2
                                                     : count;
    memset(s->errors, 0, s->length * sizeof *s->errors);
    size_t position = is_burst ? random_below(&s->seed, s->length - count + 1) : 0;
    for (size_t done = 0; done < count; position++) {
        if (done >= run)
            position = random_below(&s->seed, s->length);
        if (s->errors[position] != 0)
            continue;
        const bool is_equal = pattern == EQUAL_VALUES || (pattern >= EQUAL_FIBRES && done < run);
        s->errors[position] = is_light ? light_symbol(s, position) : is_equal ? 1 : random_error(s);
        done += s->errors[position] != 0;
    }
}

/* Words that go together have new values at the same positions. */
static void make_words(sample_t *s, pattern_t pattern, size_t errors, bool together)
{
    for (size_t i = 0; i < s->count; i++) {
        if (i == 0 || !together)
            choose_errors(s, pattern, errors);
        for (size_t k = 0; k < s->length && i > 0 && together; k++)
            s->errors[k] = s->errors[k] != 0 ? random_error(s) : 0;
        must(tower_symbols_add(s->words + i * s->length, s->tower, s->sent, s->errors, s->length));
    }
}

static bool are_all_right(const sample_t *s)
{
    bool right = true;
    for (size_t i = 0; i < s->count; i++)
        right = right && s->statuses[i] == TOWERRR_OK &&
                memcmp(s->decoded + i * s->length, s->sent, s->length * sizeof *s->sent) == 0;
    return right;
}

static void decode_singly(void *context)
{
    const sample_t *s = context;
    for (size_t i = 0; i < s->count; i++)
        s->statuses[i] = twr_decode(&(twr_decoded_t){.codeword = s->decoded + i * s->length},
                                    s->decoder, s->words + i * s->length, s->route);
    expect(are_all_right(s), "a wrong outcome");
}

static void decode_together(void *context)
{
    const sample_t *s = context;
    must(agdecoder_decode_together(NULL, s->decoded, NULL, s->statuses, s->decoder, s->words,
                                   s->length, s->count, s->powers));
}

/* The first word makes what the decoder keeps. */
static double time_of_word(sample_t *s, pattern_t pattern, size_t errors)
{
    make_words(s, pattern, errors, false);
    decode_singly(s);
    return best_cpu_time(decode_singly, s, 0.3) / (double)s->count;
}

static void print_case(const sample_t *s)
{
    printf("%-9s q = %4d, length %6zu, dimension %6zu: ", s->of.curve, (int)s->of.q, s->length,
           agcode_dimension(s->code));
}

void bench_binary_decoder(void)
{
    static const case_t cases[] = {{"wild", 64, 6, 0.5},
                                   {"hermitian", 256, 4, 0.5},
                                   {"hermitian", 1024, 5, 0.5},
                                   {"wild", 256, 8, 0.5}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        sample_t s = open_sample(cases[i], i < 2 ? 8 : 1);
        const double seconds = time_of_word(&s, RANDOM, s.radius);
        const double peer = reed_solomon_time(s.length, i < 2 ? 2 : 1);
        print_case(&s);
        printf("%8.2f ms a word; ", seconds * 1e3);
        if (peer > 0)
            printf("libfec %8.1f ms, so %.1f times as fast; ", peer * 1e3, peer / seconds);
        printf("a hundredth of the radius is %.1f times as fast as all\n",
               seconds / time_of_word(&s, RANDOM, s.radius / 100));
        close_sample(&s);
    }
}

/* The slowest of some words of each pattern. No word takes more steps than the forced votes. */
void bench_hard_patterns(void)
{
    sample_t s = open_sample((case_t){"wild", 256, 5, 0.5}, 1);
    const double usual = time_of_word(&s, RANDOM, s.radius);
    print_case(&s);
    printf("random errors take %.2f ms\n", usual * 1e3);
    for (pattern_t pattern = BURST; pattern < PATTERNS; pattern++) {
        double slowest = 0;
        for (int trial = 0; trial < 8; trial++) {
            make_words(&s, pattern, s.radius, false);
            const double seconds = best_cpu_time(decode_singly, &s, 0.04);
            slowest = seconds > slowest ? seconds : slowest;
        }
        printf("%-34s %.1f times as long\n", pattern_names[pattern], slowest / usual);
    }
    s.route.first = TWR_VOTES;
    printf("%-34s %.1f times as long\n", "all the votes, forced",
           time_of_word(&s, RANDOM, s.radius) / usual);
    close_sample(&s);
}

static size_t joint_radius(const sample_t *s)
{
    size_t radius = 0;
    must(agdecoder_radius_together(&radius, s->decoder, s->count, s->powers, 0));
    return radius;
}

void bench_together(void)
{
    static const case_t cases[] = {{"tame", 49, 6, 0.5},  {"tame", 49, 8, 0.5},
                                   {"tame", 49, 10, 0.5}, {"hermitian", 256, 4, 0.5},
                                   {"wild", 64, 6, 0.5},  {"wild", 256, 6, 0.5}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        sample_t s = open_sample(cases[i], 8);
        sample_t alone = open_sample(cases[i], 8);
        make_words(&alone, RANDOM, s.radius, false);
        make_words(&s, RANDOM, joint_radius(&s), true);
        const double ratio = ratio_in_turns(decode_together, &s, decode_singly, &alone);
        expect(are_all_right(&s), "the words failed together");
        print_case(&s);
        printf("8 words with %zu errors take %.2f of the time of 8 with %zu\n", joint_radius(&s),
               ratio, s.radius);
        close_sample(&s);
        close_sample(&alone);
    }
}

static int count_failures(sample_t *s, pattern_t pattern, size_t errors, int trials)
{
    int failures = 0;
    for (int trial = 0; trial < trials; trial++) {
        for (size_t i = 0; i < agcode_dimension(s->code); i++)
            s->words[i] = (uint32_t)random_below(&s->seed, s->of.q);
        must(agcode_encode(s->sent, s->code, s->words, agcode_dimension(s->code)));
        make_words(s, pattern, errors, true);
        decode_together(s);
        failures += !are_all_right(s);
    }
    return failures;
}

/* A failure is any word that does not come back as it was sent. */
void bench_failures(void)
{
    enum { TRIALS = 10000 };
    static const case_t cases[] = {{"tame", 49, 4, 0.5},         {"tame", 49, 4, 0.0625},
                                   {"hermitian", 64, 2, 0.5},    {"hermitian", 64, 2, 127.0 / 256},
                                   {"hermitian", 64, 2, 0.0625}, {"wild", 64, 2, 0.5},
                                   {"wild", 64, 2, 0.0625},      {"hermitian", 256, 1, 496.0 / 512},
                                   {"hermitian", 16, 1, 0.75}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const bool is_low = cases[i].rate < 0.1;
        sample_t s = open_sample(cases[i], is_low ? 1 : 8);
        s.powers = is_low ? 3 : 1;
        const size_t radius = joint_radius(&s);
        print_case(&s);
        printf("%zu words, powers to %zu, radius %zu for %zu; failures in %d:", s.count, s.powers,
               radius, s.radius, TRIALS);
        printf(" %d at the radius,", count_failures(&s, RANDOM, radius, TRIALS));
        printf(" %d one below,", count_failures(&s, RANDOM, radius - 1, TRIALS));
        printf(" %d for a burst at the radius\n", count_failures(&s, BURST, radius, TRIALS));
        close_sample(&s);
    }
}

static cost_t decode_longest(const void *rate)
{
    sample_t s = open_sample((case_t){"wild", 256, 12, *(const double *)rate}, 1);
    make_words(&s, RANDOM, s.radius, false);
    print_case(&s);
    printf("%zu errors\n", s.radius);
    const cost_t cost = {.seconds = best_cpu_time(decode_singly, &s, 0)};
    close_sample(&s);
    return cost;
}

static void print_longest(double rate)
{
    const cost_t cost = in_new_process(decode_longest, &rate);
    printf("%.0f s on one thread, %.0f MB with the code\n", cost.seconds, cost.peak / 1e6);
}

void bench_million(void)
{
    print_longest(0.875);
}

void bench_half_rate_million(void)
{
    print_longest(0.5);
}
