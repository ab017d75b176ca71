/**
 * @file towerrr.h
 * Riemann-Roch spaces, their functions, Weierstrass semigroups and codes on three towers of
 * function fields T_0 = F_q(x_0), T_{j+1} = T_j(x_{j+1}). tower.h describes them.
 *
 * Every function follows these rules.
 *
 * - **Order.** What is written comes first, then the handle, then the other inputs.
 * - **Failure.** A function that can fail returns a ::towerrr_status_t. On failure no output has
 *   changed, and towerrr_last_error() names the cause. Nothing is printed and the process goes on.
 * - **NULL** is refused unless a parameter is marked optional. An array of no elements may be NULL.
 *   A getter, which returns its value and no status, gives 0 for a NULL handle.
 * - **Arrays** belong to the caller. An input array is followed by its length; the size of an
 *   output array is stated with the function. Outputs must not overlap inputs, except in
 *   symbols.h.
 * - **Ownership.** What a function writes through a double pointer is new, and the caller
 *   frees it. Handles may be freed in any order, and freeing NULL does nothing.
 * - **Threads.** Any number of threads may use a handle through `const` pointers at once. A setter
 *   must not run while another thread uses that handle or, for a tower, anything made from it.
 * - **Symbols.** F_q is F_p[z] modulo a Conway polynomial. The digits of a `uint32_t` in base p are
 *   the coefficients of 1, z, z^2 and so on: a + b p stands for a + b z, and for p = 2 bit i goes
 *   with z^i. Functions that take or give symbols need p < 2^16.
 * - **Places.** A `uint64_t` *place* is the number of a rational place, an `int` *index* names a
 *   group of places, and a `size_t` *position* counts within a word. tower.h defines the first two.
 *   One never stands for another: P_inf is the place ::TOWERRR_LAST_PLACE, but has the index
 *   ::TOWERRR_P_INFINITY.
 */
#ifndef TOWERRR_H
#define TOWERRR_H

#include "towerrr/agchoice.h"
#include "towerrr/agcode.h"
#include "towerrr/agdecoder.h"
#include "towerrr/aginterpolator.h"
#include "towerrr/common.h"
#include "towerrr/divisor.h"
#include "towerrr/rrbasis.h"
#include "towerrr/rrfunction.h"
#include "towerrr/semigroup.h"
#include "towerrr/symbols.h"
#include "towerrr/tower.h"

#endif
