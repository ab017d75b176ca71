/* Rows of generator and parity-check matrices. */
#ifndef TWR_MATRICES_H
#define TWR_MATRICES_H

#include "code/handle.h"

/* Writes rows of the generator matrix as vectors over F_q. */
towerrr_status_t twr_generator_vectors(twr_matrix_t rows, const agcode_t *code, size_t first,
                                       size_t count);

#endif
