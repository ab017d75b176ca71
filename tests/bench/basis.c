/* Semigroups, bases and parameters. */
#include <inttypes.h>
#include <math.h>

#include "bench/bench.h"
#include "semigroup/soundness.h"

typedef enum { SEMIGROUP, BASIS, HEAVY_BASIS, PARAMETERS } kind_t; /* heavy: the divisor is D_j */

typedef struct {
    kind_t kind;
    uint64_t p;
    int level, threads;
    const char *kernel;
} job_t;

static cost_t run_once(const void *context)
{
    const job_t *job = context;
    const size_t codes = job->kind == PARAMETERS ? split_places(job->p, job->level) + 1 : 0;
    tower_t *tower = bench_tower(job->p, job->threads, job->kernel);
    divisor_t *divisor = NULL;
    semigroup_t *semigroup = NULL;
    rrbasis_t *basis = NULL;
    agcode_parameters_t *table = allocate(codes, sizeof *table);
    uint64_t estimate = 0;
    must(divisor_new(&divisor, tower, job->level, 0));
    if (job->kind == HEAVY_BASIS)
        must(divisor_set_coefficient(divisor, job->level, 1));
    const bool is_basis = job->kind == BASIS || job->kind == HEAVY_BASIS;
    must(is_basis ? rrbasis_estimate_memory(&estimate, divisor)
                  : semigroup_estimate_memory(&estimate, tower, job->level));
    const double start = now();
    must(job->kind == SEMIGROUP ? semigroup_new(&semigroup, tower, job->level)
         : is_basis             ? rrbasis_new(&basis, divisor)
                                : agcode_parameters_of_dimensions(table, divisor, 0, codes));
    const double seconds = now() - start;
    free(table);
    semigroup_free(semigroup);
    rrbasis_free(basis);
    divisor_free(divisor);
    tower_free(tower);
    return (cost_t){.seconds = seconds, .estimate = (double)estimate};
}

/* The best time and the worst peak of the runs that start within four seconds, five at most. */
static cost_t measure(kind_t kind, uint64_t p, int level, int threads, const char *kernel)
{
    const job_t job = {kind, p, level, threads, kernel};
    const double end = now() + 4;
    cost_t best = in_new_process(run_once, &job);
    for (int i = 1; i < 5 && now() < end; i++) {
        const cost_t cost = in_new_process(run_once, &job);
        best.seconds = fmin(best.seconds, cost.seconds);
        best.peak = fmax(best.peak, cost.peak);
    }
    return best;
}

static double share(int level, double seconds, double limit)
{
    return 100 * pow(8, level) / 262 / seconds / limit;
}

static void print_levels(int first, int last)
{
    const double limit = ceiling(towerrr_kernel_name(0), 2);
    printf("p = 7, two threads; their ceiling is %.0f G multiply-adds a second\n", limit / 1e9);
    for (int level = first; level <= last; level += level < 12 ? 2 : 1) {
        const cost_t semigroup = measure(SEMIGROUP, 7, level, 2, "auto");
        const cost_t basis = measure(BASIS, 7, level, 2, "auto");
        printf("level %2d: semigroup %9.4f s, %5.0f MB (estimate %5.0f)", level, semigroup.seconds,
               semigroup.peak / 1e6, semigroup.estimate / 1e6);
        if (limit > 0)
            printf(", %4.1f%% of the ceiling", share(level, semigroup.seconds, limit));
        printf("; basis %.2f times that, %5.0f MB (estimate %5.0f)\n",
               basis.seconds / semigroup.seconds, basis.peak / 1e6, basis.estimate / 1e6);
    }
}

void bench_levels(void)
{
    print_levels(8, 16);
}

static double seconds(uint64_t p, int level, int threads, const char *kernel)
{
    return measure(SEMIGROUP, p, level, threads, kernel).seconds;
}

void bench_high_levels(void)
{
    print_levels(17, 18);
    const double level_17 = seconds(7, 17, 2, "auto");
    printf("level 17: p = 3 takes %.2f times p = 7\n", seconds(3, 17, 2, "auto") / level_17);
    printf("level 17: p = 251 takes %.2f times p = 7\n", seconds(251, 17, 2, "auto") / level_17);
}

/* Each level is checked against the one before, so all are in one process; the peak only rises. */
void bench_top_levels(void)
{
    enum { FIRST = 19, LAST = 20 };
    const double limit = ceiling(towerrr_kernel_name(0), 2);
    const double idle_bytes = peak_bytes();
    tower_t *tower = bench_tower(7, 2, "auto");
    must(tower_set_memory_limit(tower, 20000000000));
    semigroup_t *below = NULL;
    must(semigroup_new(&below, tower, FIRST - 1));
    for (int level = FIRST; level <= LAST; level++) {
        semigroup_t *semigroup = NULL;
        uint64_t estimate = 0;
        uint64_t genus = 0;
        must(semigroup_estimate_memory(&estimate, tower, level));
        const double start = now();
        must(semigroup_new(&semigroup, tower, level));
        const double taken = now() - start;
        printf("level %d: semigroup %.0f s, %.0f MB (estimate %.0f)", level, taken,
               (peak_bytes() - idle_bytes) / 1e6, (double)estimate / 1e6);
        if (limit > 0)
            printf(", %.1f%% of the ceiling", share(level, taken, limit));
        printf("\n  genus %zu, multiplicity %" PRId64 ", conductor %" PRId64 ", %zu generators\n",
               semigroup_gap_count(semigroup), semigroup_multiplicity(semigroup),
               semigroup_conductor(semigroup), semigroup_generator_count(semigroup));
        must(tower_genus(&genus, tower, level));
        expect(genus == semigroup_gap_count(semigroup), "the gaps do not number the genus");
        expect(semigroup_is_sound(semigroup, below), "the semigroup is not sound");
        printf("  checked against the genus and level %d\n", level - 1);
        semigroup_free(below);
        below = semigroup;
    }
    semigroup_free(below);
    tower_free(tower);
}

void bench_basis(void)
{
    const double level_16 = seconds(7, 16, 2, "auto");
    const double level_14 = seconds(7, 14, 2, "auto");
    printf("level 16: two threads are %.2f times as fast as one\n",
           seconds(7, 16, 1, "auto") / level_16);
    printf("level 16: p = 3 takes %.2f times p = 7\n", seconds(3, 16, 2, "auto") / level_16);
    printf("level 16: p = 251 takes %.2f times p = 7\n", seconds(251, 16, 2, "auto") / level_16);
    printf("level 16: the parameters of all codes take %.2f times the semigroup\n",
           measure(PARAMETERS, 7, 16, 2, "auto").seconds / level_16);
    printf("level 14: p = 251 takes %.2f times p = 7\n", seconds(251, 14, 2, "auto") / level_14);
    printf("level 14: p = 65521 takes %.2f times p = 7\n",
           seconds(65521, 14, 2, "auto") / level_14);
    const cost_t heavy = measure(HEAVY_BASIS, 7, 14, 2, "auto");
    printf("level 14: the basis of D_14 takes %.2f s, %.0f MB (estimate %.0f)\n", heavy.seconds,
           heavy.peak / 1e6, heavy.estimate / 1e6);
    printf("level 8 takes 1/%.0f of level 14\n", level_14 / seconds(7, 8, 2, "auto"));
    for (size_t i = 1; towerrr_kernel_name(i) != NULL; i++) {
        const char *kernel = towerrr_kernel_name(i);
        const double limit = ceiling(kernel, 2);
        printf("level 14: the %s kernel takes %.1f times the fastest\n", kernel,
               seconds(7, 14, 2, kernel) / level_14);
        if (limit > 0)
            printf("level 16: it reaches %.1f%% of its ceiling of %.0f G\n",
                   share(16, seconds(7, 16, 2, kernel), limit), limit / 1e9);
    }
}

static void compare_with_rowwise(uint64_t p, int level, int threads)
{
    const int64_t n = (int64_t)1 << level;
    const double start = now();
    int64_t *wanted = rowwise_pole_orders(p, level);
    const double slow = now() - start;
    const double fast = seconds(p, level, threads, "auto");
    tower_t *tower = bench_tower(p, 2, "auto");
    semigroup_t *semigroup = NULL;
    int64_t *apery = allocate((size_t)n, sizeof *apery);
    must(semigroup_new(&semigroup, tower, level));
    must(semigroup_apery_set(apery, semigroup, n));
    expect(memcmp(apery, wanted, (size_t)n * sizeof *apery) == 0, "the baseline disagrees");
    printf("p = %" PRIu64 ", level %d: row at a time %.2f s; %.1f times as fast on %d thread(s)\n",
           p, level, slow, slow / fast, threads);
    free(apery);
    free(wanted);
    semigroup_free(semigroup);
    tower_free(tower);
}

void bench_rowwise(void)
{
    compare_with_rowwise(7, 14, 2);
}

void bench_word_primes(void)
{
    static const uint64_t primes[] = {65537, 2147483647, 2305843009213693951, UINT64_MAX - 58};
    for (size_t i = 0; i < sizeof primes / sizeof *primes; i++)
        compare_with_rowwise(primes[i], 14, 1);
}

typedef struct {
    double cancel_from; /* a fraction of the work */
    double last_report, longest_silence;
} watch_t;

static int watch_progress(void *data, const char *stage, double fraction)
{
    watch_t *watch = data;
    (void)stage;
    watch->longest_silence = fmax(watch->longest_silence, now() - watch->last_report);
    watch->last_report = now();
    return fraction >= watch->cancel_from;
}

void bench_cancelling(void)
{
    tower_t *tower = bench_tower(7, 2, "auto");
    divisor_t *zero = NULL;
    agcode_t *code = NULL;
    must(divisor_new(&zero, tower, 16, 0));
    watch_t watch = {0.9, now(), 0};
    must(tower_set_progress(tower, watch_progress, &watch));
    expect(agcode_new(&code, zero) == TOWERRR_ERROR_CANCELLED, "the work was not cancelled");
    printf("level 16: at most %.3f s between reports, and %.3f s from cancelling to the return\n",
           watch.longest_silence, now() - watch.last_report);
    divisor_free(zero);
    tower_free(tower);
}
