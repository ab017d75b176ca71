/* Who frees what: local owners, and results that a const handle makes late. */
#ifndef TWR_SCOPE_H
#define TWR_SCOPE_H

#include <stdatomic.h>

#include "support/memory.h"

/* Marks a local variable on which `clear` is called however its scope ends. */
#define TWR_SCOPED(clear) __attribute__((cleanup(clear)))

static inline void twr_release_pointee(const void *pointer)
{
    void *block = NULL;
    __builtin_memcpy(&block, pointer, sizeof block);
    twr_release(block);
}

/* Ends a function that succeeds, and takes a scoped pointer out of the reach of its `clear`. */
#define TWR_HAND_OVER(output, pointer) (*(output) = (pointer), (pointer) = NULL, TOWERRR_OK)

/* Marks a local pointer whose block is released however its scope ends. */
#define TWR_OWNED TWR_SCOPED(twr_release_pointee)

/*
 * Leaves in `made` what the atomic pointer `kept` holds. If that is NULL, `call` is to set `made`
 * first; when another thread is quicker, that result goes to `discard`.
 */
#define TWR_MAKE_ONCE(kept, made, call, discard)                                                   \
    do {                                                                                           \
        if (((made) = atomic_load(kept)) != NULL)                                                  \
            break;                                                                                 \
        TWR_TRY(call);                                                                             \
        __typeof__(made) earlier = NULL;                                                           \
        if (!atomic_compare_exchange_strong(kept, &earlier, made)) {                               \
            discard(made);                                                                         \
            (made) = earlier;                                                                      \
        }                                                                                          \
    } while (0)

#endif
