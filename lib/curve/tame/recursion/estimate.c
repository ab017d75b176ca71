#include "curve/tame/recursion/estimate.h"

#include <math.h>

#include "curve/tame/recursion/ascent.h"
#include "curve/tame/recursion/vanishing.h"
#include "field/odd/field.h"

/* To measure these again, compare estimates with peaks in the benchmark's `levels` and `basis`. */
enum {
    SURVEYED_LEVELS = 9, /* below these, every delta is taken to be as large as it can be */
    LAST_SERIAL_LEVEL = 8,
    RESULT_BYTES_PER_ROW = 2 * sizeof(twr_node_t) + 80, /* with the pole orders, sorted */
    WORKING_BYTES_PER_ROW = 16
};

/* What the allocator holds on to beyond what is in use. */
static const double HEAP_WASTE = 1.3;
static const double FIXED_BYTES = 1 << 16;

/* Beyond this share of the memory limit, subtrees wait for each other. Callers need some too. */
static const double AMPLE_SHARE = 0.75;

/* The bytes of a subtree whose nodes work side by side, or of several such. */
typedef struct {
    double held;    /* while children work */
    double largest; /* that one node needs for its own steps */
    double passing; /* that any number of threads need for theirs */
} need_t;

typedef struct {
    const twr_field_t *field;
    size_t threads;
    int lowest_level, fork_level;
    double steps, multiples, work;
    size_t precision;
    need_t roots[TWR_ROOTS_AT_ONCE]; /* the most that any need, falling in each member */
} survey_t;

static double peak_of(const survey_t *survey, need_t need)
{
    return need.held + fmin((double)survey->threads * need.largest, need.passing);
}

static need_t side_by_side(need_t a, need_t b)
{
    return (need_t){a.held + b.held, fmax(a.largest, b.largest), a.passing + b.passing};
}

static need_t above(need_t node, need_t children)
{
    return (need_t){node.held + children.held, fmax(node.largest, children.largest),
                    fmax(node.passing, children.passing)};
}

static void keep_larger(double *kept, double *other)
{
    const double smaller = fmin(*kept, *other);
    *kept = fmax(*kept, *other);
    *other = smaller;
}

static void note_root(survey_t *survey, need_t need)
{
    for (size_t i = 0; i < TWR_ROOTS_AT_ONCE; i++) {
        keep_larger(&survey->roots[i].held, &need.held);
        keep_larger(&survey->roots[i].largest, &need.largest);
        keep_larger(&survey->roots[i].passing, &need.passing);
    }
}

/* Counts copies of a node, whose series have from `precision` to `most_precision` terms. */
static need_t note_nodes(survey_t *survey, double copies, int level, size_t steps, size_t precision,
                         size_t most_precision)
{
    const size_t rows = twr_power_of_two(level);
    if (steps == 0)
        return (need_t){0, 0, 0};
    survey->steps += copies * (double)steps;
    survey->multiples += copies * (double)steps * (double)rows;
    survey->work += copies * twr_vanishing_work(rows, steps, precision);
    survey->precision = twr_max(survey->precision, steps);
    const double conditions =
        (double)rows * (double)twr_padded_stride(steps * survey->field->width);
    const double held = steps > precision ? conditions : 0;
    const double own =
        (double)twr_vanishing_bytes(survey->field, rows, steps, most_precision) + conditions - held;
    return (need_t){copies * held, own, copies * own};
}

static need_t bound_subtree(survey_t *survey, int top, size_t precision)
{
    const size_t rows = twr_power_of_two(top);
    need_t need = {0, 0, 0};
    for (int level = 1; level <= top; level++)
        need = above(note_nodes(survey, (double)(rows >> level), level, twr_power_of_two(level) - 1,
                                precision, twr_max(precision, rows - 1)),
                     need);
    survey->work += 0.5 * (double)rows * (double)precision * (double)precision;
    if (precision == 0)
        note_root(survey, need);
    return need;
}

static need_t survey_subtree(survey_t *survey, twr_divisor_t *divisor, size_t precision)
{
    if (divisor->level <= survey->lowest_level)
        return bound_subtree(survey, divisor->level, precision);
    int64_t gamma = 0;
    int64_t delta = 0;
    (void)twr_make_invariant(divisor, &gamma, &delta);
    need_t children[2];
    for (size_t odd = 0; odd < 2; odd++) {
        twr_divisor_t summand;
        (void)twr_summand(&summand, divisor, odd == 1);
        children[odd] = survey_subtree(survey, &summand, twr_max(precision, (size_t)delta));
    }
    const need_t own = note_nodes(survey, 1, divisor->level, (size_t)delta, precision, precision);
    if (divisor->level > survey->fork_level) {
        const double below = fmax(peak_of(survey, children[0]), peak_of(survey, children[1]));
        return (need_t){own.held + fmax(own.passing, below), 0, 0};
    }
    const need_t need = above(own, side_by_side(children[0], children[1]));
    if (precision == 0 && delta > 0)
        note_root(survey, need);
    return need;
}

typedef struct {
    const tower_t *tower;
    const twr_field_t *field;
    const twr_divisor_t *divisor;
    bool keep;
} question_t;

bool twr_recursion_is_serial(const tower_t *tower, int level)
{
    return tower->threads == 1 || level <= LAST_SERIAL_LEVEL;
}

static int lowest_surveyed(int level)
{
    return level > SURVEYED_LEVELS ? level - SURVEYED_LEVELS : 0;
}

static twr_recursion_cost_t cost_with_forks(const question_t *question, int fork_level)
{
    const twr_field_t *const field = question->field;
    const int level = question->divisor->level;
    survey_t survey = {
        .field = field,
        .threads = twr_recursion_is_serial(question->tower, level) ? 1 : question->tower->threads,
        .lowest_level = lowest_surveyed(level),
        .fork_level = fork_level};
    twr_divisor_t top = *question->divisor;
    need_t need = survey_subtree(&survey, &top, 0);

    const double width = (double)field->width;
    const double rows = (double)twr_power_of_two(level);
    survey.threads =
        twr_min(survey.threads, twr_tower_threads(question->tower, survey.work * width * width));
    twr_recursion_cost_t cost = {survey.threads, fork_level, 0,
                                 FIXED_BYTES + rows * RESULT_BYTES_PER_ROW};
    if (question->keep)
        cost.result_bytes += survey.multiples * width + survey.steps * sizeof(uint32_t);

    if (fork_level == level) {
        need = survey.roots[0];
        for (size_t i = 1; i < twr_min(cost.threads, TWR_ROOTS_AT_ONCE); i++)
            need = side_by_side(need, survey.roots[i]);
    }
    const double series =
        (double)cost.threads * (level * (double)survey.precision * width +
                                twr_flint_series_bytes(field->p, survey.precision));
    cost.peak_bytes = cost.result_bytes + rows * WORKING_BYTES_PER_ROW + series +
                      twr_team_bytes(cost.threads, twr_ascent_scratch(field, survey.precision)) +
                      twr_factor_bytes(field, twr_most_factors(level), level, survey.precision) +
                      HEAP_WASTE * peak_of(&survey, need);
    return cost;
}

twr_recursion_cost_t twr_recursion_cost(const tower_t *tower, const twr_field_t *field,
                                        const twr_divisor_t *divisor, bool keep)
{
    const question_t question = {tower, field, divisor, keep};
    const int lowest = lowest_surveyed(divisor->level);
    if (twr_recursion_is_serial(tower, divisor->level))
        return cost_with_forks(&question, lowest);
    twr_recursion_cost_t cost = cost_with_forks(&question, divisor->level);
    const double ample =
        AMPLE_SHARE * (double)twr_allowed_memory(cost.peak_bytes, tower->memory_limit);
    if (cost.peak_bytes <= ample)
        return cost;
    const double wanted = fmax(ample, cost_with_forks(&question, lowest).peak_bytes);
    while (cost.peak_bytes > wanted)
        cost = cost_with_forks(&question, cost.fork_level - 1);
    return cost;
}

twr_memory_t twr_recursion_bytes(const tower_t *tower, const twr_divisor_t *divisor, bool keep)
{
    const twr_field_t field = twr_prime_field(&tower->field);
    const twr_recursion_cost_t cost = twr_recursion_cost(tower, &field, divisor, keep);
    return (twr_memory_t){cost.peak_bytes, cost.result_bytes};
}
