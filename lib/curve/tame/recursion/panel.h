/* The steps of a vanishing, found on a few columns of its conditions at a time. */
#ifndef TWR_RECURSION_PANEL_H
#define TWR_RECURSION_PANEL_H

#include "curve/tame/recursion/vanishing.h"

typedef struct {
    const twr_vanishing_t *job;
    size_t most_steps;       /* a power of two */
    bool samples;            /* whether the first rows of the queue stand for all */
    twr_matrix_t sample;     /* those rows, and below them a unit matrix */
    twr_matrix_t transposed; /* the panel's columns as rows, for the sample or for all */
    twr_matrix_t product;    /* all rows after the steps; overlaps `transposed` */
    uint8_t *slots;          /* for each row, its place in the sample plus 1, or 0 */
    bool *has_served;        /* as a pivot; the caller clears this between blocks */
} twr_panel_t;

void twr_lay_out_panel(twr_panel_t *panel, twr_layout_t *layout, size_t width, size_t rows,
                       size_t steps);

/* Makes a panel ready once it has its memory. */
void twr_start_panel(twr_panel_t *panel, const twr_vanishing_t *job);

/*
 * Takes steps from `start` towards `end`, and returns their number. It may stop early, and does so
 * before a row would serve twice. Each step's multiples replace its column of the conditions, and
 * the other columns before `end` undergo the steps. For each step it also gives the pivot, and that
 * row's entry in column end - 1 when it served.
 */
size_t twr_run_panel(twr_panel_t *panel, twr_worker_t *worker, size_t start, size_t end,
                     uint32_t *pivots, uint64_t *carries);

#endif
