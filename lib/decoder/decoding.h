/*
 * The state of one decoding, and its stages. Each may reach a verdict, and otherwise leaves the
 * word to the next. The codeword within the radius is unique, so the result is the same on any
 * path.
 */
#ifndef TWR_DECODING_H
#define TWR_DECODING_H

#include "decoder/handle.h"

typedef enum { TWR_TEST, TWR_FILL, TWR_SKETCH, TWR_MATRIX, TWR_SIFTING, TWR_VOTES } twr_stage_t;

typedef enum { TWR_CHEAPER, TWR_BY_DIVISION, TWR_BY_FILLING } twr_finish_t;

/* For tests. All zeros leave every choice to the costs. */
typedef struct {
    twr_stage_t first; /* is taken whatever it costs, and so are those after it */
    twr_finish_t finish;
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
    const agdecoder_t *decoder;
    const agcode_t *code;
    const twr_field_t *field;
    twr_route_t route;
    bool is_lane; /* one of several at once: it has one thread, and may make no part */
    twr_worker_t *worker;
    double held; /* bytes, beside those of a stage */

    const uint32_t *word;
    twr_fq_vector_t *received; /* with 0 at the erasures */
    uint32_t *erased;
    size_t erasures, most_errors;

    const twr_groebner_t *groebner;
    twr_word_space_t space; /* for one word of the code */
    uint32_t *message, *codeword;
    twr_verdict_t verdict;
    twr_tally_t tally;
} twr_decoding_t;

/* agdecoder_decode(), with the outputs in a structure. */
typedef struct {
    uint32_t *message, *codeword;
    size_t *error_positions, *error_count;
    twr_tally_t *tally;
} twr_decoded_t;

/* The symbols have been checked. A lane that lacks a part fails as if memory were short. */
towerrr_status_t twr_decode(const twr_decoded_t *out, const agdecoder_t *decoder,
                            const uint32_t *word, twr_route_t route, bool is_lane);

/* What that allocates before any stage, with the team. */
double twr_decoding_bytes(const agdecoder_t *decoder, size_t threads);

static inline bool twr_has_part(const twr_decoding_t *decoding, twr_part_t part)
{
    return (atomic_load(&decoding->decoder->ready) & part) != 0;
}

/* Runs `make` unless the part is there. Threads may race, so `make` must allow for that. */
towerrr_status_t twr_need_part(twr_decoding_t *decoding, twr_part_t part,
                               towerrr_status_t (*make)(twr_decoding_t *, agdecoder_t *));

towerrr_status_t twr_need_dual(const agcode_t **dual, twr_decoding_t *decoding);

towerrr_status_t twr_need_ring(const agcode_t **ring, twr_decoding_t *decoding);

/* An empty layout for work that ends with the word. */
static inline twr_layout_t twr_stage_layout(const twr_decoding_t *decoding)
{
    return (twr_layout_t){.stash = twr_tower_stash(decoding->code->tower)};
}

bool twr_stage_fits(const twr_decoding_t *decoding, double bytes);

towerrr_status_t twr_check_stage(const twr_decoding_t *decoding, double bytes);

/* The function of least pole order with these symbols. It lies in `space`. */
static inline twr_combination_t twr_function_of_word(twr_decoding_t *decoding, const uint32_t *word)
{
    const twr_evaluator_t *const evaluator = &decoding->code->evaluator;
    const twr_chain_t *const chain = &decoding->decoder->ideal->chain;
    twr_interpolate_words(decoding->worker, evaluator, chain, &decoding->space, word);
    twr_combination_t function = {.basis = evaluator->basis,
                                  .terms = chain->terms,
                                  .coefficients = decoding->space.pass.areas.main};
    twr_find_order(&function);
    return function;
}

/* A function of the dual's module is a parity check up to this pole order. */
static inline int64_t twr_check_bound(const agcode_t *code, const agcode_t *dual)
{
    return TWR_AT(&dual->divisor->value, TWR_INFINITY) +
           (TWR_AT(&code->divisor->value, TWR_INFINITY) - twr_top_order(code));
}

#endif
