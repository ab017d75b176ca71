#include "curve/wild/twiddles.h"

/* The powers of x_0 that a pass needs lie between these multiples of l. */
enum { LEAST_POWER = -3, END_OF_POWERS = 4 };

static twr_selection_t lay_out_selection(twr_layout_t *layout, const twr_bit_matrices_t *matrices,
                                         size_t count)
{
    twr_selection_t selection = {
        .words = twr_divide_up(twr_variants(matrices->period) * matrices->n, 64)};
    for (size_t up = 0; up < 2 && matrices->count > 0; up++) {
        selection.bits[up] =
            twr_reserve(layout, count * matrices->n, selection.words * sizeof(uint64_t));
        selection.used[up] = twr_reserve(layout, selection.words, sizeof(uint64_t));
        selection.weights[up] = twr_reserve(layout, matrices->n, 1);
    }
    return selection;
}

static twr_wild_twiddles_t *lay_out(twr_layout_t *layout, const tower_t *tower,
                                    const twr_divisor_t *divisor)
{
    const twr_field_t *const field = &tower->field;
    const int count = twr_floor_count(field, divisor->level);
    const size_t points = tower->curve->point_count(tower);
    const size_t powers = (size_t)(END_OF_POWERS - LEAST_POWER) << twr_floor_levels(field);
    twr_wild_twiddles_t *const placed = twr_reserve(layout, 1, sizeof *placed);
    twr_wild_twiddles_t made = {
        .points = points, .least_power = LEAST_POWER * ((ptrdiff_t)1 << twr_floor_levels(field))};
    made.twiddles.row_of_place =
        count > 1 ? twr_reserve(layout, twr_power_of_two(divisor->level), sizeof(uint32_t)) : NULL;
    made.powers = twr_reserve_vector(layout, field, count > 1 ? powers * points : 0);
    made.stages = twr_reserve(layout, (size_t)count + 1, sizeof *made.stages);
    twr_floor_t *const floors = twr_reserve(layout, (size_t)count, sizeof *floors);
    for (int index = 0; index <= count; index++) {
        twr_step_t step;
        twr_describe_step(&step, field, divisor, index);
        if (index < count)
            twr_lay_out_floor(placed != NULL ? &floors[index] : &(twr_floor_t){0}, layout, tower,
                              step.level);
        twr_step_tables_t stage = {.lifts = lay_out_selection(layout, &step.lifts, step.width)};
        stage.head = lay_out_selection(layout, &step.head, 1);
        if (step.floor > 1 || !twr_is_one(step.factor))
            stage.scales = twr_reserve_vector(layout, field, step.below * points);
        if (!twr_is_one(step.head_factor))
            stage.head_scales = twr_reserve_vector(layout, field, points);
        if (placed != NULL) {
            stage.floor = &floors[step.floor - 1];
            made.stages[index] = stage;
        }
    }
    if (placed != NULL)
        *placed = made;
    return placed;
}

double twr_wild_twiddle_bytes(const tower_t *tower, const twr_divisor_t *divisor)
{
    twr_layout_t layout = {0};
    (void)lay_out(&layout, tower, divisor);
    return (double)layout.used + twr_team_bytes(1, 0);
}

static void set_bit(uint64_t *bits, size_t bit)
{
    bits[bit / 64] |= UINT64_C(1) << bit % 64;
}

static void fill_selection(const twr_selection_t *selection, twr_worker_t *worker,
                           const twr_bit_matrices_t *matrices, const uint8_t *exponents,
                           size_t count)
{
    const size_t n = matrices->n;
    const int level = __builtin_ctzll(n);
    const uint32_t period = (uint32_t)matrices->period;
    for (size_t i = 0; i < n; i++) {
        selection->weights[0][i] = (uint8_t)(matrices->tops[i] % period);
        selection->weights[1][matrices->inputs[i]] = (uint8_t)(i % period);
    }
    for (size_t up = 0; up < 2; up++)
        memset(selection->used[up], 0, selection->words * sizeof(uint64_t));
    for (size_t k = 0; k < count && !twr_stopped(worker); k++) {
        uint64_t *const down = selection->bits[0] + k * n * selection->words;
        uint64_t *const up = selection->bits[1] + k * n * selection->words;
        memset(down, 0, n * selection->words * sizeof *down);
        memset(up, 0, n * selection->words * sizeof *up);
        for (size_t i = 0; i < n && !twr_stopped(worker); i++) {
            const uint32_t offset = period - selection->weights[0][i] - exponents[k];
            twr_cursor_t terms = twr_terms_of_row(matrices, exponents[k], i);
            for (size_t term = 0; twr_next_term(&term, &terms);) {
                const size_t j = matrices->inputs[term & (n - 1)];
                const size_t variant =
                    ((uint32_t)(term >> level) + selection->weights[1][j] + offset) / period;
                set_bit(down + j * selection->words, variant * n + i);
                set_bit(up + i * selection->words, variant * n + j);
                set_bit(selection->used[0], variant * n + i);
                set_bit(selection->used[1], variant * n + j);
            }
            if (i % 64 == 63)
                twr_advance(worker, 0);
        }
    }
}

/* x is not 0. */
static twr_fq_t power(const twr_field_t *field, twr_fq_t x, int64_t exponent)
{
    const int64_t order = field->q - 1;
    return twr_binary_power_of_z(
        field, (size_t)(exponent * twr_binary_logarithm(field, x) % order + order));
}

static twr_fq_t factor_of_pi(const twr_field_t *field, twr_fq_t y)
{
    return 1 ^ power(field, y, (INT64_C(1) << twr_floor_levels(field)) - 1);
}

static twr_fq_t value_of_factor(const twr_field_t *field, twr_x0_factor_t factor, twr_fq_t x0)
{
    return twr_binary_multiply(field, power(field, x0, factor.x0),
                               power(field, factor_of_pi(field, x0), factor.pi0));
}

static void fill_scales(const twr_step_tables_t *stage, twr_worker_t *worker,
                        const twr_split_t *split)
{
    const twr_field_t *const field = &split->field;
    const twr_step_t *const step = stage->step;
    const int level = __builtin_ctzll(step->below);
    twr_fq_t x[TOWERRR_MAX_BASIS_LEVEL + 1];
    for (size_t i = 0; i < step->below && stage->scales != NULL && !twr_stopped(worker); i++) {
        const size_t place = twr_place_of_row(field, level, i);
        for (size_t point = 0; point < split->count; point++) {
            twr_binary_coordinates(x, split, level, point * step->below + place);
            twr_fq_t pi = 1;
            for (int k = 0; k <= level && level > 0; k += twr_floor_levels(field))
                pi = twr_binary_multiply(field, pi, factor_of_pi(field, x[k]));
            twr_fq_set(field, stage->scales, i * split->count + point,
                       twr_binary_multiply(field, value_of_factor(field, step->factor, x[0]),
                                           twr_binary_invert(field, pi)));
        }
        twr_advance(worker, 0);
    }
    for (size_t point = 0; point < split->count && stage->head_scales != NULL; point++)
        twr_fq_set(field, stage->head_scales, point,
                   value_of_factor(field, step->head_factor, split->points[point].value));
}

static void fill_powers(const twr_wild_twiddles_t *made, const twr_split_t *split)
{
    const twr_field_t *const field = &split->field;
    const int64_t l = INT64_C(1) << twr_floor_levels(field);
    const size_t count = (size_t)(END_OF_POWERS * l - made->least_power);
    const twr_fq_matrix_t rows = twr_fq_matrix(field, made->powers, split->count);
    twr_fq_vector_t *const x0 = twr_fq_row(rows, (size_t)(1 - made->least_power));
    for (size_t point = 0; point < split->count; point++) {
        twr_fq_set(field, x0, point, split->points[point].value);
        twr_fq_set(field, made->powers, point,
                   power(field, split->points[point].value, made->least_power));
    }
    for (size_t row = 1; row < count; row++)
        field->vectors->multiply(field, twr_fq_row(rows, row), twr_fq_row(rows, row - 1), x0,
                                 split->count);
}

static void fill(twr_wild_twiddles_t *made, twr_worker_t *worker, const twr_split_t *split)
{
    const twr_wild_module_t *const module = made->module;
    const int level = module->module.divisor.level;
    for (int index = 0; index <= module->floors && !twr_stopped(worker); index++) {
        twr_step_tables_t *const stage = &made->stages[index];
        const twr_step_t *const step = stage->step = &module->steps[index];
        if (index < module->floors)
            twr_fill_floor((twr_floor_t *)stage->floor, worker, split, step->level);
        fill_scales(stage, worker, split);
        if (step->lifts.count > 0)
            fill_selection(&stage->lifts, worker, &step->lifts, step->exponents, step->width);
        if (step->head.count > 0)
            fill_selection(&stage->head, worker, &step->head, step->exponents, 1);
        twr_advance(worker, index + 1 >= module->floors ? made->points << level : 0);
    }
    if (made->twiddles.row_of_place == NULL) /* on the first floor */
        return;
    fill_powers(made, split);
    for (size_t row = 0; row < twr_power_of_two(level); row++)
        ((uint32_t *)made->twiddles.row_of_place)[twr_place_of_row(&split->field, level, row)] =
            (uint32_t)row;
}

/* For a byte of a row, and for that in each sum that selects it. To measure them again, run the
 * benchmark's `long-wild`. */
static const double WORK_PER_BYTE = 170;
static const double WORK_PER_TERM = 7;

/* Matrix d serves the blocks below whose power of y has no bit of d. */
static double work_of_word(const twr_step_t *top, size_t row_bytes)
{
    const twr_bit_matrices_t *const lifts = &top->lifts;
    size_t terms = 0;
    for (size_t d = 0; d < lifts->count; d++) {
        const size_t blocks = top->degree >> __builtin_popcountll(d / top->spacing);
        for (size_t word = 0; word < lifts->n * lifts->words; word++)
            terms += blocks * (size_t)__builtin_popcountll(twr_bits_of_row(lifts, d, 0)[word]);
    }
    return (double)twr_max(row_bytes, TWR_MAX_LANES) *
           (WORK_PER_BYTE * (double)(top->degree * top->below) + WORK_PER_TERM * (double)terms);
}

towerrr_status_t twr_new_wild_twiddles(twr_twiddles_t **twiddles, const twr_module_t *module,
                                       const twr_omega_t *omega)
{
    const twr_wild_module_t *const wild = twr_wild_module(module);
    const twr_step_t *const top = &wild->steps[wild->floors];
    twr_layout_t layout = {0};
    TWR_OWNED twr_wild_twiddles_t *made = NULL;
    TWR_LAY_OUT(&layout, made = lay_out(&layout, module->tower, &module->divisor), TWR_CHECKED,
                "the transform");
    made->module = wild;
    made->twiddles.work = work_of_word(top, twr_fq_bytes(&module->field, made->points));
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_start_tables(&worker, module->tower, top->level,
                             3 * (double)(made->points << top->level)));
    fill(made, worker, omega->split);
    TWR_TRY(twr_team_finish(worker, TOWERRR_OK));
    *twiddles = &made->twiddles;
    made = NULL;
    return TOWERRR_OK;
}
