#include "options/values.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/numbers.h"
#include "options/terms.h"

static const char *const format_names[FORMAT_COUNT] = {
    [FORMAT_TEXT] = "text", [FORMAT_JSON] = "json",   [FORMAT_DOT] = "dot", [FORMAT_SAGE] = "sage",
    [FORMAT_GAP] = "gap",   [FORMAT_MAGMA] = "magma", [FORMAT_GP] = "gp",   [FORMAT_NPY] = "npy"};

format_list_t format_list(set_t formats)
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

static outcome_t read_size(size_t *value, option_t option, const char *text, int64_t least,
                           int64_t greatest)
{
    int64_t wide = 0;
    const outcome_t outcome = read_integer(&wide, option, text, least, greatest);
    *value = (size_t)wide;
    return outcome;
}

/* The library judges the size. */
static outcome_t read_field_size(uint64_t *size, option_t option, const char *text)
{
    if (parse_power(size, text, strlen(text)) == NUMBER_OK && *size > 0)
        return DONE;
    return FAIL(BAD_INPUT, "--%s takes a size below 2^64, such as 256, 2^8 or 49, not '%s'",
                option_specs[option].name, text);
}

outcome_t option_store_value(options_t *options, option_t option, const char *text)
{
    switch (option) {
    case OPTION_PRIME:
        if (parse_unsigned(&options->prime, text, strlen(text)) != NUMBER_OK)
            return FAIL(BAD_INPUT, "--prime takes an odd prime below 2^64, not '%s'", text);
        return DONE;
    case OPTION_FIELD_SIZE:
        return read_field_size(&options->field_size, option, text);
    case OPTION_CURVE:
        options->curve = text;
        return DONE;
    case OPTION_LEVEL:
        return read_int(&options->level, option, text, TOWERRR_MAX_LEVEL);
    case OPTION_POLE_ORDER:
        return read_integer(&options->pole_order, option, text, INT64_MIN, INT64_MAX);
    case OPTION_DIMENSION:
        return read_size(&options->dimension, option, text, 0, PTRDIFF_MAX);
    case OPTION_DIVISOR:
        return terms_add(options, text);
    case OPTION_POSITIONS:
        options->positions = text;
        return strcmp(text, "@") != 0 ? DONE
                                      : FAIL(BAD_INPUT, "--positions needs a file name after '@'");
    case OPTION_LENGTH:
        return read_size(&options->length, option, text, 0, PTRDIFF_MAX);
    case OPTION_DISTANCE:
        return read_size(&options->distance, option, text, 1, PTRDIFF_MAX);
    case OPTION_LARGEST_FIELD:
        return read_field_size(&options->largest_field, option, text);
    case OPTION_PLACE:
        if (parse_place(&options->place, text, strlen(text)) != NUMBER_OK)
            return FAIL(BAD_INPUT, "--place takes the number of a place, not '%s'", text);
        return DONE;
    case OPTION_APERY:
        return read_integer(&options->apery_modulus, option, text, 1, INT64_MAX);
    case OPTION_TOGETHER:
        return read_size(&options->together, option, text, 1, INT32_MAX);
    case OPTION_POWERS:
        return read_size(&options->powers, option, text, 1, INT32_MAX);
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
