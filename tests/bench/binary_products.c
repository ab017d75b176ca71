/* Products in characteristic 2 on one thread, against GFNI alone and against M4RIE. */
#include <dlfcn.h>
#include <math.h>

#include "bench/bench.h"
#include "field/binary/field.h"
#include "field/linear/product.h"

enum { SIDE = 1024, LONG_SIDE = 4096, ROUNDS = 12 };

typedef struct {
    twr_field_t field;
    twr_worker_t *worker;
    twr_layout_t layout;
    twr_fq_product_t product;
} trial_t;

static twr_fq_matrix_t random_matrix(trial_t *trial, size_t rows, size_t columns)
{
    const twr_fq_matrix_t matrix = twr_reserve_matrix(&trial->layout, &trial->field, rows, columns);
    uint64_t seed = trial->layout.used;
    for (size_t i = 0; i < rows * columns && trial->layout.memory != NULL; i++)
        twr_fq_set(&trial->field, twr_fq_row(matrix, i / columns), i % columns,
                   (twr_fq_t)random_below(&seed, trial->field.q));
    return matrix;
}

static void lay_out(trial_t *trial)
{
    twr_fq_product_t *const product = &trial->product;
    product->a = random_matrix(trial, product->rows, product->depth);
    product->b = random_matrix(trial, product->depth, product->columns);
    product->c = random_matrix(trial, product->rows, product->columns);
}

static trial_t start_trial(uint64_t root, const char *kernel, size_t rows, size_t columns,
                           size_t depth)
{
    trial_t trial = {.product = {.rows = rows, .columns = columns, .depth = depth}};
    must(twr_binary_field.init(&trial.field, root));
    must(twr_binary_field.set_kernel(&trial.field, kernel));
    lay_out(&trial);
    must(twr_back_layout(&trial.layout, TWR_CHECKED, "the benchmark"));
    lay_out(&trial);
    must(twr_team_start(&trial.worker, 1,
                        twr_max(TWR_FQ_PRODUCT_SCRATCH, twr_series_scratch(&trial.field, columns)),
                        NULL, NULL));
    return trial;
}

static void end_trial(trial_t *trial)
{
    must(twr_team_finish(trial->worker, TOWERRR_OK));
    twr_layout_clear(&trial->layout);
    twr_release(trial->field.tables);
}

static void multiply(void *context)
{
    const trial_t *trial = context;
    twr_fq_product(trial->worker, &trial->field, &trial->product);
}

static void multiply_series(void *context)
{
    const trial_t *trial = context;
    const twr_fq_product_t *const rows = &trial->product;
    twr_binary_field.series_product(&trial->field, twr_fq_row(rows->c, 0), twr_fq_row(rows->c, 0),
                                    twr_fq_row(rows->b, 0), rows->columns, trial->worker->scratch);
}

/* M4RIE's matrices C, A and B. The library is loaded only here. */
typedef struct {
    void *(*multiply)(void *c, const void *a, const void *b);
    void (*free_matrix)(void *), (*free_field)(void *);
    void *field, *matrices[3];
} peer_t;

static bool start_peer(peer_t *peer, uint64_t modulus)
{
    void *library = dlopen("libm4rie.so", RTLD_NOW);
    if (library == NULL)
        return false;
    void *(*make_field)(uint64_t) = NULL;
    void *(*make_matrix)(const void *, int, int) = NULL;
    void (*randomize)(void *) = NULL;
    LOAD(make_field, library, "gf2e_init");
    LOAD(make_matrix, library, "mzed_init");
    LOAD(randomize, library, "mzed_randomize");
    LOAD(peer->multiply, library, "mzed_mul");
    LOAD(peer->free_matrix, library, "mzed_free");
    LOAD(peer->free_field, library, "gf2e_free");
    peer->field = make_field(modulus);
    for (size_t i = 0; i < 3; i++)
        randomize(peer->matrices[i] = make_matrix(peer->field, SIDE, SIDE));
    return true;
}

static void multiply_by_peer(void *context)
{
    const peer_t *peer = context;
    peer->multiply(peer->matrices[0], peer->matrices[1], peer->matrices[2]);
}

/* All three take turns, so that they meet the same load on the machine. */
static void compare(uint64_t root, const char *kernel)
{
    trial_t trial = start_trial(root, kernel, SIDE, SIDE, SIDE);
    peer_t peer;
    const bool has_peer = start_peer(&peer, twr_binary_tables(&trial.field)->modulus);
    double own = INFINITY;
    double other = INFINITY;
    double limit = 0;
    for (int round = 0; round < ROUNDS; round++) {
        own = fmin(own, best_cpu_time(multiply, &trial, 0.04));
        other = has_peer ? fmin(other, best_cpu_time(multiply_by_peer, &peer, 0.04)) : 0;
        limit = fmax(limit, root == 16 ? gfni_ceiling(kernel) : 0);
    }
    const double rate = (double)SIDE * SIDE * SIDE / own;
    printf("q = %4" PRIu32 ", %-11s side %d: %5.1f G products a second", trial.field.q, kernel,
           SIDE, 1e-9 * rate);
    if (has_peer) {
        printf(", %5.2f times M4RIE", other / own);
        for (size_t i = 0; i < 3; i++)
            peer.free_matrix(peer.matrices[i]);
        peer.free_field(peer.field);
    }
    if (limit > 0)
        printf(", %.0f%% of GFNI alone", 100 * rate / limit);
    printf("\n");
    end_trial(&trial);
}

static void time_long_sides(uint64_t root)
{
    static const char *const names[] = {"rows", "columns", "depth"};
    for (size_t which = 0; which < 3; which++) {
        printf("q = %4d, %d %-7s G a second by side:", (int)(root * root), LONG_SIDE, names[which]);
        for (size_t side = 8; side <= 256; side *= 2) {
            size_t sides[3] = {side, side, side};
            sides[which] = LONG_SIDE;
            trial_t trial = start_trial(root, "auto", sides[0], sides[1], sides[2]);
            printf(" %zu: %5.1f;", side,
                   1e-9 * (double)(side * side * LONG_SIDE) /
                       best_cpu_time(multiply, &trial, 0.03));
            end_trial(&trial);
        }
        printf("\n");
    }
}

static void time_series(uint64_t root)
{
    printf("q = %4d, series:", (int)(root * root));
    for (size_t length = 1000; length <= 1000000; length *= 10) {
        trial_t trial = start_trial(root, "auto", 1, length, 1);
        printf(" %zu terms %.3g ms;", length, 1e3 * best_cpu_time(multiply_series, &trial, 0.05));
        end_trial(&trial);
    }
    printf("\n");
}

void bench_binary_products(void)
{
    for (uint64_t root = 16; root <= 32; root *= 2) {
        for (size_t i = 0; twr_binary_field.available_kernel(i) != NULL; i++)
            compare(root, twr_binary_field.available_kernel(i));
        time_long_sides(root);
        time_series(root);
    }
}
