#include "reading/place.h"

#include <inttypes.h>
#include <stdio.h>

place_name_t place_name(word_place_t place)
{
    place_name_t name;
    if (place.kind == AT_OFFSET)
        (void)snprintf(name.text, sizeof name.text, "word %" PRIu64 " at offset %" PRIu64,
                       place.number, place.offset);
    else
        (void)snprintf(name.text, sizeof name.text, "%s %" PRIu64,
                       place.kind == IN_ROW ? "row" : "line", place.number);
    return name;
}
