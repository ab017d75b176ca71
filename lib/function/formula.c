/* A function as an expression, nested like the tree of its descent. */
#include "function/infinity.h"
#include "support/text.h"

/* In products of bytes. */
static const double WORK_PER_TERM = 4000;
static const double REPORTED_WORK = 1e9;

/* The exponents of a product of the functions that occur in factors. */
typedef struct {
    int64_t x[TOWERRR_MAX_BASIS_LEVEL + 2];
    int64_t one_plus_x[TOWERRR_MAX_BASIS_LEVEL + 2];
    int64_t quadratic;
} monomial_t;

typedef struct {
    twr_worker_t *worker;
    const twr_leaf_form_t *form;
    twr_text_t text;
    bool has_operand; /* whether the product being written has begun */
} writer_t;

/* Writes the sign that must precede an operand with this exponent. */
static void begin_operand(writer_t *writer, int64_t exponent)
{
    if (exponent < 0)
        twr_text_append(&writer->text, writer->has_operand ? "/" : "1/");
    else if (writer->has_operand)
        twr_text_append(&writer->text, "*");
    writer->has_operand = true;
}

static void write_power(writer_t *writer, const char *before, int k, const char *after,
                        int64_t exponent)
{
    begin_operand(writer, exponent);
    twr_text_append(&writer->text, "%sx%d%s", before, k, after);
    if (twr_magnitude(exponent) != 1)
        twr_text_append(&writer->text, "^%" PRIu64, twr_magnitude(exponent));
}

/* Writes the numerator if `sign` is 1, and the denominator if it is -1. */
static void write_monomial(writer_t *writer, const monomial_t *monomial, int sign)
{
    for (int k = 0; k <= writer->form->basis->descent.level; k++) {
        if (monomial->x[k] * sign > 0)
            write_power(writer, "", k, "", monomial->x[k]);
        if (monomial->one_plus_x[k] * sign > 0)
            write_power(writer, "(1+", k, ")", monomial->one_plus_x[k]);
        if (k == 0 && monomial->quadratic * sign > 0)
            write_power(writer, "(1+", 0, "^2)", monomial->quadratic);
    }
}

/* Writes a + b z, with brackets if it is a sum. Nothing is written for 1 unless it stands alone. */
static void write_constant(writer_t *writer, uint64_t a, uint64_t b, bool stands_alone)
{
    writer->has_operand = a != 1 || b != 0 || stands_alone;
    if (b == 0 && writer->has_operand)
        twr_text_append(&writer->text, "%" PRIu64, a);
    if (b == 0)
        return;
    if (a != 0)
        twr_text_append(&writer->text, "(%" PRIu64 "+", a);
    if (b != 1)
        twr_text_append(&writer->text, "%" PRIu64 "*", b);
    twr_text_append(&writer->text, a != 0 ? "z)" : "z");
}

/* The degree of the first term of a leaf's polynomial from `degree` on, or the bound on them. */
static size_t next_term(const twr_leaf_form_t *form, size_t leaf, size_t degree)
{
    while (degree < form->terms && twr_leaf_coefficient(form, 0, leaf, degree) == 0 &&
           twr_leaf_coefficient(form, 1, leaf, degree) == 0)
        degree++;
    return degree;
}

static void write_coefficient(writer_t *writer, size_t leaf, size_t degree, bool stands_alone)
{
    write_constant(writer, twr_leaf_coefficient(writer->form, 0, leaf, degree),
                   twr_leaf_coefficient(writer->form, 1, leaf, degree), stands_alone);
}

static void write_leaf(writer_t *writer, size_t leaf, monomial_t *monomial)
{
    const twr_leaf_form_t *const form = writer->form;
    const size_t first = next_term(form, leaf, 0);
    if (next_term(form, leaf, first + 1) == form->terms) {
        monomial->x[0] += (int64_t)first;
        write_coefficient(writer, leaf, first, false);
    } else {
        for (size_t d = first; d < form->terms && !twr_stopped(writer->worker);
             d = next_term(form, leaf, d + 1)) {
            twr_advance(writer->worker, 1);
            twr_text_append(&writer->text, d == first ? "(" : "+");
            write_coefficient(writer, leaf, d, d == 0);
            if (d > 0)
                write_power(writer, "", 0, "", (int64_t)d);
        }
        twr_text_append(&writer->text, ")");
        writer->has_operand = true;
    }
    write_monomial(writer, monomial, 1);
}

/* Multiplies in the factors down to the next leaf or branching, and returns that node. */
static size_t gather_factors(monomial_t *monomial, const twr_leaf_form_t *form, size_t node)
{
    const twr_descent_t *const descent = &form->basis->descent;
    for (;; node = form->occurs[2 * node] ? 2 * node : 2 * node + 1) {
        const twr_factor_t *const factor = &descent->factors[descent->nodes[node].factor];
        monomial->x[factor->level + 1] += factor->odd;
        monomial->one_plus_x[factor->level] += factor->gamma;
        monomial->x[0] += factor->x0_power;
        monomial->quadratic += factor->quadratic_power;
        if (factor->level == 0 || (form->occurs[2 * node] && form->occurs[2 * node + 1]))
            return node;
    }
}

static void write_node(writer_t *writer, size_t node, int64_t x0_power)
{
    monomial_t monomial = {.x = {x0_power}};
    node = gather_factors(&monomial, writer->form, node);
    writer->has_operand = false;
    if (node >= writer->form->basis->descent.rows) {
        write_leaf(writer, node, &monomial);
    } else {
        write_monomial(writer, &monomial, 1);
        begin_operand(writer, 1);
        twr_text_append(&writer->text, "(");
        write_node(writer, 2 * node, 0);
        twr_text_append(&writer->text, " + ");
        write_node(writer, 2 * node + 1, 0);
        twr_text_append(&writer->text, ")");
    }
    write_monomial(writer, &monomial, -1);
    if (!writer->has_operand)
        twr_text_append(&writer->text, "1");
    writer->has_operand = true;
}

static void write_powers(writer_t *writer, const twr_powers_t *powers, int sign)
{
    for (size_t i = 0; i < powers->count; i++) {
        const twr_power_t power = powers->items[i];
        const twr_fq_t constant = twr_fq_negate(&writer->form->basis->field, power.x0);
        begin_operand(writer, sign * power.exponent);
        twr_text_append(&writer->text, "(");
        write_constant(writer, twr_fq_a(constant), twr_fq_b(constant), true);
        twr_text_append(&writer->text, "+x0)");
        if (twr_magnitude(power.exponent) != 1)
            twr_text_append(&writer->text, "^%" PRIu64, twr_magnitude(power.exponent));
    }
}

/* A short formula is no stage of its own, since callers list thousands of them. */
static towerrr_status_t write_function(twr_text_t *text, twr_worker_t *worker,
                                       const twr_combination_t *combination)
{
    const rrbasis_t *const basis = combination->basis;
    TWR_SCOPED(twr_leaf_form_clear) twr_leaf_form_t form = {0};
    const double terms = (double)twr_deciding_terms(basis, combination->order);
    if (terms * (WORK_PER_TERM + (double)basis->rounds.count +
                 (double)(basis->descent.multipliers >> basis->descent.level)) >
        REPORTED_WORK)
        twr_progress_begin(worker->progress, "formula", terms);
    TWR_TRY(twr_write_out(&form, worker, combination, basis->tower->memory_limit));
    writer_t writer = {.worker = worker, .form = &form};
    write_node(&writer, 1, combination->x0_power);
    write_powers(&writer, &basis->reduction.product, 1);
    write_powers(&writer, &basis->reduction.raised, -1);
    *text = writer.text;
    return TOWERRR_OK;
}

static towerrr_status_t write_formula(char **formula, const twr_combination_t *combination)
{
    const rrbasis_t *const basis = combination->basis;
    twr_text_t text = {0};
    if (combination->terms == 0) {
        twr_text_append(&text, "0");
        return twr_text_finish(formula, &text);
    }
    const size_t scratch = basis->rounds.count > 0 ? TWR_FQ_PRODUCT_SCRATCH : 0;
    if (scratch > 0)
        TWR_TRY(twr_check_memory(twr_leaf_form_bytes(basis, combination->order) +
                                     twr_team_bytes(1, scratch),
                                 basis->tower->memory_limit, "the formula"));
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(&worker, basis->tower, 1, scratch));
    const towerrr_status_t status =
        twr_team_finish(worker, write_function(&text, worker, combination));
    if (status == TOWERRR_OK)
        return twr_text_finish(formula, &text);
    twr_release(text.characters);
    return status;
}

towerrr_status_t rrbasis_formula(char **formula, const rrbasis_t *basis, uint64_t function)
{
    TWR_ENTER();
    TWR_REQUIRE(formula);
    TWR_REQUIRE(basis);
    twr_combination_t combination;
    TWR_TRY(twr_numbered_function(&combination, basis, function));
    return write_formula(formula, &combination);
}

towerrr_status_t rrfunction_formula(char **formula, const rrfunction_t *function)
{
    TWR_ENTER();
    TWR_REQUIRE(formula);
    TWR_REQUIRE(function);
    return write_formula(formula, &function->combination);
}
