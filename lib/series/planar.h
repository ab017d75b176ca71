/* Series over F_q kept as two over F_p, which is how the kernels multiply them. */
#ifndef TWR_PLANAR_H
#define TWR_PLANAR_H

#include "linear/fq_matrix.h"

/* The a and b parts of a + b z. In an input, b may be NULL for 0. */
typedef struct {
    char *parts[2];
} twr_planar_t;

static inline twr_planar_t twr_reserve_planar(twr_layout_t *layout, const twr_field_t *field,
                                              size_t length)
{
    char *const a = twr_reserve(layout, length, field->width);
    return (twr_planar_t){{a, twr_reserve(layout, length, field->width)}};
}

static inline twr_planar_t twr_planar_at(const twr_field_t *field, twr_planar_t x, size_t index)
{
    return (twr_planar_t){{x.parts[0] + index * field->width,
                           x.parts[1] != NULL ? x.parts[1] + index * field->width : NULL}};
}

static inline twr_fq_t twr_planar_get(const twr_field_t *field, twr_planar_t x, size_t index)
{
    return (twr_fq_t)(twr_get(field, x.parts[0], index) |
                      (x.parts[1] != NULL ? twr_get(field, x.parts[1], index) << 16 : 0));
}

static inline void twr_planar_zero(const twr_field_t *field, twr_planar_t x, size_t length)
{
    for (size_t i = 0; i < 2 && x.parts[i] != NULL; i++)
        memset(x.parts[i], 0, length * field->width);
}

void twr_planar_copy(const twr_field_t *field, twr_planar_t to, twr_planar_t from, size_t length);

void twr_to_planar(const twr_field_t *field, twr_planar_t out, const twr_fq_vector_t *x,
                   size_t length);

void twr_from_planar(const twr_field_t *field, twr_fq_vector_t *out, twr_planar_t x, size_t length);

/* sum += c x. If the sum has no b part, neither have c and x. */
void twr_planar_add_multiple(const twr_field_t *field, twr_planar_t sum, twr_planar_t x, twr_fq_t c,
                             size_t length);

/* The work space of the two functions below. */
typedef struct {
    twr_planar_t spare[3];
    void *scratch;
} twr_planar_space_t;

void twr_lay_out_planar_space(twr_planar_space_t *space, twr_layout_t *layout,
                              const twr_field_t *field, size_t length);

/* x *= y, which must be another series. */
void twr_planar_multiply(const twr_field_t *field, twr_planar_t x, twr_planar_t y, size_t length,
                         const twr_planar_space_t *space);

/* Replaces a series that does not start with 0 by its inverse. */
void twr_planar_invert(const twr_field_t *field, twr_planar_t x, size_t length,
                       const twr_planar_space_t *space);

#endif
