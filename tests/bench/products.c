/* The kernels' products on one thread, by the methods that they choose between. */
#include "bench/bench.h"
#include "field/odd/matrix.h"
#include "kernel/prime_field.h"
#include "support/memory.h"

typedef struct {
    uint64_t p;
    size_t rows, columns, depth;
} shape_t;

typedef struct {
    twr_field_t field;
    twr_worker_t *worker;
    twr_product_t product;
} trial_t;

static twr_matrix_t random_matrix(const twr_field_t *field, size_t rows, size_t columns)
{
    const size_t stride = twr_padded_stride(columns * field->width);
    char *data = twr_array(rows, stride);
    uint64_t seed = rows;
    expect(data != NULL, "out of memory");
    TWR_ASSUME(data != NULL);
    for (size_t i = 0; i < rows * stride / field->width; i++)
        twr_set(field, data, i, random_below(&seed, field->p));
    return twr_matrix(data, stride);
}

static trial_t start_trial(const char *name, shape_t shape)
{
    trial_t trial = {.field = prime_field(shape.p, name)};
    trial.product = (twr_product_t){.c = random_matrix(&trial.field, shape.rows, shape.columns),
                                    .a = random_matrix(&trial.field, shape.rows, shape.depth),
                                    .b = random_matrix(&trial.field, shape.depth, shape.columns),
                                    .rows = shape.rows,
                                    .columns = shape.columns,
                                    .depth = shape.depth,
                                    .accumulate = true};
    must(twr_team_start(
        &trial.worker, 1,
        twr_max(TWR_PRODUCT_SCRATCH, twr_residue_series_scratch(&trial.field, shape.columns)), NULL,
        NULL));
    return trial;
}

static void end_trial(const trial_t *trial)
{
    must(twr_team_finish(trial->worker, TOWERRR_OK));
    twr_release(trial->product.a.data);
    twr_release(trial->product.b.data);
    twr_release(trial->product.c.data);
}

static void multiply_matrices(void *context)
{
    const trial_t *trial = context;
    twr_matrix_product(trial->worker, &trial->field, &trial->product);
}

static void multiply_series(void *context)
{
    const trial_t *trial = context;
    const twr_product_t *rows = &trial->product;
    trial->field.kernel->series_product(&trial->field, rows->c.data, rows->c.data, rows->b.data,
                                        rows->columns, trial->worker->scratch);
}

static double seconds_for(void (*run)(void *), const char *kernel, shape_t shape, double budget)
{
    trial_t trial = start_trial(kernel, shape);
    const double seconds = best_time(run, &trial, budget);
    end_trial(&trial);
    return seconds;
}

/* p = 5 has no planes, and its tiles cost what those of 3 and 7 would. */
static void compare_planes(const char *kernel, double limit)
{
    static const size_t shapes[][3] = {{32, 4096, 32},    {64, 4096, 64},    {1024, 512, 16},
                                       {1024, 256, 256},  {1024, 384, 256},  {512, 512, 256},
                                       {4096, 4096, 256}, {4096, 4096, 1024}};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        const size_t *size = shapes[i];
        printf("%s, %4zu x %4zu x %4zu:", kernel, size[0], size[1], size[2]);
        static const uint64_t primes[] = {5, 7, 3};
        for (size_t k = 0; k < 3; k++) {
            const shape_t shape = {primes[k], size[0], size[1], size[2]};
            printf(" p = %d %4.0f%%", (int)shape.p,
                   100 * (double)(size[0] * size[1] * size[2]) / limit /
                       seconds_for(multiply_matrices, kernel, shape, 0.1));
        }
        printf(" of the ceiling\n");
    }
}

static void time_series(uint64_t p)
{
    static const size_t lengths[] = {2047, 2048, 4095, 4096, 16384, 65536};
    printf("p = %d, series:", (int)p);
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++)
        printf(" %zu terms %.1f us;", lengths[i],
               1e6 * seconds_for(multiply_series, "auto", (shape_t){p, 1, lengths[i], 1}, 0.05));
    printf("\n");
}

void bench_products(void)
{
    for (size_t i = 0; towerrr_kernel_name(i) != NULL; i++) {
        const double limit = ceiling(towerrr_kernel_name(i), 1);
        if (limit > 0)
            compare_planes(towerrr_kernel_name(i), limit);
    }
    time_series(7);
    time_series(251);
}
