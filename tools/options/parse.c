/* getopt_long() is not used: it accepts abbreviations, which every new option could break. */
#include "options/parse.h"

#include <stdlib.h>
#include <string.h>

#include "options/terms.h"
#include "options/values.h"

static const char no_estimate[] = ": the dual and the echelon form have no estimate";
static const char plain_estimate[] = ": only decoding up to half the distance has an estimate";
static const char only_words[] = ": only words are decoded past half the distance";
static const char only_messages[] = ": only messages are padded";

/* At most one option of each set may be given. */
static const struct {
    set_t set;
    const char *reason;
} exclusions[] = {
    {BIT(OPTION_PRIME) | BIT(OPTION_FIELD_SIZE) | BIT(OPTION_LARGEST_FIELD),
     ": each gives the field"},
    {BIT(OPTION_POLE_ORDER) | BIT(OPTION_DIMENSION), ""},
    {BIT(OPTION_POSITIONS) | BIT(OPTION_LENGTH), ": each gives all the positions"},
    {BIT(OPTION_GAPS) | BIT(OPTION_GENERATORS) | BIT(OPTION_APERY), ""},
    {BIT(OPTION_PLACE) | BIT(OPTION_WEIERSTRASS), ": the search takes its places from --positions"},
    {BIT(OPTION_PARITY_CHECK) | BIT(OPTION_SYSTEMATIC), ": --dual --systematic gives that form"},
    {BIT(OPTION_PARITY_CHECK) | BIT(OPTION_INFORMATION_SET),
     ": --dual --information-set gives that set"},
    {BIT(OPTION_CODEWORD) | BIT(OPTION_ERRORS), ": each word gets one answer"},
    {BIT(OPTION_CODEWORD) | BIT(OPTION_SYNDROME), ": a syndrome does not tell the codeword"},
    {BIT(OPTION_SYSTEMATIC) | BIT(OPTION_SYNDROME), ": a syndrome does not tell the message"},
    {BIT(OPTION_SYNDROME) | BIT(OPTION_TOGETHER), only_words},
    {BIT(OPTION_SYNDROME) | BIT(OPTION_POWERS), only_words},
    {BIT(OPTION_PAD) | BIT(OPTION_CODEWORD), only_messages},
    {BIT(OPTION_PAD) | BIT(OPTION_ERRORS), only_messages},
    {BIT(OPTION_PAD) | BIT(OPTION_SYNDROME), only_messages},
    {BIT(OPTION_RAW) | BIT(OPTION_FORMAT), ": each gives the form of the output"},
    {BIT(OPTION_ESTIMATE) | BIT(OPTION_DUAL), no_estimate},
    {BIT(OPTION_ESTIMATE) | BIT(OPTION_PARITY_CHECK), no_estimate},
    {BIT(OPTION_ESTIMATE) | BIT(OPTION_SYSTEMATIC), no_estimate},
    {BIT(OPTION_ESTIMATE) | BIT(OPTION_INFORMATION_SET), no_estimate},
    {BIT(OPTION_ESTIMATE) | BIT(OPTION_SYNDROME), no_estimate},
    {BIT(OPTION_ESTIMATE) | BIT(OPTION_TOGETHER), plain_estimate},
    {BIT(OPTION_ESTIMATE) | BIT(OPTION_POWERS), plain_estimate},
};

/* Identifies -x, -xVALUE, --name or --name=VALUE. Gives OPTION_COUNT for anything else. */
static option_t find_option(const char **value, const char *argument)
{
    const bool is_long = argument[1] == '-';
    const char *name = argument + 2;
    const size_t length = is_long ? strcspn(name, "=") : 0;
    if (name[length] == '\0')
        *value = NULL;
    else
        *value = name[length] == '=' ? name + length + 1 : name;

    for (int option = 0; option < OPTION_COUNT; option++) {
        const option_spec_t *spec = &option_specs[option];
        if (is_long ? strlen(spec->name) == length && strncmp(spec->name, name, length) == 0
                    : spec->letter == argument[1])
            return (option_t)option;
    }
    return OPTION_COUNT;
}

/* Reads arguments[*at], and moves on if the option's value is the next argument. */
static outcome_t read_option(options_t *options, const char *const *arguments, size_t count,
                             size_t *at)
{
    const char *value = NULL;
    const option_t option = find_option(&value, arguments[*at]);
    if (option == OPTION_COUNT)
        return FAIL(BAD_INPUT, "unknown option '%s'", arguments[*at]);
    const option_spec_t *spec = &option_specs[option];
    if (option != OPTION_DIVISOR && option_given(options, option))
        return FAIL(BAD_INPUT, "--%s is given twice", spec->name);
    options->given |= BIT(option);

    if (value == NULL && spec->value != NULL && !spec->optional) {
        if (*at + 1 == count)
            return FAIL(BAD_INPUT, "--%s needs a value", spec->name);
        value = arguments[++*at];
    }
    return value != NULL ? option_store_value(options, option, value) : DONE;
}

static outcome_t read_operand(options_t *options, usage_finder_t find, const char *argument)
{
    const usage_t *command = options->command;
    if (command != NULL) {
        const char *hint = command->reads_words ? "; words are read from standard input" : "";
        if (option_given(options, OPTION_APERY))
            hint = "; an element is given as --apery=M";
        return FAIL(BAD_INPUT, "unexpected argument '%s'%s", argument, hint);
    }
    if (strcmp(argument, "help") == 0) {
        options->given |= BIT(OPTION_HELP);
        return DONE;
    }
    options->command = find(argument);
    return options->command != NULL ? DONE : FAIL(BAD_INPUT, "unknown command '%s'", argument);
}

static const char *first_name(set_t set)
{
    return option_specs[__builtin_ctzll(set)].name;
}

static outcome_t check_combination(const options_t *options)
{
    const usage_t *command = options->command;
    const set_t unused = options->given & ~command->options;
    if (unused != 0)
        return FAIL(BAD_INPUT, "%s does not take --%s", command->name, first_name(unused));
    for (size_t i = 0; i < sizeof exclusions / sizeof *exclusions; i++) {
        const set_t given = options->given & exclusions[i].set;
        const set_t others = given & (given - 1);
        if (others != 0)
            return FAIL(BAD_INPUT, "--%s and --%s cannot be used together%s", first_name(given),
                        first_name(others), exclusions[i].reason);
    }
    if ((command->options & BIT(OPTION_WEIERSTRASS)) != 0 && positions_given(options) &&
        !option_given(options, OPTION_WEIERSTRASS))
        return FAIL(BAD_INPUT,
                    "%s takes positions only with --weierstrass; for one place give --place N",
                    command->name);
    if (option_given(options, OPTION_PAD) && !option_given(options, OPTION_RAW))
        return FAIL(BAD_INPUT, "--pad needs --raw");
    if ((command->formats & BIT(options->format)) == 0)
        return FAIL(BAD_INPUT, "%s has no format %s; it has %s", command->name,
                    format_list(BIT(options->format)).text, format_list(command->formats).text);
    if (option_given(options, OPTION_INFORMATION_SET) && options->format != FORMAT_TEXT)
        return FAIL(BAD_INPUT, "--information-set prints text only; in a script format, "
                               "--systematic includes the set");
    return DONE;
}

outcome_t options_set_level(options_t *options, int level)
{
    options->level = level;
    if (options->highest_index > level)
        return FAIL(BAD_INPUT, "--divisor: the index must be from -2 to the level %d, not %d",
                    level, options->highest_index);
    return DONE;
}

static outcome_t check_comparison(const options_t *options)
{
    const int given = option_given(options, OPTION_LENGTH) +
                      option_given(options, OPTION_DIMENSION) +
                      option_given(options, OPTION_DISTANCE);
    const int positive = (options->length > 0) + (options->dimension > 0) + (options->distance > 0);
    if (given == 2 && positive == 2)
        return DONE;
    return FAIL(BAD_INPUT, "%s needs exactly two of -n N, -k K and --distance D, each above 0",
                options->command->name);
}

static outcome_t check_completeness(options_t *options)
{
    const char *name = options->command->name;
    if (options->command->compares)
        return check_comparison(options);
    if (!field_given(options))
        return FAIL(BAD_INPUT, "%s needs a field: give -p P or -q Q", name);
    if (!option_given(options, OPTION_LEVEL) && !option_given(options, OPTION_LENGTH))
        return FAIL(BAD_INPUT, "%s needs a level: give -j J", name);
    if ((options->command->needs_code || extends_radius(options)) &&
        !option_given(options, OPTION_POLE_ORDER) && !option_given(options, OPTION_DIMENSION))
        return FAIL(BAD_INPUT, "%s needs a code: give -s S or -k K",
                    options->command->needs_code ? name : "the extended radius");
    return option_given(options, OPTION_LEVEL) ? options_set_level(options, options->level) : DONE;
}

outcome_t options_parse(options_t *options, usage_finder_t find, const char *const *arguments,
                        size_t count)
{
    *options = (options_t){
        .highest_index = LEAST_INDEX, .together = 1, .powers = 1, .format = FORMAT_TEXT};
    for (size_t at = 0; at < count; at++) {
        const bool is_option = arguments[at][0] == '-' && arguments[at][1] != '\0';
        const outcome_t outcome = is_option ? read_option(options, arguments, count, &at)
                                            : read_operand(options, find, arguments[at]);
        if (outcome != DONE)
            return outcome;
    }
    if (option_given(options, OPTION_HELP) || option_given(options, OPTION_VERSION))
        return DONE;
    if (options->command == NULL)
        return FAIL(BAD_INPUT, "no command is given");
    outcome_t outcome = check_combination(options);
    if (outcome == DONE)
        outcome = check_completeness(options);
    return outcome == DONE ? terms_collect(options) : outcome;
}

void options_release(options_t *options)
{
    free(options->terms);
    options->terms = NULL;
    options->term_count = 0;
}
