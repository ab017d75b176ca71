/* The transform and the matrices, at rate 1/2 and on one thread unless two are named. */
#include <inttypes.h>

#include "bench/bench.h"
#include "code/handle.h"

enum { BATCH = 16 };

typedef struct {
    tower_t *tower;
    agcode_t *code;
    size_t length, dimension;
    uint32_t *message, *word, *other;
    twr_fq_matrix_t matrix;
} sample_t;

static sample_t open_sample(uint64_t p, int level, size_t words)
{
    uint64_t seed = 1;
    sample_t s = {.tower = bench_tower(p, 2, "auto")};
    s.code = half_rate_code(s.tower, level);
    must(tower_set_threads(s.tower, 1));
    s.length = agcode_length(s.code);
    s.dimension = agcode_dimension(s.code);
    s.message = random_word(&seed, p, words * s.dimension);
    s.word = allocate(words * s.length, sizeof *s.word);
    s.other = allocate(s.length, sizeof *s.other);
    return s;
}

static void close_sample(sample_t *s)
{
    free(s->message);
    free(s->word);
    free(s->other);
    free(s->matrix.bytes.data);
    agcode_free(s->code);
    tower_free(s->tower);
}

static void encode(void *context)
{
    const sample_t *s = context;
    must(agcode_encode(s->word, s->code, s->message, s->dimension));
}

static void encode_batch(void *context)
{
    const sample_t *s = context;
    must(agcode_encode_batch(s->word, s->code, s->message, s->dimension, BATCH));
}

static void unencode(void *context)
{
    const sample_t *s = context;
    must(agcode_unencode(s->other, s->code, s->word, s->length));
}

static void syndrome(void *context)
{
    const sample_t *s = context;
    must(agcode_syndrome(s->other, s->code, s->word, s->length));
}

/* The fastest way that the kernels have: each row of bytes is read once, straight from memory. */
static void encode_by_matrix(void *context)
{
    enum { TERMS = 16 };
    const sample_t *s = context;
    const twr_field_t *field = s->code->evaluator.field;
    twr_fq_vector_t *sum = twr_fq_row(s->matrix, s->dimension);
    twr_terms_t terms = {.count = TERMS};
    for (size_t first = 0; first < s->dimension; first += TERMS) {
        for (size_t i = 0; i < TERMS; i++) {
            terms.vectors[i] = twr_fq_row(s->matrix, first + i);
            terms.scalars[i] = twr_scalar(field, twr_fq_of_symbol(field, s->message[first + i]));
        }
        field->vectors->combine(field, sum, first > 0, &terms, s->length);
    }
    field->vectors->scale_to_symbols(field, s->other, sum, twr_scalar(field, 1), s->length);
}

static void write_matrix(void *context)
{
    const sample_t *s = context;
    must(agcode_generator_rows((uint32_t *)s->matrix.bytes.data, s->code, 0, s->dimension));
}

static void fill_matrix(void *context)
{
    const sample_t *s = context;
    memset(s->matrix.bytes.data, 1, s->dimension * s->length * sizeof(uint32_t));
}

static void compare_with_matrices(void)
{
    sample_t s = open_sample(7, 8, 1);
    double seconds = best_time(encode, &s, 0.5);
    printf("level 8: %.1f us a word, %.0f times as fast as fq_zech_mat_mul\n", seconds * 1e6,
           flint_encoding_time(s.tower, s.code) / seconds);
    close_sample(&s);

    s = open_sample(7, 10, 1);
    s.matrix.bytes = twr_matrix(allocate(s.dimension * s.length, sizeof(uint32_t)),
                                twr_padded_stride(2 * s.length));
    const twr_field_t *field = s.code->evaluator.field;
    for (size_t row = 0; row < s.dimension; row++) {
        must(agcode_generator_rows(s.other, s.code, row, 1));
        field->vectors->from_symbols(field, twr_fq_row(s.matrix, row), s.other, s.length);
    }
    seconds = best_time(encode, &s, 0.5);
    printf("level 10: %.1f us a word, %.1f times as fast as the kernel with the matrix\n",
           seconds * 1e6, best_time(encode_by_matrix, &s, 0.5) / seconds);
    expect(memcmp(s.word, s.other, s.length * sizeof *s.word) == 0, "the matrix disagrees");
    printf("level 10: writing the generator matrix takes %.1f times a memset\n",
           best_time(write_matrix, &s, 1) / best_time(fill_matrix, &s, 0.5));
    close_sample(&s);
}

static cost_t set_up_and_encode(const void *level)
{
    const double start = now();
    sample_t s = open_sample(7, *(const int *)level, 1);
    cost_t cost = {.setup_seconds = now() - start};
    divisor_t *divisor = NULL;
    uint64_t estimate = 0;
    cost.seconds = best_time(encode, &s, 0.5);
    must(tower_set_threads(s.tower, 2));
    must(agcode_divisor(&divisor, s.code));
    must(agcode_estimate_memory(&estimate, divisor));
    cost.estimate = (double)estimate;
    divisor_free(divisor);
    close_sample(&s);
    return cost;
}

static void compare_operations(int level)
{
    sample_t s = open_sample(7, level, BATCH);
    const double one = best_time(encode, &s, 0.3);
    syndrome(&s);
    printf("level %d: unencoding takes %.1f times as long, a syndrome %.1f", level,
           best_time(unencode, &s, 0.3) / one, best_time(syndrome, &s, 0.3) / one);
    must(tower_set_threads(s.tower, 2));
    printf("; on two threads a word %.2f, and in a batch %.2f\n", best_time(encode, &s, 0.3) / one,
           best_time(encode_batch, &s, 0.3) / BATCH / one);
    close_sample(&s);
}

static void compare_primes(void)
{
    static const uint64_t primes[] = {7, 61, 251, 257, 1021, 4093, 16381, 65521};
    for (size_t i = 0; i < sizeof primes / sizeof *primes; i++) {
        sample_t s = open_sample(primes[i], 4, 1);
        const double seconds = best_time(encode, &s, 0.3);
        printf("p = %5" PRIu64 ", level 4: %10.1f us a word, %6.1f ns a symbol\n", primes[i],
               seconds * 1e6, seconds * 1e9 / (double)s.length);
        close_sample(&s);
    }
}

void bench_encoder(void)
{
    double before = 0;
    for (int level = 8; level <= 16; level++) {
        const cost_t cost = in_new_process(set_up_and_encode, &level);
        printf("level %2d: set-up %6.3f s, %4.0f MB (estimate %4.0f), %8.1f us a word", level,
               cost.setup_seconds, cost.peak / 1e6, cost.estimate / 1e6, cost.seconds * 1e6);
        if (before > 0)
            printf(", %.2f times the level below", cost.seconds / before);
        printf("\n");
        before = cost.seconds;
    }
    compare_with_matrices();
    compare_operations(10);
    compare_operations(14);
    compare_primes();
}
