/*
 * Blocks that calls hand on to later calls. malloc() may give the pages of a freed block back to
 * the system, and for a small call the faults that bring them in again cost more than its work.
 *
 * Each tower has a stash, twr_tower_stash(), and the teams of twr_tower_start_team() draw on it.
 * So should any other team of a call, by twr_team_start_from(), or its scratch adds to the idle.
 * A layout for the length of one call does so if it starts as {.stash = twr_tower_stash(tower)}.
 */
#ifndef TWR_STASH_H
#define TWR_STASH_H

#include <stdatomic.h>
#include <stddef.h>

enum { TWR_STASH_BYTES = 8 << 20 }; /* the most that lies idle */

/* Starts as all zeros. Any number of threads may use it at once. */
typedef struct {
    _Atomic(struct twr_loan *) idle;
} twr_stash_t;

/* Like twr_array(), but the block goes to twr_give_back(). Without a stash it is twr_array(). */
void *twr_borrow(twr_stash_t *stash, size_t bytes);

/* `block` is NULL or was borrowed from the same stash. */
void twr_give_back(twr_stash_t *stash, void *block);

/* Releases the idle blocks. */
void twr_stash_clear(twr_stash_t *stash);

#endif
