#include "curve/tame/transform/factored.h"

/* To measure again, run the largest primes of the benchmark's `encoder`. */
enum { SLICE_BYTES = 256, TASKS_PER_THREAD = 4 };

/* `count` products, whose B and C are blocks too. The last may have fewer rows or less depth. */
typedef struct {
    const twr_field_t *field;
    twr_blocks_t c, a, b;
    size_t count, per_task;
    size_t rows, all_rows, depth, all_depth, columns;
} stage_t;

static void run_blocks(void *context, twr_worker_t *worker, size_t task)
{
    const stage_t *const stage = context;
    const size_t end = twr_min(stage->count, (task + 1) * stage->per_task);
    for (size_t i = task * stage->per_task; i < end; i++) {
        const twr_product_t product = {
            .c = twr_block(stage->c, i),
            .a = twr_block(stage->a, i),
            .b = twr_block(stage->b, i),
            .rows = twr_min(stage->rows, stage->all_rows - i * stage->rows),
            .columns = stage->columns,
            .depth = twr_min(stage->depth, stage->all_depth - i * stage->depth)};
        stage->field->kernel->matrix_product(stage->field, &product, worker->scratch);
    }
}

static void run_stage(twr_worker_t *worker, const twr_field_t *field, stage_t stage, size_t columns)
{
    stage.field = field;
    stage.columns = columns;
    stage.per_task = twr_divide_up(stage.count, TASKS_PER_THREAD * worker->team_size);
    twr_parallel_for(worker, twr_divide_up(stage.count, stage.per_task), run_blocks, &stage);
}

/* The bytes that one node takes for a slice of every chunk. */
static size_t node_bytes(size_t side, size_t chunk, size_t row_bytes)
{
    return twr_padded_stride(twr_divide_up(side, chunk) * twr_min(row_bytes, SLICE_BYTES));
}

size_t twr_factored_spare_bytes(size_t width, size_t side, size_t chunk, size_t columns)
{
    return chunk == 0 ? 0 : 4 * chunk * node_bytes(side, chunk, columns * width);
}

static twr_blocks_t chunks_of(twr_matrix_t matrix, size_t chunk)
{
    return (twr_blocks_t){matrix, chunk * (size_t)matrix.stride};
}

static void multiply_slice(twr_worker_t *worker, const twr_field_t *field,
                           const twr_factored_t *matrix, twr_matrix_t out, twr_matrix_t in,
                           size_t depth, size_t bytes, char *spare)
{
    const size_t g = matrix->chunk;
    const size_t nodes = 2 * g;
    const size_t inputs = twr_divide_up(depth, g);
    const size_t outputs = twr_divide_up(matrix->side, g);
    const size_t node = node_bytes(matrix->side, g, bytes);
    char *const mixed = spare + nodes * node;
    const stage_t stages[] = {{.c = {twr_matrix(spare, node), bytes},
                               .a = matrix->spread,
                               .b = chunks_of(in, g),
                               .count = inputs,
                               .rows = nodes,
                               .all_rows = SIZE_MAX,
                               .depth = g,
                               .all_depth = depth},
                              {.c = {twr_matrix(mixed, bytes), node},
                               .a = matrix->mix,
                               .b = {twr_matrix(spare, bytes), node},
                               .count = nodes,
                               .rows = outputs,
                               .all_rows = SIZE_MAX,
                               .depth = inputs,
                               .all_depth = SIZE_MAX},
                              {.c = chunks_of(out, g),
                               .a = matrix->gather,
                               .b = {twr_matrix(mixed, node), bytes},
                               .count = outputs,
                               .rows = g,
                               .all_rows = matrix->side,
                               .depth = nodes,
                               .all_depth = SIZE_MAX}};
    for (size_t i = 0; i < 3; i++)
        run_stage(worker, field, stages[i], bytes / field->width);
}

void twr_factored_product(twr_worker_t *worker, const twr_field_t *field,
                          const twr_factored_t *matrix, twr_matrix_t out, twr_matrix_t in,
                          size_t depth, size_t columns, char *spare)
{
    if (matrix->chunk == 0) {
        twr_matrix_product(worker, field,
                           &(twr_product_t){.c = out,
                                            .a = matrix->mix.first,
                                            .b = in,
                                            .rows = matrix->side,
                                            .columns = columns,
                                            .depth = depth});
        return;
    }
    const size_t row_bytes = columns * field->width;
    for (size_t at = 0; at < row_bytes; at += SLICE_BYTES)
        multiply_slice(worker, field, matrix, twr_submatrix(out, 0, at), twr_submatrix(in, 0, at),
                       depth, twr_min(SLICE_BYTES, row_bytes - at), spare);
}
