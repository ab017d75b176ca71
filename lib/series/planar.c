#include "series/planar.h"

void twr_planar_copy(const twr_field_t *field, twr_planar_t to, twr_planar_t from, size_t length)
{
    for (size_t i = 0; i < 2 && to.parts[i] != NULL; i++) {
        if (from.parts[i] != NULL)
            memmove(to.parts[i], from.parts[i], length * field->width);
        else
            memset(to.parts[i], 0, length * field->width);
    }
}

void twr_to_planar(const twr_field_t *field, twr_planar_t out, const twr_fq_vector_t *x,
                   size_t length)
{
    const twr_field_t local = *field;
    for (size_t i = 0; i < length; i++)
        for (size_t part = 0; part < 2; part++)
            twr_set(&local, out.parts[part], i, twr_get(&local, twr_over_fp(x), 2 * i + part));
}

void twr_from_planar(const twr_field_t *field, twr_fq_vector_t *out, twr_planar_t x, size_t length)
{
    const twr_field_t local = *field;
    for (size_t i = 0; i < length; i++)
        twr_fq_set(&local, out, i, twr_planar_get(&local, x, i));
}

void twr_planar_add_multiple(const twr_field_t *field, twr_planar_t sum, twr_planar_t x, twr_fq_t c,
                             size_t length)
{
    for (size_t from = 0; from < 2 && x.parts[from] != NULL; from++) {
        const twr_fq_t image = from == 0 ? c : twr_fq_multiply(field, c, twr_fq(field, 0, 1));
        const uint64_t factors[2] = {twr_fq_a(image), twr_fq_b(image)};
        for (size_t to = 0; to < 2; to++)
            if (factors[to] != 0)
                field->kernel->add_scaled(field, sum.parts[to], x.parts[from], factors[to], length);
    }
}

void twr_lay_out_planar_space(twr_planar_space_t *space, twr_layout_t *layout,
                              const twr_field_t *field, size_t length)
{
    for (size_t i = 0; i < 3; i++)
        space->spare[i] = twr_reserve_planar(layout, field, length);
    space->scratch =
        twr_reserve(layout, twr_series_scratch(field, twr_min(length, PTRDIFF_MAX / 32)), 1);
}

/* Karatsuba's three products: of the a parts, of the b parts, and of their sums. */
void twr_planar_multiply(const twr_field_t *field, twr_planar_t x, twr_planar_t y, size_t length,
                         const twr_planar_space_t *space)
{
    const twr_kernel_t *const kernel = field->kernel;
    if (y.parts[1] == NULL) {
        for (size_t i = 0; i < 2 && x.parts[i] != NULL; i++)
            kernel->series_product(field, x.parts[i], x.parts[i], y.parts[0], length,
                                   space->scratch);
        return;
    }
    char *const tops = space->spare[0].parts[0];
    char *const sum = space->spare[0].parts[1];
    kernel->series_product(field, tops, x.parts[1], y.parts[1], length, space->scratch);
    memcpy(sum, y.parts[0], length * field->width);
    kernel->add_scaled(field, sum, y.parts[1], 1, length);
    kernel->add_scaled(field, x.parts[1], x.parts[0], 1, length);
    kernel->series_product(field, x.parts[1], x.parts[1], sum, length, space->scratch);
    kernel->series_product(field, x.parts[0], x.parts[0], y.parts[0], length, space->scratch);
    kernel->add_scaled(field, x.parts[1], x.parts[0], field->p - 1, length);
    kernel->add_scaled(field, x.parts[1], tops, twr_mod(field, field->z_squared[1] + field->p - 1),
                       length);
    kernel->add_scaled(field, x.parts[0], tops, field->z_squared[0], length);
}

/* Newton's step y = y (2 - x y) doubles the number of right terms. */
void twr_planar_invert(const twr_field_t *field, twr_planar_t x, size_t length,
                       const twr_planar_space_t *space)
{
    twr_planar_t inverse = space->spare[1];
    twr_planar_t error = space->spare[2];
    const twr_fq_t first = twr_fq_invert(field, twr_planar_get(field, x, 0));
    twr_planar_zero(field, inverse, length);
    twr_set(field, inverse.parts[0], 0, twr_fq_a(first));
    twr_set(field, inverse.parts[1], 0, twr_fq_b(first));
    if (x.parts[1] == NULL)
        inverse.parts[1] = error.parts[1] = NULL;
    for (size_t known = 1; known < length;) {
        known = twr_min(2 * known, length);
        for (size_t i = 0; i < 2 && x.parts[i] != NULL; i++)
            field->kernel->scale(field, error.parts[i], x.parts[i], field->p - 1, known);
        twr_planar_multiply(field, error, inverse, known, space);
        twr_set(field, error.parts[0], 0, 1);
        twr_planar_multiply(field, inverse, error, known, space);
    }
    twr_planar_copy(field, x, inverse, length);
}
