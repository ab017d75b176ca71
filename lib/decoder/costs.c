#include "decoder/costs.h"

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

double twr_hard_work(const agdecoder_t *decoder, size_t erasures)
{
    const double matrix = twr_matrix_work(decoder->code, (decoder->distance + 1 + erasures) / 2);
    const double votes = decoder->votes.work;
    return matrix < votes ? matrix : votes;
}
