/* A thread takes the whole list while it looks at it, so another one just finds the stash empty. */
#include "support/stash.h"

#include "support/integers.h"
#include "support/memory.h"

/* So that the sanitizer still sees a use past the end of a loan, or after it. */
#ifdef __has_feature
#define HAS_FEATURE(name) __has_feature(name)
#else
#define HAS_FEATURE(name) 0
#endif
#if defined(__SANITIZE_ADDRESS__) || HAS_FEATURE(address_sanitizer)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, bytes) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, bytes) ((void)0)
#endif

/* Lies just before its block. */
typedef struct twr_loan {
    _Alignas(TWR_ALIGNMENT) struct twr_loan *next;
    size_t bytes;
} loan_t;

static void release_all(loan_t *loans)
{
    while (loans != NULL) {
        loan_t *const next = loans->next;
        twr_release(loans);
        loans = next;
    }
}

/* Keeps those of the list that fit, from the first on. */
static void keep(twr_stash_t *stash, loan_t *loans)
{
    size_t room = TWR_STASH_BYTES;
    for (loan_t **link = &loans; *link != NULL;) {
        loan_t *const loan = *link;
        if (loan->bytes <= room) {
            room -= loan->bytes;
            link = &loan->next;
        } else {
            *link = loan->next;
            twr_release(loan);
        }
    }
    release_all(atomic_exchange(&stash->idle, loans));
}

/* The smallest that is large enough. If none is, all go, so as not to add to the call's peak. */
static loan_t *take(twr_stash_t *stash, size_t bytes)
{
    loan_t *loans = atomic_exchange(&stash->idle, NULL);
    loan_t **best = NULL;
    for (loan_t **link = &loans; *link != NULL; link = &(*link)->next)
        if ((*link)->bytes >= bytes && (best == NULL || (*link)->bytes < (*best)->bytes))
            best = link;
    if (best == NULL) {
        release_all(loans);
        return NULL;
    }
    /* A far larger block is left for the large request that is likely to follow. */
    loan_t *const loan = (*best)->bytes / 4 <= bytes ? *best : NULL;
    if (loan != NULL)
        *best = loan->next;

    keep(stash, loans);
    return loan;
}

void *twr_borrow(twr_stash_t *stash, size_t bytes)
{
    if (stash == NULL || bytes > PTRDIFF_MAX / 2)
        return twr_array(bytes, 1);
    loan_t *loan = take(stash, bytes);
    if (loan == NULL) {
        if ((loan = twr_array(sizeof *loan + bytes, 1)) == NULL)
            return NULL;
        loan->bytes = bytes;
    }
    ASAN_UNPOISON_MEMORY_REGION(loan + 1, bytes + TWR_READ_SLACK);
    return loan + 1;
}

void twr_give_back(twr_stash_t *stash, void *block)
{
    if (stash == NULL || block == NULL) {
        twr_release(block);
        return;
    }
    loan_t *const loan = (loan_t *)block - 1;
    ASAN_POISON_MEMORY_REGION(block, loan->bytes + TWR_READ_SLACK);
    loan->next = atomic_exchange(&stash->idle, NULL);
    keep(stash, loan);
}

void twr_stash_clear(twr_stash_t *stash)
{
    release_all(atomic_exchange(&stash->idle, NULL));
}
