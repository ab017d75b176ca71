#include "field/binary/tables.h"

#include <string.h>

enum { MAX_DEGREE = 16, GFNI_MODULUS = 0x11b };

/* By half the degree. */
static const uint32_t conway_polynomials[] = {0,     0x7,    0x13,   0x5b,   0x11d,
                                              0x46f, 0x10eb, 0x40a9, 0x1002d};

/* Of degree 8 over F_2, and no two conjugate. The first is a root of 0x11D, so it is enough for
 * F_256. */
static const uint8_t points[TWR_MAX_POINTS] = {0x03, 0x02, 0x06, 0x09};

static uint32_t times_z(uint32_t x, uint32_t modulus)
{
    const uint32_t reduced = x << 1 ^ modulus;
    return reduced < x << 1 ? reduced : x << 1;
}

static uint32_t times(uint32_t x, uint32_t y, uint32_t modulus)
{
    uint32_t product = 0;
    for (; y != 0; y >>= 1, x = times_z(x, modulus))
        product ^= y & 1 ? x : 0;
    return product;
}

/* The map that takes bit j to the byte at `shift` of images[j]. */
static void set_map(twr_maps_t maps, size_t index, const uint32_t images[8], size_t shift)
{
    uint64_t matrix = 0;
    uint8_t *const nibbles = maps.nibbles[index];
    nibbles[0] = nibbles[16] = 0;
    for (size_t j = 0; j < 8; j++) {
        const uint8_t image = (uint8_t)(images[j] >> shift);
        /* The product has bit i of the image at the top of byte 7 - i. */
        matrix |= (image * UINT64_C(0x8040201008040201) & UINT64_C(0x8080808080808080)) >> (7 - j);
        uint8_t *const half = nibbles + j / 4 * 16;
        const size_t bit = (size_t)1 << j % 4;
        for (size_t below = 0; below < bit; below++)
            half[bit + below] = half[below] ^ image;
    }
    maps.matrices[index] = matrix;
}

/* The one or four maps of a linear map of elements. */
static void set_maps(twr_maps_t maps, size_t first, size_t width, const uint32_t *images)
{
    for (size_t i = 0; i < width * width; i++)
        set_map(maps, first + i, images + i % 2 * 8, i / 2 * 8);
}

/* The maps of the multiples of `unit` by all polynomials of so many bits. Most are sums. */
static void set_multiples(twr_maps_t maps, size_t first, size_t width, uint32_t unit, int bits,
                          uint32_t modulus)
{
    const int degree = 31 - __builtin_clz(modulus);
    const size_t each = width * width;
    uint32_t images[MAX_DEGREE] = {0};
    set_maps(maps, first, width, images);
    for (int bit = 0; bit < bits; bit++, unit = times_z(unit, modulus)) {
        for (int j = 0; j < degree; j++)
            images[j] = j == 0 ? unit : times_z(images[j - 1], modulus);
        const size_t known = each << bit;
        set_maps(maps, first + known, width, images);
        for (size_t i = each; i < known; i++) {
            const size_t leading = first + known + (i & (each - 1));
            uint8_t sum[32];
            for (size_t k = 0; k < sizeof sum; k++)
                sum[k] = maps.nibbles[leading][k] ^ maps.nibbles[first + i][k];
            memcpy(maps.nibbles[first + known + i], sum, sizeof sum);
            maps.matrices[first + known + i] = maps.matrices[leading] ^ maps.matrices[first + i];
        }
    }
}

/* A polynomial, by its values at the points, a byte each, and by the element that it gives. */
typedef struct {
    uint32_t values, element;
} sample_t;

/* Finds images of the 32 bits under a linear map that takes each sample's values to its element. */
static void solve_for_images(uint32_t images[32], const sample_t *samples, size_t count)
{
    sample_t by_lowest_bit[32] = {{0}};
    for (size_t i = 0; i < count; i++) {
        for (sample_t rest = samples[i]; rest.values != 0;) {
            sample_t *const pivot = &by_lowest_bit[__builtin_ctz(rest.values)];
            if (pivot->values == 0)
                *pivot = rest;
            rest = (sample_t){rest.values ^ pivot->values, rest.element ^ pivot->element};
        }
    }
    for (size_t bit = 32; bit-- > 0;) {
        const sample_t pivot = by_lowest_bit[bit];
        images[bit] = pivot.element;
        for (uint32_t rest = pivot.values & (pivot.values - 1); rest != 0; rest &= rest - 1)
            images[bit] ^= images[__builtin_ctz(rest)];
    }
}

/* A product has 2 degree - 1 coefficients, and each point gives 8 conditions on them. */
static void set_points(twr_binary_tables_t *tables, int degree)
{
    const size_t terms = 2 * (size_t)degree - 1;
    tables->points = degree == 8 ? 1 : twr_divide_up(terms, 8);
    sample_t powers[2 * MAX_DEGREE] = {{0}};
    for (size_t i = 0; i < terms; i++)
        powers[i].element = tables->powers[i];
    for (size_t point = 0; point < TWR_MAX_POINTS; point++) {
        uint32_t values[2 * MAX_DEGREE] = {0};
        for (size_t i = 0; i < terms && point < tables->points; i++) {
            values[i] = i == 0 ? 1 : times(values[i - 1], points[point], GFNI_MODULUS);
            powers[i].values |= values[i] << 8 * point;
        }
        for (size_t byte = 0; byte < 2; byte++)
            set_map(tables->maps, TWR_EVALUATION_MAPS + 2 * point + byte, values + 8 * byte, 0);
    }
    uint32_t images[32];
    solve_for_images(images, powers, terms);
    for (size_t i = 0; i < (size_t)2 * TWR_MAX_POINTS; i++)
        set_map(tables->maps, TWR_INTERPOLATION_MAPS + i, images + i / 2 * 8, i % 2 * 8);
}

static void set_logarithms(const twr_binary_tables_t *tables, size_t order)
{
    uint32_t power = 1;
    tables->logarithms[0] = 0;
    for (size_t i = 0; i < order; i++, power = times_z(power, tables->modulus)) {
        tables->powers[i] = (uint16_t)power;
        tables->logarithms[power] = (uint16_t)i;
    }
    memcpy(tables->powers + order, tables->powers, order * sizeof *tables->powers);
}

static twr_binary_tables_t *lay_out(twr_binary_tables_t *tables, twr_layout_t *layout, size_t q)
{
    const size_t maps = q <= 256 ? TWR_LOW_BYTE_MAPS : TWR_HIGH_BYTE_MAPS + 4 * (q >> 8);
    twr_binary_tables_t *const head = twr_reserve(layout, 1, sizeof *head);
    tables->maps.matrices = twr_reserve(layout, maps, sizeof *tables->maps.matrices);
    tables->maps.nibbles = twr_reserve(layout, maps, sizeof *tables->maps.nibbles);
    tables->logarithms = twr_reserve(layout, q, sizeof *tables->logarithms);
    tables->powers = twr_reserve(layout, 2 * (q - 1), sizeof *tables->powers);
    return head;
}

twr_binary_tables_t *twr_make_binary_tables(int degree)
{
    const size_t q = twr_power_of_two(degree);
    const uint32_t modulus = conway_polynomials[degree / 2];
    twr_binary_tables_t draft = {.modulus = modulus};
    twr_layout_t layout = {0};
    lay_out(&draft, &layout, q);
    layout = (twr_layout_t){.memory = twr_array(layout.used, 1)};
    if (layout.memory == NULL)
        return NULL;
    twr_binary_tables_t *const tables = lay_out(&draft, &layout, q);
    *tables = draft;

    set_logarithms(tables, q - 1);
    set_points(tables, degree);
    uint32_t conjugates[MAX_DEGREE] = {0};
    for (int j = 0; j < degree; j++)
        conjugates[j] = tables->powers[j << degree / 2];
    set_maps(tables->maps, TWR_CONJUGATION_MAPS, degree <= 8 ? 1 : 2, conjugates);
    if (degree <= 8) {
        set_multiples(tables->maps, 0, 1, 1, degree, modulus);
    } else {
        set_multiples(tables->maps, 0, 1, 1, 8, GFNI_MODULUS);
        set_multiples(tables->maps, TWR_LOW_BYTE_MAPS, 2, 1, 8, modulus);
        set_multiples(tables->maps, TWR_HIGH_BYTE_MAPS, 2, 1 << 8, degree - 8, modulus);
    }
    return tables;
}
