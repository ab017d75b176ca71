#include "support/flint_caches.h"

#include <flint/flint.h>

/* A FLINT without thread-local storage has one set of caches, which other threads may be using. */
#if defined(TWR_HAVE_THREADS) && FLINT_USES_TLS

#include <pthread.h>
#include <stdatomic.h>

static pthread_key_t exit_key;
static atomic_bool has_key;

void twr_free_flint_caches(void)
{
    flint_cleanup();
}

static void on_thread_exit(void *unused)
{
    (void)unused;
    twr_free_flint_caches();
}

static void create_key(void)
{
    atomic_store(&has_key, pthread_key_create(&exit_key, on_thread_exit) == 0);
}

/* A thread that outlives dlclose() must not call code that is gone. */
__attribute__((destructor)) static void delete_key(void)
{
    if (atomic_exchange(&has_key, false))
        (void)pthread_key_delete(exit_key);
}

bool twr_free_flint_caches_at_exit(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, create_key);
    return !atomic_load(&has_key) || pthread_setspecific(exit_key, &exit_key) == 0;
}

#else

void twr_free_flint_caches(void)
{
}

bool twr_free_flint_caches_at_exit(void)
{
    return true;
}

#endif
