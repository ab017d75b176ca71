/* Arithmetic on the caller's arrays of symbols, a stretch at a time through the kernel. */
#include "curve/tower.h"
#include "field/vectors.h"
#include "towerrr/symbols.h"

/* The elements of a copy on the stack. */
enum { STRETCH = 1024 };

typedef enum { ADD, SUBTRACT, MULTIPLY, DOT, INVERT, CONJUGATE } operation_t;

/* Leaves the result in x, or returns it. */
static twr_fq_t operate(const twr_field_t *field, operation_t operation, twr_fq_vector_t *x,
                        const twr_fq_vector_t *y, size_t length)
{
    if (operation == DOT)
        return field->vectors->dot(field, x, y, length);
    if (operation == MULTIPLY)
        field->vectors->multiply(field, x, x, y, length);
    else if (operation == INVERT)
        field->methods->invert_each(field, x, x, length);
    else if (operation == CONJUGATE)
        field->methods->conjugate_each(field, x, x, length);
    else
        field->vectors->add(field, x, x, y, operation == SUBTRACT, length);
    return 0;
}

static towerrr_status_t run(uint32_t *out, const tower_t *tower, operation_t operation,
                            const uint32_t *x, const uint32_t *y, size_t length)
{
    TWR_TRY(twr_check_has_symbols(tower));
    const uint32_t *const operands[2] = {x, y};
    const size_t count = operation <= DOT ? 2 : 1;
    for (size_t i = 0; i < count; i++)
        TWR_TRY(twr_check_symbols(tower, i == 0 ? "array x" : "array y", operands[i], length));
    for (size_t i = 0; i < length && operation == INVERT; i++)
        if (x[i] == 0)
            return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "symbol %zu is 0, which has no inverse", i);
    const twr_field_t field = tower->field;
    twr_fq_t areas[2][STRETCH];
    twr_fq_vector_t *const vectors[2] = {(twr_fq_vector_t *)areas[0], (twr_fq_vector_t *)areas[1]};
    twr_fq_t sum = 0;
    for (size_t at = 0; at < length; at += STRETCH) {
        const size_t part = twr_min(STRETCH, length - at);
        for (size_t i = 0; i < count; i++)
            field.vectors->from_symbols(&field, vectors[i], operands[i] + at, part);
        sum = twr_fq_add(&field, sum, operate(&field, operation, vectors[0], vectors[1], part));
        if (operation != DOT)
            twr_fq_to_symbols(&field, out + at, vectors[0], part);
    }
    if (operation == DOT)
        *out = twr_fq_symbol(&field, sum);
    return TOWERRR_OK;
}

towerrr_status_t tower_symbols_add(uint32_t *sum, const tower_t *tower, const uint32_t *x,
                                   const uint32_t *y, size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(sum, length);
    TWR_REQUIRE(tower);
    return run(sum, tower, ADD, x, y, length);
}

towerrr_status_t tower_symbols_subtract(uint32_t *difference, const tower_t *tower,
                                        const uint32_t *x, const uint32_t *y, size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(difference, length);
    TWR_REQUIRE(tower);
    return run(difference, tower, SUBTRACT, x, y, length);
}

towerrr_status_t tower_symbols_multiply(uint32_t *product, const tower_t *tower, const uint32_t *x,
                                        const uint32_t *y, size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(product, length);
    TWR_REQUIRE(tower);
    return run(product, tower, MULTIPLY, x, y, length);
}

towerrr_status_t tower_symbols_dot(uint32_t *dot, const tower_t *tower, const uint32_t *x,
                                   const uint32_t *y, size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE(dot);
    TWR_REQUIRE(tower);
    return run(dot, tower, DOT, x, y, length);
}

towerrr_status_t tower_symbols_invert(uint32_t *inverse, const tower_t *tower, const uint32_t *x,
                                      size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(inverse, length);
    TWR_REQUIRE(tower);
    return run(inverse, tower, INVERT, x, NULL, length);
}

towerrr_status_t tower_symbols_conjugate(uint32_t *conjugate, const tower_t *tower,
                                         const uint32_t *x, size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(conjugate, length);
    TWR_REQUIRE(tower);
    return run(conjugate, tower, CONJUGATE, x, NULL, length);
}
