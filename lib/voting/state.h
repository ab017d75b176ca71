/* What the parts of the votes share. */
#ifndef TWR_VOTING_STATE_H
#define TWR_VOTING_STATE_H

#include "voting/votes.h"

/* Makes the locators vanish at the erasures. A failure stops the team. */
void twr_cover_erasures(twr_votes_t *votes);

/* The memory for twr_take_steps(). */
size_t twr_window_bytes(const twr_field_t *field, size_t n);

/* Takes at least one step towards `end`, without crossing the plan's known_steps. */
void twr_take_steps(twr_votes_t *votes, size_t end);

#endif
