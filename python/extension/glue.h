/* The little that the Python package does in C. CFFI reads these declarations too. */
#ifndef TWR_PYTHON_GLUE_H
#define TWR_PYTHON_GLUE_H

#include <stddef.h>
#include <stdint.h>

/* Every tower's callback. Passes a report on to Python, unless this thread has just done so. */
int twr_python_relay(void *data, const char *stage, double fraction);

/* Copies NumPy's usual integers to symbols. Gives 1 if all were from 0 to bound - 1, else 0. */
int twr_python_narrow(uint32_t *symbols, const int64_t *numbers, size_t count, uint32_t bound);

#endif
