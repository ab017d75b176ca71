/**
 * @file common.h
 * The version, the limits, and statuses with their messages.
 */
#ifndef TOWERRR_COMMON_H
#define TOWERRR_COMMON_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The version of these headers. */
#define TOWERRR_VERSION "1.2.0"

/** The same for the preprocessor: 10000 major + 100 minor + patch. */
#define TOWERRR_VERSION_NUMBER 10200

/** The highest level for places, divisors and series. See also tower_last_level(). */
#define TOWERRR_MAX_LEVEL 60

/** The highest level for bases, semigroups and codes. Memory usually runs out earlier. */
#define TOWERRR_MAX_BASIS_LEVEL 24

/** For bases and codes, the greatest degree with each coefficient made positive: 2^56. */
#define TOWERRR_MAX_DIVISOR_WEIGHT (INT64_C(1) << 56)

/** The largest p for symbols, single places, rrfunction_t and codes: the last prime below 2^16. */
#define TOWERRR_MAX_CODE_PRIME 65521

/** The largest q in characteristic 2. */
#define TOWERRR_MAX_BINARY_FIELD 65536

/** The greatest length of a code, and the most split places that its level may have: 2^31 - 1. */
#define TOWERRR_MAX_CODE_LENGTH 2147483647

/** The largest p for counting and numbering all rational places: the last prime below 2^12. */
#define TOWERRR_MAX_COUNT_PRIME 4093

/** The largest number of threads. */
#define TOWERRR_MAX_THREADS 256

/** The outcome of a call. Later versions may add failures, so compare with ::TOWERRR_OK. */
typedef enum towerrr_status {
    TOWERRR_OK = 0,                 /**< Success. */
    TOWERRR_ERROR_ARGUMENT = 1,     /**< An argument is NULL, out of range or of the wrong kind. */
    TOWERRR_ERROR_MISMATCH = 2,     /**< Two arguments differ in field, level or places. */
    TOWERRR_ERROR_OVERFLOW = 3,     /**< A number does not fit its type. */
    TOWERRR_ERROR_LIMIT = 4,        /**< The request is beyond a stated limit of this build. */
    TOWERRR_ERROR_MEMORY = 5,       /**< The work exceeds the memory limit, or allocation failed. */
    TOWERRR_ERROR_CANCELLED = 6,    /**< The progress callback asked to stop. */
    TOWERRR_ERROR_NOT_CODEWORD = 7, /**< No codeword has these symbols. */
    TOWERRR_ERROR_UNDECODABLE = 8,  /**< No codeword lies within the decoding radius. */
    TOWERRR_ERROR_POLE = 9,         /**< A function has a pole where its value is asked for. */
    TOWERRR_ERROR_NOT_IN_SPACE = 10, /**< A function is no combination of those given. */
    TOWERRR_ERROR_CURVE = 11         /**< This curve or field lacks what was asked for. */
} towerrr_status_t;

/** The version of the library that is running, such as "1.0.0". */
const char *towerrr_version(void);

/** A fixed phrase for a status, such as "out of memory". Never NULL. */
const char *towerrr_status_string(towerrr_status_t status);

/**
 * The cause of the calling thread's latest failure, with the offending values; "" before the first.
 * The text is the library's, and lasts until the next failure on this thread.
 */
const char *towerrr_last_error(void);

/** Frees a string from divisor_to_string(), rrbasis_formula() or rrfunction_formula(). */
void towerrr_string_free(char *string);

/**
 * Lists the kernels for odd p that this build can run on this processor, fastest first.
 * tower_available_kernel() does so for any field.
 * @return The name of kernel number @p index, for tower_set_kernel(), or NULL past the last.
 */
const char *towerrr_kernel_name(size_t index);

#ifdef __cplusplus
}
#endif

#endif
