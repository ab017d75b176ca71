#include "support/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "support/memory.h"

enum { PIECE_SIZE = 128 };

static void make_room(twr_text_t *text)
{
    if (text->capacity - text->length >= PIECE_SIZE)
        return;
    const size_t capacity = 2 * (text->capacity + PIECE_SIZE);
    char *const larger = twr_array(capacity, 1);
    if (larger == NULL) {
        text->failed = true;
        return;
    }
    if (text->length > 0)
        memcpy(larger, text->characters, text->length);
    twr_release(text->characters);
    text->characters = larger;
    text->capacity = capacity;
}

void twr_text_append(twr_text_t *text, const char *format, ...)
{
    if (!text->failed)
        make_room(text);
    if (text->failed)
        return;
    va_list arguments;
    va_start(arguments, format);
    text->length +=
        (size_t)vsnprintf(text->characters + text->length, PIECE_SIZE, format, arguments);
    va_end(arguments);
}

towerrr_status_t twr_text_finish(char **string, twr_text_t *text)
{
    if (text->failed) {
        twr_release(text->characters);
        return TOWERRR_ERROR_MEMORY;
    }
    *string = text->characters;
    return TOWERRR_OK;
}

void towerrr_string_free(char *string)
{
    twr_release(string);
}
