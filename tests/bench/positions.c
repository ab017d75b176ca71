/* Codes of rate 1/2 on chosen positions, and systematic ones. Only set-ups have two threads. */
#include "bench/bench.h"

enum { RANGE_BYTES = 32 << 20 }; /* of the rows of a matrix that the command asks for at once */

typedef struct {
    tower_t *tower;
    agcode_t *code;
    size_t length, dimension;
    uint32_t *message, *word;
    double setup_seconds;
} sample_t;

static sample_t open_sample(uint64_t p, int level, size_t length)
{
    uint64_t seed = 1;
    sample_t s = {.tower = bench_tower(p, 2, "auto"), .length = length, .dimension = length / 2};
    const double start = now();
    s.code = half_rate_code_of_length(s.tower, level, length);
    s.setup_seconds = now() - start;
    must(tower_set_threads(s.tower, 1));
    s.message = random_word(&seed, p, s.dimension);
    s.word = allocate(RANGE_BYTES, 1);
    return s;
}

static void close_sample(sample_t *s)
{
    free(s->message);
    free(s->word);
    agcode_free(s->code);
    tower_free(s->tower);
}

static void encode(void *context)
{
    const sample_t *s = context;
    must(agcode_encode(s->word, s->code, s->message, s->dimension));
}

static void encode_systematic(void *context)
{
    const sample_t *s = context;
    must(agcode_encode_systematic(s->word, s->code, s->message, s->dimension));
}

static void stream(const sample_t *s,
                   towerrr_status_t (*source)(uint32_t *, const agcode_t *, size_t, size_t))
{
    const size_t range = RANGE_BYTES / sizeof *s->word / s->length;
    for (size_t first = 0; first < s->dimension; first += range)
        must(source(s->word, s->code, first,
                    range < s->dimension - first ? range : s->dimension - first));
}

static void stream_plain(void *sample)
{
    stream(sample, agcode_generator_rows);
}

static void stream_systematic(void *sample)
{
    stream(sample, agcode_systematic_rows);
}

static cost_t cost_of_encoding(uint64_t p, int level, size_t length)
{
    sample_t s = open_sample(p, level, length);
    const cost_t cost = {.seconds = best_time(encode, &s, 0.5), .setup_seconds = s.setup_seconds};
    close_sample(&s);
    return cost;
}

static cost_t encode_part(const void *level)
{
    const int j = *(const int *)level;
    return cost_of_encoding(7, j, ((size_t)9 << j) + 100);
}

static cost_t encode_whole(const void *level)
{
    const int j = *(const int *)level;
    return cost_of_encoding(7, j, (size_t)12 << j);
}

static cost_t encode_whole_systematic(const void *level)
{
    const int j = *(const int *)level;
    sample_t s = open_sample(7, j, (size_t)12 << j);
    must(tower_set_threads(s.tower, 2));
    const double first = best_time(encode_systematic, &s, 0);
    must(tower_set_threads(s.tower, 1));
    const cost_t cost = {.seconds = best_time(encode_systematic, &s, 0.5),
                         .setup_seconds = s.setup_seconds + first};
    close_sample(&s);
    return cost;
}

static void compare_words(int level)
{
    static const struct {
        const char *name;
        cost_t (*run)(const void *);
    } kinds[] = {{"all N positions", encode_whole},
                 {"the first 3N/4 + 100", encode_part},
                 {"all N, systematic", encode_whole_systematic}};
    double plain = 0;
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        const cost_t cost = in_new_process(kinds[i].run, &level);
        plain = i == 0 ? cost.seconds : plain;
        printf("level %d, %-20s: set-up %6.3f s, %4.0f MB, %6.2f ms a word, %.2f times the first\n",
               level, kinds[i].name, cost.setup_seconds, cost.peak / 1e6, cost.seconds * 1e3,
               cost.seconds / plain);
    }
}

static void compare_matrices(void)
{
    sample_t s = open_sample(7, 10, 12 << 10);
    const double plain = best_time(stream_plain, &s, 0.5);
    const double first = best_time(stream_systematic, &s, 0);
    printf("level 10: the plain matrix takes %.3f s, the systematic one %.1f times as long, and "
           "%.1f with its set-up\n",
           plain, best_time(stream_systematic, &s, 1) / plain, first / plain);
    close_sample(&s);
}

static cost_t encode_on_all_places(const void *length)
{
    return cost_of_encoding(251, 2, *(const size_t *)length);
}

void bench_positions(void)
{
    const size_t length = PLACES_AT_251;
    const cost_t cost = in_new_process(encode_on_all_places, &length);
    printf("p = 251, level 2, all %zu places: set-up %.2f s, %.0f MB, %.0f ms a word\n", length,
           cost.setup_seconds, cost.peak / 1e6, cost.seconds * 1e3);
    compare_words(12);
    compare_matrices();
}

void bench_long_positions(void)
{
    compare_words(14);
}
