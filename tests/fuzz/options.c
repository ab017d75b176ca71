/*
 * The option parser, on arguments that are separated by zero bytes. A refusal must give a cause,
 * and what is accepted must be safe for the commands to rely on.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "options/parse.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { MAX_ARGUMENTS = 32, FIRST_SHORTHAND = 0x80 };

/* A high first byte stands for "--name=" or "--name", so that mutation reaches every option. */
static char *make_argument(const uint8_t *bytes, size_t length)
{
    if (length == 0 || bytes[0] < FIRST_SHORTHAND || bytes[0] >= FIRST_SHORTHAND + OPTION_COUNT)
        return strndup((const char *)bytes, length);
    char *argument = NULL;
    const int made =
        asprintf(&argument, "--%s%s%.*s", option_specs[bytes[0] - FIRST_SHORTHAND].name,
                 length > 1 ? "=" : "", (int)length - 1, (const char *)bytes + 1);
    return made < 0 ? NULL : argument;
}

static bool is_usable(const options_t *options)
{
    if (option_given(options, OPTION_HELP) || option_given(options, OPTION_VERSION))
        return true;
    const usage_t *command = options->command;
    if (command == NULL || options->level < 0 || options->level > TOWERRR_MAX_LEVEL)
        return false;
    for (int index = options->level + 1; index <= TOWERRR_MAX_LEVEL; index++)
        if (options->coefficients[index - LEAST_INDEX] != 0)
            return false;
    return (options->given & ~command->options) == 0 &&
           (command->formats & BIT(options->format)) != 0 && options->threads >= 0 &&
           options->threads <= TOWERRR_MAX_THREADS && options->apery_modulus >= 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *arguments[MAX_ARGUMENTS];
    size_t count = 0;
    for (size_t at = 0; at < size && count < MAX_ARGUMENTS; count++) {
        const size_t length = strnlen((const char *)data + at, size - at);
        arguments[count] = make_argument(data + at, length);
        if (arguments[count] == NULL)
            abort();
        at += length + 1;
    }

    failure_forget();
    options_t options;
    const outcome_t outcome =
        options_parse(&options, command_usage, (const char *const *)arguments, count);
    const bool explained = failure_message()[0] != '\0';
    if (outcome == DONE ? explained || !is_usable(&options) : outcome != BAD_INPUT || !explained)
        abort();
    options_release(&options);
    while (count > 0)
        free(arguments[--count]);
    return 0;
}
