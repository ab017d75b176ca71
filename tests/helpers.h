/* What the suites share. Each function ends the test if the library refuses. */
#ifndef HELPERS_H
#define HELPERS_H

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "random.h"
#include "towerrr.h"

/* Zeroed, and never NULL. */
void *array(size_t count, size_t size);

/*
 * The tests name a tower by one number p: an odd prime for the tame tower, a power of two for the
 * Hermitian tower over F_{p^2}, or WILD() of that.
 */
#define WILD(l) ((l) + (UINT64_C(1) << 32))

static inline uint64_t root_of(uint64_t p)
{
    return p % 2 == 0 ? (uint32_t)p : p;
}

tower_t *make_tower(uint64_t p);
bool is_wild(const tower_t *tower);

/* `terms` is "-" or a list like "-2:3,0:1,P17:2"; "T:1" is Theta. */
divisor_t *make_divisor(const tower_t *tower, int level, int64_t s, const char *terms);

/* Each group adds at most about 2^level to the degree, or takes it away. */
divisor_t *random_divisor(uint64_t *seed, const tower_t *tower, int level);

uint64_t count_split(const tower_t *tower, int level);

/* Those that have numbers, and P_inf. */
uint64_t count_places(const tower_t *tower, int level);
uint64_t infinity_of(const tower_t *tower, int level);
tower_place_t describe_place(const tower_t *tower, int level, uint64_t place);

/* Any but P_inf. The first few places, which share fibres, and the cusps come up often. */
uint64_t random_place(uint64_t *seed, const tower_t *tower, int level);

/* Sets a few such places, and sometimes most of a split fibre. */
void add_random_singles(uint64_t *seed, divisor_t *divisor, const tower_t *tower);

int64_t place_coefficient(const divisor_t *divisor, uint64_t place);
int64_t coefficient(const divisor_t *divisor, int index);
int64_t degree_of(const divisor_t *divisor);
int64_t genus_of(const tower_t *tower, int level);

typedef struct {
    uint64_t p;
    int level;
    int64_t s;
    const char *terms;
} code_case_t;

/* Like towerrr_kernel_name(), for any tower. */
const char *kernel_of(uint64_t p, size_t index);

/* `kernel` may be NULL. The tower and divisor are freed before the code is used. */
agcode_t *make_code(code_case_t description, const char *kernel, int threads);

uint32_t *random_symbols(uint64_t *seed, uint64_t p, size_t count);
uint32_t *copy_of_symbols(const uint32_t *symbols, size_t count);
bool same(const uint32_t *x, const uint32_t *y, size_t count);
uint32_t *generator_matrix(const agcode_t *code);

/*
 * Arithmetic on the p^2 symbols, written apart from the library's. If p is a power of 2, modulus[0]
 * has the bits of the whole polynomial.
 */
typedef struct {
    uint64_t p, modulus[2];
} field_t;

field_t field_of(uint64_t p);
uint32_t symbol_add(const field_t *field, uint32_t x, uint32_t y);
uint32_t symbol_multiply(const field_t *field, uint32_t x, uint32_t y);
uint32_t symbol_dot(const field_t *field, const uint32_t *x, const uint32_t *y, size_t y_step,
                    size_t length);

uint32_t symbol_negate(const field_t *field, uint32_t x);
uint32_t symbol_power(const field_t *field, uint32_t x, uint64_t exponent);
uint32_t symbol_inverse(const field_t *field, uint32_t x);

/* Brings a matrix to reduced echelon form, and returns its rank. */
size_t reduce_rows(const field_t *field, uint32_t *matrix, size_t rows, size_t columns);

/* The rows of a file of tests/data, after its heading. */
typedef struct {
    FILE *file;
    char *line;
    size_t size;
    char *columns[12];
} table_t;

table_t open_table(const char *name);

/* At the end it closes the table and returns false. */
bool next_row(table_t *table);

int64_t number(const char *text);

/* The allocator that stands in for the library's: see allocator.c. */
void fail_allocation(long successes);    /* that many succeed first; -1 for no failure */
void leave_blocks_unwritten(bool leave); /* so that Valgrind sees them as undefined */
bool allocation_failed(void);
size_t bytes_in_use(void);
size_t peak_bytes_since_last_call(void);
void check_nothing_leaked(void);

/* Compares an estimate with what was allocated above `base` since the last look at the peak. */
void expect_estimate(uint64_t estimate, size_t base);

#endif
