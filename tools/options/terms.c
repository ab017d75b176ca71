#include "options/terms.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"

typedef struct span {
    const char *text;
    size_t length;
} span_t;

/* Spaces are allowed round the numbers of a term, as in "0:1, 2:-3". */
static span_t trimmed(const char *start, const char *stop)
{
    while (start < stop && *start == ' ')
        start++;
    while (start < stop && stop[-1] == ' ')
        stop--;
    return (span_t){start, (size_t)(stop - start)};
}

static outcome_t refuse_term(span_t term, const char *cause)
{
    const int shown = term.length < 100 ? (int)term.length : 100;
    if (cause != NULL)
        return FAIL(BAD_INPUT, "--divisor %.*s: %s", shown, term.text, cause);
    return FAIL(BAD_INPUT,
                "--divisor takes terms INDEX:COEFFICIENT such as 3:-5 or theta:1, or such as "
                "P17:2 for a single place, not '%.*s'",
                shown, term.text);
}

static const char too_large[] = "the coefficient overflows 64 bits";

static outcome_t add_at_group(options_t *options, span_t term, span_t name, int64_t coefficient)
{
    int64_t index = 0;
    const number_status_t status = parse_signed(&index, name.text, name.length);
    if (status == NUMBER_MALFORMED)
        return refuse_term(term, NULL);
    if (status != NUMBER_OK || index < LEAST_INDEX || index > TOWERRR_MAX_LEVEL)
        return refuse_term(term, "the index must be from -2 to the level");
    int64_t *sum = &options->coefficients[index - LEAST_INDEX];
    if (__builtin_add_overflow(*sum, coefficient, sum))
        return refuse_term(term, too_large);
    options->names_index = true;
    if (index > options->highest_index)
        options->highest_index = (int)index;
    return DONE;
}

static bool is_named(span_t name, const char *text)
{
    return name.length == strlen(text) && memcmp(name.text, text, name.length) == 0;
}

static outcome_t add_theta(options_t *options, span_t term, int64_t coefficient)
{
    options->names_theta = true;
    return __builtin_add_overflow(options->theta, coefficient, &options->theta)
               ? refuse_term(term, too_large)
               : DONE;
}

static outcome_t add_at_place(options_t *options, span_t term, span_t name, int64_t coefficient)
{
    if (is_named(name, "Pinf"))
        return refuse_term(term, "the coefficient of Pinf is given by -s");
    uint64_t place = 0;
    const number_status_t status = parse_place(&place, name.text + 1, name.length - 1);
    if (status != NUMBER_OK)
        return refuse_term(term, status == NUMBER_MALFORMED ? NULL : "no place has this number");

    /* The room is the next power of two. */
    const size_t count = options->term_count;
    if ((count & (count - 1)) == 0) {
        place_term_t *terms = realloc(options->terms, (count > 0 ? 2 * count : 1) * sizeof *terms);
        if (terms == NULL)
            return FAIL(FAILED, "out of memory");
        options->terms = terms;
    }
    options->terms[options->term_count++] = (place_term_t){place, coefficient};
    return DONE;
}

static outcome_t add_term(options_t *options, span_t term)
{
    const char *colon = memchr(term.text, ':', term.length);
    if (colon == NULL && options->command != NULL && options->command->compares)
        return FAIL(BAD_INPUT, "-d is short for --divisor; give --distance D");
    if (colon == NULL)
        return refuse_term(term, NULL);
    const span_t name = trimmed(term.text, colon);
    const span_t number = trimmed(colon + 1, term.text + term.length);
    int64_t coefficient = 0;
    const number_status_t status = parse_signed(&coefficient, number.text, number.length);
    if (status != NUMBER_OK)
        return refuse_term(term, status == NUMBER_MALFORMED ? NULL : too_large);
    if (is_named(name, "theta") || is_named(name, "Theta"))
        return add_theta(options, term, coefficient);
    return name.length > 0 && name.text[0] == 'P' ? add_at_place(options, term, name, coefficient)
                                                  : add_at_group(options, term, name, coefficient);
}

outcome_t terms_add(options_t *options, const char *text)
{
    for (;;) {
        const size_t length = strcspn(text, ",");
        const outcome_t outcome = add_term(options, (span_t){text, length});
        if (outcome != DONE || text[length] == '\0')
            return outcome;
        text += length + 1;
    }
}

/* The order is total, so whether a sum overflows does not depend on qsort(). */
static int compare_terms(const void *left, const void *right)
{
    const place_term_t *a = left;
    const place_term_t *b = right;
    if (a->place != b->place)
        return a->place < b->place ? -1 : 1;
    return (a->coefficient > b->coefficient) - (a->coefficient < b->coefficient);
}

outcome_t terms_collect(options_t *options)
{
    if (options->term_count == 0)
        return DONE;
    place_term_t *terms = options->terms;
    qsort(terms, options->term_count, sizeof *terms, compare_terms);
    place_term_t *last = terms;
    for (size_t i = 1; i < options->term_count; i++) {
        if (terms[i].place != last->place)
            *++last = terms[i];
        else if (__builtin_add_overflow(last->coefficient, terms[i].coefficient,
                                        &last->coefficient))
            return FAIL(BAD_INPUT, "--divisor P%" PRIu64 ": %s", last->place, too_large);
    }
    options->term_count = (size_t)(last - terms) + 1;
    return DONE;
}
