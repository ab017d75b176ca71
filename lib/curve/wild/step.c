#include "curve/wild/step.h"

static twr_fq_t entry(const twr_mixer_t *mixer, size_t row, size_t column)
{
    return mixer->entries[row * mixer->columns + column];
}

void twr_mix(const twr_field_t *field, twr_fq_vector_t *to, const twr_fq_vector_t *from,
             const twr_mixer_t *mixer, bool transposed, size_t length)
{
    const size_t inputs = transposed ? mixer->columns : mixer->rows;
    twr_terms_t terms;
    for (size_t k = 0; k < (transposed ? mixer->rows : mixer->columns); k++) {
        twr_fq_vector_t *const sum = twr_fq_at(field, to, k * length);
        bool is_begun = false;
        terms.count = 0;
        for (size_t i = 0; i < inputs; i++) {
            const twr_fq_t c = transposed ? entry(mixer, k, i) : entry(mixer, i, k);
            terms.vectors[terms.count] = twr_fq_at(field, from, i * length);
            terms.scalars[terms.count] = twr_binary_scalar(field->element_bytes, c);
            terms.count += c != 0;
            if (terms.count == TWR_MAX_TERMS || (i + 1 == inputs && terms.count > 0)) {
                field->vectors->combine(field, sum, is_begun, &terms, length);
                is_begun = true;
                terms.count = 0;
            }
        }
        if (!is_begun)
            twr_fq_zero(field, sum, length);
    }
}

static twr_bit_matrices_t describe_matrices(size_t count, size_t n, size_t l)
{
    return (twr_bit_matrices_t){
        .count = count, .n = n, .period = l - 1, .words = (l + 2) * n / (l - 1) / 64 + 1};
}

/* x is additive in y, so x^a has no power of y with more bits than a. */
static void list_exponents(twr_step_t *step)
{
    for (unsigned d = 0; d < step->degree * step->spacing; d++) {
        if (__builtin_popcount(d) > __builtin_ctzll(step->degree))
            continue;
        step->number_of_exponent[d] = (uint8_t)step->width;
        step->exponents[step->width++] = (uint8_t)d;
    }
}

void twr_describe_step(twr_step_t *step, const twr_field_t *field, const twr_divisor_t *divisor,
                       int index)
{
    const int m = twr_floor_levels(field);
    const size_t l = twr_power_of_two(m);
    const int floors = twr_floor_count(field, divisor->level);
    const bool is_top = index >= floors - 1;
    const int64_t theta = is_top ? TWR_AT(divisor, TWR_THETA) : 1;
    const int level = is_top ? divisor->level : m * (index + 1);
    const int levels = twr_top_levels(field, level);
    *step = (twr_step_t){.level = level,
                         .floor = is_top ? floors : index + 1,
                         .below = twr_power_of_two(level - levels),
                         .degree = twr_power_of_two(levels),
                         .is_dual = (index == floors) != (theta == 2)};
    const bool lifts = step->floor > 1;
    step->spacing = lifts ? l >> levels : 1;
    list_exponents(step);
    step->lifts = describe_matrices(lifts ? l : 0, step->below, l);
    step->head = describe_matrices(lifts && theta != 1, step->below, l);
    if (theta != 1 && step->is_dual) {
        step->factor = (twr_x0_factor_t){lifts ? -1 : 0, -1};
        step->head_factor = (twr_x0_factor_t){0, lifts ? 0 : 1};
    } else if (theta != 1) {
        step->factor = (twr_x0_factor_t){0, 1};
        step->head_factor = (twr_x0_factor_t){lifts ? -1 : 0, -1};
    }
}

static void lay_out_matrices(twr_bit_matrices_t *matrices, twr_layout_t *layout)
{
    if (matrices->count == 0)
        return;
    const size_t rows = matrices->count * matrices->n;
    matrices->bits = twr_reserve(layout, rows, matrices->words * sizeof *matrices->bits);
    matrices->tops = twr_reserve(layout, matrices->n, sizeof *matrices->tops);
    matrices->inputs = twr_reserve(layout, matrices->n, sizeof *matrices->inputs);
    if (matrices->bits != NULL)
        memset(matrices->bits, 0, rows * matrices->words * sizeof *matrices->bits);
}

static twr_mixer_t lay_out_mixer(twr_layout_t *layout, bool is_needed, size_t rows, size_t columns)
{
    uint16_t *const entries =
        is_needed ? twr_reserve(layout, rows, columns * sizeof *entries) : NULL;
    if (entries != NULL)
        memset(entries, 0, rows * columns * sizeof *entries);
    return (twr_mixer_t){rows, columns, entries};
}

static void add_entry(const twr_mixer_t *mixer, size_t row, size_t column, twr_fq_t c)
{
    mixer->entries[row * mixer->columns + column] ^= (uint16_t)c;
}

static void fill_powers(const twr_step_t *step, const twr_field_t *field)
{
    const int skipped = __builtin_ctzll(step->spacing);
    twr_subspaces_t chain;
    twr_top_chain(&chain, field, twr_floor_levels(field));
    add_entry(&step->powers, 0, 0, 1);
    for (size_t a = 1; a < step->degree; a++) {
        for (size_t k = 0; k < step->width; k++) {
            const twr_fq_t c = entry(&step->powers, a - 1, k);
            for (int s = 0; s <= skipped && c != 0; s++)
                add_entry(&step->powers, a, step->number_of_exponent[step->exponents[k] + (1 << s)],
                          twr_binary_multiply(field, c, chain.coefficients[skipped][s]));
        }
    }
}

/* x^b starts with y^(b spacing), so the matrix to be inverted is triangular. */
static void fill_back(const twr_step_t *step, const twr_field_t *field)
{
    for (size_t b = 0; b < step->degree; b++) {
        add_entry(&step->back, b, b, 1);
        for (size_t lower = 0; lower < b; lower++) {
            const twr_fq_t c =
                entry(&step->powers, b, step->number_of_exponent[lower * step->spacing]);
            for (size_t a = 0; a <= lower && c != 0; a++)
                add_entry(&step->back, b, a,
                          twr_binary_multiply(field, c, entry(&step->back, lower, a)));
        }
    }
}

/* If W(x), the sum of the w_s x^(2^s), lies in the floor below, then p_a is W / (w_0 x^(a+1)) less
 * its negative powers. */
static void fill_dual_polynomials(const twr_step_t *step, const twr_field_t *field)
{
    twr_subspaces_t chain;
    twr_top_chain(&chain, field, step->level);
    const twr_fq_t *const w = chain.coefficients[chain.dimension];
    for (int s = 0; s <= chain.dimension; s++) {
        const twr_fq_t c = twr_binary_multiply(field, w[s], twr_binary_invert(field, w[0]));
        for (size_t a = 0; a < twr_power_of_two(s); a++) {
            const size_t power = twr_power_of_two(s) - 1 - a;
            if (step->powers.entries == NULL)
                add_entry(&step->polynomials, a, power, c);
            for (size_t k = 0; k < step->width && step->powers.entries != NULL; k++)
                add_entry(&step->polynomials, a, k,
                          twr_binary_multiply(field, c, entry(&step->powers, power, k)));
        }
    }
}

void twr_lay_out_step(twr_step_t *step, twr_layout_t *layout, const twr_field_t *field)
{
    lay_out_matrices(&step->lifts, layout);
    lay_out_matrices(&step->head, layout);
    step->powers = lay_out_mixer(layout, step->spacing > 1, step->degree, step->width);
    step->back = lay_out_mixer(layout, step->spacing > 1, step->degree, step->degree);
    step->polynomials =
        step->is_dual ? lay_out_mixer(layout, true, step->degree, step->width) : step->powers;
    if (step->powers.entries != NULL && step->back.entries != NULL) {
        fill_powers(step, field);
        fill_back(step, field);
    }
    if (step->polynomials.entries != NULL && step->is_dual)
        fill_dual_polynomials(step, field);
}
