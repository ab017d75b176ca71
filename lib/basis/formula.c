/* A function as an expression, nested like the tree of its descent. */
#include "basis/function.h"
#include "support/memory.h"
#include "support/text.h"

/* The exponents of a product of the functions that occur in factors. */
typedef struct {
    int64_t x[TOWERRR_MAX_BASIS_LEVEL + 2];
    int64_t one_plus_x[TOWERRR_MAX_BASIS_LEVEL + 2];
    int64_t quadratic;
} monomial_t;

typedef struct {
    const twr_function_t *function;
    twr_text_t text;
    ulong *polynomial; /* a leaf's, in x_0 */
    nmod_t mod;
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
    for (int k = 0; k <= writer->function->basis->descent.level; k++) {
        if (monomial->x[k] * sign > 0)
            write_power(writer, "", k, "", monomial->x[k]);
        if (monomial->one_plus_x[k] * sign > 0)
            write_power(writer, "(1+", k, ")", monomial->one_plus_x[k]);
        if (k == 0 && monomial->quadratic * sign > 0)
            write_power(writer, "(1+", 0, "^2)", monomial->quadratic);
    }
}

/* Substitutes t = 1 - x_0 in a leaf's polynomial, and returns the number of its terms. */
static size_t convert_polynomial(const writer_t *writer, size_t leaf)
{
    const size_t length = writer->function->terms;
    ulong *const c = writer->polynomial;
    _nmod_vec_zero(c, (slong)length);
    for (size_t d = length; d-- > 0;) {
        for (size_t i = length - 1 - d; i > 0; i--)
            c[i] = nmod_sub(c[i], c[i - 1], writer->mod);
        c[0] = nmod_add(c[0], twr_function_coefficient(writer->function, leaf, d), writer->mod);
    }
    size_t terms = 0;
    for (size_t i = 0; i < length; i++)
        terms += c[i] != 0;
    return terms;
}

static void write_polynomial(writer_t *writer)
{
    const char *separator = "(";
    for (size_t i = 0; i < writer->function->terms; i++) {
        const uint64_t c = writer->polynomial[i];
        if (c == 0)
            continue;
        twr_text_append(&writer->text, "%s", separator);
        separator = "+";
        writer->has_operand = c != 1 || i == 0;
        if (writer->has_operand)
            twr_text_append(&writer->text, "%" PRIu64, c);
        if (i > 0)
            write_power(writer, "", 0, "", (int64_t)i);
    }
    twr_text_append(&writer->text, ")");
    writer->has_operand = true;
}

static void write_leaf(writer_t *writer, size_t leaf, monomial_t *monomial)
{
    if (convert_polynomial(writer, leaf) > 1) {
        write_polynomial(writer);
    } else {
        size_t degree = 0;
        while (writer->polynomial[degree] == 0)
            degree++;
        monomial->x[0] += (int64_t)degree;
        writer->has_operand = writer->polynomial[degree] != 1;
        if (writer->has_operand)
            twr_text_append(&writer->text, "%" PRIu64, (uint64_t)writer->polynomial[degree]);
    }
    write_monomial(writer, monomial, 1);
}

/* Multiplies in the factors down to the next leaf or branching, and returns that node. */
static size_t gather_factors(monomial_t *monomial, const twr_function_t *function, size_t node)
{
    const twr_descent_t *const descent = &function->basis->descent;
    for (;; node = function->occurs[2 * node] ? 2 * node : 2 * node + 1) {
        const twr_factor_t *const factor = &descent->factors[descent->nodes[node].factor];
        monomial->x[factor->level + 1] += factor->odd;
        monomial->one_plus_x[factor->level] += factor->gamma;
        monomial->x[0] += factor->x0_power;
        monomial->quadratic += factor->quadratic_power;
        if (factor->level == 0 || (function->occurs[2 * node] && function->occurs[2 * node + 1]))
            return node;
    }
}

static void write_node(writer_t *writer, size_t node, int64_t x0_power)
{
    monomial_t monomial = {.x = {x0_power}};
    node = gather_factors(&monomial, writer->function, node);
    writer->has_operand = false;
    if (node >= writer->function->basis->descent.rows) {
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

towerrr_status_t rrbasis_formula(char **formula, const rrbasis_t *basis, uint64_t function)
{
    TWR_ENTER();
    TWR_REQUIRE(formula);
    TWR_REQUIRE(basis);
    twr_function_t expanded;
    TWR_TRY(twr_function_init(&expanded, basis, function));
    writer_t writer = {.function = &expanded,
                       .polynomial = twr_array(expanded.terms, sizeof(ulong)),
                       .mod = twr_flint_modulus(&basis->field)};
    writer.text.failed = writer.polynomial == NULL;
    if (writer.polynomial != NULL)
        write_node(&writer, 1, expanded.x0_power);
    twr_release(writer.polynomial);
    twr_function_clear(&expanded);
    return twr_text_finish(formula, &writer.text);
}
