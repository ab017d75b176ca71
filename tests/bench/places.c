/* Divisors with single places, and lists of places, on one thread. */
#include <inttypes.h>
#include <math.h>

#include "bench/bench.h"

enum { LEVEL = 12, SINGLES = 10, DRAWS = 3 };

static void make_basis(void *divisor)
{
    rrbasis_t *basis = NULL;
    must(rrbasis_new(&basis, divisor));
    rrbasis_free(basis);
}

/* The slowest of a few divisors with places from `first` to before `end`, and coefficients not 0.
 */
static double time_singles(const tower_t *tower, uint64_t first, uint64_t end)
{
    uint64_t seed = 1;
    double slowest = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
        divisor_t *divisor = NULL;
        must(divisor_new(&divisor, tower, LEVEL, 0));
        while (divisor_support_size(divisor) < SINGLES)
            must(divisor_set_place_coefficient(divisor, first + random_below(&seed, end - first),
                                               (int64_t)random_below(&seed, 7) - 3));
        slowest = fmax(slowest, best_time(make_basis, divisor, 0.2));
        divisor_free(divisor);
    }
    return slowest;
}

static void compare_divisors(void)
{
    tower_t *tower = bench_tower(7, 1, "auto");
    divisor_t *divisor = NULL;
    uint64_t split = 0;
    uint64_t all = 0;
    must(tower_split_place_count(&split, tower, LEVEL));
    must(tower_rational_place_count(&all, tower, LEVEL));
    must(divisor_new(&divisor, tower, LEVEL, 0));
    must(divisor_set_coefficient(divisor, LEVEL, 1));
    const double seconds = best_time(make_basis, divisor, 0.5);
    printf("level %d: the basis for D_%d takes %.3f s\n", LEVEL, LEVEL, seconds);
    printf("%d split places take %.2f times as long\n", SINGLES,
           time_singles(tower, 0, split) / seconds);
    printf("%d other places take %.2f times as long\n", SINGLES,
           time_singles(tower, split, all - 1) / seconds);
    divisor_free(divisor);
    tower_free(tower);
}

typedef struct {
    uint64_t p, count;
    uint64_t *places;
    uint32_t *coordinates;
} listing_t;

/* A new tower, so that its tables are part of the time. */
static void list(void *context)
{
    const listing_t *listing = context;
    tower_t *tower = bench_tower(listing->p, 1, "auto");
    must(tower_place_coordinates(listing->coordinates, tower, 2, listing->places, listing->count));
    tower_free(tower);
}

static void time_listing(uint64_t p)
{
    listing_t listing = {.p = p};
    tower_t *tower = bench_tower(p, 1, "auto");
    must(tower_rational_place_count(&listing.count, tower, 2));
    tower_free(tower);
    listing.places = allocate(listing.count, sizeof *listing.places);
    listing.coordinates = allocate(3 * listing.count, sizeof *listing.coordinates);
    for (uint64_t i = 0; i < listing.count; i++)
        listing.places[i] = i;
    printf("p = %4" PRIu64 ", level 2: %7" PRIu64 " rational places, %.0f ns each\n", p,
           listing.count, best_time(list, &listing, 0.2) * 1e9 / (double)listing.count);
    free(listing.places);
    free(listing.coordinates);
}

void bench_places(void)
{
    static const uint64_t primes[] = {61, 127, 251, 503, 1021};
    compare_divisors();
    for (size_t i = 0; i < sizeof primes / sizeof *primes; i++)
        time_listing(primes[i]);
}
