#include "curve/tame/recursion/leaves.h"

#include <string.h>

#include "field/odd/matrix.h"
#include "support/integers.h"
#include "support/memory.h"

enum {
    LEAVES_PER_SHARED_ROW = 12, /* a larger table would cost more products than it saves */
    MOST_SHARED_ROWS = 8192,
    FACTORS_PER_LEVEL = 32 /* on average, for estimates; level 0 has most of them */
};

/* A product of the next level: a row of the old table times a factor. */
typedef struct {
    uint32_t row, factor;
} recipe_t;

typedef struct {
    const twr_leaves_t *leaves;
    twr_matrix_t old_rows, new_rows;
    size_t capacity, count;
    recipe_t *recipes;
    uint32_t *slots; /* a hash table of 2 capacity numbers of recipes, each plus 1 */
    uint32_t *next_row;
} extension_t;

static size_t most_shared_rows(size_t rows)
{
    return twr_min(rows / LEAVES_PER_SHARED_ROW, MOST_SHARED_ROWS);
}

/* Finds the distinct products with one more level, unless there are too many. */
static bool list_recipes(extension_t *extension, int level)
{
    const twr_descent_t *const descent = extension->leaves->descent;
    const size_t slots = 2 * extension->capacity;
    memset(extension->slots, 0, slots * sizeof *extension->slots);
    extension->count = 0;
    for (size_t row = 0; row < descent->rows; row++) {
        const recipe_t recipe = {extension->leaves->shared_row[row],
                                 descent->nodes[(descent->rows + row) >> level].factor};
        size_t slot = (uint32_t)((recipe.row * 1021 + recipe.factor) * 0x9e3779b1U) * slots >> 32;
        while (extension->slots[slot] != 0 &&
               memcmp(&extension->recipes[extension->slots[slot] - 1], &recipe, sizeof recipe) != 0)
            slot = (slot + 1) % slots;
        if (extension->slots[slot] == 0) {
            if (extension->count == extension->capacity)
                return false;
            extension->recipes[extension->count++] = recipe;
            extension->slots[slot] = (uint32_t)extension->count;
        }
        extension->next_row[row] = extension->slots[slot] - 1;
    }
    return true;
}

static void follow_recipe(void *context, twr_worker_t *worker, size_t index)
{
    const extension_t *const extension = context;
    const twr_leaves_t *const leaves = extension->leaves;
    const recipe_t recipe = extension->recipes[index];
    leaves->field->kernel->series_product(leaves->field, twr_row(extension->new_rows, index),
                                          twr_row(extension->old_rows, recipe.row),
                                          twr_row(leaves->factors, recipe.factor),
                                          leaves->precision, worker->scratch);
    twr_advance(worker, 0);
}

static void release_shared(const twr_leaves_t *leaves)
{
    if (leaves->shared.data != leaves->factors.data)
        twr_release(leaves->shared.data);
}

static void share_more_levels(twr_leaves_t *leaves, twr_worker_t *worker)
{
    const twr_descent_t *const descent = leaves->descent;
    extension_t extension = {.leaves = leaves, .capacity = most_shared_rows(descent->rows)};
    if (extension.capacity == 0)
        return;
    extension.recipes = twr_work_array(worker, extension.capacity, sizeof *extension.recipes);
    extension.slots = twr_work_array(worker, 2 * extension.capacity, sizeof *extension.slots);
    extension.next_row = twr_work_array(worker, descent->rows, sizeof *extension.next_row);
    while (!twr_stopped(worker) && leaves->shared_level < descent->level &&
           list_recipes(&extension, leaves->shared_level + 1)) {
        const size_t stride = (size_t)leaves->factors.stride;
        extension.old_rows = leaves->shared;
        extension.new_rows = twr_matrix(twr_work_array(worker, extension.count, stride), stride);
        twr_parallel_for(worker, extension.count, follow_recipe, &extension);
        release_shared(leaves);
        leaves->shared = extension.new_rows;
        leaves->shared_level++;
        memcpy(leaves->shared_row, extension.next_row, descent->rows * sizeof *leaves->shared_row);
    }
    twr_release(extension.recipes);
    twr_release(extension.slots);
    twr_release(extension.next_row);
}

towerrr_status_t twr_leaves_init(twr_leaves_t *leaves, twr_worker_t *worker,
                                 const twr_field_t *field, const twr_descent_t *descent,
                                 size_t precision)
{
    *leaves = (twr_leaves_t){.field = field,
                             .descent = descent,
                             .precision = precision,
                             .shared_row = twr_array(descent->rows, sizeof *leaves->shared_row)};
    if (leaves->shared_row == NULL)
        return TOWERRR_ERROR_MEMORY;
    const twr_factor_request_t request = {field, descent->factors, descent->factor_count,
                                          descent->level, precision};
    TWR_TRY(twr_expand_factors(&leaves->factors, worker, &request));
    leaves->shared = leaves->factors;
    for (size_t row = 0; row < descent->rows; row++)
        leaves->shared_row[row] = descent->nodes[descent->rows + row].factor;
    share_more_levels(leaves, worker);
    return twr_progress_status(worker->progress);
}

void twr_leaves_clear(twr_leaves_t *leaves)
{
    release_shared(leaves);
    twr_release(leaves->factors.data);
    twr_release(leaves->shared_row);
}

/* While the table grows, the one before it is still there, with at most half as many rows. */
double twr_leaves_bytes(const twr_field_t *field, int level, size_t precision)
{
    const size_t rows = twr_power_of_two(level);
    const size_t factors = twr_min(2 * rows, FACTORS_PER_LEVEL * (size_t)(level + 1));
    return twr_factor_bytes(field, factors + most_shared_rows(rows) * 3 / 2, level, precision) +
           10.0 * (double)rows;
}

const char *twr_enter_node(char **owned, twr_worker_t *worker, const twr_leaves_t *leaves,
                           size_t node, const char *product, size_t precision)
{
    const twr_field_t *const field = leaves->field;
    const uint32_t number = leaves->descent->nodes[node].factor;
    const twr_factor_t *const factor = &leaves->descent->factors[number];
    *owned = NULL;
    if (factor->level <= leaves->shared_level || twr_factor_is_one(factor))
        return product;
    if (product == NULL)
        return twr_row(leaves->factors, number);
    *owned = twr_work_array(worker, precision, field->width);
    if (*owned != NULL)
        field->kernel->series_product(field, *owned, product, twr_row(leaves->factors, number),
                                      precision, worker->scratch);
    return *owned;
}

void twr_leaf_series(char *out, twr_worker_t *worker, const twr_leaves_t *leaves, size_t row,
                     const char *product, size_t precision)
{
    const twr_field_t *const field = leaves->field;
    const char *const shared = twr_row(leaves->shared, leaves->shared_row[row]);
    if (product == NULL)
        memcpy(out, shared, precision * field->width);
    else
        field->kernel->series_product(field, out, product, shared, precision, worker->scratch);
    twr_advance(worker, precision * precision / 2);
}
