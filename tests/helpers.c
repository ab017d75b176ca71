#include "suites.h"

void *array(size_t count, size_t size)
{
    void *block = calloc(count + 1, size);
    if (block == NULL)
        abort();
    return block;
}

tower_t *make_tower(uint64_t p)
{
    tower_t *tower = NULL;
    OK(p % 2 == 1 ? tower_new(&tower, p)
                  : tower_new_of_size(&tower, root_of(p) * root_of(p),
                                      p == root_of(p) ? "hermitian" : "wild"));
    return tower;
}

bool is_wild(const tower_t *tower)
{
    return strcmp(tower_curve(tower, 0), "wild") == 0;
}

const char *kernel_of(uint64_t p, size_t index)
{
    tower_t *tower = make_tower(p);
    const char *name = tower_available_kernel(tower, index);
    tower_free(tower);
    return name;
}

divisor_t *make_divisor(const tower_t *tower, int level, int64_t s, const char *terms)
{
    divisor_t *divisor = NULL;
    OK(divisor_new(&divisor, tower, level, s));
    while (strchr(terms, ':') != NULL) {
        char *end = NULL;
        const long long r = strtoll(terms + (*terms == 'P' || *terms == 'T'), &end, 10);
        const int64_t c = strtoll(end + 1, &end, 10);
        OK(*terms == 'P'
               ? divisor_set_place_coefficient(divisor, (uint64_t)r, c)
               : divisor_set_coefficient(divisor, *terms == 'T' ? TOWERRR_THETA : (int)r, c));
        terms = end + (*end == ',');
    }
    return divisor;
}

divisor_t *random_divisor(uint64_t *seed, const tower_t *tower, int level)
{
    const int64_t n = (int64_t)1 << level;
    divisor_t *divisor = make_divisor(tower, level, (int64_t)random_below(seed, 4 * n) - n, "-");
    if (is_wild(tower))
        OK(divisor_set_coefficient(divisor, TOWERRR_THETA, (int64_t)random_below(seed, 3)));
    for (int r = -2; r <= level && tower_characteristic(tower) > 2; r++) {
        tower_place_group_t group;
        OK(tower_place_group(&group, tower, level, r));
        const int64_t bound = n / (int64_t)(group.count * group.degree) + 1;
        OK(divisor_set_coefficient(divisor, r, (int64_t)random_below(seed, 2 * bound + 1) - bound));
    }
    return divisor;
}

uint64_t count_split(const tower_t *tower, int level)
{
    uint64_t count = 0;
    OK(tower_split_place_count(&count, tower, level));
    return count;
}

uint64_t count_places(const tower_t *tower, int level)
{
    uint64_t count = 0;
    if (is_wild(tower))
        return count_split(tower, level) + 1;
    OK(tower_rational_place_count(&count, tower, level));
    return count;
}

uint64_t infinity_of(const tower_t *tower, int level)
{
    return is_wild(tower) ? TOWERRR_LAST_PLACE : count_places(tower, level) - 1;
}

tower_place_t describe_place(const tower_t *tower, int level, uint64_t place)
{
    tower_place_t description;
    OK(tower_describe_place(&description, tower, level, place));
    return description;
}

uint64_t random_place(uint64_t *seed, const tower_t *tower, int level)
{
    const uint64_t count = count_places(tower, level) - 1;
    const uint64_t near = count < 24 ? count : 24;
    switch (random_below(seed, 3)) {
    case 0:
        return random_below(seed, near);
    case 1:
        return count - 1 - random_below(seed, near);
    default:
        return random_below(seed, count);
    }
}

void add_random_singles(uint64_t *seed, divisor_t *divisor, const tower_t *tower)
{
    const int level = divisor_level(divisor);
    if (random_below(seed, 4) == 0) {
        const uint64_t first = random_below(seed, 4) % count_split(tower, 0) << level;
        const int64_t usual = random_below(seed, 2) ? 1 : -2;
        for (uint64_t place = first; place < first + (1U << level); place++)
            OK(divisor_set_place_coefficient(divisor, place, random_below(seed, 5) ? usual : 0));
    }
    for (uint64_t count = random_below(seed, 7); count > 0; count--) {
        const int64_t bound = random_below(seed, 8) ? 3 : 12;
        OK(divisor_set_place_coefficient(divisor, random_place(seed, tower, level),
                                         (int64_t)random_below(seed, 2 * bound + 1) - bound));
    }
}

int64_t place_coefficient(const divisor_t *divisor, uint64_t place)
{
    int64_t value = 0;
    OK(divisor_place_coefficient(&value, divisor, place));
    return value;
}

int64_t coefficient(const divisor_t *divisor, int index)
{
    int64_t value = 0;
    OK(divisor_coefficient(&value, divisor, index));
    return value;
}

int64_t degree_of(const divisor_t *divisor)
{
    int64_t degree = 0;
    OK(divisor_degree(&degree, divisor));
    return degree;
}

int64_t genus_of(const tower_t *tower, int level)
{
    uint64_t genus = 0;
    OK(tower_genus(&genus, tower, level));
    return (int64_t)genus;
}

agcode_t *make_code(code_case_t description, const char *kernel, int threads)
{
    tower_t *tower = make_tower(description.p);
    OK(tower_set_kernel(tower, kernel != NULL ? kernel : "auto"));
    OK(tower_set_threads(tower, threads));
    divisor_t *divisor = make_divisor(tower, description.level, description.s, description.terms);
    tower_free(tower);
    agcode_t *code = NULL;
    OK(agcode_new(&code, divisor));
    divisor_free(divisor);
    return code;
}

uint32_t *random_symbols(uint64_t *seed, uint64_t p, size_t count)
{
    uint32_t *symbols = array(count, sizeof *symbols);
    for (size_t i = 0; i < count; i++)
        symbols[i] = (uint32_t)random_below(seed, root_of(p) * root_of(p));
    return symbols;
}

uint32_t *copy_of_symbols(const uint32_t *symbols, size_t count)
{
    return memcpy(array(count, sizeof *symbols), symbols, count * sizeof *symbols);
}

bool same(const uint32_t *x, const uint32_t *y, size_t count)
{
    return memcmp(x, y, count * sizeof *x) == 0;
}

uint32_t *generator_matrix(const agcode_t *code)
{
    uint32_t *matrix = array(agcode_dimension(code) * agcode_length(code), sizeof *matrix);
    OK(agcode_generator_rows(matrix, code, 0, agcode_dimension(code)));
    return matrix;
}

field_t field_of(uint64_t p)
{
    static const uint64_t binary[] = {0x7, 0x13, 0x5b, 0x11d, 0x46f, 0x10eb, 0x40a9, 0x1002d};
    if (p % 2 == 0)
        return (field_t){root_of(p), {binary[__builtin_ctzll(p) - 1], 0}};
    field_t field = {p, {0, 0}};
    tower_t *tower = make_tower(p);
    OK(tower_field_modulus(field.modulus, tower));
    tower_free(tower);
    return field;
}

uint32_t symbol_add(const field_t *field, uint32_t x, uint32_t y)
{
    const uint32_t p = (uint32_t)field->p;
    return p % 2 == 0 ? x ^ y : (x % p + y % p) % p + (x / p + y / p) % p * p;
}

uint32_t symbol_multiply(const field_t *field, uint32_t x, uint32_t y)
{
    return symbol_dot(field, &x, &y, 1, 1);
}

static uint32_t binary_dot(uint64_t modulus, const uint32_t *x, const uint32_t *y, size_t y_step,
                           size_t length)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < length; i++)
        for (uint32_t bit = 1; bit < modulus / 2; bit *= 2)
            sum ^= (uint64_t)(x[i] & bit) * y[i * y_step];
    for (uint64_t multiple = modulus << 16; multiple >= modulus; multiple /= 2)
        sum = (sum ^ multiple) < sum ? sum ^ multiple : sum;
    return (uint32_t)sum;
}

uint32_t symbol_dot(const field_t *field, const uint32_t *x, const uint32_t *y, size_t y_step,
                    size_t length)
{
    if (field->p % 2 == 0)
        return binary_dot(field->modulus[0], x, y, y_step, length);
    const uint32_t p = (uint32_t)field->p;
    uint64_t c[3] = {0, 0, 0};
    for (size_t i = 0; i < length; i++) {
        const uint64_t u[2] = {x[i] % p, x[i] / p};
        const uint64_t v[2] = {y[i * y_step] % p, y[i * y_step] / p};
        c[0] += u[0] * v[0];
        c[1] += u[0] * v[1] + u[1] * v[0];
        c[2] += u[1] * v[1];
    }
    const uint64_t minus_top = p - c[2] % p;
    return (uint32_t)((c[0] + minus_top * field->modulus[0]) % p +
                      (c[1] + minus_top * field->modulus[1]) % p * p);
}

uint32_t symbol_negate(const field_t *field, uint32_t x)
{
    return field->p % 2 == 0 ? x : symbol_multiply(field, x, (uint32_t)field->p - 1);
}

uint32_t symbol_power(const field_t *field, uint32_t x, uint64_t exponent)
{
    uint32_t power = 1;
    for (uint64_t bits = exponent; bits != 0; bits >>= 1) {
        power = bits & 1 ? symbol_multiply(field, power, x) : power;
        x = symbol_multiply(field, x, x);
    }
    return power;
}

uint32_t symbol_inverse(const field_t *field, uint32_t x)
{
    return symbol_power(field, x, field->p * field->p - 2);
}

size_t reduce_rows(const field_t *field, uint32_t *matrix, size_t rows, size_t columns)
{
    size_t rank = 0;
    for (size_t column = 0; column < columns && rank < rows; column++) {
        size_t found = rank;
        while (found < rows && matrix[found * columns + column] == 0)
            found++;
        if (found == rows)
            continue;
        uint32_t *pivot = matrix + rank++ * columns;
        const uint32_t inverse = symbol_inverse(field, matrix[found * columns + column]);
        for (size_t k = column; k < columns; k++) {
            const uint32_t scaled = symbol_multiply(field, matrix[found * columns + k], inverse);
            matrix[found * columns + k] = pivot[k];
            pivot[k] = scaled;
        }
        for (uint32_t *row = matrix; row < matrix + rows * columns; row += columns) {
            const uint32_t c = symbol_negate(field, row[column]);
            for (size_t k = column; k < columns && row != pivot && c != 0; k++)
                row[k] = symbol_add(field, row[k], symbol_multiply(field, c, pivot[k]));
        }
    }
    return rank;
}

table_t open_table(const char *name)
{
    char path[100];
    snprintf(path, sizeof path, "tests/data/%s", name);
    table_t table = {.file = fopen(path, "r")};
    ck_assert_msg(table.file != NULL, "cannot open %s: run the tests from the source root", path);
    HOLDS(getline(&table.line, &table.size, table.file) > 0);
    return table;
}

bool next_row(table_t *table)
{
    if (getline(&table->line, &table->size, table->file) <= 0) {
        fclose(table->file);
        free(table->line);
        return false;
    }
    char *rest = table->line;
    for (int i = 0; i < COUNT(table->columns); i++)
        table->columns[i] = strsep(&rest, "\t\n");
    return true;
}

int64_t number(const char *text)
{
    return strtoll(text, NULL, 10);
}
