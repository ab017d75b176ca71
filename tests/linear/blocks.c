/*
 * Eliminations in blocks: panels and postponed rows. Each matrix is built from the pivots
 * that it is to have. The rows that come out are checked as equations, at a random point.
 */
#include "field/linear/elimination.h"
#include "linear/matrices.h"

enum { PLAIN, POSTPONES, INVERTS, MODES, MIXED_ROWS = 3 };

typedef struct {
    size_t rows, columns;
    size_t dependent; /* about one row in so many; these three may be 0 for none */
    size_t skipped;   /* likewise for columns that get no pivot */
    size_t disorder;  /* how far a pivot may be from its turn */
    size_t most_rank, spectators;
    size_t leap; /* if not 0, the pivot of this turn comes second */
} shape_t;

typedef struct {
    field_t plain;
    shape_t shape;
    uint32_t *entries, *pivot_rows, *pivot_columns;
    size_t rank;
} case_t;

static uint32_t random_symbol(const case_t *c, uint64_t *seed)
{
    return (uint32_t)random_below(seed, c->plain.p * c->plain.p);
}

static bool one_in(uint64_t *seed, size_t count)
{
    return count > 0 && random_below(seed, count) == 0;
}

/* The columns in the order in which they are to become pivots. */
static size_t order_columns(uint32_t *order, shape_t shape, uint64_t *seed)
{
    size_t count = 0;
    for (size_t k = 0; k < shape.columns; k++)
        if (!one_in(seed, shape.skipped))
            order[count++] = (uint32_t)k;
    for (size_t k = 0; k < count; k++) {
        const size_t other = k + random_below(seed, twr_min(shape.disorder + 1, count - k));
        const uint32_t column = order[other];
        order[other] = order[k];
        order[k] = column;
    }
    if (shape.leap > 0) {
        const uint32_t far = order[shape.leap];
        memmove(order + 2, order + 1, (shape.leap - 1) * sizeof *order);
        order[1] = far;
    }
    return shape.most_rank > 0 ? twr_min(count, shape.most_rank) : count;
}

/* A row is 0 before its pivot and at earlier pivots, plus multiples of the pivot rows above it. */
static case_t make_case(uint64_t p, shape_t shape)
{
    const size_t columns = shape.columns;
    uint64_t seed = p + shape.rows * columns;
    case_t c = {field_of(p),
                shape,
                array(shape.rows * columns, sizeof(uint32_t)),
                array(columns, sizeof(uint32_t)),
                array(columns, sizeof(uint32_t)),
                0};
    const size_t most = order_columns(c.pivot_columns, shape, &seed);
    const twr_field_t field = field_on_kernel(p, "auto");
    twr_fq_vector_t *vectors = array((shape.rows + 1) * columns, twr_fq_bytes(&field, 1));
    const twr_fq_matrix_t matrix = twr_fq_matrix(&field, vectors, columns);
    twr_fq_vector_t *const pool = twr_fq_row(matrix, shape.rows); /* the sum of the pivot rows */
    for (size_t i = 0; i < shape.rows; i++) {
        twr_fq_vector_t *const row = twr_fq_row(matrix, i);
        const bool candidate = i + shape.spectators < shape.rows;
        size_t start = candidate ? columns : 0;
        if (candidate && c.rank < most && !one_in(&seed, shape.dependent))
            start = c.pivot_columns[c.rank];
        for (size_t k = start; k < columns; k++)
            twr_fq_set(&field, row, k, twr_fq_of_symbol(&field, random_symbol(&c, &seed)));
        for (size_t k = 0; k < c.rank; k++)
            twr_fq_set(&field, row, c.pivot_columns[k], 0);
        const bool is_pivot = candidate && start < columns;
        if (is_pivot)
            twr_fq_set(&field, row, start,
                       twr_fq_of_symbol(&field, 1 + (uint32_t)random_below(&seed, p * p - 1)));
        for (size_t k = 0; k < MIXED_ROWS && c.rank > 0; k++)
            twr_fq_add_multiple(
                &field, row,
                k == 0 ? pool : twr_fq_row(matrix, c.pivot_rows[random_below(&seed, c.rank)]),
                twr_fq_of_symbol(&field, random_symbol(&c, &seed)), columns);
        if (is_pivot) {
            c.pivot_rows[c.rank++] = (uint32_t)i;
            twr_fq_add_multiple(&field, pool, row, 1, columns);
        }
        for (size_t k = 0; k < columns; k++)
            c.entries[i * columns + k] = symbol_at(&field, matrix, i, k);
    }
    free(vectors);
    twr_release(field.tables);
    return c;
}

/* x is random. In `meanings`, pivot columns have their rows' y. */
static void choose_point(uint32_t *x, uint32_t *meanings, const case_t *c)
{
    const size_t columns = c->shape.columns;
    uint64_t seed = columns;
    for (size_t k = 0; k < columns; k++)
        meanings[k] = x[k] = random_symbol(c, &seed);
    for (size_t k = 0; k < c->rank; k++)
        meanings[c->pivot_columns[k]] =
            symbol_dot(&c->plain, c->entries + c->pivot_rows[k] * columns, x, 1, columns);
}

static void check_rows(const case_t *c, const twr_elimination_t *elimination)
{
    const size_t columns = c->shape.columns;
    uint32_t *x = array(3 * columns, sizeof *x);
    uint32_t *const meanings = x + columns;
    uint32_t *const row = meanings + columns;
    choose_point(x, meanings, c);
    for (size_t i = 0, pivots = 0; i < c->shape.rows; i++) {
        const bool is_pivot = pivots < c->rank && c->pivot_rows[pivots] == i;
        pivots += is_pivot;
        if (is_pivot && !elimination->inverts)
            continue;
        if (elimination->postpones)
            twr_finish_row(elimination, i);
        for (size_t k = 0; k < columns; k++) {
            row[k] = symbol_at(elimination->field, elimination->matrix, i, k);
            HOLDS(row[k] == 0 || is_pivot || i >= elimination->candidates ||
                  elimination->is_pivot_column[k]);
        }
        for (size_t k = pivots; k < c->rank && !is_pivot; k++)
            HOLDS(row[c->pivot_columns[k]] == 0);
        HOLDS(symbol_dot(&c->plain, row, meanings, 1, columns) ==
              (is_pivot ? x[c->pivot_columns[pivots - 1]]
                        : symbol_dot(&c->plain, c->entries + i * columns, x, 1, columns)));
    }
    free(x);
}

static void check_mode(const case_t *c, const twr_kernel_t *kernel, int mode, twr_worker_t *worker)
{
    const twr_field_t field = field_on_kernel(c->plain.p, kernel->name);
    const shape_t shape = c->shape;
    twr_elimination_t elimination = {.field = &field,
                                     .rows = shape.rows,
                                     .columns = shape.columns,
                                     .candidates = shape.rows - shape.spectators,
                                     .inverts = mode == INVERTS,
                                     .postpones = mode == POSTPONES};
    twr_layout_t layout = {0};
    twr_lay_out_elimination(&elimination, &layout);
    OK(twr_back_layout(&layout, TWR_CHECKED, "a test"));
    twr_lay_out_elimination(&elimination, &layout);
    store_symbols(&field, elimination.matrix, c->entries, shape.rows, shape.columns);
    twr_eliminate(worker, &elimination);
    HOLDS(elimination.rank == c->rank);
    size_t marked = 0;
    for (size_t k = 0; k < shape.columns; k++)
        marked += elimination.is_pivot_column[k];
    HOLDS(marked == c->rank);
    for (size_t k = 0; k < c->rank; k++)
        HOLDS(elimination.pivot_rows[k] == c->pivot_rows[k] &&
              elimination.pivot_columns[k] == c->pivot_columns[k] &&
              elimination.is_pivot_column[c->pivot_columns[k]]);
    check_rows(c, &elimination);
    twr_layout_clear(&layout);
    twr_release(field.tables);
}

static void check_shape(uint64_t p, shape_t shape, bool every_kernel, twr_worker_t *worker)
{
    const case_t c = make_case(p, shape);
    for (const twr_kernel_t *const *kernel = twr_small_kernels; *kernel != NULL; kernel++) {
        if (!(*kernel)->is_supported())
            continue;
        for (int mode = 0; mode < MODES; mode++)
            check_mode(&c, *kernel, mode, worker);
        if (!every_kernel)
            break;
    }
    void *blocks[] = {c.entries, c.pivot_rows, c.pivot_columns};
    for (size_t i = 0; i < COUNT(blocks); i++)
        free(blocks[i]);
}

static const uint64_t primes[] = {3, 7, 61, 67, 251, 1021, 65521};

START_TEST(random_shapes)
{
    static const size_t rates[] = {0, 0, 0, 2, 9, 40};
    static const size_t disorders[] = {0, 0, 1, 3, 20, 200};
    uint64_t seed = (uint64_t)_i;
    TWR_ENTER();
    twr_worker_t *worker = NULL;
    OK(twr_team_start(&worker, 1, TWR_FQ_PRODUCT_SCRATCH, NULL, NULL));
    for (size_t i = 0; i < 48; i++) {
        shape_t shape = {.rows = 1 + random_below(&seed, i % 2 ? 50 : 150)};
        shape.columns = 1 + random_below(&seed, i % 3 ? 150 : 40);
        shape.dependent = rates[random_below(&seed, COUNT(rates))];
        shape.skipped = rates[random_below(&seed, COUNT(rates))];
        shape.disorder = disorders[random_below(&seed, COUNT(disorders))];
        shape.most_rank = one_in(&seed, 4) ? random_below(&seed, shape.rows) : 0;
        shape.spectators = one_in(&seed, 4) ? random_below(&seed, shape.rows + 1) : 0;
        check_shape(primes[_i], shape, i < 12, worker);
    }
    OK(twr_team_finish(worker, TOWERRR_OK));
}
END_TEST

START_TEST(either_side_of_each_threshold)
{
    static const size_t sides[] = {1, 8, 9, 16, 17, 32, 33, 34, 35, 36, 64, 65};
    TWR_ENTER();
    twr_worker_t *worker = NULL;
    OK(twr_team_start(&worker, 1, TWR_FQ_PRODUCT_SCRATCH, NULL, NULL));
    for (size_t i = 0; i < COUNT(sides); i++)
        for (size_t k = 0; k < COUNT(sides); k++)
            check_shape(_i == 0 ? 7 : 251, (shape_t){.rows = sides[i], .columns = sides[k]}, false,
                        worker);
    OK(twr_team_finish(worker, TOWERRR_OK));
}
END_TEST

static const shape_t large_shapes[] = {
    {.rows = 1500, .columns = 1490, .dependent = 400, .skipped = 300, .disorder = 1},
    {.rows = 513, .columns = 512},
    {.rows = 300, .columns = 330, .dependent = 90, .disorder = 2},
    {.rows = 200, .columns = 200, .leap = 190},
    {.rows = 400, .columns = 400, .skipped = 3, .most_rank = 170},
    {.rows = 70, .columns = 5000, .dependent = 50},
    {.rows = 3000, .columns = 70, .spectators = 2950}};

START_TEST(large_shapes_on_two_threads)
{
    TWR_ENTER();
    twr_worker_t *worker = NULL;
    OK(twr_team_start(&worker, 2, TWR_FQ_LARGE_SCRATCH, NULL, NULL));
    check_shape(7, large_shapes[_i], false, worker);
    OK(twr_team_finish(worker, TOWERRR_OK));
}
END_TEST

void add_block_tests(TCase *tests)
{
    tcase_add_loop_test(tests, random_shapes, 0, COUNT(primes));
    tcase_add_loop_test(tests, either_side_of_each_threshold, 0, 2);
    tcase_add_loop_test(tests, large_shapes_on_two_threads, 0, COUNT(large_shapes));
}
