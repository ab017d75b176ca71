/* F_p on a kernel of the test's choice. */
#ifndef KERNEL_PRIME_FIELD_H
#define KERNEL_PRIME_FIELD_H

#include <stdlib.h>

#include "field/odd/field.h"

static inline twr_field_t prime_field(uint64_t p, const char *kernel)
{
    twr_field_t field;
    if (twr_odd_field.init(&field, p) || twr_odd_field.set_kernel(&field, kernel))
        abort();
    twr_release(field.tables); /* only F_q needs them */
    field.tables = NULL;
    return twr_prime_field(&field);
}

#endif
