/* Exact conversions between decimal text and integers. Texts need no terminator. */
#ifndef TOOLS_BASE_NUMBERS_H
#define TOOLS_BASE_NUMBERS_H

#include <stddef.h>
#include <stdint.h>

typedef enum number_status {
    NUMBER_OK,
    NUMBER_MALFORMED,
    NUMBER_FRACTIONAL,
    NUMBER_OUT_OF_RANGE
} number_status_t;

/* Digits after an optional sign. */
number_status_t parse_unsigned(uint64_t *value, const char *text, size_t length);
number_status_t parse_signed(int64_t *value, const char *text, size_t length);

/* The number of a place. The greatest of 64 bits is none: the library takes it for P_inf. */
number_status_t parse_place(uint64_t *place, const char *text, size_t length);

/* Digits, and optionally K, M, G or T for a power of 1024. */
number_status_t parse_size(uint64_t *bytes, const char *text, size_t length);

/* Digits, and optionally an exponent: 256 or 2^8. */
number_status_t parse_power(uint64_t *value, const char *text, size_t length);

/* A whole number from 0 on, which may have a point and an exponent: 12, 12.0, 1.2e+01. */
number_status_t parse_decimal(uint64_t *value, const char *text, size_t length);

/* The digits of a product of two 64-bit numbers. */
typedef struct wide_number {
    char digits[40];
} wide_number_t;

wide_number_t wide_product(uint64_t a, uint64_t b);

#endif
