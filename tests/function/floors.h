/* The series of the coordinates in characteristic 2, from the equations of the towers. */
#ifndef FLOORS_H
#define FLOORS_H

#include "function/laurent.h"
#include "function/setting.h"

/* x[0] is the library's series of x_0, which is checked. This writes the others. */
void solve_floors(laurent_t *x, const setting_t *s, uint64_t place);

#endif
