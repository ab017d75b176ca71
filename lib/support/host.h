/*
 * The border between the host's code and ours. On our side, floating point is in its default state,
 * which FLINT's transforms need to be exact, and FLINT leaves the host's thread pool alone.
 */
#ifndef TWR_HOST_H
#define TWR_HOST_H

#include <stdbool.h>

/*
 * The first line of each public function that can reach floating point, a kernel, FLINT or GMP.
 * However the function returns, the host finds its state as it left it. Such functions may nest.
 */
#define TWR_ENTER()                                                                                \
    const bool from_host __attribute__((cleanup(twr_end_scope), unused)) = twr_leave_host()

/* Puts the host's state aside and sets ours. False if this thread was on our side already. */
bool twr_leave_host(void);

/* Gives the thread the state that twr_leave_host() put aside. False if it had that already. */
bool twr_return_to_host(void);

static inline void twr_end_scope(const bool *from_host)
{
    if (*from_host)
        (void)twr_return_to_host();
}

#endif
