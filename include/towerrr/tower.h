/**
 * @file tower.h
 * A tower over one field: its settings, genus, places and series.
 *
 * Level j has the degree 2^j over level 0. A tower is one of three *curves*, with Tr(y) = y^l + y:
 *
 * | name        | q               | equation                              | values in Omega |
 * |-------------|-----------------|---------------------------------------|-----------------|
 * | "tame"      | p^2, p odd      | x_{j+1}^2 = (x_j^2 + 1) / (2 x_j)     | 2(p - 1)        |
 * | "hermitian" | l^2, l = 2^m    | Tr(y_1) = y_0^(l+1), up to level m    | q               |
 * | "wild"      | l^2, l = 2^m    | Tr(y_{k+1}) = y_k^(l+1) / Tr(y_k)     | q - l           |
 *
 * On the last two, y_k is x_{mk}, and doc/conventions.md defines the coordinates in between. What
 * is marked *tame only* gives ::TOWERRR_ERROR_CURVE on them.
 *
 * Omega is the set of the values of x_0 whose places split completely at every level. The *split
 * places* are those over Omega, numbered from 0 in lexicographic order of the symbols
 * (x_0, ..., x_j). They are the default positions of a codeword.
 *
 * An *index* names a group of other places. All curves have the first of these, the wild tower has
 * the second too, and the tame tower has the rest.
 *
 * | index                 | places at level j                           |
 * |-----------------------|---------------------------------------------|
 * | ::TOWERRR_P_INFINITY  | P_inf, the only pole of x_0                 |
 * | ::TOWERRR_THETA       | Theta, half of the different away from P_inf |
 * | -2                    | D_{-2}, the only zero of x_0                |
 * | -1                    | D_{-1}, the two places with x_0 = +-i       |
 * | r = 0 ... j           | D_r, the places with x_r = -1               |
 * | ::TOWERRR_P_MINUS_ONE | P_{-1}, the one place of D_j; the same as j |
 * | ::TOWERRR_P_ONE       | P_1, the only place with x_j = 1            |
 *
 * Rational places have *numbers*, and the split ones come first.
 *
 * - On the Hermitian tower the only other one is P_inf.
 * - On the wild tower the others have no numbers, and P_inf is ::TOWERRR_LAST_PLACE.
 * - On the tame tower those that have no index follow, in the same order; then those of
 *   D_{-2} ... D_j, in the order that doc/internals/rows.md gives; then P_1, and last P_inf. These
 *   numbers need p <= ::TOWERRR_MAX_COUNT_PRIME, and for each level the tower then keeps 4 p^2
 *   bytes.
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

/**
 * The index of the wild tower's Theta, in divisors. Its degree is the genus. At level 0 it has no
 * places, but a divisor still keeps its coefficient.
 */
#define TOWERRR_THETA 0x7ffffffa

/** Stands for the number of P_inf at any level, also where it has none. */
#define TOWERRR_LAST_PLACE UINT64_MAX

/** Stands for a coordinate x_k that has a pole at the place. */
#define TOWERRR_POLE UINT32_C(0xfffffffe)

/** The field, the curve, and the settings of all work on what is made from this handle. */
typedef struct towerrr_tower tower_t;

/** The places that share an index. They all have the same degree and ramification. */
typedef struct towerrr_place_group {
    uint64_t count;              /**< The number of places. */
    uint64_t degree;             /**< The degree of each over F_q. */
    uint64_t ramification_index; /**< The ramification index of each over T_0. */
} tower_place_group_t;

/**
 * A rational place, and its local parameter u. At a place that is not ramified and not P_inf, u is
 * x_0 less its value a there. At the tame tower's others, x_0 - a is exactly
 * scale u^ramification_index, or at P_inf 1 / x_0 is; and one of x_j and its inverse has a pole and
 * starts with 1 / (2u), which fixes u. At P_inf of the wild tower, and of level 0 over an even q, u
 * is 1 / x_j. At that of the Hermitian tower it is x_0^(l / 2^j) / x_j.
 */
typedef struct towerrr_place {
    uint64_t ramification_index; /**< Over T_0. */
    int index;      /**< Its index, with j for P_{-1}; or ::TOWERRR_SPLIT or ::TOWERRR_NOT_SPLIT. */
    uint32_t scale; /**< A symbol; 1 where u is x_0 - a, and for an even q. */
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

/** Makes the tame tower over F_{p^2}, for an odd prime @p p. */
towerrr_status_t tower_new(tower_t **tower, uint64_t p);

/**
 * Makes a tower over the field with @p q elements.
 * @param tower Takes the tower.
 * @param q     The square of an odd prime, or a power of 4 up to ::TOWERRR_MAX_BINARY_FIELD.
 * @param curve Optional: "tame", "hermitian" or "wild". Without it, an odd q has the tame tower,
 *              and an even one the Hermitian tower up to its last level and the wild tower above.
 */
towerrr_status_t tower_new_of_size(tower_t **tower, uint64_t q, const char *curve);

/**
 * Releases a tower. What was made from it stays valid and keeps its last settings, except that
 * later calls no longer use the progress callback.
 */
void tower_free(tower_t *tower);

/** The characteristic p. */
uint64_t tower_characteristic(const tower_t *tower);

/** The size q of the field; 0 if that does not fit, as from p = 2^32 on. */
uint64_t tower_field_size(const tower_t *tower);

/** The degree of the field over F_p. */
int tower_field_degree(const tower_t *tower);

/** The highest level that the tower has for places and divisors. */
int tower_last_level(const tower_t *tower);

/** The name of the curve at this level; NULL if there is no such level. */
const char *tower_curve(const tower_t *tower, int level);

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
 * @param name  "auto" for the fastest, "avx2", "neon" or "portable"; for odd q also "avx512-vnni"
 *              or "flint", and for even q "avx512-gfni" or "avx2-gfni". Primes above 2^16 always
 *              use "flint". Codes use "portable" in place of "flint".
 * @return ::TOWERRR_ERROR_LIMIT if this build or processor lacks the kernel.
 */
towerrr_status_t tower_set_kernel(tower_t *tower, const char *name);

/** The name of the kernel in use. */
const char *tower_kernel(const tower_t *tower);

/** Like towerrr_kernel_name(), for the kernels of this tower's field. */
const char *tower_available_kernel(const tower_t *tower, size_t index);

/** Writes the Conway polynomial that defines F_q: tower_field_degree() + 1 coefficients, rising. */
towerrr_status_t tower_field_polynomial(uint64_t *coefficients, const tower_t *tower);

/**
 * The same for a field of degree 2, as z^2 + modulus[1] z + modulus[0].
 * @return ::TOWERRR_ERROR_CURVE for any other.
 */
towerrr_status_t tower_field_modulus(uint64_t modulus[2], const tower_t *tower);

/** Gives the degree 2^level of T_level over T_0, which is the number of places in a split fibre. */
towerrr_status_t tower_degree(uint64_t *degree, const tower_t *tower, int level);

/** Gives the genus of T_level. */
towerrr_status_t tower_genus(uint64_t *genus, const tower_t *tower, int level);

/** Describes the places of T_level with this @p index. Tame only. */
towerrr_status_t tower_place_group(tower_place_group_t *group, const tower_t *tower, int level,
                                   int index);

/** Gives the valuation of x_k, 0 <= k <= level, at each place with this @p index. Tame only. */
towerrr_status_t tower_valuation(int64_t *valuation, const tower_t *tower, int level, int index,
                                 int k);

/** Counts the split places, 2^level for each value in Omega, or gives ::TOWERRR_ERROR_OVERFLOW. */
towerrr_status_t tower_split_place_count(uint64_t *count, const tower_t *tower, int level);

/**
 * Gives the number of all places of degree 1, or ::TOWERRR_ERROR_OVERFLOW; not on the wild tower.
 * The tame one takes about p^2 steps a level and 6 p^2 bytes, for p <= ::TOWERRR_MAX_COUNT_PRIME.
 */
towerrr_status_t tower_rational_place_count(uint64_t *count, const tower_t *tower, int level);

/**
 * Writes the symbols of Omega, in rising order: as many as level 0 has split places. For an even q
 * without a named curve they are the Hermitian tower's, so name "wild" to get those of its levels.
 */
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
 * @return ::TOWERRR_ERROR_ARGUMENT if there is none, or several, as happens over x_0 = +-1 on the
 *         tame tower. ::TOWERRR_ERROR_CURVE if it is one of the wild tower that has no number.
 */
towerrr_status_t tower_find_place(uint64_t *place, const tower_t *tower, int level,
                                  const uint32_t *coordinates, size_t length);

/**
 * Expands x_k, 0 <= k <= level, as a power series in t = 1 - x_0, in quasi-linear time. Tame only.
 * @p coefficients takes those of t^0 ... t^(precision-1). They lie in F_p.
 * @p index is that of P_1 or, from level 1 on, of P_{-1}: there t is a local parameter.
 */
towerrr_status_t tower_series(uint64_t *coefficients, const tower_t *tower, int level, int k,
                              int index, size_t precision);

#ifdef __cplusplus
}
#endif

#endif
