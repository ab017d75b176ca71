/*
 * The state of one decoding, and its stages. Each may reach a verdict, and otherwise leaves the
 * word to the next. The codeword within the radius is unique, so the result is the same on any
 * path.
 */
#ifndef TWR_DECODING_H
#define TWR_DECODING_H

#include "decoder/handle.h"
#include "space/function/combination.h"

typedef enum { TWR_TEST, TWR_FILL, TWR_SKETCH, TWR_MATRIX, TWR_SIFTING, TWR_VOTES } twr_stage_t;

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
    size_t divisions, fillings;
    size_t zeros;       /* of the latest locator that a kernel gave */
    size_t short_ranks; /* 1 if the matrix left the word to the next stage */
    size_t branches;    /* of the sifting */
    size_t votes, contested_votes;
} twr_tally_t;

typedef enum { TWR_OPEN, TWR_FOUND, TWR_TOO_FAR } twr_verdict_t;

typedef struct {
    agdecoder_t *decoder;
    const agcode_t *code, *ring, *dual; /* the last is NULL unless it is cheap */
    const twr_field_t *field;
    twr_route_t route;
    twr_worker_t *worker;
    double held; /* bytes, beside those of a stage */

    const uint32_t *word;
    twr_fq_vector_t *received; /* with 0 at the erasures */
    uint32_t *erased;
    size_t erasures, most_errors;

    const twr_groebner_t *groebner;
    twr_word_space_t space; /* for one word of the code */
    uint32_t *message, *codeword;
    twr_word_space_t other_space;    /* for one word of the ring or the dual */
    twr_fq_vector_t *values, *spare; /* by position */
    bool *marks;                     /* likewise */
    twr_verdict_t verdict;
    twr_tally_t tally;
} twr_decoding_t;

/* Sets the ring and the dual. The first time that may report, so it is for the calling thread. */
towerrr_status_t twr_find_companions(twr_decoding_t *decoding);

/* The memory that those two take. */
towerrr_status_t twr_companion_bytes(double *bytes, const agcode_t *code);

/* Of a workspace that serves both. */
static inline twr_word_shape_t twr_companion_shape(const twr_decoding_t *decoding, size_t terms,
                                                   size_t words)
{
    twr_word_shape_t shape = twr_word_shape(&decoding->ring->evaluator, terms, words);
    if (decoding->dual != NULL)
        shape.dense_columns = twr_max(shape.dense_columns, decoding->dual->evaluator.dense_columns);
    return shape;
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

/* Sets `spare` to the received word less these symbols. */
void twr_subtract_from_word(const twr_decoding_t *decoding, const uint32_t *symbols);

/* Gives the verdict if `codeword` is within the radius. */
void twr_compare(twr_decoding_t *decoding);

/* A function of the dual's module is a parity check up to this pole order. */
static inline int64_t twr_check_bound(const agcode_t *code, const agcode_t *dual)
{
    return TWR_AT(&dual->divisor->value, TWR_INFINITY) +
           (TWR_AT(&code->divisor->value, TWR_INFINITY) - twr_top_order(code));
}

#endif
