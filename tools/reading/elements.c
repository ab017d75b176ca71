/*
 * A sum is evaluated as a polynomial in its variable, with coefficients in F_q. Systems print
 * reduced forms, so a coefficient from p on, or too high a power among other terms, betrays another
 * field.
 * The length of a value bounds the recursion.
 */
#include "reading/elements.h"

#include "base/numbers.h"
#include "reading/ascii.h"
#include "reading/names.h"

typedef struct name {
    const char *text;
    size_t length;
} name_t;

typedef struct parser {
    const word_shape_t *shape;
    const char *at;
    name_t variable; /* Of length 0 until one is met. */
    bool malformed, foreign;
    bool named; /* More than numbers was met. */
} parser_t;

/* The coefficient is a symbol. */
typedef struct term {
    uint64_t coefficient;
    uint64_t degree;
} term_t;

typedef struct polynomial {
    uint64_t coefficients[MAX_FIELD_DEGREE + 1];
    uint64_t degree;
    bool bare_power; /* It is just the variable to that degree. */
} polynomial_t;

static char peek(parser_t *parser)
{
    while (*parser->at == ' ')
        parser->at++;
    return *parser->at;
}

static bool takes(parser_t *parser, const char *text)
{
    const size_t length = strlen(text);
    if (peek(parser) != text[0] || strncmp(parser->at, text, length) != 0)
        return false;
    parser->at += length;
    return true;
}

static void expect(parser_t *parser, const char *text)
{
    if (!takes(parser, text))
        parser->malformed = true;
}

static void require_ours(parser_t *parser, bool condition)
{
    if (!condition)
        parser->foreign = true;
}

/* It stops at 2^32, which is past every q, so that sums of exponents do not overflow. */
static uint64_t read_number(parser_t *parser)
{
    peek(parser);
    const size_t length = strspn(parser->at, "0123456789");
    uint64_t number = 0;
    const number_status_t status = parse_unsigned(&number, parser->at, length);
    parser->at += length;
    parser->malformed = parser->malformed || length == 0;
    const bool small = status == NUMBER_OK && number <= UINT32_MAX;
    require_ours(parser, small);
    return small ? number : UINT32_MAX;
}

static uint64_t read_residue(parser_t *parser)
{
    const uint64_t number = read_number(parser);
    require_ours(parser, number < parser->shape->field.prime);
    return number % parser->shape->field.prime;
}

static uint64_t read_exponent(parser_t *parser)
{
    return takes(parser, "^") || takes(parser, "**") ? read_number(parser) : 1;
}

/* The degree over F_p of the field of 7, 49, 7^2 or 7,2 elements; 0 unless it lies in F_q. */
static int read_subfield(parser_t *parser)
{
    const field_t *field = &parser->shape->field;
    uint64_t base = read_number(parser);
    const uint64_t exponent = takes(parser, ",") ? read_number(parser) : read_exponent(parser);
    uint64_t degree = 0;
    for (; base > 1 && base % field->prime == 0; base /= field->prime)
        degree += exponent;
    return base == 1 && degree > 0 && (uint64_t)field->degree % degree == 0 ? (int)degree : 0;
}

static polynomial_t read_sum(parser_t *parser);

static uint64_t read_gap_root(parser_t *parser)
{
    const int degree = read_subfield(parser);
    require_ours(parser, degree > 0);
    return degree > 0 ? field_subfield_root(&parser->shape->field, degree) : 0;
}

static bool is_reduced(const field_t *field, const polynomial_t *polynomial)
{
    return polynomial->degree < (uint64_t)field->degree;
}

static uint64_t value_at(const field_t *field, const polynomial_t *reduced, uint64_t root)
{
    uint64_t value = 0;
    for (int i = field->degree; i-- > 0;)
        value = field_add(field, field_multiply(field, value, root), reduced->coefficients[i]);
    return value;
}

/* A class modulo p, or modulo our polynomial in any variable. */
static uint64_t read_class(parser_t *parser)
{
    const field_t *field = &parser->shape->field;
    const name_t outer = parser->variable;
    parser->variable.length = 0;
    const polynomial_t member = read_sum(parser);
    expect(parser, ",");
    peek(parser);
    if (parser->at[strspn(parser->at, "0123456789 ")] == ')') {
        require_ours(parser, read_number(parser) == field->prime && member.degree == 0);
    } else {
        const polynomial_t modulus = read_sum(parser);
        require_ours(parser,
                     is_reduced(field, &member) && modulus.degree == (uint64_t)field->degree &&
                         memcmp(modulus.coefficients, field->modulus, sizeof field->modulus) == 0);
    }
    parser->variable = outer;
    return value_at(field, &member, field->prime);
}

static name_t read_name(parser_t *parser)
{
    name_t name = {parser->at, 0};
    if (is_letter(*parser->at) || *parser->at == '$')
        for (name.length = 1; is_in_name(name.text[name.length]);)
            name.length++;
    parser->at += name.length;
    parser->malformed = parser->malformed || name.length == 0;
    parser->named = true;
    return name;
}

static term_t read_factor(parser_t *parser)
{
    const word_shape_t *shape = parser->shape;
    if (is_digit(peek(parser)))
        return (term_t){read_residue(parser), 0};
    const name_t name = read_name(parser);
    if (is_constructor_name(name.text, name.length) && takes(parser, "(")) {
        const uint64_t base = name.length == 1 ? read_gap_root(parser) : read_class(parser);
        expect(parser, ")");
        return (term_t){field_power(&shape->field, base, read_exponent(parser)), 0};
    }
    /* GAP shows 1 so in the fields that it keeps as polynomials. */
    if (shape->field.size > 1 << 16 && is_listed(name.text, name.length, " z0 "))
        return (term_t){1, 0};
    const name_t earlier = parser->variable;
    require_ours(parser,
                 earlier.length == 0 || (earlier.length == name.length &&
                                         memcmp(earlier.text, name.text, name.length) == 0));
    parser->variable = name;
    return (term_t){1, read_exponent(parser)};
}

static term_t read_term(parser_t *parser)
{
    term_t term = {1, 0};
    bool more = true;
    while (more && !parser->malformed) {
        const bool number = is_digit(peek(parser));
        const term_t factor = read_factor(parser);
        term.coefficient =
            field_multiply(&parser->shape->field, term.coefficient, factor.coefficient);
        term.degree += factor.degree;
        more = (number && is_letter(*parser->at)) || takes(parser, "*");
    }
    return term;
}

static polynomial_t read_sum(parser_t *parser)
{
    const word_shape_t *shape = parser->shape;
    polynomial_t sum = {{0}, 0, false};
    for (bool first = true; !parser->malformed; first = false) {
        const bool minus = takes(parser, "-");
        if (!minus && !takes(parser, "+") && !first)
            break;
        term_t term = read_term(parser);
        if (minus)
            term.coefficient =
                field_multiply(&shape->field, term.coefficient, shape->field.prime - 1);
        if (term.degree <= MAX_FIELD_DEGREE)
            sum.coefficients[term.degree] =
                field_add(&shape->field, sum.coefficients[term.degree], term.coefficient);
        if (term.degree > sum.degree)
            sum.degree = term.degree;
        sum.bare_power = first && term.coefficient == 1;
    }
    return sum;
}

/* Sage's default name has the degree, as z8 does. Magma's are F.1 and $.1. */
static bool names_generator(const field_t *field, name_t name)
{
    uint64_t degree = 0;
    return is_listed(name.text, name.length, " z F.1 $.1 ") ||
           (name.text[0] == 'z' && name.text[1] != '0' &&
            parse_unsigned(&degree, name.text + 1, name.length - 1) == NUMBER_OK &&
            degree == (uint64_t)field->degree);
}

element_status_t element_parse(uint32_t *symbol, const word_shape_t *shape, const char *text)
{
    const field_t *field = &shape->field;
    parser_t parser = {.shape = shape, .at = text};
    const polynomial_t sum = read_sum(&parser);
    if (parser.malformed || !parser.named || peek(&parser) != '\0')
        return ELEMENT_MALFORMED;
    if (parser.variable.length > 0 && !names_generator(field, parser.variable))
        return ELEMENT_UNKNOWN_NAME;
    const bool reduced = is_reduced(field, &sum);
    if (parser.foreign || (!reduced && (!sum.bare_power || sum.degree >= field->size - 1)))
        return ELEMENT_FOREIGN;
    const uint64_t root = parser.variable.length == 1 ? shape->z : field->prime;
    *symbol =
        (uint32_t)(reduced ? value_at(field, &sum, root) : field_power(field, root, sum.degree));
    return ELEMENT_OK;
}

bool is_field_size(const word_shape_t *shape, const char *text)
{
    parser_t parser = {.shape = shape, .at = text};
    return read_subfield(&parser) == shape->field.degree && !parser.malformed &&
           peek(&parser) == '\0';
}
