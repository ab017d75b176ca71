/*
 * Cut f into chunks, f = sum of y^(gt) f_t, and the roots into groups that satisfy polynomials H_i
 * of degree g. On group i, f equals the sum of f_t (y^(gt) mod H_i). That has degree below 2g, so
 * its values at the nodes 0 ... 2g - 1 give those at the roots by Lagrange's formula.
 */
#include "curve/tame/transform/roots.h"

#include <string.h>

#include "field/odd/limbs.h"

/* To measure again, run the largest primes of the benchmark's `encoder`. */
enum { LEAST_FACTORED = 512, LONGEST_CHUNK = 128 };

_Static_assert(2 * LONGEST_CHUNK * LONGEST_CHUNK >= TOWERRR_MAX_CODE_PRIME / 2,
               "chunk_for() must stay within the arrays on the stack");

/* Where the tables lie. Without chunks there are only the first two. */
typedef struct {
    const twr_field_t *field;
    size_t side, chunk, nodes, groups;
    twr_matrix_t mix, mix_transposed;                 /* for each node, groups x chunks */
    twr_matrix_t vandermonde, vandermonde_transposed; /* nodes x g */
    twr_matrix_t lagrange, lagrange_transposed;       /* coordinates x nodes */
    twr_matrix_t hankel;                              /* for each node, its antidiagonals */
    twr_matrix_t remainders, at_nodes;                /* of one group, by chunk */
} tables_t;

/* The least work is near g^2 = m / 2. */
static size_t chunk_for(size_t side)
{
    size_t chunk = 0;
    while (side >= LEAST_FACTORED && 2 * chunk * chunk < side)
        chunk += 8;
    return chunk;
}

/* Places the tables in `memory`, which may be NULL, and returns their size. */
static size_t lay_out(tables_t *t, const twr_field_t *field, char *memory)
{
    const size_t m = field->p / 2;
    const size_t g = chunk_for(m);
    const size_t groups = g > 0 ? twr_divide_up(m, g) : m;
    const size_t mixed = g > 0 ? 2 * g * groups : m;
    *t = (tables_t){.field = field, .side = m, .chunk = g, .nodes = 2 * g, .groups = groups};
    const struct {
        twr_matrix_t *matrix;
        size_t rows, columns;
    } shapes[] = {{&t->mix, mixed, groups},        {&t->mix_transposed, mixed, groups},
                  {&t->vandermonde, 2 * g, g},     {&t->vandermonde_transposed, g, 2 * g},
                  {&t->lagrange, m, 2 * g},        {&t->lagrange_transposed, 2 * g, m},
                  {&t->hankel, 2 * g, 2 * groups}, {&t->remainders, groups, g},
                  {&t->at_nodes, groups, 2 * g}};
    size_t used = 0;
    for (size_t i = 0; i < (g > 0 ? sizeof shapes / sizeof *shapes : 2); i++) {
        const size_t stride = twr_padded_stride(shapes[i].columns * field->width);
        if (memory != NULL)
            *shapes[i].matrix = twr_matrix(memory + used, stride);
        used += shapes[i].rows * stride;
    }
    return used;
}

size_t twr_root_matrices_bytes(const twr_field_t *field)
{
    tables_t unused;
    return lay_out(&unused, field, NULL);
}

size_t twr_root_spare_bytes(const twr_field_t *field, size_t columns)
{
    return twr_factored_spare_bytes(field->width, field->p / 2, chunk_for(field->p / 2), columns);
}

size_t twr_root_work(const twr_field_t *field)
{
    const size_t chunk = chunk_for(field->p / 2);
    return chunk > 0 ? 8 * chunk : field->p / 2;
}

static size_t coordinates_of(const twr_field_t *field, twr_fq_t root)
{
    return twr_fq_b(field, root) != 0 ? 2 : 1;
}

/* Writes a value at `root` down one column, from the root's first coordinate on. */
static void set_coordinates(const twr_field_t *field, twr_matrix_t rows, size_t column,
                            twr_fq_t root, twr_fq_t value)
{
    twr_set(field, rows.data, column, twr_fq_a(field, value));
    if (coordinates_of(field, root) == 2)
        twr_set(field, twr_row(rows, 1), column, twr_fq_b(field, value));
}

static void fill_powers(const twr_field_t *field, twr_matrix_t rows, twr_fq_t root, size_t count)
{
    twr_fq_t power = 1;
    for (size_t d = 0; d < count; d++, power = twr_pair_multiply(field, power, root))
        set_coordinates(field, rows, d, root, power);
}

/* For each node, 1 over the product of its differences from the others. */
static void find_node_weights(uint32_t *weights, const tables_t *t)
{
    for (size_t node = 0; node < t->nodes; node++) {
        uint64_t product = 1;
        for (size_t other = 0; other < t->nodes; other++)
            if (other != node)
                product = twr_mod(t->field, product * (t->field->p + node - other));
        weights[node] = (uint32_t)twr_invert(product, t->field->p);
    }
}

static void fill_lagrange(const tables_t *t, twr_matrix_t rows, twr_fq_t root,
                          const uint32_t *weights)
{
    const twr_field_t *const field = t->field;
    twr_fq_t before[2 * LONGEST_CHUNK];
    twr_fq_t product = 1;
    for (twr_fq_t node = 0; node < t->nodes; node++) {
        before[node] = twr_pair_multiply(field, product, weights[node]);
        product = twr_pair_multiply(field, product, twr_pair_subtract(field, root, node));
    }
    product = 1;
    for (twr_fq_t node = (twr_fq_t)t->nodes; node-- > 0;) {
        set_coordinates(field, rows, node, root, twr_pair_multiply(field, before[node], product));
        product = twr_pair_multiply(field, product, twr_pair_subtract(field, root, node));
    }
}

/* Multiplies by y - root, and returns the new degree. */
static size_t adjoin_root(const twr_field_t *field, twr_fq_t *polynomial, size_t degree,
                          twr_fq_t root)
{
    polynomial[degree + 1] = polynomial[degree];
    for (size_t d = degree + 1; d-- > 0;)
        polynomial[d] = twr_pair_subtract(field, d > 0 ? polynomial[d - 1] : 0,
                                          twr_pair_multiply(field, root, polynomial[d]));
    return degree + 1;
}

/* Fills in one group's row at every node, given its monic H_i. Factored fields have width 2. */
static void fill_mix(const tables_t *t, twr_worker_t *worker, size_t group, const twr_fq_t *modulus)
{
    const twr_field_t *const field = t->field;
    const size_t g = t->chunk;
    uint16_t reduction[LONGEST_CHUNK];
    uint16_t rest[2 * LONGEST_CHUNK] = {1};
    for (size_t d = 0; d < g; d++)
        reduction[d] = (uint16_t)twr_pair_negate(field, modulus[d]);
    for (size_t chunk = 0; chunk < t->groups; chunk++) {
        memcpy(twr_row(t->remainders, chunk), rest, g * sizeof *rest);
        memcpy(rest + g, rest, g * sizeof *rest);
        memset(rest, 0, g * sizeof *rest);
        for (size_t d = g; d-- > 0;)
            field->kernel->add_scaled(field, rest + d, reduction, rest[d + g], g);
    }
    twr_matrix_product(worker, field,
                       &(twr_product_t){.c = t->at_nodes,
                                        .a = t->remainders,
                                        .b = t->vandermonde_transposed,
                                        .rows = t->groups,
                                        .columns = t->nodes,
                                        .depth = g});
    twr_transpose(twr_matrix(twr_row(t->mix, group), t->groups * (size_t)t->mix.stride),
                  t->at_nodes, t->groups, t->nodes, field->width);
}

/* The pairs come first and g is even, so no pair lies in two groups. */
static void fill_groups(const tables_t *t, twr_worker_t *worker, const twr_fq_t *roots,
                        const uint32_t *weights)
{
    for (size_t group = 0; group < t->groups && !twr_stopped(worker); group++) {
        const size_t first = group * t->chunk;
        twr_fq_t modulus[LONGEST_CHUNK + 1] = {1};
        size_t degree = 0;
        for (; degree < twr_min(t->chunk, t->side - first); roots++) {
            fill_lagrange(t, twr_submatrix(t->lagrange, first + degree, 0), *roots, weights);
            degree = adjoin_root(t->field, modulus, degree, *roots);
            if (coordinates_of(t->field, *roots) == 2)
                degree = adjoin_root(t->field, modulus, degree, twr_fq_conjugate(t->field, *roots));
        }
        while (degree < t->chunk)
            degree = adjoin_root(t->field, modulus, degree, 0);
        fill_mix(t, worker, group, modulus);
        twr_advance(worker, 0);
    }
}

/*
 * A g x g Hankel block is V^T diag(w) V if its entries are the moments of the weights w on the
 * nodes. The weight of a node is its Lagrange polynomial, taken as a dot product with the entries.
 */
static void fill_hankel(const tables_t *t, const char *deuring, const uint32_t *weights)
{
    const twr_field_t *const field = t->field;
    twr_fq_t all[2 * LONGEST_CHUNK + 1] = {1};
    for (size_t degree = 0; degree < t->nodes;)
        degree = adjoin_root(field, all, degree, (twr_fq_t)degree);
    for (size_t node = 0; node < t->nodes; node++) {
        uint16_t others[2 * LONGEST_CHUNK];
        uint64_t term = 0;
        for (size_t d = t->nodes; d-- > 0;) {
            term = twr_mod(field, term * node + all[d + 1]);
            others[d] = (uint16_t)twr_mod(field, term * weights[node]);
        }
        for (size_t s = 0; s + 1 < 2 * t->groups; s++)
            twr_set(field, twr_row(t->hankel, node), s,
                    field->kernel->dot(field, others, deuring + (s * t->chunk + 1) * field->width,
                                       t->nodes));
    }
}

static void make_dense(twr_root_matrices_t *matrices, const tables_t *t, const twr_fq_t *roots,
                       char *deuring)
{
    const size_t width = t->field->width;
    for (size_t row = 0; row < t->side; row += coordinates_of(t->field, *roots++))
        fill_powers(t->field, twr_submatrix(t->mix, row, 0), *roots, t->side);
    twr_transpose(t->mix_transposed, t->mix, t->side, t->side, width);
    matrices->powers = (twr_factored_t){.side = t->side, .mix = {t->mix, 0}};
    matrices->transposed = (twr_factored_t){.side = t->side, .mix = {t->mix_transposed, 0}};
    matrices->hankel =
        (twr_factored_t){.side = t->side, .mix = {twr_matrix(deuring + width, width), 0}};
}

static void make_factored(twr_root_matrices_t *matrices, const tables_t *t, twr_worker_t *worker,
                          const twr_fq_t *roots, const char *deuring)
{
    const size_t width = t->field->width;
    const size_t g = t->chunk;
    const twr_blocks_t to_nodes = {t->vandermonde, 0};
    const twr_blocks_t from_nodes = {t->vandermonde_transposed, 0};
    const twr_blocks_t mix = {t->mix, t->groups * (size_t)t->mix.stride};
    const twr_blocks_t unmix = {t->mix_transposed, mix.step};
    const twr_blocks_t to_roots = {t->lagrange, g * (size_t)t->lagrange.stride};
    const twr_blocks_t from_roots = {t->lagrange_transposed, g * width};
    const twr_blocks_t hankel = {twr_matrix(t->hankel.data, width), (size_t)t->hankel.stride};
    matrices->powers = (twr_factored_t){t->side, g, to_nodes, mix, to_roots};
    matrices->transposed = (twr_factored_t){t->side, g, from_roots, unmix, from_nodes};
    matrices->hankel = (twr_factored_t){t->side, g, to_nodes, hankel, from_nodes};

    uint32_t weights[2 * LONGEST_CHUNK];
    find_node_weights(weights, t);
    for (twr_fq_t node = 0; node < t->nodes; node++)
        fill_powers(t->field, twr_submatrix(t->vandermonde, node, 0), node, g);
    twr_transpose(t->vandermonde_transposed, t->vandermonde, t->nodes, g, width);
    fill_hankel(t, deuring, weights);
    fill_groups(t, worker, roots, weights);
    if (twr_stopped(worker))
        return;
    twr_transpose(t->lagrange_transposed, t->lagrange, t->side, t->nodes, width);
    for (size_t node = 0; node < t->nodes; node++)
        twr_transpose(twr_block(unmix, node), twr_block(mix, node), t->groups, t->groups, width);
}

void twr_root_matrices_init(twr_root_matrices_t *matrices, twr_worker_t *worker,
                            const twr_field_t *field, const twr_fq_t *roots, char *deuring)
{
    matrices->memory = twr_work_array(worker, twr_root_matrices_bytes(field), 1);
    if (matrices->memory == NULL)
        return;
    tables_t tables;
    (void)lay_out(&tables, field, matrices->memory);
    if (tables.chunk == 0)
        make_dense(matrices, &tables, roots, deuring);
    else
        make_factored(matrices, &tables, worker, roots, deuring);
}
