/*
 * Elements of F_q in the notations of Sage, Magma, galois, GAP and GP: 2*z + 5, z^36, 5+2z,
 * Z(7^2)^36, Z(2^4)^7, Z(257)^53+3*Z(257,2), Mod(Mod(1, 7)*y, y^2 + 6*y + 3).
 */
#ifndef TOOLS_READING_ELEMENTS_H
#define TOOLS_READING_ELEMENTS_H

#include "reading/shape.h"

typedef enum element_status {
    ELEMENT_OK,
    ELEMENT_MALFORMED,
    ELEMENT_FOREIGN,     /* It shows that it is of another field, or of another modulus. */
    ELEMENT_UNKNOWN_NAME /* A polynomial in a variable that may stand for anything. */
} element_status_t;

element_status_t element_parse(uint32_t *symbol, const word_shape_t *shape, const char *text);

/* Whether a text such as 49, 7^2 or 7**2 is q. */
bool is_field_size(const word_shape_t *shape, const char *text);

#endif
