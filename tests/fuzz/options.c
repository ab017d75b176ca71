/*
 * The option parser, on arguments that are separated by zero bytes. A refusal must give a cause,
 * and what is accepted must be safe for the commands to rely on. The same goes for the list of
 * --positions, and for the whole input as a file of positions.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "options/parse.h"
#include "reading/positions.h"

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
    const bool has_level = option_given(options, OPTION_LEVEL);
    if (!command->compares &&
        (!field_given(options) || (!has_level && !option_given(options, OPTION_LENGTH))))
        return false;
    for (int index = (has_level ? options->level : options->highest_index) + 1;
         index <= TOWERRR_MAX_LEVEL; index++)
        if (options->coefficients[index - LEAST_INDEX] != 0)
            return false;
    for (size_t i = 0; i < options->term_count; i++)
        if (options->terms[i].place == TOWERRR_LAST_PLACE ||
            (i > 0 && options->terms[i].place <= options->terms[i - 1].place))
            return false;
    if (options->place == TOWERRR_LAST_PLACE ||
        option_given(options, OPTION_POSITIONS) != (options->positions != NULL))
        return false;
    return (options->given & ~command->options) == 0 &&
           (command->formats & BIT(options->format)) != 0 && options->threads >= 0 &&
           options->threads <= TOWERRR_MAX_THREADS && options->apery_modulus >= 0 &&
           options->together > 0 && options->powers > 0;
}

static void check_verdict(outcome_t outcome, bool usable)
{
    const bool explained = failure_message()[0] != '\0';
    if (outcome == DONE ? explained || !usable : outcome != BAD_INPUT || !explained)
        abort();
    failure_forget();
}

/* Compares every two ranges, where the reader sorts them. */
static bool is_distinct(const ranges_t *list)
{
    uint64_t total = 0;
    uint64_t greatest = 0;
    for (size_t i = 0; i < list->count; i++) {
        const range_t range = list->items[i];
        if (range.first > range.last || range.last == TOWERRR_LAST_PLACE)
            return false;
        for (size_t k = 0; k < i; k++)
            if (list->items[k].first <= range.last && range.first <= list->items[k].last)
                return false;
        total += range.last - range.first + 1;
        greatest = range.last > greatest ? range.last : greatest;
    }
    return total == list->total && greatest == list->greatest;
}

typedef struct file {
    const uint8_t *data;
    size_t size;
} file_t;

static outcome_t read_file(void *context, unsigned char *bytes, size_t capacity, size_t *count)
{
    file_t *file = context;
    *count = file->size < capacity ? file->size : capacity;
    if (*count > 0)
        memcpy(bytes, file->data, *count);
    *file = (file_t){file->data + *count, file->size - *count};
    return DONE;
}

static void ignore_notice(const char *format, ...)
{
    (void)format;
}

/* `argument` is NULL for the file. */
static void check_positions(const char *argument, file_t file)
{
    const positions_request_t request = {"file", UINT64_MAX, ignore_notice};
    ranges_t list = {0};
    const outcome_t outcome = argument != NULL
                                  ? positions_read_argument(&list, argument, UINT64_MAX)
                                  : positions_read(&list, read_file, &file, &request);
    check_verdict(outcome, outcome == DONE && is_distinct(&list));
    ranges_release(&list);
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

    options_t options;
    const outcome_t outcome =
        options_parse(&options, command_usage, (const char *const *)arguments, count);
    check_verdict(outcome, outcome == DONE && is_usable(&options));
    /* No file is opened. */
    if (options.positions != NULL && options.positions[0] != '@')
        check_positions(options.positions, (file_t){NULL, 0});
    check_positions(NULL, (file_t){data, size});
    options_release(&options);
    while (count > 0)
        free(arguments[--count]);
    return 0;
}
