/* The choice of a field and a curve, and what a tower tells of them. */
#include "curve/tower.h"
#include "support/primes.h"

static const twr_curve_t *const curves[] = {&twr_tame_curve, &twr_hermitian_curve, &twr_wild_curve};

enum { CURVES = sizeof curves / sizeof(twr_curve_t *) };

static void clear_tower(tower_t **tower)
{
    twr_tower_release(*tower);
}

static towerrr_status_t new_tower(tower_t **tower, const twr_curve_t *curve, uint64_t root)
{
    TWR_SCOPED(clear_tower) tower_t *made = twr_zeroed_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    atomic_init(&made->references, 1);
    TWR_TRY(curve->field->init(&made->field, root));
    made->curve = curve;
    made->p = made->field.p;
    made->threads = 1;
    return TWR_HAND_OVER(tower, made);
}

static towerrr_status_t check_characteristic(uint64_t p)
{
    const uint64_t base = twr_prime_base(p);
    if (base == p && p > 2)
        return TOWERRR_OK;
    if (base > 2)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                        "p = %" PRIu64
                        " is not prime: p is the characteristic, not the size of the "
                        "field; p = %" PRIu64 " gives the field of %" PRIu64 "^2 elements",
                        p, base, base);
    return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                    "p = %" PRIu64 " is %s: the characteristic must be an odd prime%s", p,
                    p % 2 == 0 ? "even" : "not prime",
                    base == 2 ? "; in characteristic 2, give the size q of the field" : "");
}

towerrr_status_t tower_new(tower_t **tower, uint64_t p)
{
    TWR_ENTER();
    TWR_REQUIRE(tower);
    TWR_TRY(check_characteristic(p));
    return new_tower(tower, &twr_tame_curve, p);
}

/* Gives the square root of a size that has a tower. */
static towerrr_status_t check_size(uint64_t *root, uint64_t q)
{
    const uint64_t p = twr_prime_base(q);
    int degree = 0;
    for (uint64_t rest = q; p > 0 && rest > 1; rest /= p)
        degree++;
    *root = p == 2 ? twr_power_of_two(degree / 2) : p;
    const bool is_square = p > 0 && degree % 2 == 0;
    if (is_square && (p == 2 ? q <= TOWERRR_MAX_BINARY_FIELD : degree == 2))
        return TOWERRR_OK;
    const char *const cause = p == 0       ? "is no power of a prime"
                              : !is_square ? "is no square"
                              : p == 2     ? "is too large for characteristic 2"
                                           : "is a higher power of an odd prime than its square";
    return TWR_FAIL(is_square ? TOWERRR_ERROR_LIMIT : TOWERRR_ERROR_ARGUMENT,
                    "q = %" PRIu64 " %s: the sizes that work are 4, 16, 64, 256, 1024, 4096, 16384 "
                    "and 65536, and the squares of odd primes, such as 9, 25 and 49",
                    q, cause);
}

static const twr_curve_t *find_curve(const char *name)
{
    for (size_t i = 0; i < CURVES; i++)
        if (strcmp(curves[i]->name, name) == 0)
            return curves[i];
    return NULL;
}

static towerrr_status_t refuse_name(const char *name)
{
    return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                    "there is no curve \"%.40s\"; the names are tame, hermitian and wild", name);
}

towerrr_status_t twr_check_curve_name(const char *name)
{
    return find_curve(name) != NULL ? TOWERRR_OK : refuse_name(name);
}

/* NULL if no field of root^2 elements has a tower. */
static const twr_field_methods_t *field_of_root(uint64_t root)
{
    if ((root & (root - 1)) == 0)
        return root <= TOWERRR_MAX_BINARY_FIELD / root ? &twr_binary_field : NULL;
    return twr_is_prime(root) ? &twr_odd_field : NULL;
}

size_t twr_list_curves(const char *names[TWR_MOST_CURVES], uint64_t root, const char *only)
{
    const twr_field_methods_t *const field = field_of_root(root);
    size_t count = 0;
    for (size_t i = 0; i < CURVES; i++)
        if (curves[i]->field == field && (only == NULL || strcmp(only, curves[i]->name) == 0))
            names[count++] = curves[i]->name;
    return count;
}

towerrr_status_t tower_new_of_size(tower_t **tower, uint64_t q, const char *curve)
{
    TWR_ENTER();
    TWR_REQUIRE(tower);
    uint64_t root = 0;
    TWR_TRY(check_size(&root, q));
    const bool is_odd = q % 2 == 1;
    const twr_curve_t *const chosen = curve != NULL ? find_curve(curve)
                                      : is_odd      ? &twr_tame_curve
                                                    : &twr_hermitian_curve;
    if (chosen == NULL)
        return refuse_name(curve);

    if ((chosen->field == &twr_odd_field) != is_odd)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                        "the curve %s needs an %s q; for q = %" PRIu64 " there %s", chosen->name,
                        is_odd ? "even" : "odd", q, is_odd ? "is tame" : "are hermitian and wild");
    TWR_SCOPED(clear_tower) tower_t *made = NULL;
    TWR_TRY(new_tower(&made, chosen, root));
    if (curve == NULL && !is_odd)
        TWR_TRY(new_tower(&made->above, &twr_wild_curve, root));
    return TWR_HAND_OVER(tower, made);
}

uint64_t tower_characteristic(const tower_t *tower)
{
    return TWR_GET(tower, tower->p);
}

towerrr_status_t tower_genus(uint64_t *genus, const tower_t *tower, int level)
{
    TWR_REQUIRE(genus);
    TWR_REQUIRE(tower);
    TWR_TRY(twr_enter_level(&tower, level));
    *genus = (uint64_t)twr_genus(tower, level);
    return TOWERRR_OK;
}

uint64_t tower_field_size(const tower_t *tower)
{
    return TWR_GET(tower, tower->field.q != 0 || tower->p > UINT32_MAX ? tower->field.q
                                                                       : tower->p * tower->p);
}

int tower_field_degree(const tower_t *tower)
{
    return TWR_GET(tower, tower->field.degree);
}

towerrr_status_t tower_field_polynomial(uint64_t *coefficients, const tower_t *tower)
{
    TWR_ENTER();
    TWR_REQUIRE(coefficients);
    TWR_REQUIRE(tower);
    tower->field.methods->modulus(coefficients, &tower->field);
    coefficients[tower->field.degree] = 1;
    return TOWERRR_OK;
}

towerrr_status_t tower_field_modulus(uint64_t modulus[2], const tower_t *tower)
{
    TWR_ENTER();
    TWR_REQUIRE(modulus);
    TWR_REQUIRE(tower);
    if (tower->field.degree != 2)
        return TWR_FAIL(
            TOWERRR_ERROR_CURVE,
            "the field has the degree %d, not 2; tower_field_polynomial() gives its modulus",
            tower->field.degree);
    tower->field.methods->modulus(modulus, &tower->field);
    return TOWERRR_OK;
}

static int last_level(const tower_t *tower)
{
    tower = twr_tower_at(tower, TOWERRR_MAX_LEVEL);
    return tower->curve->last_level(tower);
}

int tower_last_level(const tower_t *tower)
{
    return TWR_GET(tower, last_level(tower));
}

const char *tower_curve(const tower_t *tower, int level)
{
    return TWR_GET(tower, twr_enter_level(&tower, level) == TOWERRR_OK ? tower->curve->name : NULL);
}

towerrr_status_t tower_degree(uint64_t *degree, const tower_t *tower, int level)
{
    TWR_REQUIRE(degree);
    TWR_REQUIRE(tower);
    TWR_TRY(twr_enter_level(&tower, level));
    *degree = twr_power_of_two(level);
    return TOWERRR_OK;
}
