#include "curve/wild/laurent.h"

#include "curve/binary/places.h"

enum {
    SLACK = 24, /* bytes at each end of a series, for rounding and carries */
    BATCH = 64  /* the multiples that are added at once, and so the zeros around each */
};

void twr_lay_out_window(twr_window_t *window, twr_layout_t *layout, const twr_field_t *field,
                        size_t depth, size_t height)
{
    *window =
        (twr_window_t){.field = *field, .period = twr_power_of_two(twr_floor_levels(field)) - 1};
    window->field.element_bytes = 1;
    window->low = depth / window->period / 8 + SLACK;
    window->size = twr_round_up(window->low + height / window->period / 8 + SLACK, sizeof(size_t));
    window->multiples =
        twr_reserve_padded(layout, 256, window->size + 2 * (size_t)BATCH + TWR_MAX_LANES);
    for (size_t i = 0; i < 3; i++)
        window->spare[i] = twr_reserve_laurent(layout, window);
}

void twr_laurent_term(const twr_window_t *window, twr_bit_series_t *f, int64_t order)
{
    const size_t bit = twr_bit_of_order(window, order);
    twr_laurent_zero(window, f, (size_t)(order + (int64_t)(8 * window->low * window->period)));
    f->bytes[bit / 8] = (uint8_t)(1U << bit % 8);
}

size_t twr_used_bytes(const twr_window_t *window, const twr_bit_series_t *f)
{
    size_t end = window->size;
    while (end > 0 && memcmp(f->bytes + end - 8, &(uint64_t){0}, 8) == 0)
        end -= 8;
    while (end > 0 && f->bytes[end - 1] == 0)
        end--;
    return end;
}

int64_t twr_laurent_order(const twr_window_t *window, const twr_bit_series_t *f)
{
    const size_t last = twr_used_bytes(window, f) - 1;
    const int64_t bit =
        8 * ((int64_t)last - (int64_t)window->low) + 31 - __builtin_clz(f->bytes[last]);
    return (int64_t)f->weight + (int64_t)window->period * bit;
}

/* Byte k of some bytes that are moved up by fewer than 8 bits. */
static uint8_t shifted_byte(const uint8_t *bytes, size_t k, unsigned shift)
{
    return (uint8_t)(bytes[k] << shift | (k > 0 ? bytes[k - 1] >> (8 - shift) : 0));
}

/* Byte j of a multiple, where j may be as low as -BATCH. */
static char *multiple_at(const twr_window_t *window, size_t byte, size_t j)
{
    return twr_row(window->multiples, byte) + (BATCH + j);
}

void twr_prepare_factor(twr_window_t *window, const twr_bit_series_t *f)
{
    window->weight = f->weight;
    window->end = twr_min(twr_used_bytes(window, f) + 1, window->size);
    for (window->first = 0; window->first < window->end && f->bytes[window->first] == 0;)
        window->first++;
    const size_t start = window->first - BATCH;
    const size_t bytes = window->end + BATCH - start;
    for (unsigned shift = 0; shift < 8; shift++) {
        const size_t bit = (size_t)1 << shift;
        memset(multiple_at(window, bit, start), 0, bytes);
        uint8_t *const moved = (uint8_t *)multiple_at(window, bit, 0);
        for (size_t k = window->first; k < window->end; k++)
            moved[k] = shifted_byte(f->bytes, k, shift);
        for (size_t lower = 1; lower < bit; lower++)
            window->field.vectors->add(
                &window->field, (twr_fq_vector_t *)multiple_at(window, bit + lower, start),
                (twr_fq_vector_t *)multiple_at(window, bit, start),
                (twr_fq_vector_t *)multiple_at(window, lower, start), false, bytes);
    }
}

/* Byte k of f and byte j of a multiple meet in byte k + j - low. */
void twr_add_product(const twr_window_t *window, twr_bit_series_t *sum, const twr_bit_series_t *f,
                     int64_t least)
{
    const unsigned carry = f->weight + window->weight >= window->period;
    const size_t bottom =
        window->low + (least == TWR_ALL_ORDERS ? 0 : twr_bit_of_order(window, least) / 8);
    sum->weight = f->weight + window->weight - carry * window->period;
    for (size_t top = twr_min(twr_used_bytes(window, f) + 1, window->size), lowest = 0;
         top > 0 && top + window->end > bottom; top = lowest) {
        lowest = top - twr_min(top, BATCH);
        const size_t first = twr_max(bottom, lowest + window->first);
        const size_t end = twr_min(top - 1 + window->end, window->size + window->low);
        const char *multiples[BATCH];
        size_t count = 0;
        for (size_t k = lowest; k < top && first < end; k++) {
            const uint8_t byte = shifted_byte(f->bytes, k, carry);
            multiples[count] = multiple_at(window, byte, first - k);
            count += byte != 0;
        }
        if (count > 0)
            twr_binary_add_all(&window->field, sum->bytes + (first - window->low), multiples, count,
                               end - first);
    }
}

/* Uses spare[0]. */
void twr_set_product(const twr_window_t *window, twr_bit_series_t *out, const twr_bit_series_t *f,
                     int64_t least)
{
    twr_laurent_zero(window, window->spare[0], 0);
    twr_add_product(window, window->spare[0], f, least);
    twr_laurent_copy(window, out, window->spare[0]);
}

void twr_laurent_multiply(twr_window_t *window, twr_bit_series_t *out, const twr_bit_series_t *f,
                          const twr_bit_series_t *g)
{
    twr_prepare_factor(window, g);
    twr_set_product(window, out, f, TWR_ALL_ORDERS);
}

/* In characteristic 2, Newton's step takes g to g^2 f. */
void twr_laurent_invert(twr_window_t *window, twr_bit_series_t *out, const twr_bit_series_t *f)
{
    twr_bit_series_t *const guess = window->spare[1];
    twr_bit_series_t *const step = window->spare[2];
    twr_laurent_term(window, guess, -twr_laurent_order(window, f));
    for (size_t known = 1; known < 8 * window->size; known *= 2) {
        twr_prepare_factor(window, guess);
        twr_set_product(window, step, f, TWR_ALL_ORDERS);
        twr_set_product(window, guess, step, TWR_ALL_ORDERS);
    }
    twr_laurent_copy(window, out, guess);
}
