/* A function as an expression, nested like the tree of its descent. */
#include "curve/tame/function/functions.h"
#include "curve/tame/function/leaf_form.h"

/* The exponents of a product of the functions that occur in factors. */
typedef struct {
    int64_t x[TOWERRR_MAX_BASIS_LEVEL + 2];
    int64_t one_plus_x[TOWERRR_MAX_BASIS_LEVEL + 2];
    int64_t quadratic;
} monomial_t;

typedef struct {
    twr_worker_t *worker;
    const twr_leaf_form_t *form;
    twr_text_t *text;
    bool has_operand; /* whether the product being written has begun */
} writer_t;

/* Writes the sign that must precede an operand with this exponent. */
static void begin_operand(writer_t *writer, int64_t exponent)
{
    if (exponent < 0)
        twr_text_append(writer->text, writer->has_operand ? "/" : "1/");
    else if (writer->has_operand)
        twr_text_append(writer->text, "*");
    writer->has_operand = true;
}

static void write_power(writer_t *writer, const char *before, int k, const char *after,
                        int64_t exponent)
{
    begin_operand(writer, exponent);
    twr_text_append(writer->text, "%sx%d%s", before, k, after);
    if (twr_magnitude(exponent) != 1)
        twr_text_append(writer->text, "^%" PRIu64, twr_magnitude(exponent));
}

/* Writes the numerator if `sign` is 1, and the denominator if it is -1. */
static void write_monomial(writer_t *writer, const monomial_t *monomial, int sign)
{
    for (int k = 0; k <= writer->form->recursion->descent.level; k++) {
        if (monomial->x[k] * sign > 0)
            write_power(writer, "", k, "", monomial->x[k]);
        if (monomial->one_plus_x[k] * sign > 0)
            write_power(writer, "(1+", k, ")", monomial->one_plus_x[k]);
        if (k == 0 && monomial->quadratic * sign > 0)
            write_power(writer, "(1+", 0, "^2)", monomial->quadratic);
    }
}

/* The degree of the first term of a leaf's polynomial from `degree` on, or the bound on them. */
static size_t next_term(const twr_leaf_form_t *form, size_t leaf, size_t degree)
{
    while (degree < form->terms && twr_leaf_coefficient(form, 0, leaf, degree) == 0 &&
           twr_leaf_coefficient(form, 1, leaf, degree) == 0)
        degree++;
    return degree;
}

/* Nothing is written for 1 unless it stands alone. */
static void write_coefficient(writer_t *writer, size_t leaf, size_t degree, bool stands_alone)
{
    const uint64_t a = twr_leaf_coefficient(writer->form, 0, leaf, degree);
    const uint64_t b = twr_leaf_coefficient(writer->form, 1, leaf, degree);
    writer->has_operand = a != 1 || b != 0 || stands_alone;
    if (writer->has_operand)
        twr_write_pair(writer->text, a, b);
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
            twr_text_append(writer->text, d == first ? "(" : "+");
            write_coefficient(writer, leaf, d, d == 0);
            if (d > 0)
                write_power(writer, "", 0, "", (int64_t)d);
        }
        twr_text_append(writer->text, ")");
        writer->has_operand = true;
    }
    write_monomial(writer, monomial, 1);
}

/* Multiplies in the factors down to the next leaf or branching, and returns that node. */
static size_t gather_factors(monomial_t *monomial, const twr_leaf_form_t *form, size_t node)
{
    const twr_descent_t *const descent = &form->recursion->descent;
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
    if (node >= writer->form->recursion->descent.rows) {
        write_leaf(writer, node, &monomial);
    } else {
        write_monomial(writer, &monomial, 1);
        begin_operand(writer, 1);
        twr_text_append(writer->text, "(");
        write_node(writer, 2 * node, 0);
        twr_text_append(writer->text, " + ");
        write_node(writer, 2 * node + 1, 0);
        twr_text_append(writer->text, ")");
    }
    write_monomial(writer, &monomial, -1);
    if (!writer->has_operand)
        twr_text_append(writer->text, "1");
    writer->has_operand = true;
}

towerrr_status_t twr_write_tame_formula(twr_text_t *text, twr_worker_t *worker,
                                        const twr_sum_t *sum)
{
    TWR_SCOPED(twr_leaf_form_clear) twr_leaf_form_t form = {0};
    TWR_TRY(twr_write_out(&form, worker, sum, sum->module->tower->memory_limit));
    write_node(&(writer_t){.worker = worker, .form = &form, .text = text}, 1, sum->x0_power);
    return TOWERRR_OK;
}
