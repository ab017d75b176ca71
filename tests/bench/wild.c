/* The wild tower at q = 256 against p = 7, at rate 1/2. Words are timed on one thread. */
#include <inttypes.h>

#include "bench/bench.h"

enum { BATCH = 64 };

typedef struct {
    uint64_t root; /* of q */
    int level;
} shape_t;

typedef struct {
    tower_t *tower;
    agcode_t *code;
    size_t length, dimension, words;
    uint32_t *messages, *codewords, *results;
} sample_t;

static sample_t open_sample(shape_t shape, size_t words)
{
    uint64_t seed = 1;
    uint64_t length = 0;
    sample_t s = {.words = words};
    must(tower_new_of_size(&s.tower, shape.root * shape.root, shape.root % 2 ? "tame" : "wild"));
    must(tower_set_threads(s.tower, 2));
    must(tower_split_place_count(&length, s.tower, shape.level));
    s.code = half_rate_code_of_length(s.tower, shape.level, length);
    must(tower_set_threads(s.tower, 1));
    s.length = length;
    s.dimension = agcode_dimension(s.code);
    s.messages = random_word(&seed, shape.root, words * s.dimension);
    s.codewords = allocate(words * s.length, sizeof *s.codewords);
    s.results = allocate(s.length, sizeof *s.results);
    return s;
}

static void close_sample(sample_t *s)
{
    free(s->messages);
    free(s->codewords);
    free(s->results);
    agcode_free(s->code);
    tower_free(s->tower);
}

static void encode(void *context)
{
    const sample_t *s = context;
    must(agcode_encode_batch(s->codewords, s->code, s->messages, s->dimension, s->words));
}

static void unencode(void *context)
{
    const sample_t *s = context;
    must(agcode_unencode(s->results, s->code, s->codewords, s->length));
}

static void syndrome(void *context)
{
    const sample_t *s = context;
    must(agcode_syndrome(s->results, s->code, s->codewords, s->length));
}

static void encode_systematic(void *context)
{
    const sample_t *s = context;
    must(agcode_encode_systematic(s->results, s->code, s->messages, s->dimension));
}

/* In nanoseconds for a symbol. The first call makes the tables that the others find. */
static double symbol_time(void (*run)(void *), sample_t *s)
{
    run(s);
    return 1e9 * best_cpu_time(run, s, 0.3) / (double)(s->words * s->length);
}

static cost_t make_and_encode(const void *shape)
{
    const double start = now();
    sample_t s = open_sample(*(const shape_t *)shape, 1);
    cost_t cost = {.setup_seconds = now() - start};
    cost.seconds = best_cpu_time(encode, &s, 0.3) / (double)s.length;
    close_sample(&s);
    return cost;
}

static void compare_words(shape_t wild, shape_t tame)
{
    const cost_t costs[] = {in_new_process(make_and_encode, &wild),
                            in_new_process(make_and_encode, &tame)};
    printf(
        "level %2d: made in %.3f s and %.0f MB; p = 7 at level %d takes %.1f and %.1f times that\n",
        wild.level, costs[0].setup_seconds, costs[0].peak / 1e6, tame.level,
        costs[1].setup_seconds / costs[0].setup_seconds, costs[1].peak / costs[0].peak);
    printf("level %2d: %.2f ns a symbol in one word, %.1f times as fast as p = 7\n", wild.level,
           costs[0].seconds * 1e9, costs[1].seconds / costs[0].seconds);
}

static void compare_batches(shape_t wild, shape_t tame)
{
    sample_t samples[] = {open_sample(wild, BATCH), open_sample(tame, BATCH)};
    const double own = symbol_time(encode, &samples[0]);
    printf("level %2d: %.2f ns a symbol in a batch of %d, %.1f times as fast as p = 7\n",
           wild.level, own, BATCH, symbol_time(encode, &samples[1]) / own);
    close_sample(&samples[0]);
    close_sample(&samples[1]);
}

static void compare_operations(shape_t shape)
{
    sample_t s = open_sample(shape, 1);
    const double one = symbol_time(encode, &s);
    const double back = symbol_time(unencode, &s);
    expect(memcmp(s.results, s.messages, s.dimension * sizeof *s.results) == 0, "another message");
    printf("level %2d: unencoding takes %.2f times as long as encoding, a syndrome %.2f, and a "
           "systematic word %.2f\n",
           shape.level, back / one, symbol_time(syndrome, &s) / one,
           symbol_time(encode_systematic, &s) / one);
    close_sample(&s);
}

void bench_wild(void)
{
    compare_words((shape_t){16, 8}, (shape_t){7, 12});
    compare_words((shape_t){16, 12}, (shape_t){7, 16});
    compare_batches((shape_t){16, 8}, (shape_t){7, 12});
    compare_operations((shape_t){16, 8});
}

void bench_long_wild(void)
{
    for (uint64_t l = 8; l <= 32; l *= 2) {
        for (int level = 0; (l * l - l) << level <= 1 << 20; level++) {
            const cost_t cost = in_new_process(make_and_encode, &(shape_t){l, level});
            printf("q = %4" PRIu64 ", level %2d, length %7" PRIu64
                   ": made in %6.3f s and %4.0f MB, %6.2f ns a symbol\n",
                   l * l, level, (l * l - l) << level, cost.setup_seconds, cost.peak / 1e6,
                   cost.seconds * 1e9);
        }
    }
    compare_operations((shape_t){16, 12});
}
