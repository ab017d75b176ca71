/* What can be checked of a semigroup for which there is no known answer. */
#ifndef SOUNDNESS_H
#define SOUNDNESS_H

#include <stdbool.h>

#include "towerrr.h"

/* Whether it is closed under addition, with the level below as half its even part. */
bool semigroup_is_sound(const semigroup_t *semigroup, const semigroup_t *below);

#endif
