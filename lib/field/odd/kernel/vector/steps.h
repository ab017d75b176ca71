/* The steps of a node, on a strip. */
#ifndef TWR_VECTOR_STEPS_H
#define TWR_VECTOR_STEPS_H

#include "field/odd/kernel/vector/rows.h"
#include "field/odd/kernel/vector/strips.h"

/* To measure again, run the benchmark's `encoder`. */
enum {
    CHAINS = 4,               /* independent sums for width 1, and half as many for width 2 */
    LEAST_GROUPED_BYTES = 256 /* of a step's multiples, for steps to share a pass over the strip */
};

INLINE vector_t reduce_dots(const modulus_t *mod, size_t width, const vector_t sums[4])
{
    if (width == 1)
        return reduce_pair(mod, width, sums[0], sums[1]);
    return join_digits(mod, sums[0], sums[1]) | join_digits(mod, sums[2], sums[3]) << 16;
}

/* The dot product of `groups` groups with as many lanes of multiples, in `ways` chains. */
INLINE vector_t dot_groups(const modulus_t *mod, size_t width, size_t ways, const vector_t *strip,
                           const char *multiples, size_t groups)
{
    vector_t sums[CHAINS][4];
    UNROLL for (size_t way = 0; way < ways; way++)
    {
        UNROLL for (size_t r = 0; r < 2 * width; r++) sums[way][r] = broadcast(0);
    }
    for (size_t g = 0; g < groups; g += ways) {
        UNROLL for (size_t way = 0; way < ways; way++)
        {
            const vector_t x = broadcast_from(multiples + 4 * (g + way));
            UNROLL for (size_t r = 0; r < 2 * width; r++) sums[way][r] =
                dot_bytes(sums[way][r], x, strip[(g + way) * 2 * width + r]);
        }
    }
    UNROLL for (size_t way = 1; way < ways; way++)
    {
        UNROLL for (size_t r = 0; r < 2 * width; r++) sums[0][r] += sums[way][r];
    }
    return reduce_dots(mod, width, sums[0]);
}

INLINE vector_t dot_rows(const modulus_t *mod, size_t width, const vector_t *strip,
                         const twr_steps_t *steps, const char *multiples)
{
    const vector_t *const first = strip + group_start(width, steps->first_row);
    const size_t bytes = steps->rows * width;
    if (bytes < 4) { /* two rows, which share their group with two others */
        char lane[4] = {0, 0, 0, 0};
        memcpy(lane + steps->first_row % 4, multiples, 2);
        return dot_groups(mod, width, 1, first, lane, 1);
    }
    if (bytes < 16)
        return dot_groups(mod, width, 1, first, multiples, bytes / 4);
    vector_t sum = dot_groups(mod, width, CHAINS / width, first, multiples,
                              twr_min(bytes, MAX_DEPTH_BYTES) / 4);
    for (size_t at = MAX_DEPTH_BYTES; at < bytes; at += MAX_DEPTH_BYTES)
        sum = add_halves(mod, sum,
                         dot_groups(mod, width, CHAINS / width, first + at / 2 * width,
                                    multiples + at, MAX_DEPTH_BYTES / 4));
    return sum;
}

/* dot_rows() for CHAINS / width steps at once, whose multiples lie `distance` bytes apart. */
INLINE void dot_rows_together(vector_t results[CHAINS], const modulus_t *mod, size_t width,
                              const vector_t *strip, const char *multiples, ptrdiff_t distance,
                              size_t bytes)
{
    UNROLL for (size_t e = 0; e < CHAINS / width; e++) results[e] = broadcast(0);
    for (size_t start = 0; start < bytes; start += MAX_DEPTH_BYTES) {
        vector_t sums[CHAINS][4] = {{{0}}};
        for (size_t g = start / 4; g < twr_min(bytes, start + MAX_DEPTH_BYTES) / 4; g++) {
            UNROLL for (size_t e = 0; e < CHAINS / width; e++)
            {
                const vector_t x = broadcast_from(multiples + (ptrdiff_t)e * distance + 4 * g);
                UNROLL for (size_t r = 0; r < 2 * width; r++) sums[e][r] =
                    dot_bytes(sums[e][r], x, strip[g * 2 * width + r]);
            }
        }
        UNROLL for (size_t e = 0; e < CHAINS / width; e++) results[e] =
            add_halves(mod, results[e], reduce_dots(mod, width, sums[e]));
    }
}

typedef struct {
    extension_t extension;
    vector_t factor;
    twr_field_t field;
    twr_steps_t steps;
    vector_t *strip;
    bool undo;
} stepper_t;

/* Finishes a step, given its sum over the other rows, and returns the change of its pivot. */
INLINE vector_t move_pivot(const stepper_t *stepper, size_t width, size_t step, vector_t others)
{
    const extension_t *const extension = &stepper->extension;
    const modulus_t *const mod = &extension->mod;
    const size_t row = stepper->steps.first_row + stepper->steps.pivots[step];
    const vector_t old = get_row(mod, width, stepper->strip, row);
    const vector_t moved =
        stepper->undo
            ? multiply_pairs(extension, width, subtract_halves(mod, old, others), stepper->factor)
            : add_halves(mod, multiply_pairs(extension, width, old, stepper->factor), others);
    put_row(&stepper->field, mod, width, stepper->strip, row, moved);
    return subtract_halves(mod, moved, old);
}

/* The sums are all taken first, so each is then corrected for the pivots that moved before it. */
INLINE void take_steps_together(const stepper_t *stepper, size_t width, size_t first)
{
    const twr_steps_t *const steps = &stepper->steps;
    const modulus_t *const mod = &stepper->extension.mod;
    const size_t bytes = steps->rows * width;
    const ptrdiff_t distance = stepper->undo ? (ptrdiff_t)bytes : -(ptrdiff_t)bytes;
    const char *const multiples = steps->multiples + first * bytes;
    vector_t others[CHAINS];
    dot_rows_together(others, mod, width, stepper->strip + group_start(width, steps->first_row),
                      multiples, distance, bytes);
    UNROLL for (size_t e = 0; e < CHAINS / width; e++)
    {
        const size_t step = stepper->undo ? first + e : first - e;
        const vector_t change = move_pivot(stepper, width, step, others[e]);
        UNROLL for (size_t later = e + 1; later < CHAINS / width; later++)
        {
            const uint64_t c = twr_get(&stepper->field, multiples + (ptrdiff_t)later * distance,
                                       steps->pivots[step]);
            others[later] = scaled_sum(mod, width, others[later], change,
                                       scaling_factor(&stepper->field, width, c));
        }
    }
}

INLINE void run_steps_of_width(const twr_field_t *field, size_t width, vector_t *strip,
                               const twr_steps_t *steps, const twr_fq_vector_t *t, size_t columns,
                               bool undo)
{
    const stepper_t stepper = {
        extension_of(field), load_pairs(width, t, 0, columns), *field, *steps, strip, undo};
    const size_t count = steps->steps;
    const size_t bytes = steps->rows * width;
    size_t i = 0;
    for (; bytes >= LEAST_GROUPED_BYTES && i + CHAINS / width <= count; i += CHAINS / width)
        take_steps_together(&stepper, width, undo ? i : count - 1 - i);
    for (; i < count; i++) {
        const size_t step = undo ? i : count - 1 - i;
        (void)move_pivot(&stepper, width, step,
                         dot_rows(&stepper.extension.mod, width, strip, &stepper.steps,
                                  stepper.steps.multiples + step * bytes));
    }
}

static TARGET void run_steps(const twr_field_t *field, void *strip, const twr_steps_t *steps,
                             const twr_fq_vector_t *t, size_t columns, bool undo)
{
    BY_WIDTH(run_steps_of_width, field, strip, steps, t, columns, undo);
}

#endif
