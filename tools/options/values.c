#include "options/values.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/numbers.h"

static const char *const format_names[FORMAT_COUNT] = {
    [FORMAT_TEXT] = "text", [FORMAT_JSON] = "json",   [FORMAT_DOT] = "dot", [FORMAT_SAGE] = "sage",
    [FORMAT_GAP] = "gap",   [FORMAT_MAGMA] = "magma", [FORMAT_GP] = "gp",   [FORMAT_NPY] = "npy"};

format_list_t format_list(unsigned formats)
{
    format_list_t list = {""};
    for (int format = 0; format < FORMAT_COUNT; format++) {
        const size_t used = strlen(list.text);
        if (formats & BIT(format))
            (void)snprintf(list.text + used, sizeof list.text - used, "%s%s", used > 0 ? ", " : "",
                           format_names[format]);
    }
    return list;
}

static outcome_t store_format(options_t *options, const char *text)
{
    for (int format = 0; format < FORMAT_COUNT; format++) {
        if (strcmp(text, format_names[format]) == 0) {
            options->format = (format_t)format;
            return DONE;
        }
    }
    return FAIL(BAD_INPUT, "unknown format '%s'; the formats are %s", text,
                format_list(BIT(FORMAT_COUNT) - 1).text);
}

static outcome_t read_integer(int64_t *value, option_t option, const char *text, int64_t least,
                              int64_t greatest)
{
    const char *name = option_specs[option].name;
    const number_status_t status = parse_signed(value, text, strlen(text));
    if (status == NUMBER_MALFORMED)
        return FAIL(BAD_INPUT, "--%s takes an integer, not '%s'", name, text);
    if (status != NUMBER_OK || *value < least || *value > greatest)
        return FAIL(BAD_INPUT, "--%s must be from %" PRId64 " to %" PRId64 ", not %s", name, least,
                    greatest, text);
    return DONE;
}

static outcome_t read_int(int *value, option_t option, const char *text, int greatest)
{
    int64_t wide = 0;
    const outcome_t outcome = read_integer(&wide, option, text, 0, greatest);
    *value = outcome == DONE ? (int)wide : 0;
    return outcome;
}

static outcome_t store_dimension(options_t *options, const char *text)
{
    int64_t dimension = 0;
    const outcome_t outcome = read_integer(&dimension, OPTION_DIMENSION, text, 0, PTRDIFF_MAX);
    options->dimension = (size_t)dimension;
    return outcome;
}

/* Spaces are allowed round the numbers of a term, as in "0:1, 2:-3". */
static number_status_t parse_padded(int64_t *value, const char *start, const char *stop)
{
    while (start < stop && *start == ' ')
        start++;
    while (start < stop && stop[-1] == ' ')
        stop--;
    return parse_signed(value, start, (size_t)(stop - start));
}

static outcome_t add_term(options_t *options, const char *term, size_t length)
{
    const int shown = length < 100 ? (int)length : 100;
    const char *colon = memchr(term, ':', length);
    int64_t index = 0;
    int64_t coefficient = 0;
    const number_status_t index_status =
        colon != NULL ? parse_padded(&index, term, colon) : NUMBER_MALFORMED;
    const number_status_t coefficient_status =
        colon != NULL ? parse_padded(&coefficient, colon + 1, term + length) : NUMBER_MALFORMED;
    if (index_status == NUMBER_MALFORMED || coefficient_status == NUMBER_MALFORMED)
        return FAIL(BAD_INPUT, "--divisor takes terms INDEX:COEFFICIENT such as 3:-5, not '%.*s'",
                    shown, term);
    if (index_status != NUMBER_OK || index < LEAST_INDEX || index > TOWERRR_MAX_LEVEL)
        return FAIL(BAD_INPUT, "--divisor %.*s: the index must be from -2 to the level", shown,
                    term);

    int64_t *sum = &options->coefficients[index - LEAST_INDEX];
    if (coefficient_status != NUMBER_OK || __builtin_add_overflow(*sum, coefficient, sum))
        return FAIL(BAD_INPUT, "--divisor %.*s: the coefficient overflows 64 bits", shown, term);
    if (index > options->highest_index)
        options->highest_index = (int)index;
    return DONE;
}

static outcome_t add_terms(options_t *options, const char *text)
{
    for (;;) {
        const size_t length = strcspn(text, ",");
        const outcome_t outcome = add_term(options, text, length);
        if (outcome != DONE || text[length] == '\0')
            return outcome;
        text += length + 1;
    }
}

outcome_t option_store_value(options_t *options, option_t option, const char *text)
{
    switch (option) {
    case OPTION_PRIME:
        if (parse_unsigned(&options->prime, text, strlen(text)) != NUMBER_OK)
            return FAIL(BAD_INPUT, "--prime takes an odd prime below 2^64, not '%s'", text);
        return DONE;
    case OPTION_LEVEL:
        return read_int(&options->level, option, text, TOWERRR_MAX_LEVEL);
    case OPTION_POLE_ORDER:
        return read_integer(&options->pole_order, option, text, INT64_MIN, INT64_MAX);
    case OPTION_DIMENSION:
        return store_dimension(options, text);
    case OPTION_DIVISOR:
        return add_terms(options, text);
    case OPTION_APERY:
        return read_integer(&options->apery_modulus, option, text, 1, INT64_MAX);
    case OPTION_FORMAT:
        return store_format(options, text);
    case OPTION_OUTPUT:
        options->output = text;
        return text[0] != '\0' ? DONE : FAIL(BAD_INPUT, "--output takes a file name, not ''");
    case OPTION_THREADS:
        return read_int(&options->threads, option, text, TOWERRR_MAX_THREADS);
    case OPTION_KERNEL:
        options->kernel = text;
        return DONE;
    case OPTION_MEMORY_LIMIT:
        if (parse_size(&options->memory_limit, text, strlen(text)) != NUMBER_OK)
            return FAIL(BAD_INPUT, "--memory-limit takes a size such as 500M or 2G, not '%s'",
                        text);
        return DONE;
    default:
        return FAIL(BAD_INPUT, "--%s takes no value", option_specs[option].name);
    }
}
