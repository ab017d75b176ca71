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
    OK(tower_new(&tower, p));
    return tower;
}

divisor_t *make_divisor(const tower_t *tower, int level, int64_t s, const char *terms)
{
    divisor_t *divisor = NULL;
    OK(divisor_new(&divisor, tower, level, s));
    while (strchr(terms, ':') != NULL) {
        char *end = NULL;
        const int r = (int)strtol(terms, &end, 10);
        OK(divisor_set_coefficient(divisor, r, strtoll(end + 1, &end, 10)));
        terms = end + (*end == ',');
    }
    return divisor;
}

divisor_t *random_divisor(uint64_t *seed, const tower_t *tower, int level)
{
    const int64_t n = (int64_t)1 << level;
    divisor_t *divisor = make_divisor(tower, level, (int64_t)random_below(seed, 4 * n) - n, "-");
    for (int r = -2; r <= level; r++) {
        tower_place_group_t group;
        OK(tower_place_group(&group, tower, level, r));
        const int64_t bound = n / (int64_t)(group.count * group.degree) + 1;
        OK(divisor_set_coefficient(divisor, r, (int64_t)random_below(seed, 2 * bound + 1) - bound));
    }
    return divisor;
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
        symbols[i] = (uint32_t)random_below(seed, p * p);
    return symbols;
}

uint32_t *generator_matrix(const agcode_t *code)
{
    uint32_t *matrix = array(agcode_dimension(code) * agcode_length(code), sizeof *matrix);
    OK(agcode_generator_rows(matrix, code, 0, agcode_dimension(code)));
    return matrix;
}

field_t field_of(uint64_t p)
{
    field_t field = {p, {0, 0}};
    tower_t *tower = make_tower(p);
    OK(tower_field_modulus(field.modulus, tower));
    tower_free(tower);
    return field;
}

uint32_t symbol_add(const field_t *field, uint32_t x, uint32_t y)
{
    const uint32_t p = (uint32_t)field->p;
    return (x % p + y % p) % p + (x / p + y / p) % p * p;
}

uint32_t symbol_multiply(const field_t *field, uint32_t x, uint32_t y)
{
    return symbol_dot(field, &x, &y, 1, 1);
}

uint32_t symbol_dot(const field_t *field, const uint32_t *x, const uint32_t *y, size_t y_step,
                    size_t length)
{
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
