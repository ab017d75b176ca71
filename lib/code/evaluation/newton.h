/*
 * Interpolation along a chain that revisits no fibre, on the slots of a workspace. That must have
 * room for the chain's terms, and twr_prepare_inverse() must have been called.
 */
#ifndef TWR_EVALUATION_NEWTON_H
#define TWR_EVALUATION_NEWTON_H

#include "code/evaluation/chain.h"
#include "code/evaluation/stages.h"

/*
 * Leaves, by power of x_0, the combination of the chain's pivots that has the words' symbols at
 * their positions. The slots are ready for twr_terms_to_fibres() with the chain's terms.
 */
void twr_interpolate_words(twr_worker_t *worker, const twr_evaluator_t *evaluator,
                           const twr_chain_t *chain, twr_word_space_t *space,
                           const uint32_t *words);

/*
 * The transpose, for one word. Given moments as from twr_find_moments(), for the chain's terms, it
 * writes the word that is 0 off the pivots' positions, and has those inner products with the
 * pivots.
 */
void twr_word_of_moments(uint32_t *word, twr_worker_t *worker, const twr_evaluator_t *evaluator,
                         const twr_chain_t *chain, twr_word_space_t *space);

/*
 * Leaves some rows of the chain's end, one for each word, by power of x_0. They need `terms`, and
 * without `with_whole` lack the factors of the whole fibres.
 */
void twr_final_rows(twr_worker_t *worker, const twr_evaluator_t *evaluator,
                    const twr_chain_t *chain, twr_word_space_t *space, const uint32_t *rows,
                    size_t terms, bool with_whole);

#endif
