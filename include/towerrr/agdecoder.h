/**
 * @file agdecoder.h
 * Correction of errors and erasures, at a cost that follows their number.
 *
 * With d the order bound, every pattern of e errors and f erasures with 2e + f < d is corrected.
 * A success always gives a codeword that is this close to the received word.
 */
#ifndef TOWERRR_AGDECODER_H
#define TOWERRR_AGDECODER_H

#include "agcode.h"

#ifdef __cplusplus
extern "C" {
#endif

/** Stands in a received word for a symbol that was lost. */
#define TOWERRR_ERASED UINT32_C(0xffffffff)

/** The decoder of one code. Threads may share it. It keeps the tables that its words have needed.
 */
typedef struct towerrr_agdecoder agdecoder_t;

/** Makes a decoder. The tables for a kind of word are made when the first such word comes. */
towerrr_status_t agdecoder_new(agdecoder_t **decoder, const agcode_t *code);

/**
 * Gives a bound on the further memory needed to make a decoder and decode the hardest word without
 * erasures. Most words need far less, so a decoder is of use even where this much is not to be had.
 */
towerrr_status_t agdecoder_estimate_memory(uint64_t *bytes, const agcode_t *code);

/** Releases a decoder. */
void agdecoder_free(agdecoder_t *decoder);

/** The number of errors that are always corrected when nothing is erased. */
size_t agdecoder_radius(const agdecoder_t *decoder);

/**
 * Decodes a received word. Each output is optional.
 * @param message         Takes the k symbols of the message.
 * @param codeword        Takes the N symbols of the codeword.
 * @param error_positions Takes the positions of the errors, in rising order and without the
 *                        erasures. It needs room for agdecoder_radius() of them.
 * @param error_count     Takes the number of errors.
 * @param decoder         The decoder.
 * @param word            Symbols, with ::TOWERRR_ERASED at each erasure.
 * @param length          The length of @p word, which must be N.
 * @return ::TOWERRR_ERROR_UNDECODABLE if no codeword has 2e + f < d, and ::TOWERRR_ERROR_MEMORY if
 *         finding that out would take more memory than is allowed.
 */
towerrr_status_t agdecoder_decode(uint32_t *message, uint32_t *codeword, size_t *error_positions,
                                  size_t *error_count, const agdecoder_t *decoder,
                                  const uint32_t *word, size_t length);

/**
 * agdecoder_decode() for @p count words, on all threads. A word that fails keeps its outputs as
 * they were, and the call still succeeds.
 * @param messages     Optional: takes k symbols for each word.
 * @param codewords    Optional: takes N symbols for each word.
 * @param error_counts Optional: takes the number of errors in each word.
 * @param statuses     Takes for each word ::TOWERRR_OK, ::TOWERRR_ERROR_UNDECODABLE or
 *                     ::TOWERRR_ERROR_MEMORY.
 * @param decoder      The decoder.
 * @param words        The words, one after another.
 * @param length       The length of each, which must be N.
 * @param count        Their number.
 */
towerrr_status_t agdecoder_decode_batch(uint32_t *messages, uint32_t *codewords,
                                        size_t *error_counts, towerrr_status_t *statuses,
                                        const agdecoder_t *decoder, const uint32_t *words,
                                        size_t length, size_t count);

/**
 * Decodes @p count words whose errors lie at the same positions, past half the distance. M words
 * reach about M / (M + 1) of it. At low rates the powers of the words, symbol by symbol, reach
 * further still, even for a single word. agdecoder_radius_together() tells how far.
 *
 * Unlike the other calls, this one can fail within its radius. That is seldom for random errors.
 * It is the rule if the errors are equal in all words and no powers are used. doc/decoding.md has
 * the rates.
 *
 * A word that agdecoder_decode() settles, with its own erasures, is settled here too; if it settles
 * them all, the results are the same. For the others, a position that is erased in any word counts
 * as erased in all, and a success is a codeword within that radius. A word that fails keeps its
 * outputs as they were, and the call still succeeds.
 * @param messages     Optional: takes k symbols for each word.
 * @param codewords    Optional: takes N symbols for each word.
 * @param error_counts Optional: takes the number of errors in each word.
 * @param statuses     Takes for each word ::TOWERRR_OK, ::TOWERRR_ERROR_UNDECODABLE or
 *                     ::TOWERRR_ERROR_MEMORY.
 * @param decoder      The decoder.
 * @param words        The words, one after another.
 * @param length       The length of each, which must be N.
 * @param count        Their number.
 * @param powers       The highest power to use, or 1 for the words alone. Those that add nothing,
 *                     or whose code agcode_product() would refuse, are left out.
 */
towerrr_status_t agdecoder_decode_together(uint32_t *messages, uint32_t *codewords,
                                           size_t *error_counts, towerrr_status_t *statuses,
                                           const agdecoder_t *decoder, const uint32_t *words,
                                           size_t length, size_t count, size_t powers);

/**
 * Gives the number of wrong positions that agdecoder_decode_together() reaches with @p count words,
 * their powers up to @p powers, and so many erased positions. It is never below that of one word.
 * It is an estimate, which a later release may correct.
 * @return ::TOWERRR_ERROR_UNDECODABLE if there are d erasures or more.
 */
towerrr_status_t agdecoder_radius_together(size_t *radius, const agdecoder_t *decoder, size_t count,
                                           size_t powers, size_t erasures);

/**
 * Writes the N symbols of the error word that has this syndrome, whose @p length must be N - k.
 * @return ::TOWERRR_ERROR_UNDECODABLE if every such word has more errors than the radius.
 */
towerrr_status_t agdecoder_decode_syndrome(uint32_t *error, const agdecoder_t *decoder,
                                           const uint32_t *syndrome, size_t length);

#ifdef __cplusplus
}
#endif

#endif
