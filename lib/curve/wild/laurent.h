/*
 * Laurent series over F_2 at P_inf, between two fixed pole orders.
 *
 * Multiplying every y_t by one element of F_l is a symmetry of the tower. So the pole orders of the
 * terms of a series are all congruent modulo l - 1, to its weight, and only those terms are stored.
 */
#ifndef TWR_WILD_LAURENT_H
#define TWR_WILD_LAURENT_H

#include "field/binary/field.h"

/* Bit i is the term of the pole order weight + (l - 1) (i - 8 low), with the window's `low`. */
typedef struct {
    size_t weight;
    uint8_t bytes[];
} twr_bit_series_t;

typedef struct {
    twr_field_t field; /* for its sums of bytes */
    size_t period;     /* l - 1 */
    size_t low, size;  /* the bytes of a series below the pole order 0, and in all */

    /* The prepared factor times each byte. Those are 0 outside first ... end - 1, and set only near
     * there. */
    twr_matrix_t multiples;
    size_t first, end, weight;
    twr_bit_series_t *spare[3];
} twr_window_t;

/* For the pole orders from -depth to height. */
void twr_lay_out_window(twr_window_t *window, twr_layout_t *layout, const twr_field_t *field,
                        size_t depth, size_t height);

/* Series one after another. */
static inline twr_matrix_t twr_reserve_laurents(twr_layout_t *layout, const twr_window_t *window,
                                                size_t count)
{
    const size_t stride = sizeof(twr_bit_series_t) + window->size;
    return twr_matrix(twr_reserve(layout, count, stride), stride);
}

static inline twr_bit_series_t *twr_laurent_at(twr_matrix_t list, size_t index)
{
    return (twr_bit_series_t *)twr_row(list, index);
}

static inline twr_bit_series_t *twr_reserve_laurent(twr_layout_t *layout,
                                                    const twr_window_t *window)
{
    return (twr_bit_series_t *)twr_reserve_laurents(layout, window, 1).data;
}

/* The bit of a pole order, in a series of the right weight. */
static inline size_t twr_bit_of_order(const twr_window_t *window, int64_t order)
{
    return (size_t)(order + (int64_t)(8 * window->low * window->period)) / window->period;
}

static inline void twr_laurent_zero(const twr_window_t *window, twr_bit_series_t *f, size_t weight)
{
    f->weight = weight % window->period;
    memset(f->bytes, 0, window->size);
}

static inline bool twr_laurent_is_zero(const twr_window_t *window, const twr_bit_series_t *f)
{
    return twr_is_zero((const char *)f->bytes, window->size);
}

static inline void twr_laurent_copy(const twr_window_t *window, twr_bit_series_t *to,
                                    const twr_bit_series_t *from)
{
    memmove(to, from, sizeof *to + window->size);
}

/* The two have the same weight, unless f is 0. */
static inline void twr_laurent_add(const twr_window_t *window, twr_bit_series_t *sum,
                                   const twr_bit_series_t *f)
{
    twr_fq_vector_t *const bytes = (twr_fq_vector_t *)sum->bytes;
    window->field.vectors->add(&window->field, bytes, bytes, (const twr_fq_vector_t *)f->bytes,
                               false, window->size);
}

/* Makes f the one term of this pole order. */
void twr_laurent_term(const twr_window_t *window, twr_bit_series_t *f, int64_t order);

/* The bytes up to the last one that is not 0. */
size_t twr_used_bytes(const twr_window_t *window, const twr_bit_series_t *f);

/* The pole order of f, which is not 0. */
int64_t twr_laurent_order(const twr_window_t *window, const twr_bit_series_t *f);

/* Stands for all the pole orders of the window, where a product takes the least one wanted. */
#define TWR_ALL_ORDERS INT64_MIN

/* Makes f the factor of the next two, until any of the functions after them is called. */
void twr_prepare_factor(twr_window_t *window, const twr_bit_series_t *f);

/* sum += f times the factor, from the pole order `least` on. The two are not the same series. */
void twr_add_product(const twr_window_t *window, twr_bit_series_t *sum, const twr_bit_series_t *f,
                     int64_t least);

/* The same with = for +=. In this and the rest, an output may be an input. */
void twr_set_product(const twr_window_t *window, twr_bit_series_t *out, const twr_bit_series_t *f,
                     int64_t least);

void twr_laurent_multiply(twr_window_t *window, twr_bit_series_t *out, const twr_bit_series_t *f,
                          const twr_bit_series_t *g);

/* f is not 0. */
void twr_laurent_invert(twr_window_t *window, twr_bit_series_t *out, const twr_bit_series_t *f);

#endif
