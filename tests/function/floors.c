#include "function/floors.h"

#include "suites.h"

static bool starts_floor(const setting_t *s, int k)
{
    return (k - 1) % __builtin_ctzll(s->field.p) == 0;
}

/* The c for which x_k (x_k + c) lies in the level below. */
static laurent_t step_of(const setting_t *s, int k)
{
    uint32_t pair[2 * (TOWERRR_MAX_LEVEL + 1)];
    OK(tower_split_places(pair, s->tower, k, 0, 2));
    return (laurent_t){0, LAURENT_TERMS, {pair[k] ^ pair[2 * k + 1]}};
}

/* Each # in the formula stands for l. */
static laurent_t with_l(const setting_t *s, const char *formula, const laurent_t *x)
{
    char text[64] = "";
    for (const char *at = formula; *at != '\0'; at++)
        snprintf(text + strlen(text), sizeof text - strlen(text), *at == '#' ? "%d" : "%c",
                 *at == '#' ? (int)s->field.p : *at);
    return laurent_of_formula(&s->field, text, x);
}

static laurent_t right_side(const setting_t *s, int k, const laurent_t *below)
{
    return !starts_floor(s, k)
               ? *below
               : with_l(s, is_wild(s->tower) ? "x0*x0^#/(x0^# + x0)" : "x0*x0^#", below);
}

/* Term i of x (x + c) is c x_i, plus the square of term i / 2. */
static laurent_t go_up(const setting_t *s, laurent_t a, uint32_t c, uint32_t value)
{
    const field_t *field = &s->field;
    const int64_t end = a.valuation + (int64_t)a.known;
    const size_t known = end < LAURENT_TERMS ? (size_t)end : LAURENT_TERMS;
    uint32_t x[LAURENT_TERMS] = {value};
    HOLDS(symbol_multiply(field, value, value ^ c) == (a.valuation == 0 ? a.c[0] : 0));
    for (size_t i = 1; i < known; i++)
        x[i] = symbol_multiply(field, symbol_inverse(field, c),
                               ((int64_t)i < a.valuation ? 0 : a.c[i - (size_t)a.valuation]) ^
                                   (i % 2 ? 0 : symbol_multiply(field, x[i / 2], x[i / 2])));
    laurent_t out = {0, known, {0}};
    for (; out.known > 0 && x[out.valuation] == 0; out.known--)
        out.valuation++;
    memcpy(out.c, x + out.valuation, out.known * sizeof *x);
    return out;
}

/* On the wild tower, t = 1 / y is t^l plus 1 over the right side. */
static laurent_t below_floor(const setting_t *s, laurent_t right)
{
    laurent_t terms[2] = {right, with_l(s, "1/x0", &right)};
    for (int i = 0; i < 7; i++)
        terms[1] = with_l(s, "1/x0 + x1^#", terms);
    return with_l(s, "1/x1", terms);
}

static void solve_at_infinity(laurent_t *x, const setting_t *s)
{
    const laurent_t x0 = x[0];
    laurent_t top = {-1, LAURENT_TERMS, {1}};
    for (uint64_t i = 0; i < s->field.p >> s->level && s->level > 0 && !is_wild(s->tower); i++)
        top = with_l(s, "x0*x1", (laurent_t[]){top, x0});
    x[s->level] = top;
    for (int k = s->level; k > 0; k--) {
        const laurent_t a = with_l(s, "x0*(x0 + x1)", (laurent_t[]){x[k], step_of(s, k)});
        x[k - 1] = !starts_floor(s, k) ? a : is_wild(s->tower) ? below_floor(s, a) : x0;
        const laurent_t right = right_side(s, k, &x[k - 1]);
        HOLDS(laurents_agree(&a, &right) && right.known == LAURENT_TERMS);
    }
    HOLDS(laurents_agree(&x[0], &x0));
}

void solve_floors(laurent_t *x, const setting_t *s, uint64_t place)
{
    if (place == s->infinity) {
        solve_at_infinity(x, s);
        return;
    }
    uint32_t values[TOWERRR_MAX_LEVEL + 1];
    OK(tower_place_coordinates(values, s->tower, s->level, &place, 1));
    const laurent_t x0 = {
        values[0] == 0, LAURENT_TERMS, {values[0] ? values[0] : 1, values[0] != 0}};
    HOLDS(laurents_agree(&x[0], &x0));
    for (int k = 1; k <= s->level; k++)
        x[k] = go_up(s, right_side(s, k, &x[k - 1]), step_of(s, k).c[0], values[k]);
}
