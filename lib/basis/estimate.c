#include "basis/estimate.h"

#include <math.h>

#include "basis/ascent.h"
#include "basis/leaves.h"
#include "basis/vanishing.h"
#include "support/integers.h"

enum {
    SURVEYED_LEVELS = 9, /* below these, every delta is taken to be as large as it can be */
    LAST_SERIAL_LEVEL = 8,
    RESULT_BYTES_PER_ROW = 2 * sizeof(twr_node_t) + 80, /* with the pole orders, sorted */
    WORKING_BYTES_PER_ROW = 16
};

/* What the allocator holds on to beyond what is in use. */
static const double HEAP_WASTE = 1.3;
static const double FIXED_BYTES = 1 << 16;

typedef struct {
    size_t width;
    int lowest_level;
    bool parallel;
    double steps, multipliers, work;
    size_t precision;
    double held[TWR_ROOTS_AT_ONCE]; /* by the largest roots until they are done, falling */
    double passing;                 /* the most that one node needs for its own steps */
} survey_t;

static double matrix_bytes(const survey_t *survey, size_t rows, size_t columns)
{
    return (double)rows * (double)twr_padded_stride(columns * survey->width);
}

static void note_root(survey_t *survey, double bytes)
{
    for (size_t i = 0; i < TWR_ROOTS_AT_ONCE; i++) {
        const double displaced = fmin(bytes, survey->held[i]);
        survey->held[i] = fmax(bytes, survey->held[i]);
        bytes = displaced;
    }
}

/* Counts a node, and returns the bytes that it holds while its children work. */
static double note_node(survey_t *survey, int level, size_t steps, size_t precision, double copies)
{
    const size_t rows = twr_power_of_two(level);
    if (steps == 0)
        return 0;
    survey->steps += copies * (double)steps;
    survey->multipliers += copies * (double)steps * (double)rows;
    survey->work += copies * twr_vanishing_work(rows, steps, precision);
    survey->precision = twr_max(survey->precision, steps);
    const double conditions = matrix_bytes(survey, rows, steps);
    const double block = (double)twr_vanishing_bytes(survey->width, rows, steps, precision);
    survey->passing = fmax(survey->passing, block + (steps > precision ? 0 : conditions));
    return steps > precision ? conditions : 0;
}

static double bound_subtree(survey_t *survey, int top, size_t precision)
{
    double held = 0;
    for (int level = top; level > 0; level--) {
        const double copies = (double)twr_power_of_two(top - level);
        held += copies * note_node(survey, level, twr_power_of_two(level) - 1, precision, copies);
    }
    survey->work += 0.5 * (double)twr_power_of_two(top) * (double)precision * (double)precision;
    if (precision == 0)
        note_root(survey, held);
    return held;
}

/* Returns the most bytes that the subtree holds at once. */
static double survey_subtree(survey_t *survey, twr_divisor_t *divisor, size_t precision)
{
    if (divisor->level <= survey->lowest_level)
        return bound_subtree(survey, divisor->level, precision);
    int64_t gamma = 0;
    int64_t delta = 0;
    (void)twr_make_invariant(divisor, &gamma, &delta);
    double children[2];
    for (size_t odd = 0; odd < 2; odd++) {
        twr_divisor_t summand;
        (void)twr_summand(&summand, divisor, odd == 1);
        children[odd] = survey_subtree(survey, &summand, twr_max(precision, (size_t)delta));
    }
    const double held =
        note_node(survey, divisor->level, (size_t)delta, precision, 1) +
        (survey->parallel ? children[0] + children[1] : fmax(children[0], children[1]));
    if (precision == 0 && delta > 0)
        note_root(survey, held);
    return held;
}

twr_basis_cost_t twr_basis_cost(const tower_t *tower, const twr_field_t *field,
                                const twr_divisor_t *divisor, bool keep)
{
    const int level = divisor->level;
    survey_t survey = {.width = field->width,
                       .lowest_level = level > SURVEYED_LEVELS ? level - SURVEYED_LEVELS : 0,
                       .parallel = tower->threads > 1};
    twr_divisor_t root = *divisor;
    (void)survey_subtree(&survey, &root, 0);

    const double width = (double)field->width;
    const double rows = (double)twr_power_of_two(level);
    twr_basis_cost_t cost = {1, 0, FIXED_BYTES + rows * RESULT_BYTES_PER_ROW};
    if (level > LAST_SERIAL_LEVEL)
        cost.threads = twr_tower_threads(tower, survey.work * width * width);
    if (keep)
        cost.result_bytes += survey.multipliers * width + survey.steps * sizeof(uint32_t);

    double roots = 0;
    for (size_t i = 0; i < twr_min(cost.threads, TWR_ROOTS_AT_ONCE); i++)
        roots += survey.held[i];
    const double threads = (double)cost.threads;
    const double passing = fmin(threads * survey.passing, 2 * survey.passing + roots);
    const double series = threads * (level * (double)survey.precision * width +
                                     twr_flint_series_bytes(field->p, survey.precision));
    cost.peak_bytes = cost.result_bytes + rows * WORKING_BYTES_PER_ROW + series +
                      twr_team_bytes(cost.threads, twr_ascent_scratch(field, survey.precision)) +
                      twr_leaves_bytes(field, level, survey.precision) +
                      HEAP_WASTE * (roots + passing);
    return cost;
}
