/*
 * The dual code. Let h be the product of x_0 - alpha over the split fibres that lie whole among the
 * positions D. The dual is the residues of f dx_0 / h, for f in L(K + D - G - (h)).
 */
#ifndef TWR_DUAL_H
#define TWR_DUAL_H

#include "code/handle.h"

/* The code keeps it. */
towerrr_status_t twr_code_dual(const agcode_t **dual, const agcode_t *code);

#endif
