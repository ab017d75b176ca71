/* The command line, checked as far as that needs no computation. */
#ifndef TOOLS_OPTIONS_OPTIONS_H
#define TOOLS_OPTIONS_OPTIONS_H

#include <stdbool.h>

#include "support/outcome.h"

#define BIT(number) (1U << (unsigned)(number))

/* In the order in which --help lists them. */
typedef enum option {
    OPTION_PRIME,
    OPTION_LEVEL,
    OPTION_POLE_ORDER,
    OPTION_DIMENSION,
    OPTION_DIVISOR,
    OPTION_GAPS,
    OPTION_GENERATORS,
    OPTION_APERY,
    OPTION_PARITY_CHECK,
    OPTION_SYSTEMATIC,
    OPTION_INFORMATION_SET,
    OPTION_CODEWORD,
    OPTION_FORMAT,
    OPTION_OUTPUT,
    OPTION_THREADS,
    OPTION_KERNEL,
    OPTION_MEMORY_LIMIT,
    OPTION_ESTIMATE,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
} option_t;

typedef enum format {
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_DOT,
    FORMAT_SAGE,
    FORMAT_GAP,
    FORMAT_MAGMA,
    FORMAT_GP,
    FORMAT_NPY,
    FORMAT_COUNT
} format_t;

typedef struct option_spec {
    const char *name;
    const char *value; /* What --help calls the value; NULL if there is none. */
    const char *help;
    char letter;
    bool optional; /* The value may be left out, and so must follow an equals sign. */
} option_spec_t;

extern const option_spec_t option_specs[OPTION_COUNT];

enum { LEAST_INDEX = -2 };

typedef struct options {
    const struct command *command; /* NULL only with --help or --version. */
    unsigned given;                /* A BIT() for each option. */
    uint64_t prime;
    int level;
    int64_t pole_order;
    size_t dimension;
    int64_t coefficients[TOWERRR_MAX_LEVEL + 1 - LEAST_INDEX]; /* Of D_r, at r - LEAST_INDEX. */
    int highest_index;                                         /* That --divisor names. */
    int64_t apery_modulus;                                     /* 0 for 2^level. */
    format_t format;
    const char *output;
    int threads;
    const char *kernel;
    uint64_t memory_limit;
} options_t;

/* `arguments` excludes the program's name. The options point into it. */
outcome_t options_parse(options_t *options, const char *const *arguments, size_t count);

static inline bool option_given(const options_t *options, option_t option)
{
    return (options->given & BIT(option)) != 0;
}

#endif
