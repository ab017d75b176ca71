/*
 * A square matrix over F_p, kept as three block matrices whose product it is.
 *
 * Its input and output are cut into chunks of g rows. `spread` takes each chunk of the input to 2g
 * nodes, `mix` combines the chunks at each node, and `gather` takes the nodes to a chunk of output.
 */
#ifndef TWR_TRANSFORM_FACTORED_H
#define TWR_TRANSFORM_FACTORED_H

#include "field/odd/matrix.h"

/* Block i starts i * step bytes after the first. */
typedef struct {
    twr_matrix_t first;
    size_t step;
} twr_blocks_t;

typedef struct {
    size_t side;
    size_t chunk; /* g; or 0, and then mix.first is the whole matrix */
    twr_blocks_t spread, mix, gather;
} twr_factored_t;

static inline twr_matrix_t twr_block(twr_blocks_t blocks, size_t index)
{
    return twr_submatrix(blocks.first, 0, index * blocks.step);
}

size_t twr_factored_spare_bytes(size_t width, size_t side, size_t chunk, size_t columns);

/* out = matrix * in, where the rows of `in` from `depth` >= 1 on count as zero. */
void twr_factored_product(twr_worker_t *worker, const twr_field_t *field,
                          const twr_factored_t *matrix, twr_matrix_t out, twr_matrix_t in,
                          size_t depth, size_t columns, char *spare);

#endif
