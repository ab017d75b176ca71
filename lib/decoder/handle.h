/* The inside of agdecoder_t. */
#ifndef TWR_DECODER_HANDLE_H
#define TWR_DECODER_HANDLE_H

#include "code/handle.h"
#include "decoder/tables.h"
#include "towerrr/agdecoder.h"

/*
 * A plan is the sizes that all decodings of one code share. Step m settles the term of pole order
 * top - m of the sent function.
 */
typedef struct {
    size_t n, genus, distance;
    int64_t top;        /* the highest pole order of a word's function */
    int64_t located;    /* a remainder of lower order than this, less the errors, is zero */
    size_t span;        /* the number of orders from `top` down to the least */
    size_t known_steps; /* those above the code's rows, where the term is 0 */
    size_t steps;       /* after these, the least locator is certain to be right */
    size_t precision;   /* of the tables */
} twr_plan_t;

struct towerrr_agdecoder {
    agcode_t *code;
    twr_plan_t plan;
    const twr_reducers_t *reducers; /* the code's */
    rrbasis_t *ring_basis;          /* the code's own if that is a one-point code */
    twr_table_t ring;               /* the functions with no pole but P_inf: locators */
    twr_table_t module;             /* the functions that words stand for */
    twr_table_t ideal;
};

/* The terms of a locator that are kept when so many symbols are erased. */
size_t twr_locator_length(const twr_plan_t *plan, size_t erasures);

size_t twr_decoder_threads(const agcode_t *code, const twr_plan_t *plan);

size_t twr_decoder_scratch(const agcode_t *code, const twr_plan_t *plan);

/* What one decoding allocates. */
double twr_decoding_bytes(const agcode_t *code, const twr_plan_t *plan, size_t erasures);

#endif
