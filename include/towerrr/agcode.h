/**
 * @file agcode.h
 * The code of a divisor G: the values of the functions of L(G) at N rational places other than
 * P_inf. By default those are all the split places. A *position* is an index into a word.
 *
 * Where G has the coefficient m, the symbol is the value of u^m f, for the local parameter u of
 * ::tower_place_t. Each symbol is then multiplied by the *multiplier* of its position, which is 1
 * unless it was set or the code was derived.
 *
 * The rows of the generator matrix are the functions of L(G) by rising pole order, less those whose
 * words depend on earlier rows. Symbol i of a message multiplies row i. These conventions are a
 * data format, and no later version changes them.
 *
 * Words are arrays of symbols. A batch or a matrix holds its words one after another.
 */
#ifndef TOWERRR_AGCODE_H
#define TOWERRR_AGCODE_H

#include "divisor.h"

#ifdef __cplusplus
extern "C" {
#endif

/** A code, ready to encode. */
typedef struct towerrr_agcode agcode_t;

/** The size and distance bounds of a code. The zero code has order and Varshamov bounds N + 1. */
typedef struct towerrr_agcode_parameters {
    int64_t length;          /**< N. */
    int64_t dimension;       /**< The true dimension k. */
    int64_t s;               /**< The coefficient of P_inf in G. */
    int64_t goppa_bound;     /**< N - deg G, which may be negative. */
    int64_t order_bound;     /**< The minimum distance is at least this. */
    int64_t varshamov_bound; /**< The distance that Varshamov's argument gives some [N, k] code. */
    int64_t decoding_radius; /**< (order_bound - 1) / 2, the errors that are always corrected. */
} agcode_parameters_t;

/** Makes the code of the divisor G on all split places. */
towerrr_status_t agcode_new(agcode_t **code, const divisor_t *divisor);

/**
 * Makes the code of a given dimension, from 0 to N. Its G is @p divisor with the coefficient of
 * P_inf replaced by the least that gives the dimension; for dimension 0, by the greatest.
 */
towerrr_status_t agcode_new_of_dimension(agcode_t **code, const divisor_t *divisor,
                                         size_t dimension);

/** Gives, at once, a bound on the memory needed to make the code and to encode a word. */
towerrr_status_t agcode_estimate_memory(uint64_t *bytes, const divisor_t *divisor);

/**
 * Makes the code of G on @p length distinct rational places, given by their numbers. @p places is
 * optional: NULL stands for the numbers 0 to length - 1. Split places are the cheapest, above all
 * in whole fibres of x_0; each of the others keeps a column of 2^j values.
 */
towerrr_status_t agcode_new_at(agcode_t **code, const divisor_t *divisor, const uint64_t *places,
                               size_t length);

/** agcode_new_of_dimension() on the places of agcode_new_at(). */
towerrr_status_t agcode_new_of_dimension_at(agcode_t **code, const divisor_t *divisor,
                                            const uint64_t *places, size_t length,
                                            size_t dimension);

/** agcode_estimate_memory() for agcode_new_at(). */
towerrr_status_t agcode_estimate_memory_at(uint64_t *bytes, const divisor_t *divisor,
                                           const uint64_t *places, size_t length);

/**
 * Makes a code of this length and dimension: that of a multiple of P_inf on the places 0 to
 * length - 1, at the level of tower_level_for_length().
 */
towerrr_status_t agcode_new_of_length(agcode_t **code, const tower_t *tower, size_t length,
                                      size_t dimension);

/**
 * Gives the lowest level that has @p length numbered places other than P_inf.
 * @return ::TOWERRR_ERROR_LIMIT if none within the limits for codes has.
 */
towerrr_status_t tower_level_for_length(int *level, const tower_t *tower, size_t length);

/**
 * Makes the dual code, for the plain dot product. Its generator matrix is the parity-check matrix
 * of this one, and the other way round. The first call computes it, and @p code keeps it too.
 * @return ::TOWERRR_ERROR_LIMIT if its divisor is past ::TOWERRR_MAX_DIVISOR_WEIGHT. The code
 *         still has parity checks, syndromes and a decoder.
 */
towerrr_status_t agcode_dual(agcode_t **dual, const agcode_t *code);

/**
 * Makes the code of the words with @p count distinct positions left out. The others keep their
 * order, places and multipliers.
 */
towerrr_status_t agcode_puncture(agcode_t **punctured, const agcode_t *code,
                                 const size_t *positions, size_t count);

/**
 * Makes the code of the words that are 0 at @p count distinct positions, with those left out. Its
 * divisor is G less their places, so its rows and messages are not those of @p code.
 */
towerrr_status_t agcode_shorten(agcode_t **shortened, const agcode_t *code, const size_t *positions,
                                size_t count);

/**
 * Makes the code of the sum of the two divisors, with the products of the multipliers. It holds the
 * product, symbol by symbol, of any word of @p a and any of @p b, and can be larger than their
 * span.
 * @return ::TOWERRR_ERROR_MISMATCH unless both have the same places in the same order, and
 *         ::TOWERRR_ERROR_CURVE if the sum holds Theta more than twice.
 */
towerrr_status_t agcode_product(agcode_t **product, const agcode_t *a, const agcode_t *b);

/** Makes the code with these N multipliers in place of its own. None may be 0. */
towerrr_status_t agcode_with_multipliers(agcode_t **scaled, const agcode_t *code,
                                         const uint32_t *multipliers, size_t length);

/**
 * Sets @p answer to 1 if every word of @p inner is in @p outer, else to 0. Unless they differ only
 * at P_inf, a yes costs one agcode_is_codeword() for each row of @p inner.
 * @return ::TOWERRR_ERROR_MISMATCH unless both have the same places in the same order.
 */
towerrr_status_t agcode_is_subcode(int *answer, const agcode_t *inner, const agcode_t *outer);

/** Releases a code. */
void agcode_free(agcode_t *code);

/** The characteristic p. */
uint64_t agcode_characteristic(const agcode_t *code);

/** The size q of the field. */
uint64_t agcode_field_size(const agcode_t *code);

/** The name of the curve. */
const char *agcode_curve(const agcode_t *code);

/** The length N. */
size_t agcode_length(const agcode_t *code);

/** The dimension k. */
size_t agcode_dimension(const agcode_t *code);

/** Makes a copy of the divisor G. */
towerrr_status_t agcode_divisor(divisor_t **divisor, const agcode_t *code);

/** Writes the number of the place at each of the N positions. */
towerrr_status_t agcode_places(uint64_t *places, const agcode_t *code);

/** Writes the N multipliers. */
towerrr_status_t agcode_multipliers(uint32_t *multipliers, const agcode_t *code);

/**
 * Makes the divisor of agcode_dual() alone. It is K + D - G - (h), where K is the divisor of dx_0,
 * D is the sum of the code's places, and h is the product of x_0 - a over the split fibres that lie
 * whole in D. On all split places that is (N - 2^(j+1)) P_inf + the different - G.
 */
towerrr_status_t agcode_dual_divisor(divisor_t **divisor, const agcode_t *code);

/** Writes the N multipliers of agcode_dual(). For agcode_new()'s codes they are 1 / h'(x_0). */
towerrr_status_t agcode_dual_multipliers(uint32_t *multipliers, const agcode_t *code);

/**
 * Gives the pole order at P_inf of a row of the generator matrix. While deg G < N, row i is
 * function i of the basis; beyond that, this tells which function it is.
 */
towerrr_status_t agcode_row_pole_order(int64_t *pole_order, const agcode_t *code, size_t row);

/**
 * Checks, before symbols go to other software, that the code's field is
 * F_p[z] / (z^2 + modulus[1] z + modulus[0]). Gives ::TOWERRR_ERROR_MISMATCH if it is not.
 */
towerrr_status_t agcode_check_field(const agcode_t *code, uint64_t p, const uint64_t modulus[2]);

/** The same for a polynomial of any degree, given as its @p length coefficients, rising. */
towerrr_status_t agcode_check_polynomial(const agcode_t *code, uint64_t p,
                                         const uint64_t *coefficients, size_t length);

/** Gives the parameters of a code. */
towerrr_status_t agcode_parameters(agcode_parameters_t *parameters, const agcode_t *code);

/** Gives the parameters of agcode_new()'s code without making it, and keeps no basis. */
towerrr_status_t agcode_parameters_of_divisor(agcode_parameters_t *parameters,
                                              const divisor_t *divisor);

/**
 * Writes the parameters of agcode_new_of_dimension()'s codes for the @p count dimensions from
 * @p first on. All N + 1 of them cost little more than one, and no basis is kept.
 */
towerrr_status_t agcode_parameters_of_dimensions(agcode_parameters_t *table,
                                                 const divisor_t *divisor, size_t first,
                                                 size_t count);

/**
 * agcode_parameters_of_dimensions() on the places of this code: for the codes that differ from it
 * only in the coefficient of P_inf.
 */
towerrr_status_t agcode_parameters_of_family(agcode_parameters_t *table, const agcode_t *code,
                                             size_t first, size_t count);

/** Writes @p count rows of the k x N generator matrix, from row @p first on. */
towerrr_status_t agcode_generator_rows(uint32_t *rows, const agcode_t *code, size_t first,
                                       size_t count);

/**
 * Writes @p count rows of the (N - k) x N parity-check matrix, from row @p first on.
 * It is the generator matrix of agcode_dual(), which the first call computes and keeps.
 */
towerrr_status_t agcode_parity_check_rows(uint32_t *rows, const agcode_t *code, size_t first,
                                          size_t count);

/**
 * Writes @p count rows of the generator matrix's reduced echelon form, from row @p first on.
 * Each costs a systematic encoding.
 */
towerrr_status_t agcode_systematic_rows(uint32_t *rows, const agcode_t *code, size_t first,
                                        size_t count);

/**
 * Writes the information set: the k pivot columns of the reduced echelon form, in rising order.
 * The first call that needs it eliminates, and keeps, a matrix of side at most 2^j for each fibre
 * of x_0 that the set uses in part. Those are few if the places rise through whole fibres.
 */
towerrr_status_t agcode_information_set(size_t *positions, const agcode_t *code);

/** Writes the N symbols of the codeword of a message, whose @p length must be k. */
towerrr_status_t agcode_encode(uint32_t *codeword, const agcode_t *code, const uint32_t *message,
                               size_t length);

/**
 * Writes the k symbols of the message of a codeword, whose @p length must be N.
 * @return ::TOWERRR_ERROR_NOT_CODEWORD for any other word; agdecoder_decode() corrects errors.
 */
towerrr_status_t agcode_unencode(uint32_t *message, const agcode_t *code, const uint32_t *codeword,
                                 size_t length);

/** Writes the codeword that has the k symbols of a message at the information set. */
towerrr_status_t agcode_encode_systematic(uint32_t *codeword, const agcode_t *code,
                                          const uint32_t *message, size_t length);

/**
 * Writes the k symbols that a codeword has at the information set.
 * @return ::TOWERRR_ERROR_NOT_CODEWORD for any other word.
 */
towerrr_status_t agcode_unencode_systematic(uint32_t *message, const agcode_t *code,
                                            const uint32_t *codeword, size_t length);

/**
 * Writes the N - k symbols of the parity-check matrix times a word, whose @p length must be N.
 * The first call computes and keeps the dual.
 */
towerrr_status_t agcode_syndrome(uint32_t *syndrome, const agcode_t *code, const uint32_t *word,
                                 size_t length);

/** Sets @p answer to 1 if the word, whose @p length must be N, is in the code, else to 0. */
towerrr_status_t agcode_is_codeword(int *answer, const agcode_t *code, const uint32_t *word,
                                    size_t length);

/** agcode_encode() for @p count messages of @p length symbols each. */
towerrr_status_t agcode_encode_batch(uint32_t *codewords, const agcode_t *code,
                                     const uint32_t *messages, size_t length, size_t count);

/** agcode_unencode() for @p count codewords of @p length symbols each. */
towerrr_status_t agcode_unencode_batch(uint32_t *messages, const agcode_t *code,
                                       const uint32_t *codewords, size_t length, size_t count);

/** agcode_encode_systematic() for @p count messages of @p length symbols each. */
towerrr_status_t agcode_encode_systematic_batch(uint32_t *codewords, const agcode_t *code,
                                                const uint32_t *messages, size_t length,
                                                size_t count);

/** agcode_unencode_systematic() for @p count codewords of @p length symbols each. */
towerrr_status_t agcode_unencode_systematic_batch(uint32_t *messages, const agcode_t *code,
                                                  const uint32_t *codewords, size_t length,
                                                  size_t count);

/** agcode_syndrome() for @p count words of @p length symbols each. */
towerrr_status_t agcode_syndrome_batch(uint32_t *syndromes, const agcode_t *code,
                                       const uint32_t *words, size_t length, size_t count);

/** agcode_is_codeword() for @p count words of @p length symbols each. */
towerrr_status_t agcode_is_codeword_batch(int *answers, const agcode_t *code, const uint32_t *words,
                                          size_t length, size_t count);

#ifdef __cplusplus
}
#endif

#endif
