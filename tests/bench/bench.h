/* The benchmarks. Every comparison is a ratio of two times from the same run. */
#ifndef BENCH_H
#define BENCH_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "random.h"
#include "towerrr.h"

/* Both end the program with a message. */
void must(towerrr_status_t status);
void expect(bool condition, const char *what);

void *allocate(size_t count, size_t size);
double now(void);

/* The least time of one call, over repeats that take about `budget` seconds; at least one. */
double best_time(void (*run)(void *), void *context, double budget);

/* The same by the processor time of the process, for work on one thread. */
double best_cpu_time(void (*run)(void *), void *context, double budget);

/* The least processor time of the first over that of the second. They take turns, so that a change
 * in the machine's speed meets both. */
double ratio_in_turns(void (*first)(void *), void *of_first, void (*second)(void *),
                      void *of_second);

#define LOAD(pointer, library, name)                                                               \
    expect(((pointer) = __extension__(__typeof__(pointer)) dlsym(library, name)) != NULL, name)

typedef struct {
    double seconds, setup_seconds; /* the second only where there is a set-up */
    double estimate;               /* of the memory, in bytes */
    double peak;                   /* how far the resident memory rose, in bytes */
} cost_t;

/* The most that this process has had resident. */
double peak_bytes(void);

/* Runs in a new process, so that the peak is that of this work alone. */
cost_t in_new_process(cost_t (*run)(const void *), const void *context);

tower_t *bench_tower(uint64_t p, int threads, const char *kernel);

static inline size_t split_places(uint64_t p, int level)
{
    return 2 * (p - 1) << level;
}

/* The one-point code of rate 1/2 on the split places, or on the first `length` places. */
agcode_t *half_rate_code(const tower_t *tower, int level);
agcode_t *half_rate_code_of_length(const tower_t *tower, int level, size_t length);

enum { PLACES_AT_251 = 64507 }; /* all that can be positions at p = 251 and level 2 */

uint32_t *random_word(uint64_t *seed, uint64_t p, size_t length);

/* Products of bytes a second, with the kernel's instructions and nothing else; 0 if unknown. */
double ceiling(const char *kernel, int threads);

/* The same for a kernel with GFNI, on this thread and by its processor time. */
double gfni_ceiling(const char *kernel);

/* The pole orders of the w_m, by residue, one row operation at a time on FLINT's vectors. */
int64_t *rowwise_pole_orders(uint64_t p, int level);

/* FLINT's time for a message times the generator matrix. */
double flint_encoding_time(const tower_t *tower, const agcode_t *code);

/* The time of libfec for a word at rate 1/2 and the full radius; 0 if it is not installed. */
double reed_solomon_time(size_t length, size_t count);

void bench_rowwise(void);
void bench_word_primes(void);
void bench_basis(void);
void bench_levels(void);
void bench_high_levels(void);
void bench_top_levels(void);
void bench_products(void);
void bench_binary_products(void);
void bench_elimination(void);
void bench_codes(void);
void bench_encoder(void);
void bench_batches(void);
void bench_wild(void);
void bench_long_wild(void);
void bench_hermitian(void);
void bench_choice(void);
void bench_command(void);
void bench_places(void);
void bench_positions(void);
void bench_long_positions(void);
void bench_decoder(void);
void bench_binary_decoder(void);
void bench_hard_patterns(void);
void bench_together(void);
void bench_failures(void);
void bench_million(void);
void bench_half_rate_million(void);
void bench_patterns(void);
void bench_small_decoders(void);
void bench_long_decoder(void);
void bench_longest_words(void);
void bench_cancelling(void);

#endif
