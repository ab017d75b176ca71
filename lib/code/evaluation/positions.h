/* The positions of a code: distinct rational places other than P_inf, grouped into fibres. */
#ifndef TWR_EVALUATION_POSITIONS_H
#define TWR_EVALUATION_POSITIONS_H

#include "curve/places.h"
#include "support/layout.h"

/* The positions with one value of x_0. */
typedef struct {
    twr_fq_t x0;
    size_t slot;         /* its point of Omega; other fibres follow those, in turn */
    size_t first, count; /* their ranks by number */
} twr_fibre_t;

typedef struct {
    size_t length;
    uint64_t *numbers;   /* by position; NULL for 0 ... length - 1 */
    uint32_t *sorted;    /* the positions by rising number; NULL if that is their order */
    twr_fibre_t *fibres; /* by rising number, so the split ones come first */
    size_t fibre_count, split_count, slots;
    size_t whole_count; /* of the split fibres in which every place is a position */
    twr_atlas_t atlas;
    twr_layout_t layout;
} twr_positions_t;

/* Checks the list, or takes 0 ... length - 1 for NULL. On failure too, it is to be cleared. */
towerrr_status_t twr_positions_init(twr_positions_t *positions, const tower_t *tower, int level,
                                    const uint64_t *places, size_t length);

static inline void twr_positions_clear(twr_positions_t *positions)
{
    twr_layout_clear(&positions->layout);
    twr_release(positions->fibres);
    positions->fibres = NULL;
}

static inline uint64_t twr_place_at(const twr_positions_t *positions, size_t position)
{
    return positions->numbers != NULL ? positions->numbers[position] : position;
}

static inline size_t twr_position_of_rank(const twr_positions_t *positions, size_t rank)
{
    return positions->sorted != NULL ? positions->sorted[rank] : rank;
}

static inline uint64_t twr_place_of_rank(const twr_positions_t *positions, size_t rank)
{
    return twr_place_at(positions, twr_position_of_rank(positions, rank));
}

/* The rank of the first position whose place has at least this number. */
size_t twr_rank_of_place(const twr_positions_t *positions, uint64_t number);

static inline bool twr_is_whole_split(const twr_positions_t *positions, const twr_fibre_t *fibre)
{
    return fibre->slot < positions->atlas.split->count &&
           fibre->count == twr_power_of_two(positions->atlas.level);
}

/* Whether they are all the split places and no other, in any order. */
static inline bool twr_covers_omega(const twr_positions_t *positions)
{
    return positions->whole_count == positions->atlas.split->count &&
           positions->fibre_count == positions->whole_count;
}

/* The fibre of each position, as an array for twr_release(); NULL if memory is short. */
uint32_t *twr_fibres_of_positions(const twr_positions_t *positions);

#endif
