#include "function/setting.h"

#include "suites.h"

static const struct {
    uint64_t p;
    int level;
} towers[SETTINGS + BINARY_SETTINGS] = {
    {3, 0},       {5, 0},   {7, 1},  {3, 2},       {67, 2},      {7, 3},       {17, 3},
    {7, 4},       {257, 4}, {5, 5},  {31, 5},      {7, 6},       {2, 1},       {4, 0},
    {4, 1},       {4, 2},   {8, 2},  {WILD(2), 2}, {WILD(2), 4}, {WILD(4), 1}, {WILD(4), 3},
    {WILD(8), 2}, {16, 4},  {32, 2}, {WILD(4), 5}, {WILD(8), 4}, {WILD(32), 1}};

setting_t open_setting(int i)
{
    tower_t *tower = make_tower(towers[i].p);
    return (setting_t){tower,
                       field_of(towers[i].p),
                       towers[i].level,
                       (uint64_t)i,
                       count_places(tower, towers[i].level),
                       infinity_of(tower, towers[i].level)};
}

divisor_t *any_divisor(setting_t *s)
{
    divisor_t *divisor =
        random_below(&s->seed, 2)
            ? random_divisor(&s->seed, s->tower, s->level)
            : make_divisor(s->tower, s->level, (int64_t)random_below(&s->seed, 4 << s->level), "-");
    add_random_singles(&s->seed, divisor, s->tower);
    return divisor;
}

void allow_products(const setting_t *s, divisor_t *divisor)
{
    if (is_wild(s->tower) && coefficient(divisor, TOWERRR_THETA) > 1)
        OK(divisor_set_coefficient(divisor, TOWERRR_THETA, 1));
}

rrbasis_t *make_basis(const divisor_t *divisor)
{
    rrbasis_t *basis = NULL;
    OK(rrbasis_new(&basis, divisor));
    return basis;
}

rrfunction_t *any_function(setting_t *s, const rrbasis_t *basis)
{
    uint64_t genus = 0;
    if (s->field.p % 2 == 0)
        OK(tower_genus(&genus, s->tower, s->level));
    const size_t length = 1 + random_below(&s->seed, genus + (3 << s->level));
    uint32_t *coordinates = random_symbols(&s->seed, s->field.p, length);
    coordinates[length - 1] = 1;
    rrfunction_t *function = NULL;
    OK(rrfunction_new(&function, basis, coordinates, length));
    free(coordinates);
    return function;
}

int64_t valuation_of(const rrfunction_t *function, uint64_t place)
{
    int64_t valuation = 0;
    OK(rrfunction_valuation(&valuation, function, place));
    return valuation;
}

rrfunction_t *coordinate_function(const setting_t *s, int k)
{
    divisor_t *divisor = NULL;
    divisor_t *opposite = NULL;
    if (s->field.p % 2 == 0) {
        rrfunction_t *x0 = NULL;
        divisor = make_divisor(s->tower, s->level, INT64_C(1) << s->level, "-");
        rrbasis_t *ring = make_basis(divisor);
        HOLDS(k == 0);
        OK(rrbasis_function(&x0, ring, rrbasis_dimension(ring) - 1));
        rrbasis_free(ring);
        divisor_free(divisor);
        return x0;
    }
    OK(divisor_new_x(&divisor, s->tower, s->level, k));
    OK(divisor_multiply(&opposite, divisor, -1));
    rrbasis_t *basis = make_basis(opposite);
    HOLDS(rrbasis_dimension(basis) == 1);
    rrfunction_t *multiple = NULL;
    rrfunction_t *x = NULL;
    uint32_t coordinates[TOWERRR_MAX_LEVEL + 1];
    uint32_t value = 0;
    OK(rrbasis_function(&multiple, basis, 0));
    OK(rrfunction_values(&value, multiple, &(uint64_t){0}, 1));
    OK(tower_split_places(coordinates, s->tower, s->level, 0, 1));
    OK(rrfunction_scale(
        &x, multiple,
        symbol_multiply(&s->field, coordinates[k], symbol_inverse(&s->field, value))));
    rrfunction_free(multiple);
    rrbasis_free(basis);
    divisor_free(divisor);
    divisor_free(opposite);
    return x;
}
