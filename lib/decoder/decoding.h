/*
 * The state of one decoding, and its stages. Each may reach a verdict, and otherwise leaves the
 * word to the next. For one word the codeword within the radius is unique, so the result is the
 * same on any path.
 */
#ifndef TWR_DECODING_H
#define TWR_DECODING_H

#include "decoder/handle.h"
#include "space/function/combination.h"

typedef enum { TWR_CHEAPER, TWR_BY_DIVISION, TWR_BY_FILLING } twr_finish_t;

/* All zeros leave every choice to the costs. Tests force the first two. */
typedef struct {
    twr_stage_t first; /* is taken whatever it costs, and so are those after it */
    twr_finish_t finish;
    /* Beside other words: on one thread, without reports, and after twr_find_companions(). */
    bool is_side_by_side;
} twr_route_t;

typedef struct {
    twr_stage_t last;
    size_t divisions, fillings, pencils;
    size_t zeros;       /* of the latest locator that a kernel gave */
    size_t short_ranks; /* 1 if the matrix left the word to the next stage */
    size_t branches;    /* of the sifting */
    size_t votes, contested_votes;
} twr_tally_t;

/* The parity checks of a word, or of a power of it. */
typedef struct {
    const agcode_t *dual;
    int64_t bound;            /* a function of its module is a check up to this pole order */
    twr_fq_vector_t *weights; /* the word, times the dual's multipliers */
} twr_checks_t;

typedef enum { TWR_OPEN, TWR_FOUND, TWR_TOO_FAR } twr_verdict_t;

typedef struct {
    agdecoder_t *decoder;
    const agcode_t *code, *ring, *dual;
    const twr_field_t *field;
    twr_route_t route;
    twr_worker_t *worker;
    double held; /* bytes, beside those of a stage */

    size_t count, powers; /* the words that share their errors' positions, and the powers of each */
    const uint32_t *word; /* all of them, one after another; so too their messages and codewords */
    twr_fq_vector_t *received; /* the same, with 0 at the erasures */
    uint32_t *erased;          /* in any of the words */
    size_t erasures, most_errors;
    twr_checks_t *checks; /* for each power of each word */
    size_t check_count;
    size_t dense_columns; /* the most among the ring and the duals */

    const twr_groebner_t *groebner;
    twr_word_space_t space; /* for one word of the code */
    uint32_t *message, *codeword;
    twr_word_space_t other_space;    /* for one word of the ring or the dual */
    twr_fq_vector_t *values, *spare; /* by position */
    bool *marks;                     /* likewise */
    twr_verdict_t verdict;
    twr_tally_t tally;
} twr_decoding_t;

/* Makes the ring and the duals. The first time that may report, so it is for the calling thread. */
towerrr_status_t twr_find_companions(twr_decoding_t *decoding);

/* The memory that they and the twin of this code take, without powers. */
towerrr_status_t twr_companion_bytes(double *bytes, const agcode_t *code);

void twr_free_powers(twr_power_code_t *power);

/* Fills in `checks`, which has room for them and their weights. */
void twr_find_checks(const twr_decoding_t *decoding);

/* Of a workspace that serves the ring and the duals. */
static inline twr_word_shape_t twr_companion_shape(const twr_decoding_t *decoding, size_t terms,
                                                   size_t words)
{
    return (twr_word_shape_t){decoding->code->evaluator.positions.slots, decoding->dense_columns,
                              terms, words};
}

static inline bool twr_is_joint(const twr_decoding_t *decoding)
{
    return decoding->count > 1 || decoding->powers > 1;
}

/* Within the radius, some locator has at most this pole order. */
static inline int64_t twr_highest_locator(const twr_decoding_t *decoding)
{
    return twr_nth_order(&decoding->ring->evaluator.basis->orders,
                         decoding->erasures + decoding->most_errors);
}

/* An empty layout for work that ends with the word. */
static inline twr_layout_t twr_stage_layout(const twr_decoding_t *decoding)
{
    return (twr_layout_t){.stash = twr_tower_stash(decoding->code->tower)};
}

bool twr_stage_fits(const twr_decoding_t *decoding, double bytes);

towerrr_status_t twr_check_stage(const twr_decoding_t *decoding, double bytes);

/* The function of least pole order with these symbols. It lies in `space`. */
twr_combination_t twr_function_of_word(twr_decoding_t *decoding, const uint32_t *word);

/* Sets `spare` to the received word of this number less these symbols. */
void twr_subtract_from_word(const twr_decoding_t *decoding, size_t number, const uint32_t *symbols);

void twr_mark_erasures(const twr_decoding_t *decoding);

/* Marks the positions where the values are 0, and counts them. */
size_t twr_mark_zeros(const twr_decoding_t *decoding, const twr_fq_vector_t *values);

/* Gives the verdict if the codewords are within the radius. */
void twr_compare(twr_decoding_t *decoding);

#endif
