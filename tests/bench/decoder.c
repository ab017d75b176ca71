/* Decoding at p = 7, rate 1/2 and the full radius. */
#include <math.h>

#include "bench/bench.h"
#include "decoder/decoding.h"

typedef enum { RANDOM, FIBRES, LIGHT_CODEWORD, HALF_ERASED, ERASURES, PATTERNS } pattern_t;

static const char *const pattern_names[] = {"random errors", "whole fibres",
                                            "half of a light codeword",
                                            "a burst, half of it erased", "erasures alone"};

typedef struct {
    tower_t *tower;
    agcode_t *code;
    agdecoder_t *decoder;
    size_t length, radius;
    uint32_t *sent, *word, *decoded;
    twr_tally_t tally;
} sample_t;

static void set_up(void *context)
{
    sample_t *s = context;
    agdecoder_free(s->decoder);
    must(agdecoder_new(&s->decoder, s->code));
}

static void decode(void *context)
{
    sample_t *s = context;
    must(twr_decode(&(twr_decoded_t){.codeword = s->decoded, .tally = &s->tally}, s->decoder,
                    s->word, s->length));
    expect(memcmp(s->decoded, s->sent, s->length * sizeof *s->sent) == 0, "a wrong codeword");
}

static sample_t open_sample(cost_t *cost, int level, int threads)
{
    uint64_t seed = 1;
    uint64_t estimate = 0;
    sample_t s = {.tower = bench_tower(7, threads, "auto")};
    s.code = half_rate_code(s.tower, level);
    must(agdecoder_estimate_memory(&estimate, s.code));
    cost->estimate = (double)estimate;
    cost->setup_seconds = best_time(set_up, &s, 0.2);
    s.length = agcode_length(s.code);
    s.radius = agdecoder_radius(s.decoder);
    s.sent = allocate(s.length, sizeof *s.sent);
    s.decoded = allocate(s.length, sizeof *s.decoded);
    s.word = random_word(&seed, 7, s.length);
    must(agcode_encode(s.sent, s.code, s.word, agcode_dimension(s.code)));
    return s;
}

static void close_sample(sample_t *s)
{
    free(s->sent);
    free(s->word);
    free(s->decoded);
    agdecoder_free(s->decoder);
    agcode_free(s->code);
    tower_free(s->tower);
}

static uint32_t add_symbols(uint32_t x, uint32_t y)
{
    return (x + y) % 7 + (x / 7 + y / 7) % 7 * 7;
}

/* The last row of the echelon form is a light codeword; the errors are the start of it. */
static void make_word(sample_t *s, pattern_t pattern, uint64_t seed)
{
    const size_t erasures = pattern == ERASURES      ? 2 * s->radius
                            : pattern == HALF_ERASED ? s->radius / 2 * 2
                                                     : 0;
    uint32_t *light = s->decoded;
    memcpy(s->word, s->sent, s->length * sizeof *s->word);
    if (pattern == LIGHT_CODEWORD)
        must(agcode_systematic_rows(light, s->code, agcode_dimension(s->code) - 1, 1));
    for (size_t done = 0, place = 0; done < s->radius + erasures / 2; place++) {
        if (pattern == RANDOM || pattern == ERASURES)
            place = random_below(&seed, s->length);
        const uint32_t error =
            pattern == LIGHT_CODEWORD ? light[place] : 1 + (uint32_t)random_below(&seed, 48);
        if (error != 0 && s->word[place] == s->sent[place])
            s->word[place] =
                done++ < erasures ? TOWERRR_ERASED : add_symbols(s->sent[place], error);
    }
}

static cost_t decode_random_errors(const void *level)
{
    cost_t cost;
    sample_t s = open_sample(&cost, *(const int *)level, 2);
    make_word(&s, RANDOM, 1);
    cost.seconds = best_time(decode, &s, 1);
    close_sample(&s);
    return cost;
}

static void print_levels(int first, int last)
{
    double before = 0;
    for (int level = first; level <= last; level++) {
        const cost_t cost = in_new_process(decode_random_errors, &level);
        printf("level %2d, two threads: set-up %8.4f s, %5.0f MB (estimate %5.0f), %8.4f s a word",
               level, cost.setup_seconds, cost.peak / 1e6, cost.estimate / 1e6, cost.seconds);
        if (before > 0)
            printf(", %.1f times the level below", cost.seconds / before);
        printf("\n");
        before = cost.seconds;
    }
}

void bench_decoder(void)
{
    print_levels(6, 10);
    cost_t cost;
    sample_t s = open_sample(&cost, 8, 1);
    const double baseline = flint_echelon_time(s.tower, s.code);
    printf("level 8, one thread: fq_zech_mat_rref takes %.2f s, and the set-up %.1f ms\n", baseline,
           cost.setup_seconds * 1e3);
    for (pattern_t pattern = RANDOM; pattern < PATTERNS; pattern++) {
        double slowest = 0;
        size_t votes = 0;
        for (uint64_t seed = 0; seed < 4; seed++) {
            make_word(&s, pattern, seed);
            slowest = fmax(slowest, best_time(decode, &s, 0.2));
            votes = twr_max(votes, s.tally.votes);
        }
        printf("%-27s %6.1f ms, %4.0f times as fast; up to %zu votes\n", pattern_names[pattern],
               slowest * 1e3, baseline / slowest, votes);
    }
    memcpy(s.word, s.sent, s.length * sizeof *s.word);
    printf("%-27s %6.3f ms\n", "no errors", best_time(decode, &s, 0.2) * 1e3);
    close_sample(&s);
}

void bench_long_decoder(void)
{
    print_levels(10, 12);
}
