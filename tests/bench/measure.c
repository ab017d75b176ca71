#include <math.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "bench/bench.h"

void expect(bool condition, const char *what)
{
    if (!condition) {
        fprintf(stderr, "bench: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

void must(towerrr_status_t status)
{
    expect(status == TOWERRR_OK, towerrr_last_error());
}

void *allocate(size_t count, size_t size)
{
    void *block = calloc(count + 1, size);
    expect(block != NULL, "out of memory");
    return block;
}

static double read_clock(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

double now(void)
{
    return read_clock(CLOCK_MONOTONIC);
}

static double best_by_clock(clockid_t clock, void (*run)(void *), void *context, double budget)
{
    const double end = read_clock(clock) + budget;
    double best = 1e300;
    do {
        const double start = read_clock(clock);
        run(context);
        const double seconds = read_clock(clock) - start;
        best = seconds < best ? seconds : best;
    } while (read_clock(clock) < end);
    return best;
}

double best_time(void (*run)(void *), void *context, double budget)
{
    return best_by_clock(CLOCK_MONOTONIC, run, context, budget);
}

double best_cpu_time(void (*run)(void *), void *context, double budget)
{
    return best_by_clock(CLOCK_PROCESS_CPUTIME_ID, run, context, budget);
}

double peak_bytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return 1024.0 * (double)usage.ru_maxrss;
}

/* Pages of program code count as resident too, so most are brought in before a measurement. */
static void load_program(void)
{
    tower_t *tower = bench_tower(7, 1, "auto");
    agcode_t *code = half_rate_code(tower, 5);
    agdecoder_t *decoder = NULL;
    const uint32_t word[12 << 5] = {1};
    must(agdecoder_new(&decoder, code));
    must(agdecoder_decode(NULL, NULL, NULL, NULL, decoder, word, 12 << 5));
    agdecoder_free(decoder);
    agcode_free(code);
    tower_free(tower);
}

cost_t in_new_process(cost_t (*run)(const void *), const void *context)
{
    int ends[2];
    cost_t cost;
    expect(pipe(ends) == 0, "no pipe");
    const pid_t child = fork();
    expect(child >= 0, "no process");
    if (child == 0) {
        load_program();
        const double before = peak_bytes();
        cost = run(context);
        cost.peak = peak_bytes() - before;
        _exit(write(ends[1], &cost, sizeof cost) != sizeof cost);
    }
    close(ends[1]);
    expect(read(ends[0], &cost, sizeof cost) == sizeof cost, "a measurement failed");
    close(ends[0]);
    waitpid(child, NULL, 0);
    return cost;
}

tower_t *bench_tower(uint64_t p, int threads, const char *kernel)
{
    tower_t *tower = NULL;
    must(tower_new(&tower, p));
    must(tower_set_threads(tower, threads));
    must(tower_set_kernel(tower, kernel));
    return tower;
}

agcode_t *half_rate_code_of_length(const tower_t *tower, int level, size_t length)
{
    divisor_t *zero = NULL;
    agcode_t *code = NULL;
    must(divisor_new(&zero, tower, level, 0));
    must(agcode_new_of_dimension_at(&code, zero, NULL, length, length / 2));
    divisor_free(zero);
    return code;
}

agcode_t *half_rate_code(const tower_t *tower, int level)
{
    return half_rate_code_of_length(tower, level, split_places(tower_characteristic(tower), level));
}

uint32_t *random_word(uint64_t *seed, uint64_t p, size_t length)
{
    uint32_t *word = allocate(length, sizeof *word);
    for (size_t i = 0; i < length; i++)
        word[i] = (uint32_t)random_below(seed, p * p);
    return word;
}

double ratio_in_turns(void (*first)(void *), void *of_first, void (*second)(void *),
                      void *of_second)
{
    double least[2] = {INFINITY, INFINITY};
    const double start = now();
    for (int turn = 0; turn < 8 || now() - start < 0.6; turn++) {
        least[0] = fmin(least[0], best_cpu_time(first, of_first, 0.002));
        least[1] = fmin(least[1], best_cpu_time(second, of_second, 0.002));
    }
    return least[0] / least[1];
}
