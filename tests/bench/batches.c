/* Words that go together against the same words one by one, and the page faults of small calls. */
#include <sys/resource.h>

#include "bench/bench.h"

enum { WORDS = 64 };

typedef towerrr_status_t (*call_t)(uint32_t *, const agcode_t *, const uint32_t *, size_t, size_t);

typedef struct {
    const char *name;
    call_t call;
    const agcode_t *code;
    uint32_t *out;
    const uint32_t *in;
    size_t length, count;
} job_t;

static void run(void *context)
{
    const job_t *job = context;
    must(job->call(job->out, job->code, job->in, job->length, job->count));
}

static double faults_of_a_call(job_t *job)
{
    enum { CALLS = 100 };
    struct rusage before;
    struct rusage after;
    getrusage(RUSAGE_SELF, &before);
    for (int i = 0; i < CALLS; i++)
        run(job);
    getrusage(RUSAGE_SELF, &after);
    return (double)(after.ru_minflt - before.ru_minflt) / CALLS;
}

static void compare(int level)
{
    uint64_t seed = 1;
    tower_t *tower = bench_tower(7, 1, "auto");
    agcode_t *code = half_rate_code(tower, level);
    const size_t length = agcode_length(code);
    const size_t k = agcode_dimension(code);
    uint32_t *random = random_word(&seed, 7, WORDS * length);
    uint32_t *words = allocate(WORDS * length, sizeof *words);
    uint32_t *out = allocate(WORDS * length, sizeof *out);
    const job_t jobs[] = {{"encoding", agcode_encode_batch, code, words, random, k, WORDS},
                          {"unencoding", agcode_unencode_batch, code, out, words, length, WORDS},
                          {"syndromes", agcode_syndrome_batch, code, out, random, length, WORDS}};
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        job_t job = jobs[i];
        run(&job);
        const double together = best_time(run, &job, level > 12 ? 1 : 0.1) / WORDS;
        printf("level %2d, %-10s: %7.1f us a word in a batch of %d", level, job.name,
               together * 1e6, WORDS);
        if (level <= 8)
            printf(" (%.1f page faults a call)", faults_of_a_call(&job));
        job.count = 1;
        printf(", %.1f times as fast as alone\n", best_time(run, &job, 0.1) / together);
    }
    free(random);
    free(words);
    free(out);
    agcode_free(code);
    tower_free(tower);
}

void bench_batches(void)
{
    for (int level = 6; level <= 14; level += 2)
        compare(level);
}

static double time_of_a_symbol(uint64_t root, int level)
{
    uint64_t seed = 1;
    tower_t *tower = NULL;
    must(tower_new_of_size(&tower, root * root, NULL));
    const size_t length = root % 2 == 0 ? root * root << level : split_places(root, level);
    agcode_t *code = half_rate_code_of_length(tower, level, length);
    uint32_t *random = random_word(&seed, root, WORDS * length);
    uint32_t *words = allocate(WORDS * length, sizeof *words);
    job_t job = {"encoding", agcode_encode_batch, code, words, random, length / 2, WORDS};
    const double time = best_cpu_time(run, &job, 0.5) / (double)(WORDS * length);
    free(random);
    free(words);
    agcode_free(code);
    tower_free(tower);
    return time;
}

void bench_hermitian(void)
{
    static const int cases[][2] = {{16, 4}, {16, 0}, {16, 1}, {8, 3}, {32, 2}, {32, 5}};
    const double tame = time_of_a_symbol(7, 8);
    printf("p = 7, length 3072: %.2f ns a symbol in a batch of %d\n", tame * 1e9, WORDS);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const int q = cases[i][0] * cases[i][0];
        const double time = time_of_a_symbol((uint64_t)cases[i][0], cases[i][1]);
        printf("q = %d, length %d: %.2f ns, %.2f of that\n", q, q << cases[i][1], time * 1e9,
               time / tame);
    }
}
