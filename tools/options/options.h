/* The options that exist, and the record of those that a command line gives. */
#ifndef TOOLS_OPTIONS_OPTIONS_H
#define TOOLS_OPTIONS_OPTIONS_H

#include <stdbool.h>

#include "base/outcome.h"
#include "writing/format.h"

/* A set of options or of formats, with a BIT() for each. */
typedef uint64_t set_t;

#define BIT(number) (UINT64_C(1) << (unsigned)(number))

/* In the order in which --help lists them. */
typedef enum option {
    OPTION_PRIME,
    OPTION_FIELD_SIZE,
    OPTION_CURVE,
    OPTION_LEVEL,
    OPTION_POLE_ORDER,
    OPTION_DIMENSION,
    OPTION_DIVISOR,
    OPTION_POSITIONS,
    OPTION_LENGTH,
    OPTION_DISTANCE,
    OPTION_LARGEST_FIELD,
    OPTION_DUAL,
    OPTION_DESCRIBE,
    OPTION_PLACE,
    OPTION_WEIERSTRASS,
    OPTION_GAPS,
    OPTION_GENERATORS,
    OPTION_APERY,
    OPTION_PARITY_CHECK,
    OPTION_SYSTEMATIC,
    OPTION_INFORMATION_SET,
    OPTION_CODEWORD,
    OPTION_ERRORS,
    OPTION_SYNDROME,
    OPTION_TOGETHER,
    OPTION_POWERS,
    OPTION_RAW,
    OPTION_PAD,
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

_Static_assert(OPTION_COUNT < 64, "a set of options has 64 bits");

typedef struct option_spec {
    const char *name;
    const char *value; /* What --help calls the value; NULL if there is none. */
    const char *help;
    char letter;
    bool optional; /* The value may be left out, and so must follow an equals sign. */
} option_spec_t;

extern const option_spec_t option_specs[OPTION_COUNT];

/* What a command accepts. */
typedef struct usage {
    const char *name;
    set_t options;
    set_t formats;
    bool needs_code; /* -s or -k is required. */
    bool reads_words;
    bool compares; /* It has no level, and needs no field. */
} usage_t;

enum { LEAST_INDEX = -2 };

/* A term of --divisor at a single place. */
typedef struct place_term {
    uint64_t place;
    int64_t coefficient;
} place_term_t;

typedef struct options {
    const usage_t *command; /* NULL only with --help or --version. */
    set_t given;
    uint64_t prime;
    uint64_t field_size;
    const char *curve;
    int level;
    int64_t pole_order;
    size_t dimension;
    int64_t coefficients[TOWERRR_MAX_LEVEL + 1 - LEAST_INDEX]; /* Of D_r, at r - LEAST_INDEX. */
    int highest_index;                                         /* That --divisor names. */
    bool names_index;                                          /* Whether it names any. */
    bool names_theta;
    int64_t theta;
    place_term_t *terms; /* Allocated. Once all are parsed, by rising place and one for each. */
    size_t term_count;
    const char *positions; /* A list, "all" or "@FILE". */
    size_t length;
    size_t distance;
    uint64_t largest_field;
    uint64_t place;
    int64_t apery_modulus;   /* 0 for the default. */
    size_t together, powers; /* 1 unless given. */
    format_t format;
    const char *output;
    int threads;
    const char *kernel;
    uint64_t memory_limit;
} options_t;

static inline bool option_given(const options_t *options, option_t option)
{
    return (options->given & BIT(option)) != 0;
}

static inline bool field_given(const options_t *options)
{
    return option_given(options, OPTION_PRIME) || option_given(options, OPTION_FIELD_SIZE);
}

/* Whether --positions or --length replaces the command's own choice of places. */
static inline bool positions_given(const options_t *options)
{
    return option_given(options, OPTION_POSITIONS) || option_given(options, OPTION_LENGTH);
}

/* Whether --together or --powers asks to decode past half the distance. */
static inline bool extends_radius(const options_t *options)
{
    return option_given(options, OPTION_TOGETHER) || option_given(options, OPTION_POWERS);
}

#endif
