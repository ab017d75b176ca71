/**
 * @file semigroup.h
 * The Weierstrass semigroup H of a rational place: the pole orders of the functions with no other
 * pole. On the tame tower, that of P_inf depends on p from level 10 on.
 */
#ifndef TOWERRR_SEMIGROUP_H
#define TOWERRR_SEMIGROUP_H

#include "tower.h"

#ifdef __cplusplus
extern "C" {
#endif

/** The semigroup of one level. It does not change once made. */
typedef struct towerrr_semigroup semigroup_t;

/** A longest run of consecutive elements. */
typedef struct semigroup_interval {
    int64_t first; /**< The least element. */
    int64_t last;  /**< The greatest, or `INT64_MAX` in the run that never ends. */
} semigroup_interval_t;

/**
 * Computes the semigroup of P_inf. On the tame tower that takes the time of a basis, in much less
 * memory. On the others it has a closed form.
 */
towerrr_status_t semigroup_new(semigroup_t **semigroup, const tower_t *tower, int level);

/** Gives, at once, a bound on the memory that semigroup_new() needs with the present settings. */
towerrr_status_t semigroup_estimate_memory(uint64_t *bytes, const tower_t *tower, int level);

/**
 * Computes the semigroup of the rational place with this number. Away from P_inf that takes an
 * elimination whose side is the genus, which is practical up to a genus of about 10,000.
 */
towerrr_status_t semigroup_new_at(semigroup_t **semigroup, const tower_t *tower, int level,
                                  uint64_t place);

/** Gives a bound on the memory that semigroup_new_at() needs with the present settings. */
towerrr_status_t semigroup_estimate_memory_at(uint64_t *bytes, const tower_t *tower, int level,
                                              uint64_t place);

/** Releases a semigroup. */
void semigroup_free(semigroup_t *semigroup);

/** The level j. */
int semigroup_level(const semigroup_t *semigroup);

/** 1 if @p value is an element, else 0. */
int semigroup_contains(const semigroup_t *semigroup, int64_t value);

/** The least positive element. */
int64_t semigroup_multiplicity(const semigroup_t *semigroup);

/** The conductor: the least c such that every integer from c on is an element. */
int64_t semigroup_conductor(const semigroup_t *semigroup);

/** The number of gaps, which is the genus. */
size_t semigroup_gap_count(const semigroup_t *semigroup);

/** Writes the semigroup_gap_count() gaps, in rising order. */
towerrr_status_t semigroup_gaps(int64_t *gaps, const semigroup_t *semigroup);

/** The number of intervals, with the one that never ends. */
size_t semigroup_interval_count(const semigroup_t *semigroup);

/** Writes the semigroup_interval_count() intervals, in rising order. */
towerrr_status_t semigroup_intervals(semigroup_interval_t *intervals, const semigroup_t *semigroup);

/** The number of minimal generators. */
size_t semigroup_generator_count(const semigroup_t *semigroup);

/** Writes the semigroup_generator_count() minimal generators, in rising order. */
towerrr_status_t semigroup_generators(int64_t *generators, const semigroup_t *semigroup);

/**
 * Writes the Apery set of a positive element: apery[m], for m < @p modulus, is the least element
 * congruent to m. At P_inf, with the modulus 2^level, these are the pole orders of the w_m.
 */
towerrr_status_t semigroup_apery_set(int64_t *apery, const semigroup_t *semigroup, int64_t modulus);

/**
 * Writes the Feng-Rao distances of the @p count integers from @p first >= 0 on. That of m is the
 * least, over the elements h >= m, of the number of ordered pairs of elements with sum h.
 */
towerrr_status_t semigroup_feng_rao_distances(int64_t *distances, const semigroup_t *semigroup,
                                              int64_t first, size_t count);

#ifdef __cplusplus
}
#endif

#endif
