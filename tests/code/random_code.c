#include "code/random_code.h"

#include <math.h>

#include "suites.h"

enum { TRIALS = 12, LARGE_TRIALS = 3 };

static const struct {
    uint64_t p;
    int level;
} towers[CODE_SETTINGS + BINARY_CODE_SETTINGS] = {
    {3, 0},       {3, 1},       {7, 0},       {3, 3},        {5, 2},   {3, 4},        {7, 2},
    {7, 3},       {17, 2},      {67, 3},      {257, 2},      {2, 1},   {4, 0},        {4, 2},
    {WILD(2), 4}, {WILD(4), 0}, {WILD(4), 2}, {WILD(4), 3},  {8, 2},   {16, 4},       {32, 2},
    {64, 1},      {WILD(4), 5}, {WILD(8), 4}, {WILD(32), 1}, {128, 1}, {WILD(256), 0}};

size_t *random_positions(uint64_t *seed, size_t bound, size_t count)
{
    size_t *list = array(bound, sizeof *list);
    for (size_t i = 0; i < bound; i++)
        list[i] = i;
    for (size_t i = 0; i < count; i++) {
        const size_t other = i + random_below(seed, bound - i);
        const size_t taken = list[other];
        list[other] = list[i];
        list[i] = taken;
    }
    return list;
}

/* A prefix, all split places, all places, or a random part, and half of the time shuffled. */
static size_t choose_places(uint64_t *places, uint64_t *seed, const tower_t *tower, int level)
{
    const uint64_t all = count_places(tower, level) - 1;
    const uint64_t split = count_split(tower, level);
    const uint64_t kind = random_below(seed, 5);
    const uint64_t end = kind == 0 ? random_below(seed, all + 1) : kind == 1 ? split : all;
    size_t length = 0;
    for (uint64_t place = 0; place < end; place++)
        if (random_below(seed, kind == 3 ? 2 : 16) > 0 || kind < 3)
            if (all < 400 || place < 120 || place + 80 > all)
                places[length++] = place;
    if (random_below(seed, 2))
        return length;
    for (size_t i = 0; i < length; i++) {
        const size_t other = i + random_below(seed, length - i);
        const uint64_t taken = places[other];
        places[other] = places[i];
        places[i] = taken;
    }
    return length;
}

agcode_t *random_code_at(uint64_t *seed, const tower_t *tower, int level, const uint64_t *places,
                         size_t length)
{
    divisor_t *divisor = random_below(seed, 3) ? make_divisor(tower, level, 0, "-")
                                               : random_divisor(seed, tower, level);
    if (random_below(seed, 3))
        add_random_singles(seed, divisor, tower);
    const int64_t degree =
        (int64_t)random_below(seed, length + 2 * (size_t)genus_of(tower, level) + 2) - 1;
    OK(divisor_set_coefficient(divisor, TOWERRR_P_INFINITY,
                               coefficient(divisor, TOWERRR_P_INFINITY) + degree -
                                   degree_of(divisor)));
    agcode_t *code = NULL;
    OK(agcode_new_at(&code, divisor, places, length));
    if (random_below(seed, 3) == 0) {
        uint32_t *multipliers =
            random_symbols(seed, (uint64_t)sqrt((double)tower_field_size(tower)), length);
        for (size_t i = 0; i < length; i++)
            multipliers[i] += multipliers[i] == 0;
        agcode_t *plain = code;
        OK(agcode_with_multipliers(&code, plain, multipliers, length));
        agcode_free(plain);
        free(multipliers);
    }
    divisor_free(divisor);
    return code;
}

void for_random_codes(int setting, void (*check)(sample_t *))
{
    tower_t *tower = make_tower(towers[setting].p);
    uint64_t *places = array(count_places(tower, towers[setting].level), sizeof *places);
    const char *const trials = getenv("TOWERRR_TRIALS");
    const bool is_large = setting >= CODE_SETTINGS + SMALL_BINARY_CODE_SETTINGS;
    for (int64_t trial = 0; trial < (trials != NULL ? number(trials)
                                     : is_large     ? LARGE_TRIALS
                                                    : TRIALS);
         trial++) {
        sample_t s = {.tower = tower,
                      .level = towers[setting].level,
                      .field = field_of(towers[setting].p),
                      .seed = (uint64_t)setting * 100000 + (uint64_t)trial,
                      .places = places};
        s.length = choose_places(places, &s.seed, tower, s.level);
        s.code = random_code_at(&s.seed, tower, s.level, places, s.length);
        s.dimension = agcode_dimension(s.code);
        s.rows = generator_matrix(s.code);
        check(&s);
        free(s.rows);
        agcode_free(s.code);
    }
    free(places);
    tower_free(tower);
}

uint32_t *random_codeword(sample_t *s)
{
    uint32_t *message = random_symbols(&s->seed, s->field.p, s->dimension);
    uint32_t *codeword = array(s->length, sizeof *codeword);
    OK(agcode_encode(codeword, s->code, message, s->dimension));
    free(message);
    return codeword;
}
