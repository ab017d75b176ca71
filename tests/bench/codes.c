/* What a user of some typical codes waits for, on one thread: the table of the manual. */
#include "bench/bench.h"

enum { WORDS = 64, FEW_ERRORS = 10 };

typedef struct {
    uint64_t root; /* of q */
    size_t length, dimension;
} case_t;

typedef struct {
    agcode_t *code;
    agdecoder_t *decoder;
    uint32_t *messages, *words;
} job_t;

static void encode(void *context)
{
    const job_t *job = context;
    must(agcode_encode_batch(job->words, job->code, job->messages, agcode_dimension(job->code),
                             WORDS));
}

static void decode(void *context)
{
    const job_t *job = context;
    must(agdecoder_decode(job->messages, NULL, NULL, NULL, job->decoder, job->words,
                          agcode_length(job->code)));
}

/* Adds errors to the first word until it has so many. The first decoding makes the tables. */
static double time_with_errors(job_t *job, const uint32_t *sent, uint64_t q, size_t errors)
{
    const size_t length = agcode_length(job->code);
    uint64_t seed = errors;
    memcpy(job->words, sent, length * sizeof *sent);
    while (errors > 0) {
        const size_t place = random_below(&seed, length);
        if (job->words[place] != sent[place])
            continue;
        job->words[place] = (uint32_t)((sent[place] + 1 + random_below(&seed, q - 1)) % q);
        errors--;
    }
    decode(job);
    return best_cpu_time(decode, job, 0.2);
}

static cost_t measure(const void *context)
{
    const case_t *c = context;
    const uint64_t q = c->root * c->root;
    uint64_t seed = 1;
    tower_t *tower = NULL;
    job_t job = {.messages = random_word(&seed, c->root, WORDS * c->dimension),
                 .words = random_word(&seed, c->root, WORDS * c->length)};
    uint32_t *sent = random_word(&seed, c->root, c->length);
    const double before = peak_bytes();
    const double start = now();
    must(tower_new_of_size(&tower, q, NULL));
    must(agcode_new_of_length(&job.code, tower, c->length, c->dimension));
    must(agdecoder_new(&job.decoder, job.code));
    const double making = now() - start;
    const double encoding = best_cpu_time(encode, &job, 0.2) / WORDS;
    memcpy(sent, job.words, c->length * sizeof *sent);
    const size_t errors[] = {0, FEW_ERRORS, agdecoder_radius(job.decoder)};
    printf("q = %4d, [%zu, %zu]: made in %.2g ms; a word is encoded in %.2g ms; decoding", (int)q,
           c->length, c->dimension, 1e3 * making, 1e3 * encoding);
    for (size_t i = 0; i < 3; i++)
        printf(" %zu errors %.3g ms,", errors[i], 1e3 * time_with_errors(&job, sent, q, errors[i]));
    printf(" %.0f MB\n", (peak_bytes() - before) / 1e6);
    free(sent);
    free(job.messages);
    free(job.words);
    agdecoder_free(job.decoder);
    agcode_free(job.code);
    tower_free(tower);
    return (cost_t){0};
}

void bench_codes(void)
{
    static const case_t cases[] = {{16, 512, 256},     {16, 4096, 3584},   {16, 4096, 2048},
                                   {16, 61440, 53760}, {16, 61440, 30720}, {32, 32768, 16384},
                                   {7, 3072, 1536},    {7, 49152, 24576}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        in_new_process(measure, &cases[i]);
}
