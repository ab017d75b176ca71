#include "commands/commands.h"

#include <string.h>

#define FIELD (BIT(OPTION_PRIME) | BIT(OPTION_FIELD_SIZE) | BIT(OPTION_CURVE))
#define OUTPUT (BIT(OPTION_FORMAT) | BIT(OPTION_OUTPUT) | BIT(OPTION_HELP))
#define SETTINGS (BIT(OPTION_THREADS) | BIT(OPTION_KERNEL) | BIT(OPTION_MEMORY_LIMIT))
#define COMMON (FIELD | BIT(OPTION_LEVEL) | OUTPUT | SETTINGS)
#define DIVISOR (COMMON | BIT(OPTION_POLE_ORDER) | BIT(OPTION_DIVISOR))
#define SPACE (DIVISOR | BIT(OPTION_DIMENSION))
#define PLACES (BIT(OPTION_POSITIONS) | BIT(OPTION_LENGTH))
#define CODE (SPACE | PLACES | BIT(OPTION_DUAL))
#define MESSAGES                                                                                   \
    (CODE | BIT(OPTION_SYSTEMATIC) | BIT(OPTION_RAW) | BIT(OPTION_PAD) | BIT(OPTION_ESTIMATE))
#define EXTENSIONS (BIT(OPTION_TOGETHER) | BIT(OPTION_POWERS))
#define SCRIPTS (BIT(FORMAT_SAGE) | BIT(FORMAT_MAGMA) | BIT(FORMAT_GP))

const command_t commands[] = {
    {.usage = {.name = "info",
               .options = COMMON,
               .formats = BIT(FORMAT_TEXT) | BIT(FORMAT_JSON) | BIT(FORMAT_DOT)},
     .summary = "the field, the genus and the places",
     .description =
         "Prints the field, the genus, and the numbers of split and of rational places.\n"
         "For an odd p it adds how the places over x0 = 0, infinity, +-1 and +-i ramify.",
     .example = "-p 7 -j 3",
     .run = run_info},
    {.usage = {.name = "semigroup",
               .options = COMMON | PLACES | BIT(OPTION_PLACE) | BIT(OPTION_WEIERSTRASS) |
                          BIT(OPTION_GAPS) | BIT(OPTION_GENERATORS) | BIT(OPTION_APERY) |
                          BIT(OPTION_ESTIMATE),
               .formats = BIT(FORMAT_TEXT) | BIT(FORMAT_JSON)},
     .summary = "the Weierstrass semigroup of Pinf, or of other places",
     .description =
         "Prints the Weierstrass semigroup of Pinf as runs: 0; 6; 8; 11-12; 14-inf.\n"
         "--weierstrass searches all numbered places, or the given positions, and prints\n"
         "those whose gaps are not 1 to the genus: the number, a tab, the semigroup.",
     .example = "-p 7 -j 8 --generators",
     .run = run_semigroup},
    {.usage = {.name = "descent",
               .options = DIVISOR,
               .formats = BIT(FORMAT_TEXT) | BIT(FORMAT_JSON)},
     .summary = "the divisors that the algorithm passes through",
     .description = "Prints each node of the descent from the divisor to level 0: its level and\n"
                    "number, gamma, delta, and the divisors A and B. S is 0 unless given.\n"
                    "Only the tame tower, which needs an odd p, has a descent.",
     .example = "-p 7 -j 3",
     .run = run_descent},
    {.usage = {.name = "basis",
               .options = SPACE | BIT(OPTION_ESTIMATE),
               .formats = BIT(FORMAT_TEXT) | SCRIPTS},
     .summary = "a basis of a Riemann-Roch space",
     .description = "Prints a basis of the divisor's Riemann-Roch space, a function a line: its\n"
                    "pole order, a tab, its formula. Without -s and -k, prints the 2^J functions\n"
                    "whose multiples by powers of x0 give the bases for all S.",
     .example = "-p 7 -j 3 -s 14",
     .run = run_basis},
    {.usage = {.name = "points",
               .options = COMMON | PLACES | BIT(OPTION_DESCRIBE),
               .formats = BIT(FORMAT_TEXT)},
     .summary = "the places that are the positions of a codeword",
     .description = "Prints the coordinates x0 ... xJ of each position, by default of the split\n"
                    "places, with 'inf' for a pole. Here '--positions all' ends with Pinf.\n"
                    "--describe shows the local parameter u by its scale and the ramification e:\n"
                    "x0 minus its value, or 1/x0 at Pinf, is scale * u^e.",
     .example = "-p 3 -j 3",
     .run = run_points},
    {.usage = {.name = "choose",
               .options = FIELD | OUTPUT | BIT(OPTION_LENGTH) | BIT(OPTION_DIMENSION) |
                          BIT(OPTION_DISTANCE) | BIT(OPTION_LARGEST_FIELD),
               .formats = BIT(FORMAT_TEXT) | BIT(FORMAT_JSON),
               .compares = true},
     .summary = "the best code of each field and curve",
     .description =
         "Takes two of length, dimension and distance, and finds the best third for each\n"
         "field and curve. Prints the codes beside the Varshamov and Singleton bounds, with\n"
         "the options that make them, and says where a shorter code is better.",
     .example = "-n 4000 -k 2000 --max-q 256",
     .run = run_choose},
    {.usage = {.name = "code",
               .options = CODE | EXTENSIONS,
               .formats = BIT(FORMAT_TEXT) | BIT(FORMAT_JSON)},
     .summary = "the parameters of a code, or of all dimensions",
     .description = "Prints the length, the dimension and the bounds on the distance of a code.\n"
                    "Without -s and -k, prints a table with a row for each dimension.\n"
                    "With --together or --powers, adds the radius that decode then reaches.",
     .example = "-p 7 -j 8 -s 1800",
     .run = run_code},
    {.usage = {.name = "matrix",
               .options = CODE | BIT(OPTION_PARITY_CHECK) | BIT(OPTION_SYSTEMATIC) |
                          BIT(OPTION_INFORMATION_SET) | BIT(OPTION_ESTIMATE),
               .formats = BIT(FORMAT_TEXT) | SCRIPTS | BIT(FORMAT_GAP) | BIT(FORMAT_NPY),
               .needs_code = true},
     .summary = "a generator or parity-check matrix",
     .description = "Prints the generator matrix of a code, a row a line.",
     .example = "-p 7 -j 4 -k 80 --format sage -o code.sage",
     .run = run_matrix},
    {.usage = {.name = "encode",
               .options = MESSAGES,
               .formats = BIT(FORMAT_TEXT),
               .needs_code = true,
               .reads_words = true},
     .summary = "the codewords of messages",
     .description =
         "Prints the codeword of each message on standard input. With --systematic, the\n"
         "message stands in the codeword at the information set. With --raw and --pad\n"
         "at Q = 256, the input may be any file.",
     .example = "-q 256 -n 4096 -k 3584 --raw --pad < file > file.coded",
     .run = run_encode},
    {.usage = {.name = "syndrome",
               .options = CODE | BIT(OPTION_RAW),
               .formats = BIT(FORMAT_TEXT),
               .needs_code = true,
               .reads_words = true},
     .summary = "the syndromes of words",
     .description = "Prints the parity-check matrix times each word on standard input.",
     .example = "-p 7 -n 1000 -k 500 < received.txt",
     .run = run_syndrome},
    {.usage = {.name = "decode",
               .options = MESSAGES | EXTENSIONS | BIT(OPTION_ERRORS) | BIT(OPTION_SYNDROME) |
                          BIT(OPTION_CODEWORD),
               .formats = BIT(FORMAT_TEXT),
               .needs_code = true,
               .reads_words = true},
     .summary = "the messages of words with errors and erasures",
     .description = "Prints the message of each word on standard input, or 'fail' if no codeword\n"
                    "is close enough. A '?' marks an erased symbol. With --raw, a word that\n"
                    "cannot be decoded ends the run. --together and --powers reach past half the\n"
                    "distance, but may fail there; 'towerrr code' tells how far.",
     .example = "-q 256 -n 4096 -k 3584 --raw --pad < file.coded > file.copy",
     .run = run_decode},
    {.usage = {.name = NULL}},
};

const usage_t *command_usage(const char *name)
{
    for (const command_t *command = commands; command->usage.name != NULL; command++)
        if (strcmp(command->usage.name, name) == 0)
            return &command->usage;
    return NULL;
}

const command_t *command_of(const usage_t *usage)
{
    return (const command_t *)usage;
}
