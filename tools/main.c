#include <stdio.h>

#include "base/signals.h"
#include "commands/help.h"
#include "options/parse.h"

static outcome_t describe_program(const options_t *options)
{
    output_t *output = NULL;
    const outcome_t outcome = output_open(&output, NULL);
    if (outcome != DONE)
        return outcome;
    if (option_given(options, OPTION_HELP))
        print_help(output, command_of(options->command));
    else
        output_format(output, "towerrr %s\n", towerrr_version());
    return output_close(output, true);
}

int main(int argc, char **argv)
{
    signals_install();
    options_t options;
    const size_t count = argc > 0 ? (size_t)argc - 1 : 0;
    outcome_t outcome =
        options_parse(&options, command_usage, (const char *const *)argv + 1, count);
    const usage_t *command = options.command;
    if (outcome != DONE) {
        (void)fprintf(stderr, "towerrr: %s\nTry 'towerrr %s%s--help'.\n", failure_message(),
                      command != NULL ? command->name : "", command != NULL ? " " : "");
    } else {
        const bool about =
            option_given(&options, OPTION_HELP) || option_given(&options, OPTION_VERSION);
        outcome = about ? describe_program(&options) : job_run(&options, command_of(command)->run);
        if (outcome != DONE)
            (void)fprintf(stderr, "towerrr: %s\n", failure_message());
    }
    options_release(&options);
    return (int)outcome;
}
