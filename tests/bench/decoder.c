/* Decoding at rate 1/2. TOWERRR_BENCH_AGAINST may name another build of the library to compare. */
#include <dlfcn.h>

#include "bench/bench.h"
#include "decoder/decode.h"

typedef enum {
    RANDOM,
    FEW,
    BURST,
    ERASURES,
    MIXED,
    TOO_MANY,
    LIGHT_CODEWORD,
    FIBRE_AND_RANDOM,
    EQUAL_BURST,
    PATTERNS
} pattern_t;

static const char *const pattern_names[] = {"random errors",
                                            "a fiftieth of the radius",
                                            "a burst",
                                            "erasures alone",
                                            "errors and erasures",
                                            "past the radius",
                                            "half of a light codeword",
                                            "a fibre, and random errors",
                                            "a burst of equal errors"};

static const char *const stage_names[] = {"test",    "filling", "sketch", "matrix",
                                          "sifting", "blocks",  "votes"};

typedef struct {
    tower_t *tower;
    agcode_t *code;
    agdecoder_t *decoder;
    __typeof__(agdecoder_decode) *decode;
    int level;
    size_t length, radius, count;
    pattern_t pattern;
    uint32_t *sent, *words, *decoded;
} sample_t;

static void make_decoder(void *context)
{
    sample_t *s = context;
    agdecoder_free(s->decoder);
    must(agdecoder_new(&s->decoder, s->code));
}

static void make_code(void *context)
{
    sample_t *s = context;
    agcode_free(s->code);
    s->code = half_rate_code_of_length(s->tower, s->level, s->length);
}

static void decode_words(void *context)
{
    const sample_t *s = context;
    for (size_t i = 0; i < s->count; i++) {
        const towerrr_status_t status = s->decode(NULL, s->decoded, NULL, NULL, s->decoder,
                                                  s->words + i * s->length, s->length);
        expect(s->pattern == TOO_MANY
                   ? status != TOWERRR_ERROR_MEMORY
                   : status == TOWERRR_OK && memcmp(s->decoded, s->sent, 4 * s->length) == 0,
               "a wrong outcome");
    }
}

static sample_t open_of_length(uint64_t p, int level, size_t length, int threads, size_t count)
{
    uint64_t seed = 1;
    sample_t s = {.tower = bench_tower(p, threads, "auto"),
                  .decode = agdecoder_decode,
                  .level = level,
                  .length = length,
                  .count = count};
    make_code(&s);
    make_decoder(&s);
    s.radius = agdecoder_radius(s.decoder);
    s.sent = allocate(s.length, sizeof *s.sent);
    s.decoded = allocate(s.length, sizeof *s.decoded);
    s.words = random_word(&seed, p, count * s.length);
    must(agcode_encode(s.sent, s.code, s.words, agcode_dimension(s.code)));
    return s;
}

static sample_t open_sample(uint64_t p, int level, int threads, size_t count)
{
    return open_of_length(p, level, split_places(p, level), threads, count);
}

static void close_sample(sample_t *s)
{
    free(s->sent);
    free(s->words);
    free(s->decoded);
    agdecoder_free(s->decoder);
    agcode_free(s->code);
    tower_free(s->tower);
}

/* The last row of the echelon form is a light codeword; the errors are the start of it. */
static void make_word(uint32_t *word, const sample_t *s, size_t errors, uint64_t *seed)
{
    const uint32_t p = (uint32_t)tower_characteristic(s->tower);
    const size_t n = (size_t)1 << s->level;
    const size_t erasures =
        2 * (s->radius - errors) * (s->pattern == ERASURES || s->pattern == MIXED);
    const bool is_burst = s->pattern == BURST || s->pattern == EQUAL_BURST;
    const size_t run = is_burst || s->pattern == LIGHT_CODEWORD ? errors
                       : s->pattern == FIBRE_AND_RANDOM         ? n
                                                                : 0;
    uint32_t *light = s->decoded;
    memcpy(word, s->sent, s->length * sizeof *word);
    if (s->pattern == LIGHT_CODEWORD)
        must(agcode_systematic_rows(light, s->code, agcode_dimension(s->code) - 1, 1));
    size_t place = is_burst ? random_below(seed, s->length - errors + 1) : 0;
    for (size_t done = 0; done < errors + erasures; place++) {
        if (done >= run)
            place = random_below(seed, s->length);
        const uint32_t x = s->sent[place];
        const uint32_t y = s->pattern == LIGHT_CODEWORD ? light[place]
                           : s->pattern == EQUAL_BURST
                               ? 1
                               : 1 + (uint32_t)random_below(seed, (uint64_t)p * p - 1);
        if (y != 0 && word[place] == x)
            word[place] =
                done++ < erasures ? TOWERRR_ERASED : (x + y) % p + (x / p + y / p) % p * p;
    }
}

static void make_words(sample_t *s, pattern_t pattern)
{
    const size_t t = s->radius;
    const size_t errors[] = {t, t / 50, t, 0, t / 2, t + 1 + t / 10, t, t, t};
    uint64_t seed = 2;
    s->pattern = pattern;
    for (size_t i = 0; i < s->count; i++)
        make_word(s->words + i * s->length, s, errors[pattern], &seed);
}

/* The first word makes what the decoder keeps. */
static double time_of_word(sample_t s)
{
    const size_t count = s.count;
    s.count = 1;
    decode_words(&s);
    s.count = count;
    return best_cpu_time(decode_words, &s, 0.3) / (double)count;
}

/* The other build stays loaded as long as the section's process. */
static void compare_with_other(sample_t own)
{
    sample_t s = own;
    const char *path = getenv("TOWERRR_BENCH_AGAINST");
    if (path == NULL) {
        printf("\n");
        return;
    }
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    expect(library != NULL, "TOWERRR_BENCH_AGAINST names no library");
#define OTHER(name) __extension__((__typeof__(name) *)dlsym(library, #name))
    const uint64_t p = tower_characteristic(s.tower);
    divisor_t *zero = NULL;
    must(OTHER(tower_new)(&s.tower, p));
    must(OTHER(tower_set_threads)(s.tower, 1));
    must(OTHER(divisor_new)(&zero, s.tower, s.level, 0));
    must(OTHER(agcode_new_of_dimension)(&s.code, zero, s.length / 2));
    must(OTHER(agdecoder_new)(&s.decoder, s.code));
    s.decode = OTHER(agdecoder_decode);
    printf(", %.2f of the other build's time\n",
           ratio_in_turns(decode_words, &own, decode_words, &s));
    OTHER(agdecoder_free)(s.decoder);
    OTHER(agcode_free)(s.code);
    OTHER(divisor_free)(zero);
    OTHER(tower_free)(s.tower);
}

static void print_pattern(uint64_t p, int level, pattern_t pattern, size_t count)
{
    sample_t s = open_sample(p, level, 1, count);
    make_words(&s, pattern);
    const double seconds = time_of_word(s);
    twr_stage_t last = TWR_TEST;
    for (size_t i = 0; i < count; i++) {
        twr_tally_t tally;
        (void)twr_decode(&(twr_decoded_t){.tally = &tally}, s.decoder, s.words + i * s.length,
                         (twr_route_t){0});
        last = tally.last > last ? tally.last : last;
    }
    printf("p = %4d, level %2d, %-27s %9.3f ms, up to the %s", (int)p, level,
           pattern_names[pattern], seconds * 1e3, stage_names[last]);
    compare_with_other(s);
    close_sample(&s);
}

static void print_lengths(int first, int last)
{
    for (int level = first; level <= last; level += 2) {
        sample_t s = open_sample(7, level, 1, level < 10 ? 16 : 1);
        make_words(&s, RANDOM);
        const double seconds = time_of_word(s);
        const double peer = reed_solomon_time(s.length, s.count);
        printf("length %5zu: %9.3f ms a word; ", s.length, seconds * 1e3);
        if (peer > 0)
            printf("libfec %9.3f ms, so %.1f times as fast; ", peer * 1e3, peer / seconds);
        else
            printf("libfec is not installed; ");
        const double decoder = best_cpu_time(make_decoder, &s, 0.05);
        printf("making the decoder costs %.2f of making the code\n",
               decoder / best_cpu_time(make_code, &s, 0.05));
        close_sample(&s);
    }
}

static void decode_batch(void *context)
{
    const sample_t *s = context;
    towerrr_status_t *statuses = allocate(s->count, sizeof *statuses);
    must(agdecoder_decode_batch(NULL, NULL, NULL, statuses, s->decoder, s->words, s->length,
                                s->count));
    for (size_t i = 0; i < s->count; i++)
        must(statuses[i]);
    free(statuses);
}

void bench_decoder(void)
{
    print_lengths(4, 10);
    sample_t s = open_sample(7, 6, 2, 400);
    make_words(&s, RANDOM);
    const double singly = best_time(decode_words, &s, 0.5);
    printf("level 6, two threads: a batch is %.2f times as fast as its words one by one\n",
           singly / best_time(decode_batch, &s, 0.5));
    close_sample(&s);
}

void bench_patterns(void)
{
    for (pattern_t pattern = RANDOM; pattern < PATTERNS; pattern++)
        print_pattern(7, 10, pattern, pattern == BURST || pattern == EQUAL_BURST ? 4 : 1);
    print_pattern(7, 11, FEW, 1);
    print_pattern(13, 8, RANDOM, 1);
    print_pattern(17, 8, RANDOM, 1);
    print_pattern(251, 4, RANDOM, 1);
    print_pattern(1021, 4, RANDOM, 1);
}

void bench_small_decoders(void)
{
    static const uint64_t primes[] = {3, 5, 7, 13, 31, 61, 127, 251};
    for (size_t i = 0; i < sizeof primes / sizeof *primes; i++)
        for (int level = 0; primes[i] << level < 2000; level += level < 2 ? 1 : 2)
            for (int k = 0; k < 4; k++)
                print_pattern(primes[i], level, (pattern_t[]){RANDOM, BURST, ERASURES, MIXED}[k],
                              8);
}

typedef struct {
    int level;
    size_t errors; /* 0 for the radius */
} long_word_t;

static cost_t decode_long_word(const void *context)
{
    const long_word_t *word = context;
    uint64_t seed = 2;
    sample_t s = open_sample(7, word->level, 2, 1);
    make_word(s.words, &s, word->errors > 0 ? word->errors : s.radius, &seed);
    const cost_t cost = {.seconds = best_time(decode_words, &s, 0)};
    close_sample(&s);
    return cost;
}

void bench_long_decoder(void)
{
    print_lengths(12, 12);
    sample_t s = open_of_length(251, 2, PLACES_AT_251, 1, 1);
    make_words(&s, RANDOM);
    const double first = best_cpu_time(decode_words, &s, 0);
    printf("p = 251, level 2, all %zu places: %.1f s for the first word, %.1f s for the next\n",
           s.length, first, best_cpu_time(decode_words, &s, 0));
    close_sample(&s);
}

void bench_longest_words(void)
{
    static const long_word_t words[] = {{16, 1000}, {14, 0}};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        const cost_t cost = in_new_process(decode_long_word, &words[i]);
        printf("length %d, two threads, %s: %.1f s, %.0f MB with the code\n", 12 << words[i].level,
               words[i].errors > 0 ? "1000 errors" : "the full radius", cost.seconds,
               cost.peak / 1e6);
    }
}
