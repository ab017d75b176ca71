#include "semigroup/soundness.h"

bool semigroup_is_sound(const semigroup_t *semigroup, const semigroup_t *below)
{
    const int64_t conductor = semigroup_conductor(semigroup);
    for (int64_t a = 0; a <= conductor; a++) {
        if (semigroup_contains(semigroup, 2 * a) != semigroup_contains(below, a))
            return false;
        if (!semigroup_contains(semigroup, a))
            continue;
        for (int64_t b = a; a + b < conductor; b++)
            if (semigroup_contains(semigroup, b) && !semigroup_contains(semigroup, a + b))
                return false;
    }
    return true;
}
