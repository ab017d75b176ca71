/* Products and eliminations over F_q on one thread, against the product over F_p. */
#include <math.h>

#include "bench/bench.h"
#include "curve/tower.h"
#include "field/linear/elimination.h"
#include "field/odd/matrix.h"

typedef struct {
    twr_worker_t *worker;
    twr_elimination_t elimination;
    twr_fq_matrix_t entries;
} trial_t;

static void lay_out(trial_t *trial, twr_layout_t *layout)
{
    twr_elimination_t *const elimination = &trial->elimination;
    twr_lay_out_elimination(elimination, layout);
    trial->entries =
        twr_reserve_matrix(layout, elimination->field, elimination->rows, elimination->columns);
}

static void eliminate(void *context)
{
    trial_t *trial = context;
    twr_elimination_t *const elimination = &trial->elimination;
    twr_fq_copy_matrix(elimination->field, elimination->matrix, trial->entries, elimination->rows,
                       elimination->columns);
    twr_eliminate(trial->worker, elimination);
}

static void square_over_fq(void *context)
{
    const trial_t *trial = context;
    const size_t t = trial->elimination.columns;
    twr_fq_product(trial->worker, trial->elimination.field,
                   &(twr_fq_product_t){trial->elimination.matrix, trial->entries, trial->entries, t,
                                       t, t, .mode = TWR_ADD});
}

static void square_over_fp(void *context)
{
    const trial_t *trial = context;
    const size_t t = trial->elimination.columns;
    twr_matrix_product(trial->worker, trial->elimination.field,
                       &(twr_product_t){trial->elimination.matrix.bytes, trial->entries.bytes,
                                        trial->entries.bytes, t, t, t, .accumulate = true});
}

static void compare(const twr_field_t *field, size_t t)
{
    trial_t trial = {
        .elimination = {
            .field = field, .rows = t + 1, .columns = t, .candidates = t + 1, .postpones = true}};
    twr_layout_t layout = {0};
    lay_out(&trial, &layout);
    must(twr_back_layout(&layout, TWR_CHECKED, "the benchmark"));
    lay_out(&trial, &layout);
    uint64_t seed = t;
    for (size_t row = 0; row <= t; row++)
        for (size_t k = 0; k < 2 * t; k++)
            twr_set(field, twr_fq_row(trial.entries, row), k, random_below(&seed, field->p));
    must(twr_team_start(&trial.worker, 1, twr_elimination_scratch(t), NULL, NULL));
    void (*const runs[])(void *) = {eliminate, square_over_fq, square_over_fp};
    double seconds[] = {INFINITY, INFINITY, INFINITY};
    for (size_t i = 0; i < 9; i++)
        seconds[i % 3] = fmin(seconds[i % 3], best_time(runs[i % 3], &trial, 0.02));
    expect(trial.elimination.rank + 2 >= t, "a random matrix has a low rank");
    printf("p = %4d, t = %4zu: elimination %8.4f ms; in products over F_p, that is %5.2f and a "
           "product over F_q is %4.2f\n",
           (int)field->p, t, 1e3 * seconds[0], seconds[0] / seconds[2], seconds[1] / seconds[2]);
    must(twr_team_finish(trial.worker, TOWERRR_OK));
    twr_layout_clear(&layout);
}

void bench_elimination(void)
{
    static const uint64_t primes[] = {7, 13, 251, 1021};
    for (size_t i = 0; i < sizeof primes / sizeof *primes; i++) {
        tower_t *tower = bench_tower(primes[i], 1, "auto");
        const twr_field_t field = tower->field;
        for (size_t t = 32; t <= 2048; t *= 4)
            compare(&field, t);
        tower_free(tower);
    }
}
