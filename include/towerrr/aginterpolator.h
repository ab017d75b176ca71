/**
 * @file aginterpolator.h
 * Codewords with given symbols at chosen positions.
 *
 * The caller picks the *fixed* positions. The *free* ones are the first others, in the order of a
 * word, whose symbols can still be anything. Together the two parts determine one codeword at most.
 * So this shares secrets: uniform symbols at the free positions give a uniform codeword among those
 * with the fixed symbols. It also fills in erasures as far as the known symbols decide them.
 */
#ifndef TOWERRR_AGINTERPOLATOR_H
#define TOWERRR_AGINTERPOLATOR_H

#include "agcode.h"

#ifdef __cplusplus
extern "C" {
#endif

/** The work that depends only on a code and its fixed positions. It does not change once made. */
typedef struct towerrr_aginterpolator aginterpolator_t;

/** Makes the interpolator for @p count distinct positions, each below the length of the code. */
towerrr_status_t aginterpolator_new(aginterpolator_t **interpolator, const agcode_t *code,
                                    const size_t *positions, size_t count);

/** Releases an interpolator. */
void aginterpolator_free(aginterpolator_t *interpolator);

/** The number of free positions. It is 0 if the fixed symbols alone determine the codeword. */
size_t aginterpolator_freedom(const aginterpolator_t *interpolator);

/** Writes the aginterpolator_freedom() free positions, where the chosen symbols go. They rise. */
towerrr_status_t aginterpolator_chosen_positions(size_t *positions,
                                                 const aginterpolator_t *interpolator);

/**
 * Writes the codeword that has the symbols @p fixed at the fixed positions, in the order in which
 * those were given, and the symbols @p chosen at the free ones, in rising order.
 * @p fixed_length must be the number of fixed positions, and @p chosen_length the freedom.
 * @return ::TOWERRR_ERROR_NOT_CODEWORD if no codeword has the fixed symbols.
 */
towerrr_status_t aginterpolator_complete(uint32_t *codeword, const aginterpolator_t *interpolator,
                                         const uint32_t *fixed, size_t fixed_length,
                                         const uint32_t *chosen, size_t chosen_length);

/**
 * aginterpolator_complete() for @p count words; the two lengths are those for one word. It sets
 * statuses[i] to ::TOWERRR_OK if codeword i exists. If not, it sets it to
 * ::TOWERRR_ERROR_NOT_CODEWORD, leaves that codeword unwritten, and still succeeds.
 */
towerrr_status_t aginterpolator_complete_batch(uint32_t *codewords, towerrr_status_t *statuses,
                                               const aginterpolator_t *interpolator,
                                               const uint32_t *fixed, size_t fixed_length,
                                               const uint32_t *chosen, size_t chosen_length,
                                               size_t count);

#ifdef __cplusplus
}
#endif

#endif
