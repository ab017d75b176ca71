#include "reading/names.h"

#include "reading/ascii.h"

bool is_wrapper_name(const char *name, size_t length)
{
    const char *dot = memchr(name, '.', length);
    if (dot != NULL && is_listed(name, (size_t)(dot - name), " np numpy ")) {
        length -= (size_t)(dot + 1 - name);
        name = dot + 1;
    }
    return is_listed(
        name, length,
        " array matrix tensor GF Mat Vec Col Vecsmall List int8 int16 int32 int64 uint8 uint16 "
        "uint32 uint64 intc uintc longlong ulonglong float16 float32 float64 double single str_ ");
}

bool is_constructor_name(const char *name, size_t length)
{
    return is_listed(name, length, " Z ZmodpZObj ZmodnZObj Mod ");
}
