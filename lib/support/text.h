/* A growing string. A failure is remembered, so only the last call needs checking. */
#ifndef TWR_TEXT_H
#define TWR_TEXT_H

#include <stdbool.h>

#include "support/status.h"

/* Starts as all zeros. */
typedef struct {
    char *characters;
    size_t length;
    size_t capacity;
    bool failed;
} twr_text_t;

/* Each piece must be shorter than 128 characters. */
void twr_text_append(twr_text_t *text, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Hands over the string, after at least one append, or frees it on failure. */
towerrr_status_t twr_text_finish(char **string, twr_text_t *text);

#endif
