#include "kernel/kernel_cases.h"

#include <stdlib.h>
#include <string.h>

#include "random.h"

__extension__ typedef unsigned __int128 wide_t;

const uint64_t kernel_case_primes[] = {3,    7,     17,    23,    29,    37,    41,
                                       61,   67,    127,   131,   251,   257,   4093,
                                       4099, 16381, 16411, 32749, 32771, 65521, 0};

enum { ELEMENTS = 1 << 16, GUARD = 200 };

typedef struct {
    twr_field_t field;
    uint64_t seed;
    int pattern;
    void *x, *y, *out, *expected, *scratch;
} bench_t;

/* Patterns 1 and 2 make the sums as large as they can be, with either sign. */
static uint64_t draw(bench_t *b, bool is_second)
{
    const uint64_t p = b->field.p;
    if (b->pattern == 0)
        return random_below(&b->seed, p);
    return is_second && b->pattern < 3 ? p / 2 + (uint64_t)b->pattern - 1 : p - 1;
}

static void refill(bench_t *b, size_t count)
{
    for (size_t i = 0; i < count + GUARD; i++) {
        twr_set(&b->field, b->x, i, draw(b, false));
        twr_set(&b->field, b->y, i, draw(b, true));
        twr_set(&b->field, b->out, i, draw(b, false));
    }
    memcpy(b->expected, b->out, (count + GUARD) * b->field.width);
}

static bool agrees(const bench_t *b, size_t count)
{
    return memcmp(b->out, b->expected, (count + GUARD) * b->field.width) == 0;
}

static uint64_t at(const bench_t *b, const char *vector, size_t i)
{
    return twr_get(&b->field, vector, i);
}

static uint64_t add_product(const bench_t *b, uint64_t sum, uint64_t x, uint64_t y)
{
    return b->field.width < 8 ? (sum + x * y) % b->field.p
                              : (uint64_t)((sum + (wide_t)x * y) % b->field.p);
}

static twr_fq_t pair(const bench_t *b, uint64_t low, uint64_t high)
{
    return (twr_fq_t)(low | high << 8 * b->field.width);
}

static twr_fq_t pair_sum(const bench_t *b, twr_fq_t x, twr_fq_t y, uint64_t sign)
{
    const twr_field_t *f = &b->field;
    return pair(b, add_product(b, twr_fq_a(f, x), sign, twr_fq_a(f, y)),
                add_product(b, twr_fq_b(f, x), sign, twr_fq_b(f, y)));
}

/* x y = x_a y + x_b (z y). */
static twr_fq_t pair_product(const bench_t *b, twr_fq_t x, twr_fq_t y)
{
    const twr_field_t *f = &b->field;
    const twr_fq_t zy = pair_sum(b, pair(b, 0, twr_fq_a(f, y)),
                                 pair(b, f->z_squared[0], f->z_squared[1]), twr_fq_b(f, y));
    return pair_sum(b, pair_sum(b, 0, y, twr_fq_a(f, x)), zy, twr_fq_b(f, x));
}

static bool check_rows(bench_t *b, size_t length)
{
    const twr_field_t *f = &b->field;
    refill(b, 2 * length);
    const uint64_t c = draw(b, true);
    uint64_t dot = 0;
    for (size_t i = 0; i < length; i++) {
        twr_set(f, b->expected, i, add_product(b, at(b, b->out, i), c, at(b, b->x, i)));
        twr_set(f, b->expected, length + i, add_product(b, 0, c, at(b, b->x, i)));
        dot = add_product(b, dot, at(b, b->x, i), at(b, b->y, i));
    }
    f->kernel->add_scaled(f, b->out, b->x, c, length);
    f->kernel->scale(f, b->out + length * f->width, b->x, c, length);
    return agrees(b, 2 * length) && f->kernel->dot(f, b->x, b->y, length) == dot;
}

static bool check_sums(bench_t *b, size_t length)
{
    const twr_field_t *f = &b->field;
    refill(b, 2 * length);
    for (size_t i = 0; i < 2 * length; i++)
        twr_set(f, b->expected, i,
                add_product(b, at(b, b->x, i), i < length ? 1 : f->p - 1, at(b, b->out, i)));
    for (size_t k = 0; k <= length * f->width; k += length * f->width)
        f->kernel->add(f, b->out + k, b->x + k, b->out + k, k > 0, length);
    return agrees(b, 2 * length);
}

static bool check_series(bench_t *b, size_t length)
{
    refill(b, length);
    for (size_t i = 0; i < length; i++) {
        wide_t sum = 0;
        for (size_t k = 0; k <= i; k++)
            sum += b->field.width < 8 ? at(b, b->out, k) * at(b, b->y, i - k)
                                      : add_product(b, 0, at(b, b->out, k), at(b, b->y, i - k));
        twr_set(&b->field, b->expected, i, (uint64_t)(sum % b->field.p));
    }
    b->field.kernel->series_product(&b->field, b->out, b->out, b->y, length, b->scratch);
    return agrees(b, length);
}

static bool check_product(bench_t *b, size_t rows, size_t columns, size_t depth)
{
    const twr_field_t *f = &b->field;
    const size_t count = (rows + depth) * (columns + 1) + rows * depth;
    uint32_t reversed[2100];
    refill(b, count);
    const twr_product_t product = {twr_matrix(b->out, (columns + 1) * f->width),
                                   twr_matrix(b->x, depth * f->width),
                                   twr_matrix(b->y, columns * f->width),
                                   rows,
                                   columns,
                                   depth,
                                   rows % 2 ? reversed : NULL,
                                   (columns + (size_t)b->pattern) % 2 == 0,
                                   rows == depth};
    for (size_t k = 0; k < depth; k++)
        reversed[k] = (uint32_t)(depth - 1 - k);
    for (size_t i = 0; i < rows * depth && product.lower_triangular; i++)
        if (i % depth > i / depth)
            twr_set(f, b->x, i, 0);
    for (size_t i = 0; i < rows; i++) {
        for (size_t c = 0; c < columns; c++) {
            uint64_t sum = product.accumulate ? at(b, b->out, i * (columns + 1) + c) : 0;
            for (size_t k = 0; k < depth; k++)
                sum = add_product(b, sum, at(b, b->x, i * depth + k),
                                  at(b, b->y, (rows % 2 ? reversed[k] : k) * columns + c));
            twr_set(f, b->expected, i * (columns + 1) + c, sum);
        }
    }
    f->kernel->matrix_product(f, &product, b->scratch);
    return agrees(b, count);
}

static bool check_combinations(bench_t *b, size_t length, size_t count)
{
    const twr_field_t *f = &b->field;
    twr_terms_t terms = {.count = count};
    uint32_t symbols[400] = {0};
    twr_fq_t c = 0;
    refill(b, 4 * length + 2 * count);
    for (size_t k = 0; k < count; k++) {
        c = twr_fq_get(f, b->y, k);
        terms.vectors[k] = b->x + 2 * k * f->width;
        terms.scalars[k] = twr_pair_scalar(f, c);
        for (size_t i = 0; i < length; i++)
            twr_fq_set(f, b->expected, i,
                       pair_sum(b, k > 0 || count % 2 == 0 ? twr_fq_get(f, b->expected, i) : 0,
                                pair_product(b, c, twr_fq_get(f, b->x, k + i)), 1));
    }
    f->vectors->combine(f, b->out, count % 2 == 0, &terms, length);
    f->vectors->add_multiple(f, b->out + 2 * length * f->width, b->x, twr_pair_scalar(f, c),
                             length);
    f->vectors->scale_to_symbols(f, symbols, b->x, twr_pair_scalar(f, c), length);
    for (size_t i = 0; i < length; i++) {
        const twr_fq_t multiple = pair_product(b, c, twr_fq_get(f, b->x, i));
        twr_fq_set(f, b->expected, length + i,
                   pair_sum(b, twr_fq_get(f, b->expected, length + i), multiple, 1));
        if (symbols[i] != twr_fq_a(f, multiple) + twr_fq_b(f, multiple) * f->p)
            return false;
    }
    return agrees(b, 4 * length) && symbols[length] == 0;
}

/* Lays the results of butterflies, their transposes and two kinds of products one after another. */
static bool check_butterflies(bench_t *b, size_t count, size_t words)
{
    const size_t half = count * words;
    const twr_field_t *f = &b->field;
    refill(b, 12 * half);
    for (size_t i = 0; i < 2 * half; i++) {
        const size_t low = i % half;
        const uint64_t sign = i < half ? 1 : f->p - 1;
        twr_fq_set(f, b->expected, i,
                   pair_product(b,
                                pair_sum(b, twr_fq_get(f, b->out, low),
                                         twr_fq_get(f, b->out, half + low), sign),
                                twr_fq_get(f, b->y, i / words)));
        twr_fq_set(f, b->expected, 2 * half + i,
                   pair_sum(b,
                            pair_product(b, twr_fq_get(f, b->out, 2 * half + low),
                                         twr_fq_get(f, b->y, low / words)),
                            pair_product(b, twr_fq_get(f, b->out, 3 * half + low),
                                         twr_fq_get(f, b->y, count + low / words)),
                            sign));
        twr_fq_set(f, b->expected, 4 * half + low,
                   pair_product(b, twr_fq_get(f, b->y, low), twr_fq_get(f, b->y, low + 1)));
        twr_fq_set(f, b->expected, 5 * half + low,
                   pair_product(b, twr_fq_get(f, b->out, 5 * half + low),
                                twr_fq_get(f, b->y, low / words)));
    }
    for (size_t i = 0; i < 2; i++)
        f->kernel->butterflies(f, &(twr_butterflies_t){{twr_fq_at(f, b->out, 2 * i * half),
                                                        twr_fq_at(f, b->out, (2 * i + 1) * half)},
                                                       {b->y, twr_fq_at(f, b->y, count)},
                                                       count,
                                                       words,
                                                       i == 1});
    f->kernel->butterflies(f, &(twr_butterflies_t){.x = {twr_fq_at(f, b->out, 5 * half)},
                                                   .factors = {b->y},
                                                   .count = count,
                                                   .words = words});
    f->vectors->multiply(f, b->out + 8 * half * f->width, b->y, b->y + 2 * f->width, half);
    return agrees(b, 12 * half);
}

/* Each factor serves several words; in the third form there is only the first side. */
static bool check_shared_factors(bench_t *b, size_t count, size_t words)
{
    const twr_field_t *f = &b->field;
    const size_t half = count * words;
    for (int form = 0; form < 3; form++) {
        refill(b, 4 * half);
        for (size_t i = 0; i < half; i++) {
            twr_fq_t x[2] = {twr_fq_get(f, b->out, i), twr_fq_get(f, b->out, half + i)};
            const twr_fq_t c[2] = {twr_fq_get(f, b->y, i / words),
                                   twr_fq_get(f, b->y, count + i / words)};
            for (size_t side = 0; side < 2 && form > 0; side++)
                x[side] = form == 2 && side == 1 ? 0 : pair_product(b, x[side], c[side]);
            for (size_t side = 0; side < (form < 2 ? 2 : 1); side++) {
                const twr_fq_t sum = pair_sum(b, x[0], x[1], side == 0 ? 1 : f->p - 1);
                twr_fq_set(f, b->expected, side * half + i,
                           form == 0 ? pair_product(b, sum, c[side]) : sum);
            }
        }
        f->kernel->butterflies(
            f, &(twr_butterflies_t){{b->out, form < 2 ? twr_fq_at(f, b->out, half) : NULL},
                                    {b->y, twr_fq_at(f, b->y, count)},
                                    count,
                                    words,
                                    form == 1});
        if (!agrees(b, 4 * half))
            return false;
    }
    return true;
}

static bool check_dot_pairs(bench_t *b, size_t length)
{
    const twr_field_t *f = &b->field;
    twr_fq_t sum = 0;
    refill(b, 2 * length);
    for (size_t i = 0; i < length; i++)
        sum = pair_sum(b, sum, pair_product(b, twr_fq_get(f, b->x, i), twr_fq_get(f, b->y, i)), 1);
    return f->vectors->dot(f, b->x, b->y, length) == sum;
}

static bool converts_symbols(bench_t *b, const uint32_t *symbols, size_t length)
{
    const twr_field_t *f = &b->field;
    const uint32_t p = (uint32_t)f->p;
    refill(b, 2 * length);
    for (size_t i = 0; i < length; i++)
        twr_fq_set(f, b->expected, i,
                   symbols[i] < p * p ? pair(b, symbols[i] % p, symbols[i] / p) : 0);
    f->vectors->from_symbols(f, b->out, symbols, length);
    return agrees(b, 2 * length);
}

/* Every symbol of a small field; in a large one, those on both sides of each multiple of p. */
static bool check_symbols(bench_t *b)
{
    enum { STRETCH = 1021 };
    const uint32_t p = (uint32_t)b->field.p;
    uint32_t symbols[STRETCH] = {UINT32_MAX, UINT32_MAX - 1, p * p, p * p + p, UINT32_C(1) << 31};
    size_t length = 5;
    for (uint32_t symbol = 0; symbol<p * p; symbol += p> 257 && symbol % p == 0 ? p - 1 : 1) {
        symbols[length++] = symbol;
        if (length == STRETCH && !converts_symbols(b, symbols, length))
            return false;
        length %= STRETCH;
    }
    return converts_symbols(b, symbols, length);
}

static void take_steps_plainly(bench_t *b, const twr_steps_t *steps, size_t columns, bool undo)
{
    const twr_field_t *f = &b->field;
    for (size_t i = 0; i < steps->steps * columns; i++) {
        const size_t step = undo ? i / columns : steps->steps - 1 - i / columns;
        const size_t first = steps->first_row * columns + i % columns;
        const size_t target = first + steps->pivots[step] * columns;
        const twr_fq_t t = twr_fq_get(f, b->y, i % columns);
        const twr_fq_t old = twr_fq_get(f, b->expected, target);
        twr_fq_t others = 0;
        for (size_t row = 0; row < steps->rows; row++)
            others = pair_sum(b, others, twr_fq_get(f, b->expected, first + row * columns),
                              at(b, b->x, step * steps->rows + row));
        twr_fq_set(f, b->expected, target,
                   undo ? pair_product(b, t, pair_sum(b, old, others, f->p - 1))
                        : pair_sum(b, pair_product(b, t, old), others, 1));
    }
}

static bool check_strips(bench_t *b, size_t rows, size_t columns)
{
    const twr_field_t *f = &b->field;
    const uint32_t pivots[] = {1, 0, 1, (uint32_t)rows - 1, 0};
    const twr_steps_t steps = {rows, rows, 5, pivots, b->x};
    const twr_matrix_t matrix = twr_matrix(b->out, 2 * columns * f->width);
    refill(b, 4 * rows * columns + 5 * rows);
    memcpy(b->out, b->y, 4 * rows * columns * f->width);
    memcpy(b->expected, b->y, 4 * rows * columns * f->width);
    for (size_t step = 0; step < steps.steps; step++)
        twr_set(f, b->x, step * rows + pivots[step], 0);
    f->kernel->load_strip(f, b->scratch, (twr_fq_matrix_t){matrix}, 2 * rows, columns);
    for (int undo = 0; undo < 2; undo++) {
        take_steps_plainly(b, &steps, columns, undo);
        f->kernel->run_steps(f, b->scratch, &steps, b->y, columns, undo);
    }
    f->kernel->store_strip(f, (twr_fq_matrix_t){matrix}, b->scratch, 2 * rows, columns);
    return agrees(b, 4 * rows * columns);
}

static const char *run_pattern(bench_t *b)
{
    static const size_t lengths[] = {1, 2, 7, 16, 33, 64, 131, 390};
    static const size_t shapes[][3] = {{1, 1, 1},     {6, 64, 4},   {7, 65, 5},   {14, 33, 14},
                                       {13, 130, 37}, {2, 4200, 3}, {3, 9, 2100}, {2, 3, 1330},
                                       {1, 90, 600},  {17, 19, 276}};
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++) {
        if (!check_rows(b, lengths[i]) || !check_rows(b, 6 * lengths[i]))
            return "add_scaled, scale or dot";
        if (!check_sums(b, lengths[i]))
            return "add";
        if (!check_series(b, lengths[i]))
            return "series_product";
        if (b->field.width == 8)
            continue;
        if (!check_combinations(b, lengths[i], i + 1) ||
            !check_combinations(b, lengths[i] % 200, TWR_MAX_TERMS))
            return "combine, add_multiple or scale_to_symbols";
        if (!check_butterflies(b, lengths[i], 1) ||
            !check_butterflies(b, 35 - 3 * i, 2 + lengths[i] % 70))
            return "butterflies or multiply";
        if (!check_shared_factors(b, 1 + i % 3, lengths[i]) ||
            !check_shared_factors(b, lengths[i] % 100, 1 + i))
            return "butterflies on several words";
        if (!check_dot_pairs(b, lengths[i]) || (i == 0 && !check_dot_pairs(b, 9001)))
            return "dot_pairs";
        if (!check_strips(b, (size_t)2 << i, b->field.vectors->lanes - i % 3))
            return "strips";
    }
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++)
        if (!check_product(b, shapes[i][0], shapes[i][1], shapes[i][2]))
            return "matrix_product";
    if ((b->field.p == 7 || b->field.p == 257) && !check_series(b, TWR_LONG_SERIES))
        return "series_product by transforms";
    if (b->field.width < 8 && b->pattern == 0 && !check_symbols(b))
        return "from_symbols";
    if (b->field.width < 8 && !check_strips(b, 4096, 2))
        return "long strips";
    return b->field.width == 8 || check_series(b, 2200 / b->field.width) ? NULL
                                                                         : "long series_product";
}

const char *kernel_cases_run(const twr_kernel_t *kernel, uint64_t p, size_t width)
{
    const size_t bytes = ELEMENTS * width;
    char *memory = aligned_alloc(64, 4 * bytes + (1 << 20));
    if (memory == NULL)
        return "allocation";
    bench_t b = {twr_field_of_width(p, width, kernel),
                 p,
                 0,
                 memory,
                 memory + bytes,
                 memory + 2 * bytes,
                 memory + 3 * bytes,
                 memory + 4 * bytes};
    const char *failure = NULL;
    for (; b.pattern < 4 && failure == NULL; b.pattern++) {
        for (size_t i = 0; i < 2; i++)
            b.field.z_squared[i] = (uint32_t)draw(&b, true);
        failure = run_pattern(&b);
    }
    free(memory);
    return failure;
}
