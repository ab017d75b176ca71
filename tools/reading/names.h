/* The functions that other systems print round a list or an element. */
#ifndef TOOLS_READING_NAMES_H
#define TOOLS_READING_NAMES_H

#include <stdbool.h>
#include <stddef.h>

/* Such as array, GF, Mat or np.int64: it holds a list or one symbol, and then keywords. */
bool is_wrapper_name(const char *name, size_t length);

/* Such as Z or Mod: it makes an element of a field. */
bool is_constructor_name(const char *name, size_t length);

#endif
