#include "curve/tower.h"

#include <stdio.h>

#include "support/memory.h"
#include "support/system.h"
#include "towerrr/agdecoder.h"

/*
 * About a millisecond, which is several times the cost of starting a thread. To measure it
 * again, compare one thread with two in the benchmark's `encoder`.
 */
static const double WORK_PER_THREAD = 1e8;

tower_t *twr_tower_retain(const tower_t *tower)
{
    tower_t *const shared = (tower_t *)tower;
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

void twr_tower_release(tower_t *tower)
{
    if (tower == NULL || atomic_fetch_sub(&tower->references, 1) != 1)
        return;
    twr_release(atomic_load(&tower->split));
    for (int level = 0; level <= TOWERRR_MAX_LEVEL; level++)
        twr_release(atomic_load(&tower->tables[level]));
    twr_stash_clear(&tower->stash);
    twr_release(tower->field.tables);
    twr_tower_release(tower->above);
    twr_release(tower);
}

void tower_free(tower_t *tower)
{
    for (tower_t *part = tower; part != NULL; part = part->above)
        atomic_store(&part->abandoned, true);
    twr_tower_release(tower);
}

towerrr_status_t tower_set_threads(tower_t *tower, int threads)
{
    TWR_REQUIRE(tower);
    if (threads < 0 || threads > TOWERRR_MAX_THREADS)
        return TWR_FAIL(threads < 0 ? TOWERRR_ERROR_ARGUMENT : TOWERRR_ERROR_LIMIT,
                        "%d threads: the number must be from 1 to %d, or 0 for all cores", threads,
                        TOWERRR_MAX_THREADS);
    const size_t usable = twr_usable_threads(threads == 0 ? twr_system_cores("") : (size_t)threads);
    for (; tower != NULL; tower = tower->above)
        tower->threads = usable;
    return TOWERRR_OK;
}

int tower_threads(const tower_t *tower)
{
    return TWR_GET(tower, (int)tower->threads);
}

towerrr_status_t tower_set_memory_limit(tower_t *tower, uint64_t bytes)
{
    TWR_REQUIRE(tower);
    for (; tower != NULL; tower = tower->above)
        tower->memory_limit = bytes;
    return TOWERRR_OK;
}

uint64_t tower_memory_limit(const tower_t *tower)
{
    return TWR_GET(tower, tower->memory_limit != 0 ? tower->memory_limit : twr_system_memory(""));
}

towerrr_status_t tower_set_progress(tower_t *tower, tower_progress_t callback, void *data)
{
    TWR_REQUIRE(tower);
    for (; tower != NULL; tower = tower->above) {
        tower->callback = callback;
        tower->callback_data = data;
    }
    return TOWERRR_OK;
}

towerrr_status_t tower_set_kernel(tower_t *tower, const char *name)
{
    TWR_REQUIRE(tower);
    TWR_REQUIRE(name);
    for (; tower != NULL; tower = tower->above)
        TWR_TRY(tower->field.methods->set_kernel(&tower->field, name));
    return TOWERRR_OK;
}

const char *tower_available_kernel(const tower_t *tower, size_t index)
{
    return TWR_GET(tower, tower->field.methods->available_kernel(index));
}

const char *tower_kernel(const tower_t *tower)
{
    TWR_ENTER();
    return TWR_GET(tower, tower->field.methods->kernel_name(&tower->field));
}

/* Skips whole stretches of good symbols, in a loop that compilers turn into vectors. */
static size_t skip_good_stretches(const uint32_t *symbols, size_t total, uint32_t q,
                                  bool may_be_erased)
{
    enum { STRETCH = 64 };
    const uint32_t shift = may_be_erased ? 1 : 0;
    _Static_assert(TOWERRR_ERASED == UINT32_MAX, "the shift must take an erasure to 0");
    size_t good = 0;
    for (; total - good >= STRETCH; good += STRETCH) {
        uint32_t bad = 0;
        for (size_t i = 0; i < STRETCH; i++)
            bad |= symbols[good + i] + shift >= q + shift ? UINT32_MAX : 0;
        if (bad != 0)
            break;
    }
    return good;
}

static towerrr_status_t check_symbols(const tower_t *tower, const char *name,
                                      const uint32_t *symbols, size_t length, size_t count,
                                      bool may_be_erased, bool numbered)
{
    const uint32_t q = tower->field.q;
    const size_t total = length * count;
    if (total > 0 && symbols == NULL)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "the %s is NULL", name);
    for (size_t i = skip_good_stretches(symbols, total, q, may_be_erased); i < total; i++) {
        if (symbols[i] < q || (may_be_erased && symbols[i] == TOWERRR_ERASED))
            continue;
        char row[24] = "";
        if (numbered)
            (void)snprintf(row, sizeof row, " %zu", i / length);
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                        "symbol %zu of %s%s%s is %" PRIu32 ", outside the field: symbols run "
                        "from 0 to %" PRIu32,
                        i % length, numbered ? "" : "the ", name, row, symbols[i], q - 1);
    }
    return TOWERRR_OK;
}

towerrr_status_t twr_check_symbols(const tower_t *tower, const char *name, const uint32_t *symbols,
                                   size_t length)
{
    return check_symbols(tower, name, symbols, length, 1, false, false);
}

towerrr_status_t twr_check_symbol_rows(const tower_t *tower, const char *name,
                                       const uint32_t *symbols, size_t length, size_t count,
                                       bool may_be_erased)
{
    return check_symbols(tower, name, symbols, length, count, may_be_erased, true);
}

towerrr_status_t twr_check_same_field(const char *what, const tower_t *a, int level_of_a,
                                      const tower_t *b, int level_of_b)
{
    if (a->p != b->p || a->field.q != b->field.q)
        return TWR_FAIL(TOWERRR_ERROR_MISMATCH,
                        "the %s belong to different towers, with " TWR_FIELD_FORMAT
                        " and " TWR_FIELD_FORMAT,
                        what, TWR_FIELD_NAME(a), TWR_FIELD_NAME(b));
    if (a->curve != b->curve)
        return TWR_FAIL(TOWERRR_ERROR_MISMATCH, "the %s belong to different curves, %s and %s",
                        what, a->curve->name, b->curve->name);
    if (level_of_a != level_of_b)
        return TWR_FAIL(TOWERRR_ERROR_MISMATCH, "the %s have different levels, %d and %d", what,
                        level_of_a, level_of_b);
    return TOWERRR_OK;
}

towerrr_status_t twr_check_level(int level, int highest, const char *what)
{
    if (level < 0)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "level %d is negative; levels start at 0", level);
    if (level > highest)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT, "level %d is too high: the limit for %s is %d", level,
                        what, highest);
    return TOWERRR_OK;
}

size_t twr_tower_threads(const tower_t *tower, double work)
{
    const double useful = 1 + work / WORK_PER_THREAD;
    return twr_fitting_threads(useful < (double)tower->threads ? (size_t)useful : tower->threads,
                               0);
}

towerrr_status_t twr_tower_start_team(twr_worker_t **leader, const tower_t *tower, size_t threads,
                                      size_t scratch_bytes)
{
    return twr_team_start_from(leader, twr_tower_stash(tower), threads, scratch_bytes,
                               atomic_load(&tower->abandoned) ? NULL : tower->callback,
                               tower->callback_data);
}

towerrr_status_t twr_check_has_symbols(const tower_t *tower)
{
    if (tower->field.q == 0)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT,
                        "p = %" PRIu64 " is too large: split places and codes need p < 2^16",
                        tower->p);
    return TOWERRR_OK;
}

towerrr_status_t twr_enter_level(const tower_t **tower, int level)
{
    const tower_t *const found = *tower = twr_tower_at(*tower, level);
    const int last = found->curve->last_level(found);
    if (level > last && found->curve == &twr_hermitian_curve)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT,
                        "level %d is too high: for q = %" PRIu32
                        " the Hermitian tower ends at level %d; the wild tower goes on",
                        level, found->field.q, last);
    return twr_check_level(level, last, "the tower");
}

towerrr_status_t twr_check_tame(const tower_t *tower, const char *what)
{
    if (tower->curve != &twr_tame_curve)
        return TWR_FAIL(TOWERRR_ERROR_CURVE,
                        "%s is offered on the tame tower alone, which needs an odd p", what);
    return TOWERRR_OK;
}
