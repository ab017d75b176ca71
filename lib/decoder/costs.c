#include "decoder/costs.h"

#include <math.h>

#include "space/basis/values.h"

/*
 * To measure these again, force each stage with a twr_route_t on the words of the benchmark
 * `patterns` at the level named, and profile it. A constant is the time in the function that its
 * comment names, divided by the count that it multiplies below. The unit is the time of one product
 * within a large matrix product at q = 49, from the benchmark `products`.
 */
static const double IN_ELIMINATION = 1.2;  /* twr_eliminate() */
static const double IN_ENTRY = 160;        /* read_rows(), and twr_eliminate() at level 4 */
static const double IN_BATCH = 0.15;       /* twr_run_sweep() */
static const double IN_PASS = 30;          /* what single places in the divisor add to that */
static const double IN_SKETCH_ROW = 4;     /* read_rows() of the sketch */
static const double IN_SKETCH_ENTRY = 400; /* its twr_eliminate() at level 6 */
static const double IN_CHAIN = 3;          /* twr_build_chain() at level 10 */
static const double IN_ROUND = 70000;      /* twr_build_chain() at level 2 */
static const double IN_LINK = 20000;       /* twr_word_of_moments() at level 0 */
static const double IN_LINKS = 150;        /* the same at p = 1021 */
static const double IN_BLOCK = 15000; /* take_rounds() less its last product, at levels 0 to 4 */
static const double IN_BLOCK_ENTRY = 400;   /* the same at level 8 */
static const double IN_BLOCK_PRODUCT = 1.3; /* that product at level 6 */
static const double IN_THIN_PRODUCT = 20;   /* the same at level 0 */
static const double IN_COVERING =
    4;                            /* twr_final_rows() and the chain, over the chain, at level 6 */
static const double IN_STEP = 55; /* take_step() */

/* The least sifting takes so many. Where the votes cost less, a division is too slow to rely on. */
enum { LEAST_DIVISIONS = 8 };

/* Fewer take as long as these in a sweep, since they fill no vectors. */
enum { FEW_FUNCTIONS = 8 };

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

static double matrix_work(const agdecoder_t *decoder, size_t erasures)
{
    const agcode_t *const code = decoder->code;
    const size_t rows = (decoder->distance + 1 + erasures) / 2;
    return batch_work(code, twr_min(rows, code->evaluator.transform->rows)) +
           IN_ENTRY * (double)rows * (double)rows + elimination_work(code, rows);
}

double twr_sketch_work(const agcode_t *code, size_t functions, size_t rows)
{
    return batch_work(code, 2 * twr_max(functions, FEW_FUNCTIONS)) +
           4 * elimination_work(code, rows) +
           (double)rows * (IN_SKETCH_ROW * (double)(code->length - code->dimension) +
                           IN_SKETCH_ENTRY * (double)rows);
}

static double links_of(const agcode_t *code, size_t positions)
{
    return (double)twr_min(positions, code->evaluator.positions.fibre_count);
}

/* At level 0 every fibre is whole, and has no round. The products may be needed several times. */
static double chain_work(const agcode_t *code, size_t positions, double times)
{
    const rrbasis_t *const basis = code->evaluator.basis;
    const double count = (double)positions;
    const double fibres = (double)code->evaluator.positions.fibre_count;
    const double rounds = count * fibres / (count + fibres + 1); /* some positions share a fibre */
    const double products = twr_row_values_work(basis, positions) +
                            in_field(code, IN_CHAIN * (double)basis->n * count * count / 2);
    return basis->n == 1 ? 0 : IN_ROUND * rounds + times * products;
}

double twr_filling_work(const agcode_t *code, size_t positions)
{
    const double links = links_of(code, positions);
    return chain_work(code, positions, 1) + links * (IN_LINK + IN_LINKS * links) +
           4 * twr_transform_work(code->evaluator.transform);
}

double twr_division_work(const agcode_t *code, size_t count)
{
    const int level = code->divisor->value.level;
    return code->tower->curve->quotient_work(
        code->tower, level, code->dimension + (size_t)twr_genus(code->tower, level), count);
}

static double round_work(double n)
{
    return IN_BLOCK * (1 + n) + IN_BLOCK_ENTRY * n * n;
}

/* The rounds of the first 2g checks have little to do. */
static double blocks_work(const agcode_t *code, size_t erasures)
{
    const rrbasis_t *const basis = code->evaluator.basis;
    const double n = (double)basis->n;
    const double genus = (double)twr_genus(code->tower, basis->level);
    const double checks = fmax((double)(code->length - code->dimension) - (double)erasures, 0);
    const double full = fmax(checks - genus, 0) + n;
    const double round = in_field(code, round_work(n)) + 4 * elimination_work(code, basis->n);
    const double links = links_of(code, erasures);
    const double covering = chain_work(code, erasures, IN_COVERING) +
                            in_field(code, IN_THIN_PRODUCT * links * (double)erasures * n / 2);
    return covering + batch_work(code, basis->n) + (checks + genus) / n * round +
           in_field(code, (IN_BLOCK_PRODUCT * n + IN_THIN_PRODUCT) * full * full / 2);
}

double twr_step_work(const agcode_t *code)
{
    return in_field(code, IN_STEP * (double)(code->evaluator.basis->n * code->length));
}

/* Going back through the rounds for all functions takes twice as long as the blocks themselves. */
double twr_vote_work(const agcode_t *code)
{
    return 3 * blocks_work(code, 0) +
           (double)twr_genus(code->tower, code->divisor->value.level) * twr_step_work(code);
}

bool twr_prefers_matrix(const agdecoder_t *decoder, size_t erasures)
{
    return matrix_work(decoder, erasures) <= blocks_work(decoder->code, erasures);
}

double twr_hard_work(const agdecoder_t *decoder, size_t erasures)
{
    return fmin(matrix_work(decoder, erasures), blocks_work(decoder->code, erasures));
}

bool twr_may_divide(const agdecoder_t *decoder)
{
    return twr_division_work(decoder->code, LEAST_DIVISIONS) < twr_vote_work(decoder->code);
}

bool twr_joins_in_blocks(const agcode_t *code, size_t sets, size_t rows)
{
    const double n = (double)code->evaluator.basis->n;
    const double checks = (double)(code->length - code->dimension);
    const double side = (double)rows;
    return (double)sets * checks * (round_work(n) / n + IN_BLOCK_PRODUCT * n * checks / 2) <
           side * side * (IN_ENTRY + IN_ELIMINATION * side / 3);
}
