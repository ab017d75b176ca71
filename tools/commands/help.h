/* The text of --help, made from the tables of commands and options. */
#ifndef TOOLS_COMMANDS_HELP_H
#define TOOLS_COMMANDS_HELP_H

#include "commands/commands.h"

/* With NULL, the help of the whole program. */
void print_help(output_t *output, const command_t *command);

#endif
