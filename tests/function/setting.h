/* A tower and a level, with random divisors and functions there. */
#ifndef SETTING_H
#define SETTING_H

#include "helpers.h"

/* The small ones come first, and end with level 4. */
enum { SETTINGS = 12, SMALL_SETTINGS = 9 };

/* Those of characteristic 2 follow, again with the small ones first. */
enum { BINARY_SETTINGS = 15, SMALL_BINARY_SETTINGS = 10 };

#define ADD_ON_SETTINGS(tests, test)                                                               \
    ADD_ON_ALL_CURVES(tests, test, SETTINGS, SETTINGS, BINARY_SETTINGS)
#define ADD_ON_SMALL_SETTINGS(tests, test)                                                         \
    ADD_ON_ALL_CURVES(tests, test, SMALL_SETTINGS, SETTINGS, SMALL_BINARY_SETTINGS)

typedef struct {
    tower_t *tower;
    field_t field;
    int level;
    uint64_t seed, places, infinity;
} setting_t;

/* The caller frees the tower. */
setting_t open_setting(int i);

divisor_t *any_divisor(setting_t *s);

/* Lowers the coefficient of Theta to 1, if it is higher. */
void allow_products(const setting_t *s, divisor_t *divisor);

rrbasis_t *make_basis(const divisor_t *divisor);

/* Never the zero function. */
rrfunction_t *any_function(setting_t *s, const rrbasis_t *basis);

int64_t valuation_of(const rrfunction_t *function, uint64_t place);

/* x_k, from the space of its divisor and its value at place 0. In characteristic 2, only x_0. */
rrfunction_t *coordinate_function(const setting_t *s, int k);

#endif
