/* Primes below 2^64. */
#ifndef TWR_SUPPORT_PRIMES_H
#define TWR_SUPPORT_PRIMES_H

#include <stdbool.h>
#include <stdint.h>

bool twr_is_prime(uint64_t n);

/* The prime of which n is a power, or 0. */
uint64_t twr_prime_base(uint64_t n);

#endif
