/**
 * @file agchoice.h
 * Compares the fields and curves for a code, before any code is made.
 *
 * The candidates are the codes of a multiple of P_inf on the places 0 to N - 1 of some level.
 * To make one, pass its field and curve to tower_new_of_size(), its level to divisor_new(), and
 * its length and dimension to agcode_new_of_dimension_at(), with NULL for the places.
 */
#ifndef TOWERRR_AGCHOICE_H
#define TOWERRR_AGCHOICE_H

#include "common.h"

#ifdef __cplusplus
extern "C" {
#endif

/** What is wanted. Give two of the first three members, and leave the others 0 unless needed. */
typedef struct towerrr_agchoice_request {
    size_t length;          /**< N. Leave it 0 to have the shortest code found. */
    size_t dimension;       /**< k. Leave it 0 to have the greatest found. */
    size_t distance;        /**< The least that will do. Leave it 0 to have the greatest found. */
    uint64_t field_size;    /**< Only this field. */
    uint64_t largest_field; /**< Or all up to this size. If both are 0, that is 1,024. */
    const char *curve;      /**< Optional: only this curve. */
} agchoice_request_t;

/**
 * A code within the library's limits. Memory is not considered, and a high level over a small field
 * can need more than any machine has; agcode_estimate_memory_at() tells.
 */
typedef struct towerrr_agchoice {
    uint64_t field_size; /**< q. */
    const char *curve;   /**< The curve's name, which lasts as long as the program. */
    int level;           /**< The level of the tower. */
    /**
     * 1 if this code is shorter than was asked, and at least as good as the best of the full
     * length on its curve. If its curve has none, the other curve of the field stands in.
     */
    int is_shorter;
    /**
     * 1 if `distance` is the code's order bound and no candidate on the curve is better. Where
     * that would take long to find out, this is 0: the code is then at least as good as stated.
     */
    int is_exact;
    int64_t length;          /**< N. */
    int64_t dimension;       /**< k. */
    int64_t distance;        /**< The minimum distance is at least this. */
    int64_t varshamov_bound; /**< The distance that Varshamov's argument gives some [N, k] code. */
    int64_t singleton_bound; /**< N - k + 1, which no code passes and Reed-Solomon codes reach. */
} agchoice_t;

/**
 * Lists the best code of each field and curve that has one, by rising field size. A shorter code
 * that is as good follows the one that it replaces. The list is for agchoice_free().
 * @return ::TOWERRR_ERROR_LIMIT if it would be empty.
 */
towerrr_status_t agchoice_list(agchoice_t **choices, size_t *count,
                               const agchoice_request_t *request);

/** Releases a list. */
void agchoice_free(agchoice_t *choices);

#ifdef __cplusplus
}
#endif

#endif
