/* Primes below 2^64, and the Conway polynomials that define their fields F_q. */
#ifndef TWR_PRIMES_H
#define TWR_PRIMES_H

#include <stdbool.h>
#include <stdint.h>

bool twr_is_prime(uint64_t n);

/* The prime of which n is a power, or 0. */
uint64_t twr_prime_base(uint64_t n);

/* Gives z^2 = z_squared[0] + z_squared[1] z for the Conway polynomial of degree 2. */
void twr_conway_relation(uint64_t z_squared[2], uint64_t p);

#endif
