/* Classes of characters, whatever the locale and for any code. */
#ifndef TOOLS_READING_ASCII_H
#define TOOLS_READING_ASCII_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static inline bool is_digit(int32_t code)
{
    return code >= '0' && code <= '9';
}

static inline bool is_letter(int32_t code)
{
    return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z');
}

static inline bool is_in_name(int32_t code)
{
    return is_letter(code) || is_digit(code) || code == '_' || code == '.';
}

static inline bool is_one_of(int32_t code, const char *set)
{
    return code > 0 && code < 0x7f && strchr(set, code) != NULL;
}

/* Whether the name is in the list, which has a space before and after each entry. */
static inline bool is_listed(const char *name, size_t length, const char *list)
{
    for (const char *space = list; space[1] != '\0'; space = strchr(space + 1, ' '))
        if (strcspn(space + 1, " ") == length && memcmp(space + 1, name, length) == 0)
            return true;
    return false;
}

#endif
