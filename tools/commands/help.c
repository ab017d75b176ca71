#include "commands/help.h"

#include <stdio.h>

#include "options/values.h"

static void print_option(output_t *output, const option_spec_t *spec)
{
    char name[40];
    if (spec->value == NULL)
        (void)snprintf(name, sizeof name, "%s", spec->name);
    else if (spec->optional)
        (void)snprintf(name, sizeof name, "%s[=%s]", spec->name, spec->value);
    else
        (void)snprintf(name, sizeof name, "%s %s", spec->name, spec->value);
    if (spec->letter != '\0')
        output_format(output, "  -%c, ", spec->letter);
    else
        output_text(output, "      ");
    output_format(output, "--%-22s%s\n", name, spec->help);
}

static void print_options(output_t *output, set_t options)
{
    output_text(output, "\nOptions:\n");
    for (int option = 0; option < OPTION_COUNT; option++)
        if (options & BIT(option))
            print_option(output, &option_specs[option]);
}

static void print_kernels(output_t *output, const char *title, uint64_t field_size)
{
    tower_t *tower = NULL;
    if (tower_new_of_size(&tower, field_size, NULL) != TOWERRR_OK)
        return;
    output_format(output, "%s: auto", title);
    for (size_t i = 0; tower_available_kernel(tower, i) != NULL; i++)
        output_format(output, ", %s", tower_available_kernel(tower, i));
    output_text(output, "\n");
    tower_free(tower);
}

static void print_program_help(output_t *output)
{
    output_text(output,
                "Usage: towerrr COMMAND -p P|-q Q -j J [-s S | -k K] [-d TERM[,...]] [OPTION...]\n"
                "       towerrr COMMAND -p P|-q Q -n N -k K [OPTION...]\n\n"
                "Codes, Riemann-Roch bases and Weierstrass semigroups on three towers of curves:\n"
                "tame over the fields of p^2 elements for an odd prime p, and hermitian and wild\n"
                "over those of 4, 16, 64, 256, ..., 65536 elements.\n\n"
                "Commands:\n");
    for (const command_t *command = commands; command->usage.name != NULL; command++)
        output_format(output, "  %-11s%s\n", command->usage.name, command->summary);
    print_options(output, BIT(OPTION_COUNT) - 1);
    print_kernels(output, "\nKernels on this machine", 9);
    print_kernels(output, "Kernels for an even Q", 4);
    output_text(output,
                "Exit status: 0 done; 1 the work or a word's decoding failed; 2 bad input.\n"
                "'towerrr COMMAND --help' gives a command's options and formats.\n");
}

static void print_usage(output_t *output, const usage_t *usage)
{
    const char *level = usage->options & BIT(OPTION_DUAL) ? "(-j J | -n N)" : "-j J";
    const char *space = "";
    if (usage->needs_code)
        space = " (-s S | -k K)";
    else if (usage->options & BIT(OPTION_DIMENSION))
        space = " [-s S | -k K]";
    output_format(output, "Usage: towerrr %s ", usage->name);
    if (usage->compares)
        output_text(output, "[-n N] [-k K] [--distance D]");
    else
        output_format(output, "-p P|-q Q %s%s", level, space);
    output_text(output, " [OPTION...]\n\n");
}

static void print_command_help(output_t *output, const command_t *command)
{
    print_usage(output, &command->usage);
    output_format(output, "%s\n", command->description);
    if (command->usage.reads_words)
        output_text(
            output,
            "Give one a line, or each in brackets, with blanks, commas or semicolons\n"
            "between the symbols. The digits of a symbol in base p are its coefficients at\n"
            "1, z, z^2 and so on. CSV and .npy files are read too, and what Sage, GAP, GP,\n"
            "Magma, Octave, R and NumPy print.\n");
    print_options(output, command->usage.options);
    output_format(output, "\nFormats: %s\nExample: towerrr %s %s\n",
                  format_list(command->usage.formats).text, command->usage.name, command->example);
}

void print_help(output_t *output, const command_t *command)
{
    if (command == NULL)
        print_program_help(output);
    else
        print_command_help(output, command);
}
