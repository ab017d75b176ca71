/* Between messages, words and the coefficients in a workspace. */
#ifndef TWR_CODE_ENCODE_H
#define TWR_CODE_ENCODE_H

#include "code/batch.h"

/* Encodes as many messages as the workspace has words. It needs the code's terms. */
void twr_encode(uint32_t *codewords, twr_worker_t *worker, const agcode_t *code,
                twr_word_space_t *space, const uint32_t *messages);

/* Writes the coefficients of each word of the workspace, at the rows of the code. */
void twr_read_rows(uint32_t *symbols, const agcode_t *code, const twr_word_space_t *space);

/*
 * Tells which words are codewords, and gives their messages; either output may be NULL. The
 * workspace needs the terms of `groebner`, and just one word if that has any generators.
 */
void twr_analyse(int *answers, uint32_t *messages, twr_worker_t *worker, const agcode_t *code,
                 const twr_groebner_t *groebner, twr_word_space_t *space, const uint32_t *words);

/*
 * Sets one word's moments from its inner products with the rows of the code, as far as `terms`.
 * Those of the ideal are left 0.
 */
void twr_write_moments(const agcode_t *code, const twr_word_space_t *space,
                       const uint32_t *products, size_t terms);

#endif
