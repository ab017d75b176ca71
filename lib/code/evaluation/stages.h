/*
 * The stages between the coefficients of some functions and their words. Each works on the slots of
 * the main area:
 *
 *     by power of x_0  <->  coefficients by fibre  <->  values by fibre  <->  symbols
 *
 * With the moves of coefficients they encode, and give in each fibre some coefficients that fit the
 * symbols. With the moves of rows they are the transposes of those two maps.
 */
#ifndef TWR_EVALUATION_STAGES_H
#define TWR_EVALUATION_STAGES_H

#include "code/evaluation/evaluator.h"

typedef struct {
    twr_workspace_t pass;
    twr_fq_vector_t *ones;  /* room for one for each slot */
    twr_fq_matrix_t dense;  /* the values in the dense fibres, a row for each word */
    twr_fq_matrix_t powers; /* some powers of x_0 in some fibres */
} twr_word_space_t;

/* The sizes of a workspace. `terms` are the powers of x_0 that the functions in it may have. */
typedef struct {
    size_t slots, dense_columns, terms, words;
} twr_word_shape_t;

static inline twr_word_shape_t twr_word_shape(const twr_evaluator_t *evaluator, size_t terms,
                                              size_t words)
{
    return (twr_word_shape_t){evaluator->positions.slots, evaluator->dense_columns, terms, words};
}

void twr_lay_out_word_space(twr_word_space_t *space, twr_layout_t *layout, const tower_t *tower,
                            int level, twr_word_shape_t shape);

/* The scratch that workers need for all the stages, and for Newton's method if `interpolates`. */
size_t twr_stage_scratch(const twr_evaluator_t *evaluator, size_t terms, bool interpolates);

/* Clears the slots for a function with so many terms. */
void twr_clear_terms(const twr_evaluator_t *evaluator, const twr_word_space_t *space, size_t terms);

void twr_terms_to_fibres(twr_worker_t *worker, const twr_evaluator_t *evaluator,
                         twr_word_space_t *space, size_t terms);

/* The transpose: slot l gets the sum over the fibres of x_0^l times theirs. */
void twr_sum_fibres(twr_worker_t *worker, const twr_evaluator_t *evaluator, twr_word_space_t *space,
                    size_t terms);

/* Of the fibres that are not dense, only those in `range` are done. */
void twr_fibres_to_values(twr_worker_t *worker, const twr_evaluator_t *evaluator,
                          twr_word_space_t *space, twr_move_t move, twr_range_t range);

void twr_values_to_fibres(twr_worker_t *worker, const twr_evaluator_t *evaluator,
                          twr_word_space_t *space, twr_move_t move);

/* The values of one word at a run. */
static inline twr_fq_vector_t *twr_run_values(const twr_field_t *field, const twr_view_t *view,
                                              const twr_run_t *run, size_t word)
{
    return twr_fq_at(field, view->start,
                     run->slot * view->slot_stride + word * view->word_stride + run->index);
}

/* Applies the multipliers of the positions, or their inverses if the move divides. */
void twr_scale_values(const twr_evaluator_t *evaluator, const twr_word_space_t *space,
                      twr_move_t move);

/* These two scale as well. Erasures count as 0. Split fibres outside `range` may be left out. */
void twr_load_words(const twr_evaluator_t *evaluator, const twr_word_space_t *space,
                    const uint32_t *words, twr_move_t move);

void twr_store_words(uint32_t *words, const twr_evaluator_t *evaluator,
                     const twr_word_space_t *space, twr_move_t move, twr_range_t range);

/* Loads a row of values for each word, times a weight for each position. It does not scale. */
void twr_load_products(const twr_evaluator_t *evaluator, const twr_word_space_t *space,
                       twr_fq_matrix_t values, const twr_fq_vector_t *weights);

static inline twr_range_t twr_all_points(const twr_evaluator_t *evaluator)
{
    return (twr_range_t){0, evaluator->transform->points};
}

/* From coefficients by power of x_0 all the way to words. */
void twr_write_words(uint32_t *words, twr_worker_t *worker, const twr_evaluator_t *evaluator,
                     twr_word_space_t *space, size_t terms, twr_range_t range);

/* The same to a row of values for each word, without multipliers. */
void twr_find_values(twr_fq_matrix_t values, twr_worker_t *worker, const twr_evaluator_t *evaluator,
                     twr_word_space_t *space, size_t terms);

/* From words to their inner products with x_0^l times each row, for l < terms. */
void twr_find_moments(twr_worker_t *worker, const twr_evaluator_t *evaluator,
                      twr_word_space_t *space, const uint32_t *words, size_t terms);

#endif
