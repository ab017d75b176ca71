#include "decoder/costs.h"

#include <math.h>

#include "space/basis/values.h"

/*
 * To measure these again, force each stage with a twr_route_t on the words of the benchmark
 * `patterns`, at levels 4 to 10, and profile it. A constant is the time in the function that its
 * comment names, divided by the count that it multiplies below. The unit is the time of one product
 * within a large matrix product at q = 49, from the benchmark `products`.
 */
static const double IN_ELIMINATION = 1.2; /* twr_eliminate() */
static const double IN_ENTRY = 150;       /* read_rows(), and twr_eliminate() at level 4 */
static const double IN_BATCH = 0.15;      /* twr_run_sweep() */
static const double IN_PASS = 30;         /* what single places in the divisor add to that */
static const double IN_CHAIN = 3;         /* twr_build_chain() at level 10 */
static const double IN_ROUND = 70000;     /* twr_build_chain() at level 0 */
static const double IN_ROUNDS = 100;      /* twr_word_of_moments() at level 0 and p = 251 */

static const double IN_BLOCK = 30000;       /* take_rounds() at level 0 */
static const double IN_BLOCK_ENTRY = 1000;  /* take_rounds() at level 4, less its last product */
static const double IN_BLOCK_PRODUCT = 1.3; /* that product at level 8 */
static const double IN_THIN_PRODUCT = 20;   /* the same at level 0 */
static const double IN_STEP = 100;          /* take_step() */

static double in_field(const agcode_t *code, double work)
{
    return code->evaluator.field->product_work * work;
}

static double batch_work(const agcode_t *code, size_t words)
{
    const twr_transform_t *const transform = code->evaluator.transform;
    const double rounds = (double)code->evaluator.basis->rounds.count;
    return (double)words * (IN_BATCH * twr_transform_work(transform) +
                            IN_PASS * rounds * (double)(transform->points * (transform->rows + 4)));
}

static double elimination_work(const agcode_t *code, size_t rows)
{
    return in_field(code, IN_ELIMINATION * (double)rows * (double)rows * (double)rows / 3);
}

double twr_matrix_work(const agcode_t *code, size_t rows)
{
    return batch_work(code, twr_min(rows, code->evaluator.transform->rows)) +
           IN_ENTRY * (double)rows * (double)rows + elimination_work(code, rows);
}

double twr_sketch_work(const agcode_t *code, size_t rows)
{
    return batch_work(code, 2 * rows) + 4 * elimination_work(code, rows);
}

double twr_filling_work(const agcode_t *code, size_t positions)
{
    const double count = (double)positions;
    const double n = (double)code->evaluator.transform->rows;
    const double rounds = (double)twr_min(positions, code->evaluator.positions.fibre_count);
    return rounds * (IN_ROUND + IN_ROUNDS * rounds) +
           twr_row_values_work(code->evaluator.basis, positions) +
           in_field(code, IN_CHAIN * n * count * count / 2) +
           4 * twr_transform_work(code->evaluator.transform);
}

double twr_division_work(const agcode_t *code)
{
    const int level = code->divisor->value.level;
    return code->tower->curve->quotient_work(
        code->tower, level, code->dimension + (size_t)twr_genus(code->tower, level));
}

/* The rounds of the first 2g checks have little to do. */
static double blocks_work(const agcode_t *code, size_t erasures)
{
    const rrbasis_t *const basis = code->evaluator.basis;
    const double n = (double)basis->n;
    const double genus = (double)twr_genus(code->tower, basis->level);
    const double checks = fmax((double)(code->length - code->dimension) - (double)erasures, 0);
    const double full = fmax(checks - genus, 0) + n;
    const double round = IN_BLOCK + IN_BLOCK_ENTRY * n * n + 4 * elimination_work(code, basis->n);
    const double covering = erasures > 0 ? (1 + n / 4) * twr_filling_work(code, erasures) : 0;
    return covering + batch_work(code, basis->n) + (checks + genus) / n * round +
           in_field(code, (IN_BLOCK_PRODUCT * n + IN_THIN_PRODUCT) * full * full / 2);
}

double twr_step_work(const agcode_t *code)
{
    return in_field(code, IN_STEP * (double)(code->evaluator.basis->n * code->length));
}

/* Going back through the rounds for all functions takes twice as long as the blocks themselves. */
static double vote_work(const agcode_t *code)
{
    return 3 * blocks_work(code, 0) +
           (double)twr_genus(code->tower, code->divisor->value.level) * twr_step_work(code);
}

static double stage_work(const agdecoder_t *decoder, twr_stage_t stage, size_t erasures)
{
    if (stage == TWR_MATRIX)
        return twr_matrix_work(decoder->code, (decoder->distance + 1 + erasures) / 2);
    return stage == TWR_BLOCKS ? blocks_work(decoder->code, erasures) : decoder->series.work;
}

twr_stage_t twr_main_stage(const agdecoder_t *decoder, size_t erasures)
{
    const twr_stage_t other =
        decoder->series.work < blocks_work(decoder->code, erasures) ? TWR_SERIES_VOTES : TWR_BLOCKS;
    if (!twr_has_cheap_dual(decoder->code))
        return TWR_SERIES_VOTES;
    return stage_work(decoder, TWR_MATRIX, erasures) <= stage_work(decoder, other, erasures)
               ? TWR_MATRIX
               : other;
}

double twr_hard_work(const agdecoder_t *decoder, size_t erasures)
{
    return stage_work(decoder, twr_main_stage(decoder, erasures), erasures);
}

twr_stage_t twr_last_stage(const agdecoder_t *decoder)
{
    const twr_stage_t main = twr_main_stage(decoder, 0);
    if (main != TWR_MATRIX)
        return main == TWR_BLOCKS ? TWR_VOTES : main;
    return decoder->series.work < vote_work(decoder->code) ? TWR_SERIES_VOTES : TWR_VOTES;
}

double twr_last_work(const agdecoder_t *decoder)
{
    return fmin(decoder->series.work, vote_work(decoder->code));
}

bool twr_may_divide(const agdecoder_t *decoder)
{
    return decoder->code->tower->curve->voting != NULL ||
           twr_division_work(decoder->code) < twr_hard_work(decoder, 0);
}

bool twr_joins_in_blocks(const agcode_t *code, size_t sets, size_t rows)
{
    const double n = (double)code->evaluator.basis->n;
    const double checks = (double)(code->length - code->dimension);
    const double side = (double)rows;
    return (double)sets * checks *
               (IN_BLOCK / n + IN_BLOCK_ENTRY * n + IN_BLOCK_PRODUCT * n * checks / 2) <
           side * side * (IN_ENTRY + IN_ELIMINATION * side / 3);
}
