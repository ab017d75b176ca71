/* The inside of tower_t. */
#ifndef TWR_CURVE_TOWER_H
#define TWR_CURVE_TOWER_H

#include "curve/curve.h"

struct towerrr_tower {
    const twr_curve_t *curve;
    tower_t *above; /* if not NULL, has the levels past the curve's last, and the same settings */
    uint64_t p;
    atomic_size_t references; /* the caller's, and one per handle made from this */
    size_t threads;
    uint64_t memory_limit; /* 0 for the system's */
    tower_progress_t callback;
    void *callback_data;
    atomic_bool abandoned; /* by the caller, whose callback data may then be gone too */
    twr_field_t field;
    twr_stash_t stash;
    /* Each of these is one block, made on first use and then constant. */
    _Atomic(twr_split_t *) split;
    _Atomic(uint32_t *) tables[TOWERRR_MAX_LEVEL + 1]; /* the curve's own, for its atlases */
};

/* A further reference, to be given up with twr_tower_release(). */
tower_t *twr_tower_retain(const tower_t *tower);

void twr_tower_release(tower_t *tower);

static inline twr_stash_t *twr_tower_stash(const tower_t *tower)
{
    return &(tower->above != NULL ? tower->above : (tower_t *)tower)->stash;
}

/* Refuses symbols outside F_q, except perhaps TOWERRR_ERASED. `name` is what one row is called. */
towerrr_status_t twr_check_symbol_rows(const tower_t *tower, const char *name,
                                       const uint32_t *symbols, size_t length, size_t count,
                                       bool may_be_erased);

/* The same for an array that is no row of a batch, and so has no number. */
towerrr_status_t twr_check_symbols(const tower_t *tower, const char *name, const uint32_t *symbols,
                                   size_t length);

/* Refuses two things, called `what` together, from different towers or levels. */
towerrr_status_t twr_check_same_field(const char *what, const tower_t *a, int level_of_a,
                                      const tower_t *b, int level_of_b);

/* Refuses a level outside 0 ... highest; `what` names what has that limit. */
towerrr_status_t twr_check_level(int level, int highest, const char *what);

/* The threads worth having for so many products of bytes, as far as the rlimits have room. */
size_t twr_tower_threads(const tower_t *tower, double work);

/* Starts a team that reports to the tower's callback, and draws on its stash. */
towerrr_status_t twr_tower_start_team(twr_worker_t **leader, const tower_t *tower, size_t threads,
                                      size_t scratch_bytes);

static inline int64_t twr_genus(const tower_t *tower, int level)
{
    return tower->curve->genus(tower, level);
}

/* The powers of x_0 by which a function can pass those that its dimension alone would need. */
static inline size_t twr_genus_terms(const tower_t *tower, int level)
{
    return twr_divide_up(2 * (size_t)twr_genus(tower, level), twr_power_of_two(level));
}

towerrr_status_t twr_check_curve_name(const char *name);

enum { TWR_MOST_CURVES = 2 }; /* over one field */

/* Names the curves over the field of root^2 elements, or just the one called `only`, and counts. */
size_t twr_list_curves(const char *names[TWR_MOST_CURVES], uint64_t root, const char *only);

/* Refuses a field that is too large for symbols. */
towerrr_status_t twr_check_has_symbols(const tower_t *tower);

/* The tower that has this level, if any has. Any function given a level starts with it. */
static inline const tower_t *twr_tower_at(const tower_t *tower, int level)
{
    return tower->above != NULL && level > tower->curve->last_level(tower) ? tower->above : tower;
}

/* Replaces a tower by that one, or refuses the level. */
towerrr_status_t twr_enter_level(const tower_t **tower, int level);

/* Refuses `what` on any curve but the tame tower. */
towerrr_status_t twr_check_tame(const tower_t *tower, const char *what);

/* How a message names the field, and the arguments for that: by p if it is odd, and else by q. */
#define TWR_FIELD_FORMAT "%c = %" PRIu64
#define TWR_FIELD_NAME(tower)                                                                      \
    ((tower)->p > 2 ? 'p' : 'q'), ((tower)->p > 2 ? (tower)->p : (tower)->field.q)

#endif
