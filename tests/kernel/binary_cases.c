#include "kernel/binary_cases.h"

#include "field/binary/field.h"
#include "random.h"

enum { GUARD = 130, LONGEST = 700, LONGEST_SIDE = 4200, FORMS = 5 };

/* Vectors lie between guards, at any alignment. Inputs end where their memory does. */
typedef struct {
    const twr_field_t *field;
    uint32_t modulus;
    uint64_t seed;
    size_t length; /* of `out` and `expected` */
    twr_fq_vector_t *out, *expected;
    void *owned[8];
    size_t owned_count;
} bench_t;

static bench_t start(const twr_field_t *field)
{
    uint64_t coefficients[16];
    bench_t b = {.field = field, .modulus = field->q, .seed = field->q};
    field->methods->modulus(coefficients, field);
    for (int i = 0; i < field->degree; i++)
        b.modulus |= (uint32_t)coefficients[i] << i;
    return b;
}

static twr_fq_t times(const bench_t *b, twr_fq_t x, twr_fq_t y)
{
    twr_fq_t product = 0;
    for (; y != 0; y >>= 1) {
        product ^= x * (y & 1);
        x = x << 1 ^ b->modulus * (x >> (b->field->degree - 1));
    }
    return product;
}

static size_t below(bench_t *b, size_t bound)
{
    return (size_t)random_below(&b->seed, bound);
}

static twr_fq_t draw(bench_t *b)
{
    return (twr_fq_t)(below(b, 16) == 0 ? below(b, 2) : below(b, b->field->q));
}

static void *allocate(bench_t *b, size_t bytes)
{
    void **const block = &b->owned[b->owned_count++];
    if (posix_memalign(block, TWR_ALIGNMENT, twr_max(bytes, 1)) != 0)
        abort();
    return *block;
}

static twr_fq_vector_t *random_vector(bench_t *b, size_t length)
{
    const size_t offset = below(b, 4);
    twr_fq_vector_t *const x = allocate(b, twr_fq_bytes(b->field, offset + length));
    for (size_t i = 0; i < offset + length; i++)
        twr_fq_set(b->field, x, i, draw(b));
    return twr_fq_at(b->field, x, offset);
}

static void make_output(bench_t *b, size_t length)
{
    const size_t guarded = GUARD + length + GUARD;
    const twr_fq_vector_t *const out = random_vector(b, guarded);
    twr_fq_vector_t *const expected = allocate(b, twr_fq_bytes(b->field, guarded));
    twr_fq_copy(b->field, expected, out, guarded);
    b->length = length;
    b->out = twr_fq_at(b->field, out, GUARD);
    b->expected = twr_fq_at(b->field, expected, GUARD);
}

/* A new vector, or now and then the output itself. */
static const twr_fq_vector_t *input(bench_t *b)
{
    return below(b, 4) == 0 ? b->out : random_vector(b, b->length);
}

static twr_fq_t at(const bench_t *b, const twr_fq_vector_t *x, size_t i)
{
    return twr_fq_get(b->field, x, i);
}

static void expect(const bench_t *b, size_t i, bool accumulate, twr_fq_t value)
{
    twr_fq_set(b->field, b->expected, i, value ^ (accumulate ? at(b, b->expected, i) : 0));
}

/* Ends a case. */
static bool agrees(bench_t *b)
{
    const size_t guard = twr_fq_bytes(b->field, GUARD);
    const bool same = memcmp(twr_bytes_of(b->out) - guard, twr_bytes_of(b->expected) - guard,
                             twr_fq_bytes(b->field, b->length) + 2 * guard) == 0;
    while (b->owned_count > 0)
        free(b->owned[--b->owned_count]);
    return same;
}

static bool elements(bench_t *b, size_t length)
{
    const twr_field_t *const field = b->field;
    for (size_t i = 0; i < length; i++) {
        const twr_fq_t x = draw(b);
        const twr_fq_t y = draw(b);
        if (twr_fq_multiply(field, x, y) != times(b, x, y) || twr_fq_add(field, x, y) != (x ^ y) ||
            twr_fq_subtract(field, x, y) != (x ^ y) ||
            (x != 0 && times(b, x, twr_fq_invert(field, x)) != 1))
            return false;
    }
    return true;
}

static bool add(bench_t *b, size_t length)
{
    make_output(b, length);
    const twr_fq_vector_t *const x = input(b);
    const twr_fq_vector_t *const y = input(b);
    for (size_t i = 0; i < length; i++)
        expect(b, i, false, at(b, x, i) ^ at(b, y, i));
    b->field->vectors->add(b->field, b->out, x, y, length % 2, length);
    return agrees(b);
}

static bool add_all(bench_t *b, size_t length)
{
    make_output(b, length);
    const char *vectors[5];
    const size_t count = below(b, 6);
    const size_t bytes = twr_fq_bytes(b->field, length);
    for (size_t k = 0; k < count; k++) {
        const twr_fq_vector_t *const x =
            random_vector(b, twr_round_up(bytes, TWR_MAX_LANES) / b->field->element_bytes);
        vectors[k] = twr_bytes_of(x);
        for (size_t i = 0; i < length; i++)
            expect(b, i, true, at(b, x, i));
    }
    twr_binary_add_all(b->field, b->out, vectors, count, bytes);
    return agrees(b);
}

static bool add_multiple(bench_t *b, size_t length)
{
    make_output(b, length);
    const twr_fq_vector_t *const x = input(b);
    const twr_fq_t c = draw(b);
    for (size_t i = 0; i < length; i++)
        expect(b, i, true, times(b, c, at(b, x, i)));
    twr_fq_add_multiple(b->field, b->out, x, c, length);
    return agrees(b);
}

static bool combine(bench_t *b, size_t length)
{
    make_output(b, length);
    const bool accumulate = below(b, 2);
    twr_terms_t terms = {.count = below(b, 40) == 0 ? TWR_MAX_TERMS : 1 + below(b, 4)};
    const twr_fq_vector_t *const pool = random_vector(b, length + terms.count - 1);
    for (size_t k = 0; k < terms.count; k++) {
        const twr_fq_t c = draw(b);
        terms.vectors[k] = below(b, 4) == 0 ? b->out : twr_fq_at(b->field, pool, k);
        terms.scalars[k] = twr_scalar(b->field, c);
        for (size_t i = 0; i < length; i++)
            expect(b, i, accumulate || k > 0, times(b, c, at(b, terms.vectors[k], i)));
    }
    b->field->vectors->combine(b->field, b->out, accumulate, &terms, length);
    return agrees(b);
}

static bool multiply_and_dot(bench_t *b, size_t length)
{
    make_output(b, length);
    const twr_fq_vector_t *const x = input(b);
    const twr_fq_vector_t *const y = input(b);
    twr_fq_t difference = b->field->vectors->dot(b->field, x, y, length);
    for (size_t i = 0; i < length; i++) {
        expect(b, i, false, times(b, at(b, x, i), at(b, y, i)));
        difference ^= at(b, b->expected, i);
    }
    b->field->vectors->multiply(b->field, b->out, x, y, length);
    return agrees(b) && difference == 0;
}

static bool products_of_runs(bench_t *b, size_t count, size_t words)
{
    make_output(b, count * words);
    const bool accumulate = below(b, 2);
    const twr_fq_vector_t *const x = input(b);
    const twr_fq_vector_t *const factors = random_vector(b, count);
    for (size_t i = 0; i < count * words; i++)
        expect(b, i, accumulate, times(b, at(b, factors, i / words), at(b, x, i)));
    (accumulate ? twr_binary_add_products : twr_binary_set_products)(b->field, b->out, x, factors,
                                                                     count, words);
    return agrees(b);
}

/* From 64 factors on, a run has started at every place in a vector. */
static bool products(bench_t *b, size_t length)
{
    return products_of_runs(b, length, 1) && products_of_runs(b, length, 2 + below(b, 7)) &&
           products_of_runs(b, below(b, 4), length) &&
           (length > 64 || products_of_runs(b, 65 + below(b, 4), length));
}

static bool pivot(bench_t *b, size_t length)
{
    const size_t stride = length + 1 + below(b, 3);
    twr_pivoting_t step = {.rows = 1 + below(b, 4), .columns = length + 1};
    make_output(b, step.rows * stride);
    const twr_fq_t c = draw(b);
    step.matrix = twr_fq_matrix(b->field, b->out, stride);
    step.row = below(b, step.rows);
    step.column = below(b, step.columns);
    step.scale = twr_scalar(b->field, c);
    for (size_t j = 0; j < step.columns; j++) {
        const twr_fq_t scaled = times(b, c, at(b, b->out, step.row * stride + j));
        for (size_t i = 0; i < step.rows; i++)
            expect(b, i * stride + j, i != step.row,
                   times(b, scaled, i != step.row ? at(b, b->out, i * stride + step.column) : 1));
    }
    b->field->vectors->pivot(b->field, &step);
    return agrees(b);
}

static bool symbols(bench_t *b, size_t length)
{
    static uint32_t numbers[1 + LONGEST + GUARD];
    const uint32_t no_symbols[] = {b->field->q + 1, 1 << 16 | 1, 1U << 31 | 1, UINT32_MAX};
    make_output(b, length);
    const twr_fq_vector_t *const x = random_vector(b, length);
    const twr_fq_t c = draw(b);
    memset(numbers, 0xff, sizeof numbers);
    b->field->vectors->scale_to_symbols(b->field, numbers + 1, x, twr_scalar(b->field, c), length);
    bool right = numbers[0] == UINT32_MAX;
    for (size_t i = 0; i < length + GUARD; i++)
        right &= numbers[1 + i] == (i < length ? times(b, c, at(b, x, i)) : UINT32_MAX);
    for (size_t i = 0; i < length; i++) {
        const bool erased = below(b, 4) == 0;
        expect(b, i, false, erased ? 0 : numbers[1 + i]);
        if (erased)
            numbers[1 + i] = no_symbols[below(b, 4)];
    }
    b->field->vectors->from_symbols(b->field, b->out, numbers + 1, length);
    return agrees(b) && right;
}

static bool conjugate_each(bench_t *b, size_t length)
{
    make_output(b, length);
    const twr_fq_vector_t *const x = input(b);
    for (size_t i = 0; i < length; i++) {
        twr_fq_t power = at(b, x, i);
        for (int k = 0; k < b->field->degree / 2; k++)
            power = times(b, power, power);
        expect(b, i, false, power);
    }
    b->field->methods->conjugate_each(b->field, b->out, x, length);
    return agrees(b);
}

static bool invert_each(bench_t *b, size_t length)
{
    make_output(b, length);
    const twr_fq_vector_t *const x = random_vector(b, length);
    b->field->methods->invert_each(b->field, b->out, x, length);
    bool right = true;
    for (size_t i = 0; i < length; i++) {
        expect(b, i, false, at(b, x, i) != 0 ? at(b, b->out, i) : 0);
        right &= at(b, x, i) == 0 || times(b, at(b, x, i), at(b, b->out, i)) == 1;
    }
    return agrees(b) && right;
}

/* Terms that are not sampled are taken as they come. */
static bool series_product(bench_t *b, size_t length, size_t samples)
{
    const twr_field_t *const field = b->field;
    make_output(b, length);
    const twr_fq_vector_t *const x = input(b);
    const twr_fq_vector_t *const y = input(b);
    bool *const sampled = allocate(b, length);
    for (size_t i = 0; i < length; i++) {
        sampled[i] = below(b, length) < samples || i + 1 == length;
        for (size_t k = 0; k <= i && sampled[i]; k++)
            expect(b, i, k > 0, times(b, at(b, x, k), at(b, y, i - k)));
    }
    const size_t bytes = field->methods->series_scratch(field, length);
    char *const scratch = memset(allocate(b, bytes + GUARD), 0xff, bytes + GUARD);
    field->methods->series_product(field, b->out, x, y, length, scratch);
    bool right = true;
    for (size_t i = 0; i < GUARD; i++)
        right &= scratch[bytes + i] == (char)0xff;
    for (size_t i = 0; i < length; i++)
        if (!sampled[i])
            expect(b, i, false, at(b, b->out, i));
    return agrees(b) && right;
}

static bool short_series_product(bench_t *b, size_t length)
{
    return series_product(b, length, 16);
}

/* One piece, of at most these rows, columns and depth. Lists reverse the rows. */
static bool piece_of_product(bench_t *b, const size_t sides[3], size_t form)
{
    static _Alignas(TWR_ALIGNMENT) char scratch[TWR_FQ_PRODUCT_SCRATCH];
    static uint32_t falling[LONGEST_SIDE];
    const twr_field_t *const field = b->field;
    for (uint32_t i = 0; i < LONGEST_SIDE; i++)
        falling[i] = LONGEST_SIDE - 1 - i;
    twr_fq_product_t p = {.rows = sides[0],
                          .columns = sides[1],
                          .depth = sides[2],
                          .mode = below(b, 2) ? TWR_ADD : TWR_SUBTRACT,
                          .a_transposed = form == 1 || form == 2,
                          .b_transposed = form == 4};
    const twr_worker_t worker = {
        .team_size = 1, .scratch = scratch, .scratch_bytes = sizeof scratch};
    const twr_pieces_t pieces = field->methods->cut_product(field, &p, &worker);
    p.rows = twr_min(p.rows, pieces.rows);
    p.columns = twr_min(p.columns, pieces.columns);
    p.b_rows = form == 2 || form == 3 ? falling + LONGEST_SIDE - p.depth : NULL;
    p.c_rows = below(b, 2) ? falling + LONGEST_SIDE - p.rows : NULL;
    const size_t stride = p.columns + below(b, 3);
    make_output(b, p.rows * stride);
    p.c = twr_fq_matrix(field, b->out, stride);
    p.a =
        twr_fq_matrix(field, random_vector(b, p.rows * p.depth), p.a_transposed ? p.rows : p.depth);
    p.b = twr_fq_matrix(field, random_vector(b, p.depth * p.columns),
                        p.b_transposed ? p.depth : p.columns);
    for (size_t i = 0; i < p.rows; i++)
        for (size_t j = 0; j < p.columns; j++)
            for (size_t k = 0; k < p.depth; k++)
                expect(b, (p.c_rows != NULL ? p.c_rows[i] : i) * stride + j, true,
                       times(b,
                             p.a_transposed ? at(b, twr_fq_row(p.a, k), i)
                                            : at(b, twr_fq_row(p.a, i), k),
                             p.b_transposed ? at(b, twr_fq_row(p.b, j), k)
                                            : at(b, twr_row_of_b(&p, k), j)));
    pieces.multiply(field, &p, &worker);
    return agrees(b);
}

static bool thin_product(bench_t *b, size_t length)
{
    size_t sides[3] = {1 + below(b, 6), 1 + below(b, 6), 1 + below(b, 6)};
    sides[below(b, 3)] = twr_max(length, 1);
    return piece_of_product(b, sides, below(b, FORMS));
}

/* Tables of multiples, several panels, and the largest pieces along columns and the depth. */
static bool larger_products(bench_t *b)
{
    static const size_t shapes[][3] = {{13, 270, 137}, {9, 260, 135}, {512, 32, 3},
                                       {66, 5, 261},   {32, 32, 257}, {5, 6, LONGEST_SIDE}};
    const size_t first_form = below(b, FORMS);
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++)
        if (!piece_of_product(b, shapes[i], (first_form + i) % FORMS))
            return false;
    return true;
}

const char *binary_cases_run(const twr_field_t *field)
{
    static const struct {
        const char *name;
        bool (*holds)(bench_t *, size_t length);
    } cases[] = {{"single elements", elements},
                 {"add", add},
                 {"add_all", add_all},
                 {"add_multiple", add_multiple},
                 {"combine", combine},
                 {"multiply or dot", multiply_and_dot},
                 {"add_products or set_products", products},
                 {"pivot", pivot},
                 {"scale_to_symbols or from_symbols", symbols},
                 {"conjugate_each", conjugate_each},
                 {"invert_each", invert_each},
                 {"series_product", short_series_product},
                 {"a thin matrix product", thin_product}};
    bench_t b = start(field);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        for (size_t length = 0; length <= LONGEST; length += length < 130 ? 1 : 1 + below(&b, 30))
            if (!cases[i].holds(&b, length))
                return cases[i].name;
    return larger_products(&b) ? NULL : "a matrix product";
}

bool binary_series_product_is_right(const twr_field_t *field, size_t length, size_t samples)
{
    bench_t b = start(field);
    return series_product(&b, length, samples);
}
