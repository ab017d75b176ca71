/**
 * @file tower.h
 * The tower in one characteristic: its settings, genus, places and series.
 *
 * At level j, an *index* names a group of the places over x_0 = 0, infinity, +-1 and +-i:
 *
 * | index                 | places                                      |
 * |-----------------------|---------------------------------------------|
 * | ::TOWERRR_P_INFINITY  | P_inf, the only pole of x_0                 |
 * | -2                    | D_{-2}, the only zero of x_0                |
 * | -1                    | D_{-1}, the two places with x_0 = +-i       |
 * | r = 0 ... j           | D_r, the places with x_r = -1               |
 * | ::TOWERRR_P_MINUS_ONE | P_{-1}, the one place of D_j; the same as j |
 * | ::TOWERRR_P_ONE       | P_1, the only place with x_j = 1            |
 *
 * Omega is the set of the 2(p-1) values of x_0 whose places split completely at every level.
 * The *split places* are those over Omega, numbered from 0 in lexicographic order of the symbols
 * (x_0, ..., x_j). They are the default positions of a codeword.
 *
 * Every rational place has a *number*. After the split places come the others that have no index,
 * in the same order; then those of D_{-2} ... D_j, in the order that doc/conventions.md gives;
 * then P_1, and last P_inf. Numbers past the split places need p <= ::TOWERRR_MAX_COUNT_PRIME, and
 * for each level the tower then keeps 4 p^2 bytes.
 */
#ifndef TOWERRR_TOWER_H
#define TOWERRR_TOWER_H

#include "common.h"

#ifdef __cplusplus
extern "C" {
#endif

/** The index of the place P_inf. */
#define TOWERRR_P_INFINITY 0x7fffffff

/** The index of the place P_1. A divisor's coefficient there is reached by its number. */
#define TOWERRR_P_ONE 0x7ffffffe

/** The index of the place P_{-1}, at whichever level it is used. */
#define TOWERRR_P_MINUS_ONE 0x7ffffffd

/** In ::tower_place_t, in place of an index: the place is split. */
#define TOWERRR_SPLIT 0x7ffffffc

/** In ::tower_place_t, in place of an index: the place is neither split nor in a group. */
#define TOWERRR_NOT_SPLIT 0x7ffffffb

/** Stands for the number of P_inf at any level, also where p is too large for it to have one. */
#define TOWERRR_LAST_PLACE UINT64_MAX

/** Stands for a coordinate x_k that has a pole at the place. */
#define TOWERRR_POLE UINT32_C(0xfffffffe)

/** The characteristic p, and the settings of all work on what is made from this handle. */
typedef struct towerrr_tower tower_t;

/** The places that share an index. They all have the same degree and ramification. */
typedef struct towerrr_place_group {
    uint64_t count;              /**< The number of places. */
    uint64_t degree;             /**< The degree of each over F_q. */
    uint64_t ramification_index; /**< The ramification index of each over T_0. */
} tower_place_group_t;

/**
 * A rational place, and its local parameter u. Where x_0 has the value a, x_0 - a is exactly
 * scale u^ramification_index; at P_inf, 1 / x_0 is. At a ramified place and at P_inf, one of x_j
 * and its inverse has a pole and starts with 1 / (2u), which fixes u. At any other, u is x_0 - a.
 */
typedef struct towerrr_place {
    uint64_t ramification_index; /**< Over T_0. */
    int index;      /**< Its index, with j for P_{-1}; or ::TOWERRR_SPLIT or ::TOWERRR_NOT_SPLIT. */
    uint32_t scale; /**< A symbol; 1 where u is x_0 - a. */
} tower_place_t;

/**
 * Receives reports on long work, on the thread that made the call, up to 20 times a second.
 * Calls that write rows or words into the caller's array do not report while they write.
 * @param data     The pointer given to tower_set_progress().
 * @param stage    A short name of the work in hand. One call may go through several stages.
 * @param fraction How much of the stage is done, from 0 to 1.
 * @return 0 to go on; anything else ends the call with ::TOWERRR_ERROR_CANCELLED.
 */
typedef int (*tower_progress_t)(void *data, const char *stage, double fraction);

/** Makes the tower over F_{p^2}, for an odd prime @p p. */
towerrr_status_t tower_new(tower_t **tower, uint64_t p);

/**
 * Releases a tower. What was made from it stays valid and keeps its last settings, except that
 * later calls no longer use the progress callback.
 */
void tower_free(tower_t *tower);

/** The characteristic p. */
uint64_t tower_characteristic(const tower_t *tower);

/**
 * Sets how many threads one call may use: 1 at first, 0 for one per available core.
 * Small work starts none, and a build without threads accepts any number and uses one.
 */
towerrr_status_t tower_set_threads(tower_t *tower, int threads);

/** The number of threads that one call may use. */
int tower_threads(const tower_t *tower);

/**
 * Sets the most memory, in bytes, that one call may need. Larger work is refused before it starts.
 * 0, the initial value, stands for what the machine, the cgroup and the rlimits still allow.
 * Between calls a tower keeps up to 8 MiB of their workspace, which goes when it is freed.
 */
towerrr_status_t tower_set_memory_limit(tower_t *tower, uint64_t bytes);

/** The memory limit in force, in bytes. */
uint64_t tower_memory_limit(const tower_t *tower);

/** Sets the progress callback, or removes it with NULL. @p data is optional and passed through. */
towerrr_status_t tower_set_progress(tower_t *tower, tower_progress_t callback, void *data);

/**
 * Forces an arithmetic kernel for what is made from now on. Results do not depend on the choice.
 * @param tower The tower to change.
 * @param name  "avx512-vnni", "avx2", "neon", "portable", "flint", or "auto" for the fastest.
 *              Primes above 2^16 always use "flint". Codes use "portable" in place of "flint".
 * @return ::TOWERRR_ERROR_LIMIT if this build or processor lacks the kernel.
 */
towerrr_status_t tower_set_kernel(tower_t *tower, const char *name);

/** The name of the kernel in use. */
const char *tower_kernel(const tower_t *tower);

/** Gives the Conway polynomial z^2 + modulus[1] z + modulus[0] that defines F_q. */
towerrr_status_t tower_field_modulus(uint64_t modulus[2], const tower_t *tower);

/** Gives the genus of T_level. */
towerrr_status_t tower_genus(uint64_t *genus, const tower_t *tower, int level);

/** Describes the places of T_level with this @p index. */
towerrr_status_t tower_place_group(tower_place_group_t *group, const tower_t *tower, int level,
                                   int index);

/** Gives the valuation of x_k, 0 <= k <= level, at each place of T_level with this @p index. */
towerrr_status_t tower_valuation(int64_t *valuation, const tower_t *tower, int level, int index,
                                 int k);

/** Gives the number 2(p-1) 2^level of split places, or ::TOWERRR_ERROR_OVERFLOW. */
towerrr_status_t tower_split_place_count(uint64_t *count, const tower_t *tower, int level);

/**
 * Gives the number of all places of degree 1, or ::TOWERRR_ERROR_OVERFLOW.
 * It takes about p^2 steps a level and 6 p^2 bytes, and needs p <= ::TOWERRR_MAX_COUNT_PRIME.
 */
towerrr_status_t tower_rational_place_count(uint64_t *count, const tower_t *tower, int level);

/** Writes the 2(p-1) symbols of Omega, in rising order. */
towerrr_status_t tower_split_set(uint32_t *omega, const tower_t *tower);

/**
 * Writes the split places numbered @p first to first + count - 1.
 * @p coordinates takes count (level + 1) symbols: x_0 ... x_level of each place in turn.
 */
towerrr_status_t tower_split_places(uint32_t *coordinates, const tower_t *tower, int level,
                                    uint64_t first, size_t count);

/**
 * Writes the coordinates of the @p count rational places whose numbers are in @p places, in the
 * form of tower_split_places(). Those that are infinite are ::TOWERRR_POLE. @p places is optional:
 * NULL stands for the numbers 0 to count - 1.
 */
towerrr_status_t tower_place_coordinates(uint32_t *coordinates, const tower_t *tower, int level,
                                         const uint64_t *places, size_t count);

/** Describes the rational place with this number. */
towerrr_status_t tower_describe_place(tower_place_t *description, const tower_t *tower, int level,
                                      uint64_t place);

/**
 * Gives the number of the rational place with the coordinates x_0 ... x_level. So @p length is
 * level + 1, and ::TOWERRR_POLE stands for infinity.
 * @return ::TOWERRR_ERROR_ARGUMENT if there is none, or several, as happens over x_0 = +-1.
 */
towerrr_status_t tower_find_place(uint64_t *place, const tower_t *tower, int level,
                                  const uint32_t *coordinates, size_t length);

/**
 * Expands x_k, 0 <= k <= level, as a power series in t = 1 - x_0, in quasi-linear time.
 * @p coefficients takes those of t^0 ... t^(precision-1). They lie in F_p.
 * @p index is that of P_1 or, from level 1 on, of P_{-1}: there t is a local parameter.
 */
towerrr_status_t tower_series(uint64_t *coefficients, const tower_t *tower, int level, int k,
                              int index, size_t precision);

#ifdef __cplusplus
}
#endif

#endif
